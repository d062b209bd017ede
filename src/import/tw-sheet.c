/* SPDX-License-Identifier: MIT */

#include "import/tw-sheet.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "base/tw-text.h"
#include "import/tw-cell.h"
#include "import/tw-heading.h"
#include "import/tw-tool-output.h"
#include "site/tw-site.h"

#include <glib/gi18n.h>

#define SEPARATORS "\t;,|"
#define TITLE_ROW_LIMIT 50
#define HEADING_LIMIT 80
#define ABSENT G_MAXUINT

/* Where the table is in a text. */
typedef struct
{
  char separator;
  guint header; /* Among the rows that are not empty, or ABSENT */
  guint first_row;
  guint n_known_headings;
  gboolean names_addresses;
  guint n_rows_with_address;
  guint width;
} Shape;

struct _TwSheet
{
  char *encoding;
  gboolean is_encoding_assumed;
  GPtrArray *leading_rows; /* Titles and the header */
  GPtrArray *rows;
  GArray *columns;
  guint places[TW_N_COLUMNS];
};

/* Whether @choice, which is "HEADING=FIELD", is about @heading. */
static gboolean
is_about (const char *choice, const char *heading)
{
  const char *sign = strrchr (choice, '=');
  g_autofree char *wanted = g_utf8_make_valid (choice, sign != NULL ? sign - choice : 0);
  g_autofree char *folded_wanted = tw_heading_fold (wanted);
  g_autofree char *folded = tw_heading_fold (heading);

  return *folded != '\0' && g_str_equal (folded, folded_wanted);
}

static guint
find_address (const TwCsvRow *row)
{
  for (guint place = 0; place < row->cells->len; place++)
    {
      TwCellKind kind = tw_cell_classify (tw_csv_row_get (row, place));

      if (kind == TW_CELL_IP || kind == TW_CELL_DEVICE)
        return place;
    }
  return ABSENT;
}

static guint
count_filled (const TwCsvRow *row)
{
  guint n_filled = 0;

  for (guint place = 0; place < row->cells->len; place++)
    n_filled += *tw_csv_row_get (row, place) != '\0';
  return n_filled;
}

static guint
count_known_headings (const TwCsvRow *row, const char *const *choices, gboolean *names_addresses)
{
  guint n_known = 0;

  *names_addresses = FALSE;
  for (guint place = 0; place < row->cells->len; place++)
    {
      const char *cell = tw_csv_row_get (row, place);
      gboolean is_known = FALSE;

      if (*cell == '\0' || strlen (cell) > HEADING_LIMIT)
        continue;
      for (guint i = 0; choices != NULL && choices[i] != NULL; i++)
        is_known |= is_about (choices[i], cell);
      *names_addresses |= is_known || tw_heading_is_known (cell, TW_COLUMN_ADDRESS) ||
                          tw_heading_is_known (cell, TW_COLUMN_SERIAL_PORT);
      for (guint column = 0; column < TW_N_COLUMNS && !is_known; column++)
        is_known = tw_heading_is_known (cell, column);
      n_known += is_known;
    }
  return n_known;
}

/* A header in any language has words where the addresses are below it, and no numbers. */
static gboolean
could_head (const TwCsvRow *row, const TwCsvRow *with_address)
{
  const char *above = tw_csv_row_get (row, find_address (with_address));
  TwCellKind kind = tw_cell_classify (above);

  for (guint place = 0; place < row->cells->len; place++)
    if (tw_cell_classify (tw_csv_row_get (row, place)) == TW_CELL_NUMBER)
      return FALSE;
  return (kind == TW_CELL_WORDS ||
          (kind == TW_CELL_TAG && tw_heading_mentions (above, " ipv4 ip "))) &&
         2 * count_filled (row) > count_filled (with_address);
}

