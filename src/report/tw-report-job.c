/* SPDX-License-Identifier: MIT */

#include "report/tw-report-job.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "base/tw-task.h"
#include "health/tw-soak-file.h"
#include "report/tw-report-csv.h"
#include "report/tw-report-pdf.h"
#include "site/tw-site-file.h"

#include <glib/gi18n.h>

typedef struct
{
  TwReport *report;
  TwLinkPool *pool;
  TwPlan *rest; /* What the first answers showed to be left to read */
  char *path;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  g_object_unref (job->pool);
  g_clear_object (&job->rest);
  g_free (job->path);
  g_free (job);
}

/* For finding out before the displays are read. */
gboolean
tw_report_job_check_path (const char *path, GError **error)
{
  if (!tw_file_has_suffix (path, ".pdf") && !tw_file_has_suffix (path, ".csv"))
    return tw_fail (error, TW_ERROR_INVALID, _ ("The name of a report must end in .pdf or .csv."));
  return tw_file_check_output (path, error);
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Job *job = g_task_get_task_data (task);
  GError *error = NULL;

  if (tw_file_has_suffix (job->path, ".pdf") ? tw_pdf_save_finish (result, &error)
                                             : tw_file_replace_finish (result, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

/* Takes @task. */
static void
save_pdf (GTask *task)
{
  const Job *job = g_task_get_task_data (task);

  tw_pdf_save_async (tw_report_compose_pdf (job->report), job->path, g_task_get_cancellable (task),
                     on_saved, task);
}

/* A record that cannot be read is something to report, too. */
static void
on_soak_read (GObject *source, GAsyncResult *result, gpointer task)
{
  const Job *job = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSoakFile) file = tw_soak_file_open_finish (result, &error);

  if (file != NULL)
    job->report->soak = tw_soak_file_steal_record (file);
  else
    job->report->soak_trouble = g_strdup (error->message);
  save_pdf (task);
}

/* Takes @task. */
static void
find_soak (GTask *task)
{
  const Job *job = g_task_get_task_data (task);
  const char *site_path = tw_site_get_path (job->report->site);

  if (job->report->soak == NULL && site_path != NULL)
    tw_soak_file_open_async (site_path, TW_SOAK_FILE_READ, NULL, on_soak_read, task);
  else
    save_pdf (task);
}

/* A display that failed is something to report, and no reason to stop. */
static void
on_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Job *job = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);
  g_autoptr (GBytes) csv = NULL;
  g_autoptr (GError) error = NULL;

  if (!tw_plan_run_finish (TW_PLAN (source), result, &error) && tw_error_is_cancelled (error))
    g_task_return_error (task, g_steal_pointer (&error));
  else if (job->rest == NULL)
    {
      job->rest = tw_report_plan_rest (job->report);
      tw_plan_run_async (job->rest, job->pool, cancellable, on_read, g_object_ref (task));
    }
  else if (tw_file_has_suffix (job->path, ".pdf"))
    find_soak (g_object_ref (task));
  else
    {
      csv = tw_report_compose_csv (job->report);
      tw_file_replace_async (job->path, csv, cancellable, on_saved, g_object_ref (task));
    }
}

/* @report must outlive the job. Its plan tells the progress. */
void
tw_report_job_run_async (TwReport *report,
                         TwLinkPool *pool,
                         const char *path,
                         GCancellable *cancellable,
                         GAsyncReadyCallback callback,
                         gpointer user_data)
{
  GTask *task = tw_task_new (NULL, tw_report_job_run_async, cancellable, callback, user_data);
  Job *job = g_new (Job, 1);

  *job = (Job){ report, g_object_ref (pool), NULL, g_strdup (path) };
  g_task_set_task_data (task, job, job_free);
  tw_plan_run_async (report->plan, pool, cancellable, on_read, task);
}

/* Returns whether the file was written. */
gboolean
tw_report_job_run_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_report_job_run_async, error);
}
