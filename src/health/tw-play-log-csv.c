/* SPDX-License-Identifier: MIT */

#include "health/tw-play-log-csv.h"

#include "import/tw-csv.h"

#include <glib/gi18n.h>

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
GBytes *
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
const TwPlayLog *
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