/* For want of a known heading over the addresses, looks at the rows above the first of them. */
static void
find_top (Shape *shape, GPtrArray *rows, guint first_address)
{
  shape->header = ABSENT;
  shape->first_row = first_address;
  for (guint i = first_address; i > 0 && shape->header == ABSENT; i--)
    if (could_head (rows->pdata[i - 1], rows->pdata[first_address]))
      shape->header = i - 1;
    else if (count_filled (rows->pdata[i - 1]) > 1)
      shape->first_row = i - 1;

  if (shape->header != ABSENT)
    shape->first_row = shape->header + 1;
}

static Shape
measure (GPtrArray *rows, char separator, const char *const *choices)
{
  Shape shape = { .separator = separator, .header = ABSENT };
  guint first_address = ABSENT;

  for (guint i = 0; i < rows->len; i++)
    {
      gboolean names_addresses;
      guint n_known;

      shape.width = MAX (shape.width, count_filled (rows->pdata[i]));
      if (find_address (rows->pdata[i]) != ABSENT)
        {
          first_address = MIN (first_address, i);
          shape.n_rows_with_address++;
          continue;
        }

      n_known = count_known_headings (rows->pdata[i], choices, &names_addresses);
      if (names_addresses > shape.names_addresses ||
          (names_addresses == shape.names_addresses && n_known > shape.n_known_headings))
        {
          shape.header = i;
          shape.first_row = i + 1;
          shape.n_known_headings = n_known;
          shape.names_addresses = names_addresses;
        }
    }

  if (!shape.names_addresses && first_address != ABSENT)
    find_top (&shape, rows, first_address);
  return shape;
}

static gboolean
has_addresses (const Shape *shape)
{
  return shape->names_addresses || shape->n_rows_with_address > 0;
}

static guint
rate (const Shape *shape)
{
  return 1 + has_addresses (shape) * 1000000 +
         (shape->n_known_headings + shape->n_rows_with_address) * 1000 + shape->width;
}

/* Tries each of @separators on the rows near the top. The separator is 0 if none could be used. */
static Shape
find_shape (const char *text, const char *separators, const char *const *choices, GError **flaw)
{
  Shape best = { .header = ABSENT };

  for (const char *separator = separators; *separator != '\0'; separator++)
    {
      g_autoptr (GPtrArray) rows = tw_csv_parse (text, *separator, TITLE_ROW_LIMIT,
                                                 flaw != NULL && *flaw == NULL ? flaw : NULL);
      Shape shape = rows != NULL ? measure (rows, *separator, choices) : best;

      if (rows != NULL && (best.separator == 0 || rate (&shape) > rate (&best)))
        best = shape;
    }
  return best;
}

