/* SPDX-License-Identifier: MIT */

#include "color/tw-color-map.h"

#include "site/tw-layout.h"

#include <math.h>

/* Without any reading. */
void
tw_color_map_init (TwColorMap *self, TwSite *site, TwWall *wall)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);

  *self = (TwColorMap){ .columns = tw_wall_get_columns (wall),
                        .rows = tw_wall_get_rows (wall),
                        .tile_aspect = tw_wall_get_tile_aspect (wall) };
  for (guint tile = 0; tile < tiles->len; tile++)
    self->displays[tile] = tiles->pdata[tile];
}

guint
tw_color_map_count_readings (const TwColorMap *self)
{
  guint count = 0;

  for (guint tile = 0; tile < self->columns * self->rows; tile++)
    count += tw_color_is_known (&self->colors[tile]) ? 1 : 0;
  return count;
}

/* Returns -1 unless both have a reading. */
static double
compare_tiles (const TwColorMap *self, guint tile, guint other)
{
  return tw_color_is_known (&self->colors[tile]) && tw_color_is_known (&self->colors[other])
             ? tw_color_compare (&self->colors[tile], &self->colors[other])
             : -1;
}

static void
add_seam (const TwColorMap *self, GArray *seams, guint tile, guint other)
{
  TwSeam seam = { tile, other, compare_tiles (self, tile, other) };

  if (seam.difference >= 0)
    g_array_append_val (seams, seam);
}

/* Returns an array of TwSeam. */
GArray *
tw_color_map_list_seams (const TwColorMap *self)
{
  GArray *seams = g_array_new (FALSE, FALSE, sizeof (TwSeam));

  for (guint row = 0; row < self->rows; row++)
    for (guint column = 0; column < self->columns; column++)
      {
        guint tile = row * self->columns + column;

        if (column + 1 < self->columns)
          add_seam (self, seams, tile, tile + 1);
        if (row + 1 < self->rows)
          add_seam (self, seams, tile, tile + self->columns);
      }
  return seams;
}

/* Returns -1 if there is none. */
double
tw_color_map_find_worst_seam (const TwColorMap *self)
{
  g_autoptr (GArray) seams = tw_color_map_list_seams (self);
  double worst = -1;

  for (guint i = 0; i < seams->len; i++)
    worst = MAX (worst, g_array_index (seams, TwSeam, i).difference);
  return worst;
}

/* Of any two displays, neighbours or not. Returns -1 if there is none. */
double
tw_color_map_find_worst_pair (const TwColorMap *self)
{
  double worst = -1;

  for (guint tile = 0; tile < self->columns * self->rows; tile++)
    for (guint other = 0; other < tile; other++)
      worst = fmax (worst, compare_tiles (self, tile, other));
  return worst;
}

/* Goes by the figure as it is shown, with one decimal. */
gboolean
tw_seam_is_within (double difference, double tolerance)
{
  return round (difference * 10) / 10 <= tolerance;
}

double
tw_color_map_get_aspect (const TwColorMap *self)
{
  return self->tile_aspect * self->columns / self->rows;
}
