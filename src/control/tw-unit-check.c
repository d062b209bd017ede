/* SPDX-License-Identifier: MIT */

#include "control/tw-unit-check.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "base/tw-text.h"
#include "control/tw-control.h"
#include "protocol/tw-codec.h"
#include "site/tw-basis.h"
#include "site/tw-identity.h"
#include "site/tw-line.h"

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

/* For `pinned` of TwUnitRules. */
GHashTable *
tw_unit_pins_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, g_free);
}

/* Copies @unit. A NULL one pins nothing. */
void
tw_unit_pins_add (GHashTable *pinned, TwDisplay *display, const TwUnit *unit)
{
  if (unit != NULL)
    g_hash_table_insert (pinned, display, g_memdup2 (unit, sizeof *unit));
}

static const TwUnit *
get_pinned (TwDisplay *display, const TwUnitRules *rules)
{
  return rules->pinned != NULL ? g_hash_table_lookup (rules->pinned, display) : NULL;
}

/* The unit that a long job has begun on, if another one answers now; or NULL. */
static const TwUnit *
get_missed_unit (TwDisplay *display, const TwUnitRules *rules)
{
  const TwUnit *pinned = get_pinned (display, rules);
  const TwUnit *answering = tw_display_get_answering_unit (display);

  return pinned != NULL && answering != NULL && !tw_unit_may_be (pinned, answering) ? pinned : NULL;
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
  if (tw_display_get_answering_unit (display) != NULL)
    return !tw_unit_check_judge (display, rules, NULL);
  return tw_display_has_unit (display) && model_has_serial (display);
}

/* The name of the display that the unit which answers belongs to, or NULL. */
static const char *
find_owner_name (TwDisplay *display, const TwUnitRules *rules)
{
  TwDisplay *visitor = tw_identity_find_visitor (rules->site, display);

  if (visitor != NULL)
    return tw_display_get_name (visitor);
  return rules->outsiders != NULL
             ? g_hash_table_lookup (rules->outsiders,
                                    tw_display_get_answering_unit (display)->serial)
             : NULL;
}

/* Goes by the unit as last read. Fails with TW_ERROR_MOVED, which says who answers. */
gboolean
tw_unit_check_judge (TwDisplay *display, const TwUnitRules *rules, GError **error)
{
  const TwUnit *unit = tw_display_get_answering_unit (display);
  g_autoptr (GPtrArray) lookalikes = NULL;
  g_autofree char *location = NULL;
  g_autofree char *words = NULL;

  if (get_missed_unit (display, rules) != NULL)
    return tw_unit_fail_other (error, TW_ERROR_MOVED, unit, get_missed_unit (display, rules));
  if (rules->site == NULL || !tw_display_has_other_unit (display))
    return TRUE;

  words = tw_unit_describe (unit);
  location = tw_display_describe_location (display);
  if (find_owner_name (display, rules) != NULL)
    /* Translators: a display's name, its serial number, and an address with an ID. */
    return tw_fail (error, TW_ERROR_MOVED, _ ("“%s” (%s) has moved here, to %s."),
                    find_owner_name (display, rules), words, location);
  if (is_in_doubt (display))
    return tw_fail (error, TW_ERROR_MOVED,
                    _ ("Another unit, %s, has its ID since the chain was renumbered."), words);

  lookalikes = tw_identity_list_lookalikes (rules->site, unit, display);
  return lookalikes->len == 0 || rules->adoption == TW_ADOPT_AS_NEW ||
         tw_fail (error, TW_ERROR_MOVED,
                  _ ("Another unit answers here, which cannot be told from “%s”. If it is a new "
                     "unit, replace the display."),
                  tw_display_get_name (lookalikes->pdata[0]));
}

static gboolean
may_stay_unknown (TwDisplay *display, const TwUnitRules *rules, const GError *error)
{
  if (error->domain != TW_ERROR || tw_error_is_link_down (error))
    return FALSE;
  if (!tw_display_has_unit (display) && get_pinned (display, rules) == NULL)
    return TRUE;
  /* The user says that it is new, and a new unit may have no serial number to give. */
  if (rules->adoption == TW_ADOPT_AS_NEW && tw_display_lacks (display, tw_setting_get ("serial")))
    return TRUE;
  /* A display that is off can still be read, or switched on. */
  if (tw_display_is_asleep (display))
    return rules->adoption == TW_ADOPT_NOT;
  return !model_has_serial (display);
}