/* Returns @text as a table if it is what some program printed, or else NULL. */
static char *
tabulate (const char *text, const char *const *choices, Shape *shape)
{
  char *(*const readers[]) (const char *) = { tw_tool_output_from_tool, tw_tool_output_from_aligned,
                                              tw_tool_output_from_pairs };

  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    {
      g_autofree char *table = readers[i](text);
      Shape found = find_shape (table != NULL ? table : "", "\t", choices, NULL);

      if (has_addresses (&found))
        {
          *shape = found;
          return g_steal_pointer (&table);
        }
    }
  return NULL;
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
repeats (const TwCsvRow *row, const TwCsvRow *header)
{
  for (guint place = 0; place < MAX (row->cells->len, header->cells->len); place++)
    if (g_ascii_strcasecmp (tw_csv_row_get (row, place), tw_csv_row_get (header, place)) != 0)
      return FALSE;
  return TRUE;
}

static gboolean
read_rows (TwSheet *self, const char *text, const Shape *shape, GError **error)
{
  guint row_limit = shape->first_row + TW_SITE_DISPLAY_LIMIT;
  const TwCsvRow *header;
  guint width;

  self->rows = tw_csv_parse (text, shape->separator, row_limit + 1, error);
  if (self->rows == NULL)
    return FALSE;
  if (self->rows->len > row_limit)
    return tw_fail (error, TW_ERROR_INVALID, _ ("A site holds at most %d displays."),
                    TW_SITE_DISPLAY_LIMIT);

  self->leading_rows = tw_csv_parse (text, shape->separator, shape->first_row, NULL);
  header = shape->header != ABSENT ? self->leading_rows->pdata[shape->header] : NULL;
  width = header != NULL ? header->cells->len : 0;
  for (guint i = self->rows->len; i > 0; i--)
    {
      const TwCsvRow *row = self->rows->pdata[i - 1];

      if (i <= shape->first_row || (header != NULL && repeats (row, header)))
        g_ptr_array_remove_index (self->rows, i - 1);
      else
        width = MAX (width, row->cells->len);
    }

  for (guint place = 0; place < width; place++)
    {
      TwSheetColumn column = { header != NULL ? tw_csv_row_get (header, place) : "", "",
                               .column = TW_COLUMN_UNUSED };

      g_array_append_val (self->columns, column);
    }
  return TRUE;
}

static TwSheetColumn *
get_column (const TwSheet *self, guint place)
{
  return &g_array_index (self->columns, TwSheetColumn, place);
}

static TwSheetColumn *
find_chosen (const TwSheet *self, const char *choice, const char *heading)
{
  guint number = 0;

  if (*heading == '#' && tw_text_parse_number (heading + 1, 1, self->columns->len, &number))
    return get_column (self, number - 1);
  for (guint place = 0; place < self->columns->len; place++)
    if (*heading != '\0' && g_str_equal (heading, get_column (self, place)->heading))
      return get_column (self, place);
  for (guint place = 0; place < self->columns->len; place++)
    if (is_about (choice, get_column (self, place)->heading))
      return get_column (self, place);
  if (self->columns->len > 0 && tw_text_parse_number (heading, 1, self->columns->len, &number))
    return get_column (self, number - 1);
  return NULL;
}

static gboolean
fail_for_heading (const TwSheet *self, const char *heading, GError **error)
{
  g_autoptr (GString) headings = g_string_new (NULL);
  g_autofree char *printable = tw_text_make_printable (heading);

  for (guint place = 0; place < self->columns->len; place++)
    {
      g_autofree char *name = tw_sheet_describe_column (self, place);

      tw_text_append_item (headings, name);
    }
  return tw_fail (error, TW_ERROR_INVALID, _ ("No column is headed “%s”. There are: %s."),
                  printable, headings->str);
}

static gboolean
choose (TwSheet *self, const char *choice, GError **error)
{
  const char *sign = strrchr (choice, '=');
  g_autofree char *heading = g_strndup (choice, sign != NULL ? (gsize) (sign - choice) : 0);
  TwSheetColumn *chosen = find_chosen (self, choice, heading);
  TwColumn column;

  if (sign == NULL)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("Give a column as HEADING=FIELD, such as IP=address."));
  if (!tw_column_parse (sign + 1, &column, error))
    return FALSE;
  if (chosen == NULL)
    return fail_for_heading (self, heading, error);

  chosen->column = TW_COLUMN_UNUSED;
  if (tw_sheet_find_column (self, column) != NULL)
    return tw_fail (error, TW_ERROR_INVALID, _ ("Only one column can be “%s”."),
                    tw_column_get_header (column));
  chosen->column = column;
  chosen->is_chosen = TRUE;
  return TRUE;
}

static gboolean
settle_columns (TwSheet *self, const char *const *choices, GError **error)
{
  for (guint i = 0; choices != NULL && choices[i] != NULL; i++)
    if (!choose (self, choices[i], error))
      return FALSE;

  tw_columns_guess (self->columns, self->rows);
  for (guint column = 0; column < TW_N_COLUMNS; column++)
    self->places[column] = ABSENT;
  for (guint place = 0; place < self->columns->len; place++)
    if (get_column (self, place)->column != TW_COLUMN_UNUSED)
      self->places[get_column (self, place)->column] = place;
  return TRUE;
}

