/* SPDX-License-Identifier: MIT */

#include "control/tw-unit-check.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "base/tw-text.h"
#include "control/tw-control.h"
#include "protocol/tw-codec.h"

#include <glib/gi18n.h>

static gboolean
is_in_doubt (TwDisplay *display)
{
  return tw_display_get_flag (display, TW_DISPLAY_ID_IN_DOUBT);
}

/* A refusal does not show that: it may only mean that the display is busy. */
static gboolean
model_has_serial (TwDisplay *display)
{
  return tw_setting_exists_on (tw_setting_get ("serial"), tw_display_get_model (display));
}

/* The unit that a long job has begun on, if another one answers now; or NULL. */
static const char *
get_missed_unit (TwDisplay *display, const TwUnitRules *rules)
{
  const char *pinned = rules->pinned != NULL ? g_hash_table_lookup (rules->pinned, display) : NULL;
  const char *serial = tw_display_get_answering_serial (display);

  return serial != NULL && g_strcmp0 (pinned, serial) != 0 ? pinned : NULL;
}

/* Whether tw_unit_check_async() is needed before work on @display. */
gboolean
tw_unit_check_is_due (TwDisplay *display, const TwUnitRules *rules)
{
  if (rules->site == NULL)
    return FALSE;
  if (rules->check == TW_CHECK_ALWAYS || is_in_doubt (display) ||
      get_missed_unit (display, rules) != NULL)
    return TRUE;
  if (rules->check == TW_CHECK_IF_IN_DOUBT)
    return FALSE;
  if (tw_display_get_fresh (display, "serial") != NULL)
    return tw_site_find_visitor (rules->site, display) != NULL;
  return tw_display_has_serial (display) && model_has_serial (display);
}

/* Goes by the serial number as last read. Fails with TW_ERROR_MOVED, which says who answers. */
gboolean
tw_unit_check_judge (TwDisplay *display, const TwUnitRules *rules, GError **error)
{
  const char *serial = tw_display_get_answering_serial (display);
  g_autofree char *location = NULL;
  const char *name = NULL;
  TwDisplay *visitor;

  if (get_missed_unit (display, rules) != NULL)
    return tw_fail_other_unit (error, TW_ERROR_MOVED, serial, get_missed_unit (display, rules));
  if (rules->site == NULL || !tw_display_has_other_unit (display))
    return TRUE;

  location = tw_display_describe_location (display);
  visitor = tw_site_find_visitor (rules->site, display);
  if (visitor != NULL)
    name = tw_display_get_name (visitor);
  else if (rules->outsiders != NULL)
    name = g_hash_table_lookup (rules->outsiders, serial);

  if (name != NULL)
    /* Translators: a display's name, its serial number, and an address with an ID. */
    return tw_fail (error, TW_ERROR_MOVED, _ ("“%s” (%s) has moved here, to %s."), name, serial,
                    location);
  if (is_in_doubt (display))
    return tw_fail (error, TW_ERROR_MOVED,
                    _ ("Another unit, %s, has its ID since the chain was renumbered."), serial);
  return TRUE;
}

static gboolean
may_stay_unknown (TwDisplay *display, const TwUnitRules *rules, const GError *error)
{
  if (error->domain != TW_ERROR || tw_error_is_link_down (error))
    return FALSE;
  if (!tw_display_has_serial (display))
    return TRUE;
  /* A display that is off can still be read, or switched on. */
  if (tw_display_is_asleep (display))
    return rules->adoption == TW_ADOPT_NOT;
  return !model_has_serial (display);
}

typedef struct
{
  const TwUnitRules *rules;
  guint monitor_id;
  TwLink *link; /* While other answers are listened for */
  guint listening_time;
  TwMessage first_answer;
  gboolean is_shared;
} Check;

/* Takes @task and @error, and succeeds for NULL. */
static void
finish (GTask *task, GError *error)
{
  Check *check = g_task_get_task_data (task);

  if (check->link != NULL)
    g_signal_handlers_disconnect_by_data (check->link, check);
  g_clear_object (&check->link);
  tw_task_end (task, error);
}

static void
on_traffic (Check *check, const TwTraffic *traffic)
{
  const TwFrame *frame = traffic->chunk->frame;

  if (traffic->chunk->kind != TW_CHUNK_FRAME ||
      tw_station_to_monitor_id (frame->source) != check->monitor_id ||
      !tw_codec_is_reading_of (tw_setting_get ("serial"), &frame->message))
    return;
  if (check->first_answer.type == TW_MESSAGE_NONE)
    check->first_answer = frame->message;
  check->is_shared |= !g_str_equal (check->first_answer.payload, frame->message.payload);
}

