/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-power-panel.h"

#include "config.h"

#include "health/tw-health.h"
#include "ui/base/tw-status-badge.h"
#include "ui/control/tw-setting-summary.h"

#include <glib/gi18n.h>

struct _TwPowerPanel
{
  AdwPreferencesGroup parent_instance;
  TwWorkspace *workspace;

  AdwActionRow *row;
  GtkImage *icon;
  AdwActionRow *problem_row;
};

G_DEFINE_FINAL_TYPE (TwPowerPanel, tw_power_panel, ADW_TYPE_PREFERENCES_GROUP)

static char *
describe_power (GPtrArray *displays)
{
  const TwSetting *power = tw_setting_get ("power");
  g_autofree char *value = NULL;
  g_autofree char *remark = NULL;
  guint seconds = 0;
  TwSettingSummary summary;

  for (guint i = 0; i < displays->len; i++)
    seconds = MAX (seconds, tw_status_badge_count_hold_seconds (displays->pdata[i]));
  if (seconds > 0)
    return g_strdup_printf (_ ("Settling, %u s left"), seconds);

  tw_setting_summary_init (&summary, displays, power);
  remark = tw_setting_summary_explain (&summary, displays, power);
  if (summary.kind != TW_SETTING_SUMMARY_SAME || summary.n_pending > 0)
    return g_steal_pointer (&remark);
  value = tw_setting_summary_describe (&summary, power);
  return *remark != '\0' ? g_strdup_printf ("%s · %s", value, remark) : g_steal_pointer (&value);
}

static void
show_problem (TwPowerPanel *self, GPtrArray *displays)
{
  g_autoptr (GPtrArray) troubled = g_ptr_array_new ();
  g_autofree char *names = NULL;
  g_autofree char *first_fault = NULL;

  for (guint i = 0; i < displays->len; i++)
    {
      gboolean is_starting =
          tw_display_get_reading (displays->pdata[i], tw_setting_get ("power"))->n_pending_writes >
          0;
      g_autofree char *fault =
          is_starting ? NULL
                      : tw_health_describe_fault (tw_workspace_get_site (self->workspace),
                                                  displays->pdata[i]);

      if (fault != NULL)
        g_ptr_array_add (troubled, displays->pdata[i]);
      if (first_fault == NULL)
        first_fault = g_steal_pointer (&fault);
    }

  gtk_widget_set_visible (GTK_WIDGET (self->problem_row), troubled->len > 0);
  if (troubled->len == 0)
    return;
  names = tw_displays_list_names (troubled, 1);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->problem_row), names);
  adw_action_row_set_subtitle (self->problem_row, first_fault);
}

static void
refresh (TwPowerPanel *self)
{
  GPtrArray *displays = tw_workspace_get_selection (self->workspace);
  g_autofree char *power = describe_power (displays);
  TwStatusBadge state = { .icon_name = "system-shutdown-symbolic" };

  if (displays->len == 1)
    tw_status_badge_init (&state, displays->pdata[0], tw_workspace_get_pool (self->workspace));
  tw_status_badge_show_icon (&state, self->icon);
  adw_action_row_set_subtitle (self->row, power);
  show_problem (self, displays);
}

static void
tw_power_panel_class_init (TwPowerPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-power-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TwPowerPanel, row);
  gtk_widget_class_bind_template_child (widget_class, TwPowerPanel, icon);
  gtk_widget_class_bind_template_child (widget_class, TwPowerPanel, problem_row);
}

static void
tw_power_panel_init (TwPowerPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tw_power_panel_new (TwWorkspace *workspace)
{
  TwPowerPanel *self = g_object_new (TW_TYPE_POWER_PANEL, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