static char *
decode (TwSheet *self, GBytes *bytes, const char *encoding, GError **error)
{
  const char *detected = tw_file_detect_encoding (bytes);

  if (encoding == NULL || tw_file_marks_encoding (bytes))
    {
      self->is_encoding_assumed = !g_str_has_prefix (detected, "UTF-");
      encoding = detected;
    }
  self->encoding = g_strdup (encoding);
  return tw_file_decode_from (bytes, encoding, error);
}

/* Succeeds even if no column has addresses, so that the user can point one out. */
TwSheet *
tw_sheet_parse (GBytes *bytes, const TwSheetOptions *options, GError **error)
{
  g_autoptr (TwSheet) self = g_new0 (TwSheet, 1);
  const char *const *choices = options != NULL ? options->columns : NULL;
  g_autoptr (GError) flaw = NULL;
  g_autofree char *text = NULL;
  g_autofree char *table = NULL;
  Shape shape;

  self->columns = g_array_new (FALSE, FALSE, sizeof (TwSheetColumn));
  if (is_workbook (bytes))
    return tw_fail_null (error, TW_ERROR_INVALID,
                         _ ("This is a workbook: save it as CSV, or paste the cells."));

  text = decode (self, bytes, options != NULL ? options->encoding : NULL, error);
  if (text == NULL)
    return NULL;

  shape = find_shape (text, SEPARATORS, choices, &flaw);
  if (!has_addresses (&shape))
    table = tabulate (text, choices, &shape);
  if (!has_addresses (&shape) && flaw != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&flaw));
      return NULL;
    }

  return read_rows (self, table != NULL ? table : text, &shape, error) &&
                 settle_columns (self, choices, error)
             ? g_steal_pointer (&self)
             : NULL;
}

void
tw_sheet_free (TwSheet *self)
{
  g_clear_pointer (&self->leading_rows, g_ptr_array_unref);
  g_clear_pointer (&self->rows, g_ptr_array_unref);
  g_array_unref (self->columns);
  g_free (self->encoding);
  g_free (self);
}

const char *
tw_sheet_get_encoding (const TwSheet *self)
{
  return self->encoding;
}

/* A code page does not show which one it is. */
gboolean
tw_sheet_is_encoding_assumed (const TwSheet *self)
{
  return self->is_encoding_assumed;
}

guint
tw_sheet_get_n_columns (const TwSheet *self)
{
  return self->columns->len;
}

const TwSheetColumn *
tw_sheet_get_column (const TwSheet *self, guint place)
{
  g_return_val_if_fail (place < self->columns->len, NULL);

  return get_column (self, place);
}

/* The one that became @column, or NULL. */
const TwSheetColumn *
tw_sheet_find_column (const TwSheet *self, TwColumn column)
{
  for (guint place = 0; column != TW_COLUMN_UNUSED && place < self->columns->len; place++)
    if (get_column (self, place)->column == column)
      return get_column (self, place);
  return NULL;
}

/* Its heading, or else "#" and its number. */
char *
tw_sheet_describe_column (const TwSheet *self, guint place)
{
  g_autofree char *line = NULL;

  g_return_val_if_fail (place < self->columns->len, NULL);

  line = g_strdelimit (g_strdup (get_column (self, place)->heading), "\t\n", ' ');
  return *line != '\0' ? tw_text_make_printable (line) : g_strdup_printf ("#%u", place + 1);
}

/* The TwCsvRow of each line below the header. */
GPtrArray *
tw_sheet_get_rows (const TwSheet *self)
{
  return self->rows;
}

/* Returns "" for a column that the sheet does not have. */
const char *
tw_sheet_get_cell (const TwSheet *self, const TwCsvRow *row, TwColumn column)
{
  g_return_val_if_fail (column < TW_N_COLUMNS, "");

  return tw_csv_row_get (row, self->places[column]);
}
