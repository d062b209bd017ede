/* SPDX-License-Identifier: MIT */

#include "presets/tw-split.h"

#include "site/tw-layout.h"

gboolean
tw_region_overlaps (const TwRegion *self, const TwRegion *other)
{
  return self->column < other->column + other->columns &&
         other->column < self->column + self->columns && self->row < other->row + other->rows &&
         other->row < self->row + self->rows;
}

static gboolean
contains (const TwSplit *self, const TwRegion *region, guint tile)
{
  return tw_region_overlaps (region,
                             &(TwRegion){ tile % self->columns, tile / self->columns, 1, 1, NULL });
}

static void
set_alone (TwSplit *self, guint tile, const char *input)
{
  self->regions[tile] = (TwRegion){ tile % self->columns, tile / self->columns, 1, 1, input };
}

/* Each tile is on its own. */
void
tw_split_init (TwSplit *self, guint columns, guint rows)
{
  *self = (TwSplit){ .columns = columns, .rows = rows };
  for (guint tile = 0; tile < columns * rows; tile++)
    set_alone (self, tile, NULL);
}

/* Breaks the region of @tile into single tiles, which keep its input. */
void
tw_split_dissolve (TwSplit *self, guint tile)
{
  TwRegion region = self->regions[tile];

  for (guint other = 0; other < self->columns * self->rows; other++)
    if (contains (self, &region, other))
      set_alone (self, other, region.input);
}

/* Makes @region, which lies within the wall. What is left of those that it cuts into falls apart.
 */
void
tw_split_join (TwSplit *self, const TwRegion *region)
{
  TwRegion wanted = *region;

  for (guint tile = 0; tile < self->columns * self->rows; tile++)
    if (contains (self, &wanted, tile))
      tw_split_dissolve (self, tile);
  for (guint tile = 0; tile < self->columns * self->rows; tile++)
    if (contains (self, &wanted, tile))
      self->regions[tile] = wanted;
}

/* Whether @tile is the top left one of its region. */
gboolean
tw_split_begins_region (const TwSplit *self, guint tile)
{
  return self->regions[tile].row * self->columns + self->regions[tile].column == tile;
}

static void
set_number (TwPresetEntry *entry, const char *setting, guint number)
{
  tw_preset_entry_set (entry, tw_setting_get (setting), &(TwValue){ .number = (gint32) number });
}

/* Gives @entry the place of @tile, and what a display there needs. */
void
tw_split_fill_entry (const TwSplit *self,
                     guint tile,
                     gboolean compensates_bezels,
                     TwPresetEntry *entry)
{
  const TwRegion *region = &self->regions[tile];
  gboolean is_alone = region->columns * region->rows == 1;

  entry->row = tile / self->columns + 1;
  entry->column = tile % self->columns + 1;
  tw_preset_entry_set_choice (entry, "power", "on");
  if (region->input != NULL)
    tw_preset_entry_set_choice (entry, "input", region->input);
  tw_preset_entry_set_choice (entry, "tile-matrix", is_alone ? "off" : "on");
  if (is_alone)
    return;

  set_number (entry, "tile-columns", region->columns);
  set_number (entry, "tile-rows", region->rows);
  set_number (entry, "tile-position",
              (entry->row - 1 - region->row) * region->columns + entry->column - region->column);
  tw_preset_entry_set_choice (entry, "bezel-compensation", compensates_bezels ? "on" : "off");
}

/* Returns the TwPresetEntries for the displays of @wall, which has the split's size. */
GPtrArray *
tw_split_list_entries (const TwSplit *self, TwSite *site, TwWall *wall)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);
  GPtrArray *entries = tw_preset_entries_new ();

  for (guint tile = 0; tile < MIN (tiles->len, self->columns * self->rows); tile++)
    if (tiles->pdata[tile] != NULL)
      tw_split_fill_entry (self, tile, tw_wall_get_number (wall, TW_WALL_BEZEL_COMPENSATION) != 0,
                           tw_preset_entries_add (entries, tiles->pdata[tile]));
  return entries;
}
