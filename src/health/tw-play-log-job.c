/* SPDX-License-Identifier: MIT */

#include "health/tw-play-log-job.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "base/tw-task.h"
#include "health/tw-play-log-csv.h"

#include <glib/gi18n.h>

typedef struct
{
  TwPlayLogAction action;
  char *path;
  TwJob *job;
  GPtrArray *logs;
  guint n_ended;
  TwFanOut fan_out;
} Batch;

static void
batch_free (gpointer data)
{
  Batch *self = data;

  g_ptr_array_unref (self->logs);
  g_free (self->path);
  g_free (self);
}

/* A fetch counts entries, and the rest displays. */
static void
update_progress (gpointer task)
{
  const Batch *self = g_task_get_task_data (task);
  guint n_done = 0;
  guint n_total = 0;

  if (self->action != TW_PLAY_LOG_FETCH)
    {
      tw_progress_set (self->job->progress, self->n_ended, self->logs->len);
      return;
    }

  for (guint i = 0; i < self->logs->len; i++)
    {
      const TwPlayLog *log = self->logs->pdata[i];

      n_done += log->entries->len;
      n_total += log->error == NULL ? log->status.n_entries : log->entries->len;
    }

  /* Connecting, and checking who answers, say nothing about the pace. */
  if (n_done == 0)
    tw_progress_start (self->job->progress, n_total, g_get_monotonic_time ());
  else
    tw_progress_set (self->job->progress, n_done, n_total);
}

/* An earlier file may be the only record of what a display has since dropped. */
static gboolean
check_worth_saving (const Batch *self, GError **error)
{
  gboolean has_log = FALSE;
  gboolean has_entries = FALSE;
  gboolean has_gap = FALSE;
  g_autofree char *earlier = NULL;
  const TwPlayLog *emptied;

  for (guint i = 0; i < self->logs->len; i++)
    {
      const TwPlayLog *log = self->logs->pdata[i];

      has_log |= log->error == NULL;
      has_entries |= log->error == NULL && log->entries->len > 0;
      has_gap |=
          log->error != NULL && !g_error_matches (log->error, TW_ERROR, TW_ERROR_UNSUPPORTED);
    }

  if (!has_log)
    return tw_fail (error, TW_ERROR_REJECTED, _ ("No log could be read, so nothing was saved."));
  if (!g_file_test (self->path, G_FILE_TEST_IS_REGULAR) ||
      !g_file_get_contents (self->path, &earlier, NULL, NULL) || *earlier == '\0')
    return TRUE;
  if (has_gap)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("Not every log could be read, so the earlier file was kept. To save the "
                       "others, choose a new name."));
  if (!has_entries)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("There are no entries, so the earlier file was kept."));
  emptied = tw_play_logs_find_emptied (self->logs, earlier);
  if (emptied != NULL)
    return tw_fail (
        error, TW_ERROR_REJECTED,
        _ ("“%s” gave no entries, so the earlier file, which has some, was kept. To save "
           "the others, choose a new name."),
        tw_display_get_name (emptied->display));
  return TRUE;
}

static void
conclude (gpointer task)
{
  const Batch *self = g_task_get_task_data (task);
  g_autoptr (GBytes) csv = NULL;
  GError *error = NULL;

  if (tw_task_is_cancelled (task))
    tw_task_end (task, tw_error_new_cancelled ());
  else if (self->action != TW_PLAY_LOG_FETCH || !check_worth_saving (self, &error))
    tw_task_end (task, error);
  else
    {
      csv = tw_play_logs_compose_csv (self->logs);
      tw_file_replace_and_end (self->path, csv, task);
    }
}

/* A display that failed is something to report, and no reason to stop. */
static void
on_log_done (GObject *display, GAsyncResult *result, gpointer task)
{
  Batch *self = g_task_get_task_data (task);

  tw_play_log_run_finish (result, NULL);
  self->n_ended++;
  update_progress (task);
  tw_fan_out_release (&self->fan_out);
}

/* @displays must not be empty. @path is that of the CSV file for a fetch, and else NULL. */
void
tw_play_log_job_run_async (TwJob *job,
                           GPtrArray *displays,
                           TwPlayLogAction action,
                           const char *path,
                           GAsyncReadyCallback callback,
                           gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_play_log_job_run_async, callback, user_data);
  Batch *self = g_new (Batch, 1);

  *self = (Batch){
    .job = job,
    .action = action,
    .path = g_strdup (path),
    .logs = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_play_log_free),
  };
  g_task_set_task_data (task, self, batch_free);
  for (guint i = 0; i < displays->len; i++)
    g_ptr_array_add (self->logs, tw_play_log_new (displays->pdata[i]));

  tw_fan_out_begin (&self->fan_out, conclude, task);
  for (guint i = 0; i < self->logs->len; i++)
    {
      tw_fan_out_add (&self->fan_out);
      tw_play_log_run_async (self->logs->pdata[i], action, job->pool, job->site, job->cancellable,
                             update_progress, on_log_done, task);
    }
  tw_fan_out_release (&self->fan_out);
}

/* Fails if the job was cancelled, or if a fetch wrote no file. Either way, @logs gets a TwPlayLog
 * for each display, which tells how that one fared; the caller frees the array. */
gboolean
tw_play_log_job_run_finish (GAsyncResult *result, GPtrArray **logs, GError **error)
{
  const Batch *self = g_task_get_task_data (G_TASK (result));

  *logs = g_ptr_array_ref (self->logs);
  return tw_task_finish (result, tw_play_log_job_run_async, error);
}
