/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-status-badge.h"

#include "base/tw-error.h"
#include "control/tw-put-back.h"
#include "health/tw-health.h"
#include "protocol/tw-value-text.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

static void
set (TwStatusBadge *self, const char *icon_name, const char *style, const char *word)
{
  self->icon_name = icon_name;
  self->style = style;
  g_strlcpy (self->word, word, sizeof self->word);
}

static const char *
name_problem (const GError *problem)
{
  if (g_error_matches (problem, TW_ERROR, TW_ERROR_PERMISSION))
    return _ ("No access");
  return tw_error_is_link_down (problem) ? _ ("No link") : _ ("No reply");
}

void
tw_status_badge_init (TwStatusBadge *self, TwDisplay *display, TwLinkPool *pool)
{
  const TwSetting *setting = tw_setting_get ("power");
  const TwReading *power = tw_display_get_reading (display, setting);
  guint seconds = tw_status_badge_count_hold_seconds (display);
  g_autofree char *defect = tw_health_describe_defect (display);
  g_autofree char *word =
      seconds > 0 ? tw_describe_duration (seconds) : tw_value_describe (&power->value, setting);

  if (!tw_link_pool_get_online (pool))
    set (self, "tw-unknown-symbolic", "dim-label", _ ("Offline"));
  else if (seconds > 0)
    set (self, "tw-settling-symbolic", "accent", word);
  else if (power->n_pending_writes > 0)
    set (self, "tw-settling-symbolic", "accent", _ ("Switching"));
  else if (tw_display_get_problem (display) != NULL)
    set (self, "dialog-error-symbolic", "error", name_problem (tw_display_get_problem (display)));
  else if (power->state != TW_READING_FRESH)
    set (self, "tw-unknown-symbolic", "dim-label",
         power->asked_at != 0 ? _ ("Busy") : _ ("Reading"));
  else if (tw_display_has_other_unit (display))
    set (self, "dialog-warning-symbolic", "warning", _ ("Other unit"));
  else if (!tw_display_is_on (display))
    set (self, "tw-off-symbolic", defect != NULL ? "warning" : "dim-label", word);
  else if (defect != NULL || tw_put_back_is_overdue (display))
    set (self, "dialog-warning-symbolic", "warning", _ ("Fault"));
  else
    set (self, "tw-on-symbolic", "success", word);
}

void
tw_status_badge_show_icon (const TwStatusBadge *self, GtkImage *image)
{
  if (g_strcmp0 (gtk_image_get_icon_name (image), self->icon_name) != 0)
    gtk_image_set_from_icon_name (image, self->icon_name);
  tw_widget_set_style (image, self->style);
}

/* How much longer the display is left alone to settle. */
guint
tw_status_badge_count_hold_seconds (TwDisplay *display)
{
  gint64 left = tw_display_get_hold_end (display) - g_get_monotonic_time ();

  return left > 0 ? (guint) ((left + G_TIME_SPAN_SECOND - 1) / G_TIME_SPAN_SECOND) : 0;
}