static gboolean
end_doubt (gpointer task)
{
  TwDisplay *display = g_task_get_source_object (task);
  const Check *check = g_task_get_task_data (task);
  g_autofree char *location = tw_display_describe_location (display);
  GError *error = NULL;

  if (check->is_shared)
    tw_fail (&error, TW_ERROR_MOVED,
             _ ("Several displays share one ID (%s). Run Auto ID to number them."), location);
  else
    tw_display_set_flag (display, TW_DISPLAY_ID_IN_DOUBT, FALSE);
  finish (task, error);
  return G_SOURCE_REMOVE;
}

static void
on_serial_read (GObject *source, GAsyncResult *result, gpointer task)
{
  TwDisplay *display = TW_DISPLAY (source);
  const Check *check = g_task_get_task_data (task);
  GError *error = NULL;

  if (!tw_control_finish (result, NULL, &error))
    {
      if (may_stay_unknown (display, check->rules, error))
        g_clear_error (&error);
      else if (tw_display_is_on (display) && error->domain == TW_ERROR)
        {
          g_prefix_error (&error, "%s ", _ ("It is not certain which unit this is."));
          /* Or an optional step would take it for a setting that the display lacks. */
          error->code = error->code == TW_ERROR_UNSUPPORTED ? TW_ERROR_BUSY : error->code;
        }
      finish (task, error);
    }
  else if (tw_unit_check_judge (display, check->rules, &error) && check->link != NULL)
    g_timeout_add (check->listening_time, end_doubt, task);
  else
    finish (task, error);
}

/* @rules must outlive the check. The callback's source object is @display. */
void
tw_unit_check_async (TwLinkPool *pool,
                     TwDisplay *display,
                     const TwUnitRules *rules,
                     GCancellable *cancellable,
                     GAsyncReadyCallback callback,
                     gpointer user_data)
{
  GTask *task = tw_task_new (display, tw_unit_check_async, cancellable, callback, user_data);
  Check *check = g_new (Check, 1);

  *check = (Check){ .rules = rules,
                    .monitor_id = tw_display_get_id (display),
                    .listening_time = tw_link_pool_get_timing (pool)->null_rest };

  /* After a reset several units may have this ID, and a write would reach them all. */
  if (is_in_doubt (display))
    {
      check->link = g_object_ref (tw_exchange_get_link (pool, display));
      g_signal_connect_swapped (check->link, "traffic", G_CALLBACK (on_traffic), check);
    }
  g_task_set_task_data (task, check, g_free);
  tw_control_read_async (pool, display, tw_setting_get ("serial"),
                         tw_display_is_asleep (display) ? TW_EXCHANGE_PROBE : TW_EXCHANGE_DEFAULT,
                         cancellable, on_serial_read, task);
}

/* Returns whether the work may go on. */
gboolean
tw_unit_check_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_unit_check_async, error);
}

static gboolean
has_settings_to_inherit (TwSite *site, TwDisplay *display)
{
  g_autofree char *snapshot = tw_site_dup_last_snapshot (site);

  return snapshot != NULL || !tw_text_is_empty (tw_display_get_text (display, TW_DISPLAY_HANDOVER));
}

/* Records the unit with @serial, which may be NULL if it gave none, as @display. */
void
tw_unit_adopt (TwSite *site, TwDisplay *display, const char *serial, TwAdoption adoption)
{
  const char *recorded = tw_display_get_text (display, TW_DISPLAY_SERIAL);
  const char *predecessor = tw_display_get_text (display, TW_DISPLAY_PREDECESSOR);

  if (adoption == TW_ADOPT_NOT || serial == NULL)
    return;

  if (adoption == TW_ADOPT_WHOLLY || g_str_equal (predecessor, serial))
    tw_display_set_text (display, TW_DISPLAY_PREDECESSOR, NULL);
  else if (*predecessor == '\0' && !g_str_equal (recorded, serial) &&
           has_settings_to_inherit (site, display))
    tw_display_set_text (display, TW_DISPLAY_PREDECESSOR, recorded);
  tw_display_set_text (display, TW_DISPLAY_SERIAL, serial);
}
