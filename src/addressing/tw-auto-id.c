/* SPDX-License-Identifier: MIT */

#include "addressing/tw-auto-id.h"

#include "addressing/tw-auto-id-command.h"
#include "addressing/tw-moved-units.h"
#include "addressing/tw-renumber.h"
#include "addressing/tw-scan.h"
#include "base/tw-error.h"
#include "base/tw-task.h"
#include "base/tw-text.h"
#include "control/tw-claim.h"
#include "control/tw-control.h"
#include "control/tw-put-back.h"
#include "link/tw-address.h"
#include "site/tw-identity.h"
#include "site/tw-line.h"
#include "site/tw-site-file.h"

#include <glib/gi18n.h>

#define MISSES_THAT_END_THE_ROLL_CALL 2
#define LOOKS_AFTERWARDS 3

/* Of the requests to one display: one before the command, and three afterwards. */
#define ROLL_CALL_SHARE 0.25

typedef enum
{
  STEP_ROLL_CALL, /* Learns or checks the serial numbers that the names are to follow */
  STEP_IDENTIFY_HEAD,
  STEP_FIND_HEAD, /* After a reset, the first display no longer has the ID that we knew it by */
  STEP_IDENTIFY_FOUND_HEAD,
  STEP_COMMAND,
  STEP_LOOK_AGAIN,
  STEP_DONE,
} Step;

typedef struct
{
  GTask *task;
  TwJob *job;
  TwAutoIdAction action;
  TwChain *chain;
  TwClaim *claim;
  TwDisplay *head; /* Stands in for the first display, whose ID may not be the one on file */

  Step step;
  guint n_called;
  guint n_asked_again;
  guint n_misses;
  gboolean has_found_visitor;
  GPtrArray *were_certain; /* The displays whose IDs were not in doubt before */
  GPtrArray *nameless;     /* Those whose units cannot be followed, if there are several */
  TwIdFate fate;
  TwScan *last_look; /* While the site is read again */
  guint n_looks;
  guint n_seen;
  double n_done; /* As last added to the batch */
  guint n_total;
} Numbering;

typedef struct
{
  GPtrArray *chains;
  TwAutoIdAction action;
  TwFanOut fan_out;
  guint n_commanded; /* The chains that are at work on the command */
  double n_done;
  guint n_total;
} Batch;

static void go_to (Numbering *self, Step step);

static void
report_progress (Numbering *self)
{
  Batch *batch = g_task_get_task_data (self->task);
  guint n_total = MAX (self->chain->count, self->chain->displays->len);
  double n_done = self->step == STEP_DONE ? n_total
                                          : ROLL_CALL_SHARE * self->n_called +
                                                (1 - ROLL_CALL_SHARE) * MIN (self->n_seen, n_total);

  batch->n_done += n_done - self->n_done;
  batch->n_total += n_total - self->n_total;
  self->n_done = n_done;
  self->n_total = n_total;
  tw_progress_set (self->job->progress, batch->n_done, batch->n_total);
}

/* How long a chain takes over the command is not known, so the estimate allows it the limit. */
static void
note_commanded (Numbering *self, gboolean is_commanded)
{
  Batch *batch = g_task_get_task_data (self->task);
  GTimeSpan limit = tw_milliseconds (tw_job_get_timing (self->job)->auto_id_limit);
  gint64 now = g_get_monotonic_time ();

  batch->n_commanded = is_commanded ? batch->n_commanded + 1 : batch->n_commanded - 1;
  if (is_commanded || batch->n_commanded == 0)
    tw_progress_hold (self->job->progress, is_commanded ? now + limit : now, now);
}

/* The line is whole if the site has just the @n_counted displays on it. */
static void
record_count (Numbering *self, guint n_counted)
{
  g_autoptr (GPtrArray) line =
      tw_site_list_chain (self->job->site, tw_display_get_address (self->head));

  tw_lines_set_whole (self->job->site, line, line->len == n_counted);
}

