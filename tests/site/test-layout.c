/* SPDX-License-Identifier: MIT */

#include "site/tw-layout.h"
#include "support/tw-rig.h"

/* The positions on a 3×2 wall, in the order that the cable passes them. */
static void
assert_route (TwCableOrder order, TwCorner start, const char *expected)
{
  g_autoptr (TwWall) wall = tw_wall_new ("Lobby", 3, 2);
  char route[7] = "";

  for (guint step = 0; step < 6; step++)
    route[step] = (char) ('1' + tw_wall_follow_cable (wall, order, start, step));
  g_assert_cmpstr (route, ==, expected);
}

static void
test_cable_orders (void)
{
  assert_route (TW_ORDER_ROWS, TW_CORNER_TOP_LEFT, "123456");
  assert_route (TW_ORDER_ROWS, TW_CORNER_BOTTOM_RIGHT, "654321");
  assert_route (TW_ORDER_SNAKE, TW_CORNER_TOP_LEFT, "123654");
  assert_route (TW_ORDER_SNAKE, TW_CORNER_BOTTOM_LEFT, "456321");
  assert_route (TW_ORDER_COLUMNS, TW_CORNER_TOP_RIGHT, "362514");
  assert_route (TW_ORDER_COLUMN_SNAKE, TW_CORNER_TOP_LEFT, "145236");
  assert_route (TW_ORDER_COLUMN_SNAKE, TW_CORNER_BOTTOM_RIGHT, "632541");
}

static void
test_placing_swaps_across_links (void)
{
  TwRig *rig = tw_rig_new ();
  g_autoptr (TwWall) wall = tw_wall_new ("Lobby", 2, 2);

  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_rig_add_chain (rig, TW_WIRE_SERIAL, "UN552S", 2);
  g_assert_true (tw_site_add_wall (rig->site, wall, NULL));
  tw_layout_fill (wall, tw_site_get_displays (rig->site), TW_ORDER_ROWS, TW_CORNER_TOP_LEFT);
  tw_layout_place (rig->site, wall, tw_rig_get_display (rig, 0), 3);
  g_assert_cmpuint (tw_layout_get_tile (wall, tw_rig_get_display (rig, 0)), ==, 3);
  g_assert_cmpuint (tw_layout_get_tile (wall, tw_rig_get_display (rig, 3)), ==, 0);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/layout/cable-orders", test_cable_orders);
  g_test_add_func ("/layout/placing-swaps-across-links", test_placing_swaps_across_links);
  return tw_test_run ();
}
