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
  TwProgress *progress;
  GPtrArray *logs;
  guint n_ended;
  TwFanOut fan_out;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_object_unref (job->progress);
  g_ptr_array_unref (job->logs);
  g_free (job->path);
  g_free (job);
}

/* A fetch counts entries, and the rest displays. */
static void
update_progress (gpointer task)
{
  const Job *job = g_task_get_task_data (task);
  guint n_done = 0;
  guint n_total = 0;

  if (job->action != TW_PLAY_LOG_FETCH)
    {
      tw_progress_set (job->progress, job->n_ended, job->logs->len);
      return;
    }

  for (guint i = 0; i < job->logs->len; i++)
    {
      const TwPlayLog *log = job->logs->pdata[i];

      n_done += log->entries->len;
      n_total += log->error == NULL ? log->status.n_entries : log->entries->len;
    }

  /* Connecting, and checking who answers, say nothing about the pace. */
  if (n_done == 0)
    tw_progress_start (job->progress, n_total, g_get_monotonic_time ());
  else
    tw_progress_set (job->progress, n_done, n_total);
}

/* An earlier file may be the only record of what a display has since dropped. */
static gboolean
check_worth_saving (const Job *job, GError **error)
{
  gboolean has_log = FALSE;
  gboolean has_entries = FALSE;
  gboolean has_gap = FALSE;
  g_autofree char *earlier = NULL;
  const TwPlayLog *emptied;

  for (guint i = 0; i < job->logs->len; i++)
    {
      const TwPlayLog *log = job->logs->pdata[i];

      has_log |= log->error == NULL;
      has_entries |= log->error == NULL && log->entries->len > 0;
      has_gap |=
          log->error != NULL && !g_error_matches (log->error, TW_ERROR, TW_ERROR_UNSUPPORTED);
    }

  if (!has_log)
    return tw_fail (error, TW_ERROR_REJECTED, _ ("No log could be read, so nothing was saved."));
  if (!g_file_test (job->path, G_FILE_TEST_IS_REGULAR) ||
      !g_file_get_contents (job->path, &earlier, NULL, NULL) || *earlier == '\0')
    return TRUE;
  if (has_gap)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("Not every log could be read, so the earlier file was kept. To save the "
                       "others, choose a new name."));
  if (!has_entries)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("There are no entries, so the earlier file was kept."));
  emptied = tw_play_logs_find_emptied (job->logs, earlier);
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
  const Job *job = g_task_get_task_data (task);
  g_autoptr (GBytes) csv = NULL;
  GError *error = NULL;

  if (tw_task_is_cancelled (task))
    tw_task_end (task, tw_error_new_cancelled ());
  else if (job->action != TW_PLAY_LOG_FETCH || !check_worth_saving (job, &error))
    tw_task_end (task, error);
  else
    {
      csv = tw_play_logs_compose_csv (job->logs);
      tw_file_replace_and_end (job->path, csv, task);
    }
}

/* A display that failed is something to report, and no reason to stop. */
static void
on_log_done (GObject *display, GAsyncResult *result, gpointer task)
{
  Job *job = g_task_get_task_data (task);

  tw_play_log_run_finish (result, NULL);
  job->n_ended++;
  update_progress (task);
  tw_fan_out_release (&job->fan_out);
}

/* @order needs at least one display, and need not outlive the call. */
void
tw_play_log_job_run_async (const TwPlayLogOrder *order,
                           TwLinkPool *pool,
                           TwProgress *progress,
                           GCancellable *cancellable,
                           GAsyncReadyCallback callback,
                           gpointer user_data)
{
  GTask *task;
  Job *job;

  g_return_if_fail (order != NULL && order->displays->len > 0);
  g_return_if_fail (order->action != TW_PLAY_LOG_FETCH || order->path != NULL);
  g_return_if_fail (TW_IS_PROGRESS (progress));

  job = g_new (Job, 1);
  *job = (Job){
    .action = order->action,
    .path = g_strdup (order->path),
    .progress = g_object_ref (progress),
    .logs = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_play_log_free),

  };
  task = tw_task_new (NULL, tw_play_log_job_run_async, cancellable, callback, user_data);
  g_task_set_task_data (task, job, job_free);

  for (guint i = 0; i < order->displays->len; i++)
    g_ptr_array_add (job->logs, tw_play_log_new (order->displays->pdata[i]));

  tw_fan_out_begin (&job->fan_out, conclude, task);
  for (guint i = 0; i < job->logs->len; i++)
    {
      tw_fan_out_add (&job->fan_out);
      tw_play_log_run_async (job->logs->pdata[i], order->action, pool, order->site, cancellable,
                             update_progress, on_log_done, task);
    }
  tw_fan_out_release (&job->fan_out);
}

/* Fails if the job was cancelled, or if a fetch wrote no file. Either way, @logs gets a TwPlayLog
 * for each display, which tells how that one fared; the caller frees the array. */
gboolean
tw_play_log_job_run_finish (GAsyncResult *result, GPtrArray **logs, GError **error)
{
  const Job *job = g_task_get_task_data (G_TASK (result));

  *logs = g_ptr_array_ref (job->logs);
  return tw_task_finish (result, tw_play_log_job_run_async, error);
}
