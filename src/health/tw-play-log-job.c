/* SPDX-License-Identifier: MIT */

#include "health/tw-play-log-job.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "base/tw-task.h"
#include "health/tw-play-log.h"
#include "import/tw-csv.h"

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

enum
{
  COLUMN_DISPLAY,
  COLUMN_SERIAL,
  COLUMN_FIRST_FIELD,
  COLUMN_NOTE = COLUMN_FIRST_FIELD + TW_N_PLAY_LOG_FIELDS,
  N_COLUMNS,
};

static void
append_headings (GString *csv)
{
  const char *cells[N_COLUMNS + 1] = {
    [COLUMN_DISPLAY] = "display", [COLUMN_SERIAL] = "serial", [COLUMN_NOTE] = "note"
  };

  for (guint field = 0; field < TW_N_PLAY_LOG_FIELDS; field++)
    cells[COLUMN_FIRST_FIELD + field] = tw_play_log_field_get_name (field);
  tw_csv_append_row (csv, ',', cells);
}

/* @entry may be NULL. */
static void
append_row (GString *csv, const TwPlayLog *log, const TwPlayLogEntry *entry, const char *note)
{
  g_auto (GStrv) cells = g_new0 (char *, N_COLUMNS + 1);

  cells[COLUMN_DISPLAY] = g_strdup (tw_display_get_name (log->display));
  cells[COLUMN_SERIAL] = g_strdup (log->serial != NULL ? log->serial : "");
  for (guint field = 0; field < TW_N_PLAY_LOG_FIELDS; field++)
    cells[COLUMN_FIRST_FIELD + field] =
        entry != NULL ? tw_play_log_entry_to_string (entry, field) : g_strdup ("");
  cells[COLUMN_NOTE] = g_strdup (note);
  tw_csv_append_row (csv, ',', (const char *const *) cells);
}

/* A row for each entry of the TwPlayLog in @logs. A log that could not be read whole gets a single
 * row that says why, so that the file shows its own gaps. */
static GBytes *
tw_play_logs_compose_csv (GPtrArray *logs)
{
  GString *csv = tw_csv_new ();

  append_headings (csv);
  for (guint i = 0; i < logs->len; i++)
    {
      const TwPlayLog *log = logs->pdata[i];

      if (log->error != NULL)
        append_row (csv, log, NULL, log->error->message);
      for (guint k = 0; log->error == NULL && k < log->entries->len; k++)
        append_row (csv, log, &g_array_index (log->entries, TwPlayLogEntry, k),
                    k == 0 && log->status.has_lost_entries
                        ? _ ("The log is full, and has lost entries.")
                        : "");
    }
  return g_string_free_to_bytes (csv);
}

static gboolean
is_entry_of (const TwCsvRow *row, TwDisplay *display)
{
  const char *cell = tw_csv_row_get (row, COLUMN_DISPLAY);

  /* A name that looks like a formula was written with a quote before it. */
  return *tw_csv_row_get (row, COLUMN_FIRST_FIELD) != '\0' &&
         (g_str_equal (cell, tw_display_get_name (display)) ||
          (*cell == '\'' && g_str_equal (cell + 1, tw_display_get_name (display))));
}

/* The first of @logs that gave no entries although @earlier_csv has some for its display, or NULL.
 */
static const TwPlayLog *
tw_play_logs_find_emptied (GPtrArray *logs, const char *earlier_csv)
{
  g_autoptr (GPtrArray) rows = tw_csv_parse (earlier_csv, ',', G_MAXUINT, NULL);

  for (guint i = 0; rows != NULL && i < logs->len; i++)
    {
      const TwPlayLog *log = logs->pdata[i];

      for (guint k = 1; (log->error != NULL || log->entries->len == 0) && k < rows->len; k++)
        if (is_entry_of (rows->pdata[k], log->display))
          return log;
    }
  return NULL;
}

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
