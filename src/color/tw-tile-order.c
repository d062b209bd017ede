/* SPDX-License-Identifier: MIT */

#include "color/tw-tile-order.h"

#include "site/tw-layout.h"

/* Column by column, each from the top down: the ladder is set up once for each, and one is on the
 * floor when it has to move. */
GPtrArray *
tw_tile_order_list_by_ladder (TwSite *site, TwWall *wall, gboolean starts_right)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);
  GPtrArray *route = tw_displays_new ();

  for (guint step = 0; step < tiles->len; step++)
    {
      TwDisplay *display = tiles->pdata[tw_wall_follow_cable (
          wall, TW_ORDER_COLUMNS, starts_right ? TW_CORNER_TOP_RIGHT : TW_CORNER_TOP_LEFT, step)];

      if (display != NULL)
        g_ptr_array_add (route, g_object_ref (display));
    }
  return route;
}

static guint
measure_distance (TwDisplay *display, TwDisplay *other)
{
  gint down = (gint) tw_display_get_number (display, TW_DISPLAY_ROW) -
              (gint) tw_display_get_number (other, TW_DISPLAY_ROW);
  gint across = (gint) tw_display_get_number (display, TW_DISPLAY_COLUMN) -
                (gint) tw_display_get_number (other, TW_DISPLAY_COLUMN);

  return ABS (down) + ABS (across);
}

/* Of the first @n_displays of @route, the one that hangs nearest to @display; the earliest of
 * equals. NULL if @n_displays is 0. */
TwDisplay *
tw_tile_order_find_nearest (GPtrArray *route, guint n_displays, TwDisplay *display)
{
  TwDisplay *nearest = NULL;

  for (guint i = 0; i < n_displays; i++)
    if (route->pdata[i] != display &&
        (nearest == NULL ||
         measure_distance (route->pdata[i], display) < measure_distance (nearest, display)))
      nearest = route->pdata[i];
  return nearest;
}

static int
compare_distances (gconstpointer a, gconstpointer b, gpointer first)
{
  return (int) measure_distance (*(TwDisplay *const *) a, first) -
         (int) measure_distance (*(TwDisplay *const *) b, first);
}

/* From @first outwards, so that each display has a neighbour that comes before it. */
GPtrArray *
tw_tile_order_list_outwards (TwSite *site, TwWall *wall, TwDisplay *first)
{
  GPtrArray *route = tw_tile_order_list_by_ladder (site, wall, FALSE);

  g_ptr_array_sort_with_data (route, compare_distances, first);
  return route;
}
