/* SPDX-License-Identifier: MIT */

#include "site/tw-sheet.h"

#include "link/tw-address.h"
#include "protocol/tw-error.h"
#include "protocol/tw-monitor-id.h"
#include "protocol/tw-text.h"
#include "site/tw-file.h"
#include "site/tw-site.h"

#include <glib/gi18n.h>

#define SEPARATORS "\t;,|"
#define TITLE_ROW_LIMIT 50
#define ABSENT G_MAXUINT

typedef struct
{
  char separator;
  guint n_leading_rows; /* Titles and the header */
  guint n_columns;
  guint places[TW_N_COLUMNS];
} Shape;

struct _TwSheet
{
  Shape shape;
  GPtrArray *rows;
};

/* Synonyms are in lower case without spaces or punctuation. Where a sheet has several, the one
 * that comes first here wins. */
static const struct
{
  const char *header;
  const char *synonyms;
} columns[TW_N_COLUMNS] = {
  [TW_COLUMN_NAME] = { "name", " displayname monitorname screenname name devicename label display "
                               "monitor screen bezeichnung " },
  [TW_COLUMN_ADDRESS] = { "address", " ipaddress ip ipaddr ipv4 ipv4address ipadresse address "
                                     "adresse addr host hostname iphost hostip networkaddress " },
  [TW_COLUMN_PORT] = { "port", " tcpport ipport port portnumber portno " },
  [TW_COLUMN_SERIAL_PORT] = { "serial port", " serialport serialdevice comport tty rs232 rs232c "
                                             "rs232port serielleschnittstelle serial device " },
  [TW_COLUMN_ID] = { "id", " monitorid displayid setid unitid screenid id idno idnr "
                           "idnumber monitorno monitornr monitornumber " },
  [TW_COLUMN_WALL] = { "wall", " wall wallname videowall wand videowand " },
  [TW_COLUMN_ROW] = { "row", " row wallrow tilerow rowno zeile reihe " },
  [TW_COLUMN_COLUMN] = { "column", " column col wallcolumn tilecolumn columnno colno spalte " },
  [TW_COLUMN_NOTES] = { "notes", " notes note comments comment remarks remark notizen bemerkung "
                                 "bemerkungen kommentar " },
};

const char *
tw_column_get_header (TwColumn column)
{
  return columns[column].header;
}

/* Drops a remark in brackets, as in "IP address (static)". */
static char *
make_key (const char *header)
{
  GString *key = g_string_new (" ");

  for (const char *p = header; *p != '\0' && *p != '('; p++)
    if (g_ascii_isalnum (*p))
      g_string_append_c (key, g_ascii_tolower (*p));
    else if (*p == '#')
      g_string_append (key, "no");

  return g_string_free (g_string_append_c (key, ' '), FALSE);
}

static Shape
make_empty_shape (char separator, guint n_leading_rows)
{
  Shape shape = { .separator = separator, .n_leading_rows = n_leading_rows };

  for (guint column = 0; column < TW_N_COLUMNS; column++)
    shape.places[column] = ABSENT;

  return shape;
}

static void
assign (Shape *shape, TwColumn column, guint place)
{
  shape->n_columns += shape->places[column] == ABSENT ? 1 : 0;
  shape->places[column] = place;
}

static void
read_header (Shape *shape, const TwCsvRow *row)
{
  const char *best[TW_N_COLUMNS] = { NULL };

  for (guint place = 0; place < row->cells->len; place++)
    {
      g_autofree char *key = make_key (tw_csv_row_get (row, place));

      for (guint column = 0; column < TW_N_COLUMNS; column++)
        {
          const char *match = strstr (columns[column].synonyms, key);

          if (match != NULL && (best[column] == NULL || match < best[column]))
            {
              best[column] = match;
              assign (shape, column, place);
            }
        }
    }
}

static gboolean
is_plainly_an_address (const char *cell)
{
  g_autofree char *host = g_strndup (cell, strcspn (cell, ":"));
  g_autoptr (GInetAddress) address = tw_address_parse_ipv4 (host);

  return address != NULL || g_str_has_prefix (cell, "/dev/");
}

/* Cells are often copied without their header. */
static void
guess_from_values (Shape *shape, const TwCsvRow *row)
{
  for (guint place = 0; place < row->cells->len; place++)
    {
      const char *cell = tw_csv_row_get (row, place);
      gboolean has_address = shape->places[TW_COLUMN_ADDRESS] != ABSENT;
      TwColumn column = TW_COLUMN_NAME;
      guint number;

      if (is_plainly_an_address (cell))
        column = TW_COLUMN_ADDRESS;
      else if (has_address && tw_text_parse_number (cell, 1, G_MAXUINT16, &number))
        column = number <= TW_MONITOR_ID_MAX ? TW_COLUMN_ID : TW_COLUMN_PORT;

      if (*cell != '\0' && shape->places[column] == ABSENT)
        assign (shape, column, place);
    }
}