static void
set_doubt (GPtrArray *displays, gboolean in_doubt)
{
  for (guint i = 0; i < displays->len; i++)
    tw_display_set_flag (displays->pdata[i], TW_DISPLAY_ID_IN_DOUBT, in_doubt);
}

/* Ends the job if @error leaves no hope for the rest. */
static gboolean
gives_up (Numbering *self, const GError *error)
{
  if (!tw_error_is_link_down (error) && !tw_error_is_cancelled (error))
    return FALSE;
  self->chain->error = g_error_copy (error);
  go_to (self, STEP_DONE);
  return TRUE;
}

/* Numbering cannot put right a unit that has come from another chain. */
static gboolean
is_from_other_line (const Numbering *self, TwDisplay *display)
{
  return display != NULL && !tw_address_is_same_line (tw_display_get_address (display),
                                                      tw_display_get_address (self->head));
}

static void
on_called (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  TwDisplay *display = TW_DISPLAY (source);
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  self->n_misses = g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) ? self->n_misses + 1 : 0;
  if (is_from_other_line (self, tw_identity_find_visitor (self->job->site, display)))
    {
      tw_unit_check_judge (display, &(TwUnitRules){ .site = self->job->site }, &self->chain->error);
      self->has_found_visitor = TRUE;
      go_to (self, STEP_DONE);
    }
  else if (!gives_up (self, error))
    go_to (self, STEP_ROLL_CALL);
}

static void
call_next (Numbering *self)
{
  GPtrArray *displays = self->chain->displays;

  while (self->n_called < displays->len && self->n_misses < MISSES_THAT_END_THE_ROLL_CALL)
    {
      TwDisplay *display = displays->pdata[self->n_called++];

      if (tw_display_is_named (display) && !tw_display_get_flag (display, TW_DISPLAY_ID_IN_DOUBT))
        {
          tw_control_read_async (self->job->pool, display, tw_setting_get ("serial"),
                                 tw_display_has_unit (display) ? TW_EXCHANGE_PROBE
                                                               : TW_EXCHANGE_DEFAULT,
                                 self->job->cancellable, on_called, self);
          return;
        }
    }
  /* That a serial number is shared comes out only with the second unit that gives it. */
  for (guint i = 0; i < displays->len; i++)
    if (tw_display_needs_mac (displays->pdata[i]) &&
        tw_display_get_reading (displays->pdata[i], tw_setting_get ("mac"))->asked_at == 0 &&
        self->n_asked_again++ < displays->len)
      {
        tw_control_read_async (self->job->pool, displays->pdata[i], tw_setting_get ("mac"),
                               TW_EXCHANGE_DEFAULT, self->job->cancellable, on_called, self);
        return;
      }
  go_to (self, STEP_IDENTIFY_HEAD);
}

static void
on_identified (GObject *head, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  if (gives_up (self, error))
    return;
  go_to (self, self->step == STEP_IDENTIFY_HEAD && self->action == TW_AUTO_ID_RUN &&
                       g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT)
                   ? STEP_FIND_HEAD
                   : STEP_COMMAND);
}

static void
on_head_found (GObject *head, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  guint id = tw_exchange_find_id_finish (result, NULL);

  if (id == 0 || id == tw_display_get_id (self->head))
    {
      go_to (self, STEP_COMMAND);
      return;
    }
  tw_display_set_number (self->head, TW_DISPLAY_ID, id);
  go_to (self, STEP_IDENTIFY_FOUND_HEAD);
}

static void
end_command (Numbering *self)
{
  g_autoptr (GPtrArray) nameless = g_steal_pointer (&self->nameless);

  note_commanded (self, FALSE);
  if (self->fate != TW_IDS_UNCHANGED)
    {
      record_count (self, 0);
      go_to (self, STEP_LOOK_AGAIN);
      return;
    }
  for (guint i = 0; i < nameless->len; i++)
    tw_display_set_number (nameless->pdata[i], TW_DISPLAY_SWAPS,
                           tw_display_get_number (nameless->pdata[i], TW_DISPLAY_SWAPS) - 1);
  set_doubt (self->were_certain, FALSE);
  go_to (self, STEP_DONE);
}

