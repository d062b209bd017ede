/* SPDX-License-Identifier: MIT */

#include "addressing/tw-identify.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "control/tw-claim.h"
#include "control/tw-control.h"
#include "control/tw-put-back.h"
#include "control/tw-unit-check.h"

#define N_BLINKS 3
#define RESTORE_ATTEMPTS 3

typedef enum
{
  WAY_SHOW_ID,
  WAY_PICTURE_MUTE,
  WAY_BACKLIGHT,
  N_WAYS
} Way;

static const char *const way_settings[N_WAYS] = { "show-id", "picture-mute", "backlight" };

typedef struct
{
  GTask *task;
  TwLinkPool *pool;
  TwDisplay *display;
  TwUnitRules rules;
  TwClaim *claim;
  TwIdentifyMode mode;
  Way way;
  TwValue original;
  gboolean was_overdue; /* An earlier job could not put it back */
  guint n_marks;
  guint n_restores;
  GSourceFunc after_pause;
  GError *error;
} Job;

static void try_way (Job *job);
static gboolean mark (gpointer user_data);
static gboolean restore (gpointer user_data);

static const TwSetting *
get_setting (const Job *job)
{
  return tw_setting_get (way_settings[job->way]);
}

static void
finish (Job *job)
{
  g_autoptr (GTask) task = job->task;
  g_autoptr (GError) error = job->error;

  g_clear_pointer (&job->claim, tw_claim_free);
  g_object_unref (job->rules.site);
  g_object_unref (job->pool);
  g_free (job);

  tw_task_return (task, g_steal_pointer (&error));
}

static gboolean
on_pause_over (GCancellable *cancellable, gpointer job)
{
  return ((Job *) job)->after_pause (job);
}

/* Cancelling cuts the pause short. */
static void
pause_then (Job *job, guint n_beats, GSourceFunc next)
{
  g_autoptr (GSource) source = g_cancellable_source_new (g_task_get_cancellable (job->task));
  g_autoptr (GSource) timeout =
      g_timeout_source_new (n_beats * tw_link_pool_get_timing (job->pool)->blink);

  job->after_pause = next;
  g_source_set_dummy_callback (timeout);
  g_source_add_child_source (source, timeout);
  g_source_set_callback (source, G_SOURCE_FUNC (on_pause_over), job, NULL);
  g_source_attach (source, NULL);
}

static gboolean
wants_more (const Job *job)
{
  if (job->error != NULL || job->way == WAY_SHOW_ID)
    return FALSE;

  return job->mode == TW_IDENTIFY_UNTIL_CANCELLED || job->n_marks < N_BLINKS;
}

static void
on_restore_checked (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;
  g_autofree char *complaint = NULL;
  TwValue value;
  gboolean is_restored =
      tw_control_finish (result, &value, NULL) && value.number == job->original.number;

  if (is_restored && wants_more (job))
    pause_then (job, 1, mark);
  else if (is_restored)
    {
      tw_put_back_forget (job->display, get_setting (job));
      finish (job);
    }
  else if (++job->n_restores < RESTORE_ATTEMPTS)
    restore (job);
  else
    {
      g_clear_pointer (&job->claim, tw_claim_free);
      complaint = tw_put_back_describe (job->display);
      g_clear_error (&job->error);
      tw_fail (&job->error, TW_ERROR_MISMATCH, "%s", complaint);
      finish (job);
    }
}

static void
on_restored (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;

  tw_control_read_async (job->pool, job->display, get_setting (job), TW_EXCHANGE_DEFAULT, NULL,
                         on_restore_checked, job);
}

static gboolean
restore (gpointer user_data)
{
  Job *job = user_data;

  tw_control_write_async (job->pool, job->display, get_setting (job), &job->original, NULL,
                          on_restored, job);
  return G_SOURCE_REMOVE;
}

static gboolean
falls_back (Job *job)
{
  if (!g_error_matches (job->error, TW_ERROR, TW_ERROR_UNSUPPORTED) || job->way + 1 == N_WAYS ||
      tw_display_is_asleep (job->display))
    return FALSE;

  g_clear_error (&job->error);
  tw_put_back_forget (job->display, get_setting (job));
  job->way++;
  try_way (job);
  return TRUE;
}

static void
on_marked (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;

  if (tw_control_finish (result, NULL, &job->error))
    pause_then (job, job->way == WAY_SHOW_ID ? 2 * N_BLINKS : 1, restore);

  else if (job->was_overdue || !falls_back (job))
    /* A write whose answer was lost may still have been carried out, also one that was cancelled
     * before its second try. */
    restore (job);
}

static gint32
choose_mark (const Job *job)
{
  const TwChoice *off_then_on = get_setting (job)->choices;

  if (job->way == WAY_BACKLIGHT)
    return job->original.number > job->original.maximum / 2 ? 0 : job->original.maximum;

  return off_then_on[job->way == WAY_PICTURE_MUTE && job->original.number == off_then_on[1].code
                         ? 0
                         : 1]
      .code;
}

static gboolean
mark (gpointer user_data)
{
  Job *job = user_data;

  job->n_marks++;
  job->n_restores = 0;
  tw_control_write_async (job->pool, job->display, get_setting (job),
                          &(TwValue){ .number = choose_mark (job) },
                          g_task_get_cancellable (job->task), on_marked, job);
  return G_SOURCE_REMOVE;
}