static void
keep_better (Shape *best, const Shape *shape)
{
  gboolean has_address =
      shape->places[TW_COLUMN_ADDRESS] != ABSENT || shape->places[TW_COLUMN_SERIAL_PORT] != ABSENT;

  if (has_address && shape->n_columns > best->n_columns)
    *best = *shape;
}

/* Tries every separator on every row near the top. */
static Shape
find_shape (const char *text, GError **error)
{
  Shape named = make_empty_shape (0, 0);
  Shape guessed = named;

  for (const char *separator = SEPARATORS; *separator != '\0'; separator++)
    {
      g_autoptr (GPtrArray) rows =
          tw_csv_parse (text, *separator, TITLE_ROW_LIMIT, *error == NULL ? error : NULL);

      for (guint i = 0; rows != NULL && i < rows->len; i++)
        {
          Shape shape = make_empty_shape (*separator, i + 1);

          read_header (&shape, rows->pdata[i]);
          keep_better (&named, &shape);
        }

      if (rows != NULL && rows->len > 0)
        {
          Shape shape = make_empty_shape (*separator, 0);

          guess_from_values (&shape, rows->pdata[0]);
          keep_better (&guessed, &shape);
        }
    }

  return named.n_columns > 0 ? named : guessed;
}

static gboolean
is_workbook (GBytes *bytes)
{
  gsize length;
  const char *data = g_bytes_get_data (bytes, &length);

  return length >= 4 &&
         (memcmp (data, "PK\3\4", 4) == 0 || memcmp (data, "\xD0\xCF\x11\xE0", 4) == 0);
}

static gboolean
repeats_header (const TwSheet *self, const TwCsvRow *row)
{
  Shape shape = make_empty_shape (0, 0);

  read_header (&shape, row);
  return memcmp (shape.places, self->shape.places, sizeof shape.places) == 0 && shape.n_columns > 1;
}

static gboolean
has_content (const TwSheet *self, const TwCsvRow *row)
{
  for (guint column = 0; column < TW_N_COLUMNS; column++)
    if (*tw_sheet_get_cell (self, row, column) != '\0')
      return !repeats_header (self, row);

  return FALSE;
}

static gboolean
read_rows (TwSheet *self, const char *text, GError **error)
{
  guint row_limit = self->shape.n_leading_rows + TW_SITE_DISPLAY_LIMIT;

  self->rows = tw_csv_parse (text, self->shape.separator, row_limit + 1, error);
  if (self->rows == NULL)
    return FALSE;

  if (self->rows->len > row_limit)
    return tw_fail (error, TW_ERROR_INVALID, _ ("A site holds at most %d displays."),
                    TW_SITE_DISPLAY_LIMIT);

  for (guint i = self->rows->len; i > 0; i--)
    if (i <= self->shape.n_leading_rows || !has_content (self, self->rows->pdata[i - 1]))
      g_ptr_array_remove_index (self->rows, i - 1);

  return TRUE;
}

TwSheet *
tw_sheet_parse (GBytes *bytes, GError **error)
{
  g_autoptr (TwSheet) self = g_new0 (TwSheet, 1);
  g_autoptr (GError) flaw = NULL;
  g_autofree char *text = NULL;

  if (is_workbook (bytes))
    {
      tw_fail (error, TW_ERROR_INVALID,
               _ ("This is a workbook: save it as CSV, or paste the cells."));
      return NULL;
    }

  text = tw_file_decode (bytes, "WINDOWS-1252", error);
  if (text == NULL)
    return NULL;

  self->shape = find_shape (text, &flaw);
  if (self->shape.n_columns > 0)
    return read_rows (self, text, error) ? g_steal_pointer (&self) : NULL;

  tw_fail (error, TW_ERROR_INVALID, "%s",
           flaw != NULL ? flaw->message : _ ("No column is headed “address” or “serial port”."));
  return NULL;
}

void
tw_sheet_free (TwSheet *self)
{
  g_clear_pointer (&self->rows, g_ptr_array_unref);
  g_free (self);
}

/* The TwCsvRow of each display. */
GPtrArray *
tw_sheet_get_rows (const TwSheet *self)
{
  return self->rows;
}

/* Returns "" for a column that the sheet does not have. */
const char *
tw_sheet_get_cell (const TwSheet *self, const TwCsvRow *row, TwColumn column)
{
  return tw_csv_row_get (row, self->shape.places[column]);
}