static void
on_commanded (GObject *head, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;

  tw_auto_id_command_finish (result, &self->fate, &self->chain->count, &self->chain->error);
  end_command (self);
}

static void
on_doubt_saved (GObject *site, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;

  self->fate = TW_IDS_UNCHANGED;
  if (tw_put_back_save_finish (TW_SITE (site), result, &self->chain->error))
    tw_auto_id_command_async (self->job->pool, self->head, self->action, self->job->cancellable,
                              on_commanded, self);
  else
    end_command (self);
}

static void
command (Numbering *self)
{
  for (guint i = 0; i < self->chain->displays->len; i++)
    if (!tw_display_get_flag (self->chain->displays->pdata[i], TW_DISPLAY_ID_IN_DOUBT))
      g_ptr_array_add (self->were_certain, self->chain->displays->pdata[i]);
  set_doubt (self->were_certain, TRUE);

  /* One unit that cannot be identified is the one that is left over. Several may trade names. */
  self->nameless = tw_identity_list_uncertain (self->job->site, self->chain->displays);
  if (self->nameless->len == 1)
    g_ptr_array_set_size (self->nameless, 0);
  for (guint i = 0; i < self->nameless->len; i++)
    tw_display_note_swap (self->nameless->pdata[i]);

  note_commanded (self, TRUE);
  tw_put_back_save_async (self->job->site, on_doubt_saved, self);
}

static gboolean
knows_the_ids (const Numbering *self)
{
  return self->action == TW_AUTO_ID_RUN && self->fate == TW_IDS_CHANGED;
}

static gboolean
has_named_itself (TwDisplay *sighting)
{
  return tw_display_get_problem (sighting) == NULL &&
         tw_display_get_reading (sighting, tw_setting_get ("model"))->state != TW_READING_UNKNOWN;
}

static gboolean
is_same_unit (gconstpointer sighting, gconstpointer display)
{
  return tw_display_has_unit ((TwDisplay *) sighting) &&
         tw_unit_may_be (tw_display_get_unit ((TwDisplay *) sighting),
                         tw_display_get_unit ((TwDisplay *) display));
}

static gboolean
misses_a_unit (const Numbering *self, GPtrArray *sightings)
{
  GPtrArray *displays = self->chain->displays;

  for (guint i = 0; i < displays->len; i++)
    if (tw_display_has_unit (displays->pdata[i]) &&
        !g_ptr_array_find_with_equal_func (sightings, displays->pdata[i], is_same_unit, NULL))
      return TRUE;
  return FALSE;
}

/* A unit that gives no serial number may be any that is missing. */
static gboolean
has_seen_all (const Numbering *self, GPtrArray *sightings)
{
  gboolean needs_serials = knows_the_ids (self) && misses_a_unit (self, sightings);

  for (guint i = 0; i < sightings->len; i++)
    if (!has_named_itself (sightings->pdata[i]) ||
        (needs_serials && !tw_display_has_unit (sightings->pdata[i])))
      return FALSE;
  return knows_the_ids (self) ? sightings->len == self->chain->count : sightings->len > 0;
}

/* Fails if a unit has been traded for one that the site has on another line. */
static gboolean
check_for_trade (const Numbering *self, GPtrArray *sightings, GError **error)
{
  for (guint i = 0; i < sightings->len; i++)
    {
      const TwUnit *unit = tw_display_get_unit (sightings->pdata[i]);
      TwDisplay *owner = tw_identity_find_owner (self->job->site, unit);
      g_autofree char *serial = tw_unit_describe (unit);
      g_autofree char *location = tw_display_describe_location (sightings->pdata[i]);

      if (is_from_other_line (self, owner) && misses_a_unit (self, sightings))
        return tw_fail (error, TW_ERROR_MOVED, _ ("“%s” (%s) has moved here, to %s."),
                        tw_display_get_name (owner), serial, location);
    }
  return TRUE;
}