static void
on_remembered (GObject *site, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;

  if (tw_put_back_save_finish (TW_SITE (site), result, &job->error))
    {
      mark (job);
      return;
    }
  if (!job->was_overdue)
    tw_put_back_forget (job->display, get_setting (job));
  finish (job);
}

static void
on_original_read (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;
  TwValue owed;

  if (!tw_control_finish (result, &job->original, &job->error))
    {
      if (job->was_overdue || !falls_back (job))
        finish (job);
      return;
    }

  if (tw_put_back_find (job->display, get_setting (job), &owed))
    job->original.number = owed.number;
  tw_put_back_remember (job->display, get_setting (job), &job->original);
  tw_put_back_save_async (job->rules.site, on_remembered, job);
}

static void
try_way (Job *job)
{
  tw_control_read_async (job->pool, job->display, get_setting (job), TW_EXCHANGE_DEFAULT,
                         g_task_get_cancellable (job->task), on_original_read, job);
}

/* Going on with the setting that is still borrowed puts it back in the end. */
static void
choose_way (Job *job)
{
  job->way = job->mode == TW_IDENTIFY_BRIEFLY ? WAY_SHOW_ID : WAY_PICTURE_MUTE;
  for (guint way = 0; way < N_WAYS; way++)
    if (tw_put_back_find (job->display, tw_setting_get (way_settings[way]), NULL))
      {
        job->way = way;
        job->was_overdue = TRUE;
      }
}

static void
on_unit_checked (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;

  if (tw_unit_check_finish (result, &job->error))
    try_way (job);
  else
    finish (job);
}

/* The callback's source object is @display. */
void
tw_identify_async (TwLinkPool *pool,
                   TwSite *site,
                   TwDisplay *display,
                   TwIdentifyMode mode,
                   GCancellable *cancellable,
                   GAsyncReadyCallback callback,
                   gpointer user_data)
{
  g_autoptr (GTask) task =
      tw_task_new (display, tw_identify_async, cancellable, callback, user_data);
  g_autoptr (GPtrArray) displays = tw_displays_new_single (display);
  GError *error = NULL;
  TwClaim *claim = tw_claim_new (displays, TW_CLAIM_IDENTIFY, &error);
  Job *job;

  if (claim == NULL)
    {
      g_task_return_error (task, error);
      return;
    }

  job = g_new (Job, 1);
  *job = (Job){
    .task = g_steal_pointer (&task),
    .pool = g_object_ref (pool),
    .display = display,
    .rules = { .site = g_object_ref (site), .check = TW_CHECK_UNLESS_KNOWN },
    .claim = claim,
    .mode = mode,
  };
  choose_way (job);

  /* The whole point is to tell which unit has this name. */
  tw_display_doubt (display, tw_setting_get ("serial"));
  if (tw_unit_check_is_due (display, &job->rules))
    tw_unit_check_async (pool, display, &job->rules, cancellable, on_unit_checked, job);
  else
    try_way (job);
}

/* G_IO_ERROR_CANCELLED means that all is as it was, and is how blinking usually ends. */
gboolean
tw_identify_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_identify_async, error);
}

typedef struct
{
  TwJob *job;
  GPtrArray *displays;
  guint n_started;
  TwIdentifiedFunc on_each;
  gpointer user_data;
  GError *error;
} Round;

static void
round_free (gpointer data)
{
  Round *round = data;

  g_ptr_array_unref (round->displays);
  g_clear_error (&round->error);
  g_free (round);
}

static void take_turn (GTask *task);

static void
on_turn_over (GObject *source, GAsyncResult *result, gpointer task)
{
  Round *round = g_task_get_task_data (task);
  TwDisplay *display = TW_DISPLAY (source);
  g_autoptr (GError) error = NULL;

  tw_identify_finish (result, &error);
  tw_progress_advance (round->job->progress);
  if (round->on_each != NULL && !tw_error_is_cancelled (error))
    round->on_each (display, error, round->user_data);
  if (error != NULL && round->error == NULL && !tw_error_is_cancelled (error))
    g_propagate_prefixed_error (&round->error, g_steal_pointer (&error),
                                "%s: ", tw_display_get_name (display));
  take_turn (task);
}

/* Takes @task. */
static void
take_turn (GTask *task)
{
  Round *round = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);

  if (round->n_started < round->displays->len && !g_cancellable_is_cancelled (cancellable))
    {
      tw_identify_async (round->job->pool, round->job->site,
                         round->displays->pdata[round->n_started++], TW_IDENTIFY_BRIEFLY,
                         cancellable, on_turn_over, task);
      return;
    }

  if (round->error == NULL && g_cancellable_is_cancelled (cancellable))
    tw_fail_cancelled (&round->error);
  tw_task_end (task, g_steal_pointer (&round->error));
}

/* One after the other, or nobody could tell which is which. @on_each may be NULL, and gets
 * @user_data too. */
void
tw_identify_in_turn_async (TwJob *job,
                           GPtrArray *displays,
                           TwIdentifiedFunc on_each,
                           GAsyncReadyCallback callback,
                           gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_identify_in_turn_async, callback, user_data);
  Round *round = g_new (Round, 1);

  *round = (Round){ job, tw_displays_dup (displays), 0, on_each, user_data, NULL };
  g_task_set_task_data (task, round, round_free);
  tw_progress_set (job->progress, 0, displays->len);
  take_turn (task);
}

/* Fails as the first display that failed, under its name, or else if it was cancelled. */
gboolean
tw_identify_in_turn_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_identify_in_turn_async, error);
}