typedef struct
{
  TwLinkPool *pool;
  const TwUnitRules *rules;
  guint monitor_id;
  TwLink *link; /* While other answers are listened for */
  guint listening_time;
  TwMessage first_answer;
  gboolean is_shared;
  TwFanOut lookalikes;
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
judge (gpointer task)
{
  TwDisplay *display = g_task_get_source_object (task);
  const Check *check = g_task_get_task_data (task);
  GError *error = NULL;

  /* A display that has no unit on record may now turn out to have a twin. */
  if (!tw_display_has_unit (display))
    tw_record_emit_changed (TW_RECORD (display));
  if (tw_unit_check_judge (display, check->rules, &error) && check->link != NULL)
    g_timeout_add (check->listening_time, end_doubt, task);
  else
    finish (task, error);
}

static void
on_lookalike_read (GObject *source, GAsyncResult *result, gpointer fan_out)
{
  tw_fan_out_release (fan_out);
}

/* A unit has not moved here if it is still in its own place. */
static void
ask_lookalikes (GTask *task)
{
  TwDisplay *display = g_task_get_source_object (task);
  Check *check = g_task_get_task_data (task);
  g_autoptr (GPtrArray) lookalikes =
      check->rules->site != NULL && tw_display_has_other_unit (display)
          ? tw_identity_list_lookalikes (check->rules->site,
                                         tw_display_get_answering_unit (display), display)
          : g_ptr_array_new ();

  tw_fan_out_begin (&check->lookalikes, judge, task);
  for (guint i = 0; i < lookalikes->len; i++)
    if (!tw_display_has_other_unit (lookalikes->pdata[i]))
      tw_control_read_async (check->pool, lookalikes->pdata[i], tw_setting_get ("serial"),
                             TW_EXCHANGE_PROBE, g_task_get_cancellable (task), on_lookalike_read,
                             tw_fan_out_add (&check->lookalikes));
  tw_fan_out_release (&check->lookalikes);
}

static void
on_serial_read (GObject *source, GAsyncResult *result, gpointer task)
{
  TwDisplay *display = TW_DISPLAY (source);
  const Check *check = g_task_get_task_data (task);
  GError *error = NULL;

  if (tw_control_finish (result, NULL, &error))
    {
      if (tw_display_get_answering_unit (display) != NULL)
        {
          ask_lookalikes (task);
          return;
        }
      if (tw_task_is_cancelled (task))
        tw_fail_cancelled (&error);
      else if (tw_display_is_asleep (display))
        tw_fail_asleep (&error, TW_ERROR_TIMEOUT);
      else
        tw_fail (&error, TW_ERROR_TIMEOUT, _ ("“%s” could not be read."),
                 tw_setting_get_label (tw_setting_get ("mac")));
    }

  if (may_stay_unknown (display, check->rules, error))
    g_clear_error (&error);
  else if (tw_display_is_on (display) && error->domain == TW_ERROR)
    {
      g_prefix_error (&error, "%s ",
                      error->code == TW_ERROR_UNSUPPORTED
                          ? _ ("It is not certain which unit this is: it refuses to give its "
                               "serial number. If it is a new unit, replace the display.")
                          : _ ("It is not certain which unit this is."));
      /* Or an optional step would take it for a setting that the display lacks. */
      error->code = error->code == TW_ERROR_UNSUPPORTED ? TW_ERROR_BUSY : error->code;
    }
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

  *check = (Check){ .pool = pool,
                    .rules = rules,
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

/* What the site has noted of a display's state was true of the unit that has left. */
static void
forget_unit (TwSite *site, TwDisplay *display)
{
  g_autoptr (GPtrArray) line = tw_site_list_chain (site, tw_display_get_address (display));
  g_autofree char *text = NULL;
  TwBasis basis;

  tw_basis_init_recorded_unit (&basis, display);
  text = tw_basis_to_string (&basis);
  if (*tw_display_get_text (display, TW_DISPLAY_HANDOVER) != '\0' &&
      *tw_display_get_text (display, TW_DISPLAY_HANDOVER_BASIS) == '\0')
    tw_display_set_text (display, TW_DISPLAY_HANDOVER_BASIS, text);
  tw_display_set_text (display, TW_DISPLAY_PUT_BACK, NULL);

  /* Those that have fallen silent behind it need Auto ID, which a doubt leads to. */
  for (guint i = 1; i < line->len && tw_line_has_lan_head (site, display); i++)
    if (tw_display_get_problem (line->pdata[i]) != NULL)
      tw_display_set_flag (line->pdata[i], TW_DISPLAY_ID_IN_DOUBT, TRUE);
}

/* Returns whether @unit, which may be NULL, is not the one on record, or may not be. */
static gboolean
is_new (TwSite *site, TwDisplay *display, const TwUnit *unit, TwAdoption adoption)
{
  if (unit == NULL)
    return adoption == TW_ADOPT_AS_NEW && tw_display_lacks (display, tw_setting_get ("serial"));
  if (tw_display_has_unit (display) && (tw_display_has_other_unit (display) ||
                                        !tw_unit_may_be (unit, tw_display_get_unit (display))))
    return TRUE;
  return adoption == TW_ADOPT_AS_NEW && !tw_identity_is_certain (site, display) &&
         *tw_display_get_text (display, TW_DISPLAY_PREDECESSOR) == '\0';
}

/* Records @unit as that of @display. It is NULL if the display would not say. */
void
tw_unit_adopt (TwSite *site, TwDisplay *display, const TwUnit *unit, TwAdoption adoption)
{
  g_autofree char *recorded = tw_unit_describe (tw_display_get_unit (display));
  g_autofree char *name = unit != NULL ? tw_unit_describe (unit) : NULL;
  const char *predecessor = tw_display_get_text (display, TW_DISPLAY_PREDECESSOR);
  gboolean is_new_unit = is_new (site, display, unit, adoption);
  gboolean is_swap = is_new_unit && (!tw_display_has_other_unit (display) ||
                                     tw_display_has_lookalike_unit (display));

  if (adoption == TW_ADOPT_NOT)
    return;
  if (adoption != TW_ADOPT_IN_PLACE || g_strcmp0 (predecessor, name) == 0)
    tw_display_set_text (display, TW_DISPLAY_PREDECESSOR, NULL);
  else if (*predecessor == '\0' && is_new_unit && has_settings_to_inherit (site, display))
    tw_display_set_text (display, TW_DISPLAY_PREDECESSOR, recorded);
  if (!is_new_unit)
    return;

  forget_unit (site, display);
  tw_display_set_unit (display, unit);
  if (is_swap)
    tw_display_note_swap (display);
}
