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
static GString *
compose_csv (GPtrArray *logs)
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
  return csv;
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

/* Whether @row is an entry of the unit that @log is from. Without serial numbers, the name tells.
 */
static gboolean
is_of_same_unit (const TwCsvRow *row, const TwPlayLog *log)
{
  const char *serial = tw_csv_row_get (row, COLUMN_SERIAL);

  if (log->serial == NULL)
    return *serial == '\0' && is_entry_of (row, log->display);
  return g_str_equal (serial + (*serial == '\''), log->serial) &&
         *tw_csv_row_get (row, COLUMN_FIRST_FIELD) != '\0';
}

/* The first of @logs that gave no entries although @earlier has some for its display, or NULL. */
static const TwPlayLog *
find_emptied (GPtrArray *logs, GPtrArray *earlier)
{
  for (guint i = 0; i < logs->len; i++)
    {
      const TwPlayLog *log = logs->pdata[i];

      for (guint k = 1; (log->error != NULL || log->entries->len == 0) && k < earlier->len; k++)
        if (is_entry_of (earlier->pdata[k], log->display))
          return log;
    }
  return NULL;
}

static gboolean
has_entry (const TwPlayLog *log, const TwCsvRow *row)
{
  for (guint i = 0; i < log->entries->len; i++)
    {
      gboolean is_same = TRUE;

      /* An entry's number changes when the log is full. */
      for (guint field = 1; is_same && field < TW_N_PLAY_LOG_FIELDS; field++)
        {
          g_autofree char *text =
              tw_play_log_entry_to_string (&g_array_index (log->entries, TwPlayLogEntry, i), field);

          is_same = g_str_equal (text, tw_csv_row_get (row, COLUMN_FIRST_FIELD + field));
        }
      if (is_same)
        return TRUE;
    }
  return FALSE;
}

/* Whether @log takes the place of @row. Where the serial number does not tell the unit, only the
 * same entry does. */
static gboolean
is_superseded (const TwCsvRow *row, const TwPlayLog *log)
{
  if (!is_of_same_unit (row, log))
    return FALSE;
  return (log->serial != NULL && !tw_display_get_flag (log->display, TW_DISPLAY_WEAK_SERIAL)) ||
         (is_entry_of (row, log->display) && has_entry (log, row));
}

/* The entries of a unit that has been replaced, or was not asked this time, exist nowhere else. */
static void
carry_over (GString *csv, GPtrArray *logs, GPtrArray *earlier)
{
  if (earlier->len == 0 ||
      !g_str_equal (tw_csv_row_get (earlier->pdata[0], COLUMN_SERIAL), "serial"))
    return;
  for (guint i = 1; i < earlier->len; i++)
    {
      const char *cells[N_COLUMNS + 1] = { NULL };
      gboolean is_kept = *tw_csv_row_get (earlier->pdata[i], COLUMN_FIRST_FIELD) != '\0';

      for (guint k = 0; is_kept && k < logs->len; k++)
        is_kept = !is_superseded (earlier->pdata[i], logs->pdata[k]);
      for (guint column = 0; is_kept && column < N_COLUMNS; column++)
        cells[column] = tw_csv_row_get (earlier->pdata[i], column);
      if (is_kept)
        tw_csv_append_row (csv, ',', cells);
    }
}

/* Returns the rows of the file at @path, which are none if it is missing or empty. A file that is
 * no table has one row that means nothing. */
static gpointer
load_earlier (const char *path, GError **error)
{
  g_autofree char *text = NULL;
  GPtrArray *rows;

  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) || !g_file_get_contents (path, &text, NULL, NULL))
    return g_ptr_array_new ();
  rows = tw_csv_parse (text, ',', G_MAXUINT, NULL);
  return rows != NULL ? rows : tw_csv_parse ("-", ',', 1, error);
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
check_worth_saving (const Batch *self, GPtrArray *earlier, GError **error)
{
  gboolean has_log = FALSE;
  gboolean has_entries = FALSE;
  gboolean has_gap = FALSE;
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
  if (earlier->len == 0)
    return TRUE;
  if (has_gap)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("Not every log could be read, so the earlier file was kept. To save the "
                       "others, choose a new name."));
  if (!has_entries)
    return tw_fail (error, TW_ERROR_REJECTED,
                    _ ("There are no entries, so the earlier file was kept."));
  emptied = find_emptied (self->logs, earlier);
  if (emptied != NULL)
    return tw_fail (
        error, TW_ERROR_REJECTED,
        _ ("“%s” gave no entries, so the earlier file, which has some, was kept. To save "
           "the others, choose a new name."),
        tw_display_get_name (emptied->display));
  return TRUE;
}

static void
on_earlier_loaded (GObject *source, GAsyncResult *result, gpointer task)
{
  const Batch *self = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GPtrArray) earlier = tw_file_load_finish (result, &error);
  g_autoptr (GBytes) bytes = NULL;
  GString *csv;

  if (earlier == NULL || !check_worth_saving (self, earlier, &error))
    {
      tw_task_end (task, error);
      return;
    }
  csv = compose_csv (self->logs);
  carry_over (csv, self->logs, earlier);
  bytes = g_string_free_to_bytes (csv);
  tw_file_replace_and_end (self->path, bytes, task);
}

static void
conclude (gpointer task)
{
  const Batch *self = g_task_get_task_data (task);

  if (tw_task_is_cancelled (task))
    tw_task_end (task, tw_error_new_cancelled ());
  else if (self->action != TW_PLAY_LOG_FETCH)
    tw_task_end (task, NULL);
  else
    tw_file_load_async (self->path, load_earlier, (GDestroyNotify) g_ptr_array_unref,
                        on_earlier_loaded, task);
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