static void
conclude_run (Numbering *self, GPtrArray *sightings, const GError *failure)
{
  TwChain *chain = self->chain;
  gboolean is_complete = has_seen_all (self, sightings);

  if (!check_for_trade (self, sightings, &chain->error))
    return;
  if (sightings->len > 0 &&
      !tw_renumber_chain (self->job->site, chain->displays, chain->count, sightings, &chain->error))
    return;

  record_count (self, is_complete ? chain->count : 0);
  if (!is_complete)
    chain->error = g_error_new (
        TW_ERROR, failure != NULL && failure->domain == TW_ERROR ? failure->code : TW_ERROR_TIMEOUT,
        _ ("The IDs have changed, but not every display answered afterwards, so names may be on "
           "the wrong units. Run Auto ID again."));
  else if (tw_job_is_cancelled (self->job))
    chain->error = g_error_new_literal (
        G_IO_ERROR, G_IO_ERROR_CANCELLED,
        _ ("Cancelled too late: the IDs have changed, and the names have followed their units."));
}

/* The manuals do not say what a reset does to each ID. */
static void
conclude_reset (Numbering *self, GPtrArray *sightings)
{
  g_autoptr (GPtrArray) moves = tw_moved_units_list (self->job->site, sightings);

  self->chain->count = sightings->len;
  if (moves->len == 0 && sightings->len >= self->chain->displays->len)
    tw_moved_units_end_doubt (self->job->site, sightings);
}

/* The displays may still be at work, so the IDs stay in doubt whatever they are just now. */
static void
conclude_uncertain (Numbering *self, GPtrArray *sightings)
{
  g_autoptr (GPtrArray) moves = tw_moved_units_list (self->job->site, sightings);
  g_autoptr (GError) cause = g_steal_pointer (&self->chain->error);

  tw_moved_units_follow (self->job->site, moves);
  self->chain->error = g_error_new (cause->domain, cause->code, "%s %s", cause->message,
                                    _ ("The IDs may still have changed. Run Auto ID again."));
}

static gboolean
look_once_more (gpointer self)
{
  go_to (self, STEP_LOOK_AGAIN);
  return G_SOURCE_REMOVE;
}

static void
on_site_reloaded (GObject *site, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  g_autoptr (TwScan) scan = g_steal_pointer (&self->last_look);
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (scan);

  tw_site_reload_finish (TW_SITE (site), result, NULL);
  if (self->fate == TW_IDS_UNCERTAIN)
    conclude_uncertain (self, sightings);
  else if (self->action == TW_AUTO_ID_RUN)
    conclude_run (self, sightings, tw_scan_get_failure (scan));
  else
    conclude_reset (self, sightings);
  go_to (self, STEP_DONE);
}

static void
on_looked (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (TW_SCAN (source));

  tw_scan_run_finish (TW_SCAN (source), result, NULL);
  if (self->fate == TW_IDS_CHANGED && !has_seen_all (self, sightings) &&
      ++self->n_looks < LOOKS_AFTERWARDS && tw_link_pool_get_online (self->job->pool))
    {
      g_timeout_add (tw_job_get_timing (self->job)->backoff_first, look_once_more, self);
      return;
    }

  /* Auto ID takes a while, in which another program may have taken a name. */
  self->last_look = g_object_ref (TW_SCAN (source));
  tw_site_reload_async (self->job->site, on_site_reloaded, self);
}

static void
on_look_progress (TwScan *scan, Numbering *self)
{
  self->n_seen = MAX (self->n_seen, tw_scan_count_sightings (scan));
  report_progress (self);
}

