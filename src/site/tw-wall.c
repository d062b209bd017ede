/* SPDX-License-Identifier: MIT */

#include "site/tw-wall.h"

struct _TwWall
{
  TwRecord parent_instance;
};

G_DEFINE_FINAL_TYPE (TwWall, tw_wall, TW_TYPE_RECORD)

static const TwField fields[] = {
  [TW_WALL_NAME] = { "name", TW_FIELD_LINE, .required = TRUE },
  [TW_WALL_COLUMNS] = { "columns", TW_FIELD_NUMBER, .required = TRUE, .maximum = TW_WALL_SIDE_MAX },
  [TW_WALL_ROWS] = { "rows", TW_FIELD_NUMBER, .required = TRUE, .maximum = TW_WALL_SIDE_MAX },
  [TW_WALL_PORTRAIT] = { "portrait", .type = TW_FIELD_FLAG },
  [TW_WALL_BEZEL_COMPENSATION] = { "bezel-compensation", TW_FIELD_FLAG, .fallback = TRUE },
  [TW_WALL_INPUT] = { "input", .type = TW_FIELD_LINE },
  [TW_WALL_STAGGER] = { "stagger", TW_FIELD_NUMBER, .maximum = TW_WALL_STAGGER_MAX },
  [TW_WALL_POWER_SAVE_MODE] = { "power-save-mode", .type = TW_FIELD_LINE },
  [TW_WALL_LAN_POWER] = { "lan-power", .type = TW_FIELD_FLAG },
  [TW_WALL_LOCK] = { "lock", .type = TW_FIELD_FLAG },
  [TW_WALL_CONFIRMED_TIME] = { "confirmed-time", .type = TW_FIELD_LINE },
  [TW_WALL_CONFIRMED_LAYOUT] = { "confirmed-layout", .type = TW_FIELD_LINE },
  [TW_WALL_TOLERANCE] = { "color-tolerance", .type = TW_FIELD_LINE },
  [TW_WALL_CONFIRMED_BASIS] = { "confirmed-basis", .type = TW_FIELD_PARAGRAPHS },
  [TW_WALL_GAPS] = { "gaps", TW_FIELD_NUMBER, .maximum = TW_WALL_SIDE_MAX * TW_WALL_SIDE_MAX },
  [TW_WALL_SKIPPED] = { "skipped", .type = TW_FIELD_PARAGRAPHS },
};

static const TwSchema schema = { "wall", fields, G_N_ELEMENTS (fields) };

static void
tw_wall_class_init (TwWallClass *klass)
{
}

static void
tw_wall_init (TwWall *self)
{
  tw_record_set_schema (TW_RECORD (self), &schema);
}

TwWall *
tw_wall_new (const char *name, guint columns, guint rows)
{
  TwWall *self = g_object_new (TW_TYPE_WALL, NULL);

  tw_wall_set_text (self, TW_WALL_NAME, name);
  tw_wall_set_number (self, TW_WALL_COLUMNS, columns);
  tw_wall_set_number (self, TW_WALL_ROWS, rows);
  return self;
}

/* Returns "" for a field that is not set. */
const char *
tw_wall_get_text (TwWall *self, TwWallField field)
{
  g_return_val_if_fail (TW_IS_WALL (self), "");

  return tw_record_get_text (&self->parent_instance, field);
}

guint
tw_wall_get_number (TwWall *self, TwWallField field)
{
  g_return_val_if_fail (TW_IS_WALL (self), 0);

  return tw_record_get_number (&self->parent_instance, field);
}

void
tw_wall_set_text (TwWall *self, TwWallField field, const char *text)
{
  g_return_if_fail (TW_IS_WALL (self));

  tw_record_set_text (&self->parent_instance, field, text);
}

void
tw_wall_set_number (TwWall *self, TwWallField field, guint number)
{
  g_return_if_fail (TW_IS_WALL (self));

  tw_record_set_number (&self->parent_instance, field, number);
}

const char *
tw_wall_get_name (TwWall *self)
{
  return tw_wall_get_text (self, TW_WALL_NAME);
}

guint
tw_wall_get_columns (TwWall *self)
{
  return tw_wall_get_number (self, TW_WALL_COLUMNS);
}

guint
tw_wall_get_rows (TwWall *self)
{
  return tw_wall_get_number (self, TW_WALL_ROWS);
}

guint
tw_wall_get_n_tiles (TwWall *self)
{
  return tw_wall_get_columns (self) * tw_wall_get_rows (self);
}

/* A display's width over its height, as it hangs. */
double
tw_wall_get_tile_aspect (TwWall *self)
{
  return tw_wall_get_number (self, TW_WALL_PORTRAIT) != 0 ? 9.0 / 16 : 16.0 / 9;
}

/* Returns the tile that the cable reaches at @step. Steps count from 0; tiles count from 0, row
 * by row from the top left as seen from the front. */
guint
tw_wall_follow_cable (TwWall *self, TwCableOrder order, TwCorner start, guint step)
{
  guint columns = tw_wall_get_columns (self);
  guint rows = tw_wall_get_rows (self);
  gboolean by_columns = order == TW_ORDER_COLUMNS || order == TW_ORDER_COLUMN_SNAKE;
  gboolean snakes = order == TW_ORDER_SNAKE || order == TW_ORDER_COLUMN_SNAKE;
  guint run_length = by_columns ? rows : columns;
  guint run = step / run_length;
  guint along = snakes && run % 2 == 1 ? run_length - 1 - step % run_length : step % run_length;
  guint row = by_columns ? along : run;
  guint column = by_columns ? run : along;

  if (start == TW_CORNER_TOP_RIGHT || start == TW_CORNER_BOTTOM_RIGHT)
    column = columns - 1 - column;
  if (start == TW_CORNER_BOTTOM_LEFT || start == TW_CORNER_BOTTOM_RIGHT)
    row = rows - 1 - row;
  return row * columns + column;
}
