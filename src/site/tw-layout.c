/* SPDX-License-Identifier: MIT */

#include "site/tw-layout.h"

static void
set_tile (TwWall *wall, TwDisplay *display, guint tile)
{
  guint columns = tw_wall_get_columns (wall);

  if (tile == TW_NO_TILE)
    tw_display_set_place (display, tw_wall_get_name (wall), 0, 0);
  else
    tw_display_set_place (display, tw_wall_get_name (wall), tile / columns + 1, tile % columns + 1);
}

guint
tw_layout_get_tile (TwWall *wall, TwDisplay *display)
{
  guint row = tw_record_get_number (display, TW_DISPLAY_ROW);
  guint column = tw_record_get_number (display, TW_DISPLAY_COLUMN);

  if (row == 0 || row > tw_wall_get_rows (wall) || column == 0 ||
      column > tw_wall_get_columns (wall) ||
      !g_str_equal (tw_record_get_text (display, TW_DISPLAY_WALL), tw_wall_get_name (wall)))
    return TW_NO_TILE;

  return (row - 1) * tw_wall_get_columns (wall) + column - 1;
}

/* The wall on which @display has a tile, or NULL. */
TwWall *
tw_layout_find_wall (TwSite *site, TwDisplay *display)
{
  TwWall *wall = tw_site_find_wall (site, tw_record_get_text (display, TW_DISPLAY_WALL));

  return wall != NULL && tw_layout_get_tile (wall, display) != TW_NO_TILE ? wall : NULL;
}

/* The displays that belong to a wall, with a tile or without, in the site's order. */
GPtrArray *
tw_layout_list_members (TwSite *site, const char *wall_name)
{
  GPtrArray *all = tw_site_get_displays (site);
  GPtrArray *members = tw_displays_new ();

  for (guint i = 0; i < all->len; i++)
    if (g_str_equal (tw_record_get_text (all->pdata[i], TW_DISPLAY_WALL), wall_name))
      g_ptr_array_add (members, g_object_ref (all->pdata[i]));

  return members;
}

/* The display on each tile, or NULL where there is none. The array holds no references. */
GPtrArray *
tw_layout_map_tiles (TwSite *site, TwWall *wall)
{
  GPtrArray *all = tw_site_get_displays (site);
  GPtrArray *tiles = g_ptr_array_new ();

  g_ptr_array_set_size (tiles, (gint) tw_wall_get_n_tiles (wall));
  for (guint i = 0; i < all->len; i++)
    {
      guint tile = tw_layout_get_tile (wall, all->pdata[i]);

      if (tile != TW_NO_TILE && tiles->pdata[tile] == NULL)
        tiles->pdata[tile] = all->pdata[i];
    }

  return tiles;
}

/* Hangs @displays along the cable. Any that do not fit belong to the wall without a tile. */
void
tw_layout_fill (TwWall *wall, GPtrArray *displays, TwCableOrder order, TwCorner start)
{
  for (guint i = 0; i < displays->len; i++)
    set_tile (wall, displays->pdata[i],
              i < tw_wall_get_n_tiles (wall) ? tw_wall_follow_cable (wall, order, start, i)
                                             : TW_NO_TILE);
}

/* Whichever display had @tile gets the one that @display leaves. */
void
tw_layout_place (TwSite *site, TwWall *wall, TwDisplay *display, guint tile)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);

  if (tiles->pdata[tile] != NULL)
    set_tile (wall, tiles->pdata[tile], tw_layout_get_tile (wall, display));

  set_tile (wall, display, tile);
}