/* The IDs have changed by now, so the site follows even if the user has cancelled. */
static void
look_again (Numbering *self)
{
  g_autoptr (TwScan) scan = tw_scan_new (self->job->pool, NULL);
  g_autoptr (GArray) ids = knows_the_ids (self) ? g_array_new (FALSE, FALSE, sizeof (guint)) : NULL;

  for (guint id = 1; ids != NULL && id <= self->chain->count; id++)
    g_array_append_val (ids, id);
  tw_link_note_renumbered (tw_exchange_get_link (self->job->pool, self->head), 1);
  tw_scan_expect_units_of (scan, self->chain->displays);
  tw_scan_add_line_of (scan, self->head, ids);
  g_signal_connect (scan, "progress", G_CALLBACK (on_look_progress), self);
  tw_scan_run_async (scan, NULL, on_looked, self);
}

static void
return_outcome (gpointer task)
{
  const Batch *batch = g_task_get_task_data (task);
  GError *error = NULL;

  for (guint i = 0; i < batch->chains->len && error == NULL; i++)
    tw_chain_check_result (batch->chains->pdata[i], batch->action, &error);
  tw_task_end (task, error);
}

static void
finish (Numbering *self)
{
  Batch *batch = g_task_get_task_data (self->task);

  for (guint i = 0; !self->has_found_visitor && i < self->chain->displays->len; i++)
    tw_display_doubt (self->chain->displays->pdata[i], NULL);

  g_clear_pointer (&self->claim, tw_claim_free);
  g_ptr_array_unref (self->were_certain);
  g_object_unref (self->head);
  tw_link_pool_set_renumbering (self->job->pool, FALSE);
  g_free (self);
  tw_fan_out_release (&batch->fan_out);
}

static void
go_to (Numbering *self, Step step)
{
  self->step = step;
  report_progress (self);
  switch (step)
    {
    case STEP_ROLL_CALL:
      call_next (self);
      break;
    case STEP_IDENTIFY_HEAD:
    case STEP_IDENTIFY_FOUND_HEAD:
      tw_control_read_async (self->job->pool, self->head, tw_setting_get ("model"),
                             TW_EXCHANGE_DEFAULT, self->job->cancellable, on_identified, self);
      break;
    case STEP_FIND_HEAD:
      tw_exchange_find_id_async (self->job->pool, self->head, self->job->cancellable, on_head_found,
                                 self);
      break;
    case STEP_COMMAND:
      command (self);
      break;
    case STEP_LOOK_AGAIN:
      look_again (self);
      break;
    case STEP_DONE:
      finish (self);
      break;
    }
}

static void
batch_free (gpointer data)
{
  Batch *batch = data;

  g_ptr_array_unref (batch->chains);
  g_free (batch);
}

/* Works on all @chains at once, and leaves the result of each in its TwChain. */
void
tw_auto_id_async (TwJob *job,
                  GPtrArray *chains,
                  TwAutoIdAction action,
                  GAsyncReadyCallback callback,
                  gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_auto_id_async, callback, user_data);
  Batch *batch = g_new (Batch, 1);

  *batch = (Batch){ .chains = g_ptr_array_ref (chains), .action = action };
  g_task_set_task_data (task, batch, batch_free);

  tw_fan_out_begin (&batch->fan_out, return_outcome, task);
  for (guint i = 0; i < chains->len; i++)
    {
      TwDisplay *first = tw_chain_get_head (chains->pdata[i]);
      Numbering *self = g_new (Numbering, 1);

      *self = (Numbering){
        .task = task,
        .job = job,
        .action = action,
        .chain = chains->pdata[i],
        .head = tw_display_new_on_line (first, tw_display_get_id (first)),
        .were_certain = g_ptr_array_new (),
      };
      tw_fan_out_add (&batch->fan_out);
      tw_link_pool_set_renumbering (job->pool, TRUE);
      self->claim = tw_claim_new (self->chain->displays, TW_CLAIM_NUMBER, &self->chain->error);
      go_to (self, self->claim != NULL ? STEP_ROLL_CALL : STEP_DONE);
    }
  tw_fan_out_release (&batch->fan_out);
}

/* Fails as tw_chain_check_result() does for the first chain that failed. */
gboolean
tw_auto_id_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_auto_id_async, error);
}
