/* SPDX-License-Identifier: MIT */

/* Working on a wall that exists, taking edits back, and doing without a pointer. */

#include "site/tw-layout.h"
#include "support/tw-driver.h"
#include "ui/base/tw-demo-site.h"

#define BACKLIGHT 0x0010
#define POSITION 0x02D2
#define NARROW_WIDTH 360
#define TAB_LIMIT 100

static GtkWindow *window;

static TwSite *
get_site (void)
{
  return tw_workspace_get_site (tw_driver_get_workspace ());
}

static TwWall *
get_wall (void)
{
  return tw_site_get_walls (get_site ())->pdata[0];
}

static TwRig *
open_wall (guint columns, guint rows)
{
  TwRig *rig = tw_rig_new ();

  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", columns * rows);
  tw_rig_add_wall (rig, columns, rows);
  window = GTK_WINDOW (tw_driver_open (rig));
  tw_click ("#AdwViewSwitcher > Wall");
  return rig;
}

static GtkWidget *
find_tile (int column, int row)
{
  return gtk_grid_get_child_at (GTK_GRID (tw_find ("#TwWallView > #GtkGrid")), column, row);
}

/* The IDs, row by row. */
static const char *
get_layout (void)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (get_site (), get_wall ());
  GString *ids = g_string_new (NULL);

  for (guint i = 0; i < tiles->len; i++)
    g_string_append_printf (ids, "%u", tw_display_get_id (tiles->pdata[i]));
  return tw_test_keep (g_string_free (ids, FALSE));
}

static void
step (TwDirection direction, const char *title)
{
  TwHistory *history = tw_workspace_get_history (tw_driver_get_workspace ());

  g_assert_cmpstr (tw_history_get_title (history, direction), ==, title);
  g_assert_true (tw_history_step (history, direction, NULL));
}

static void
act_on_wall (const char *action)
{
  g_assert_true (gtk_widget_activate_action (tw_find ("#TwWallPage"), action, NULL));
}

static void
test_controls (void)
{
  TwRig *rig = open_wall (2, 1);

  g_signal_emit_by_name (find_tile (1, 0), "clicked");
  tw_see_in ("#TwWallControls", "|Display 2|");
  tw_see_in ("#TwWallControls > #backlight", "|70|");
  tw_enter ("#TwWallControls > #backlight", "33");
  tw_see ("Applied to 1 display.");
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), BACKLIGHT), ==, 70);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 1), BACKLIGHT), ==, 33);

  tw_click ("Select the Whole Wall");
  tw_see_in ("#TwWallControls", "|Whole wall|");
  tw_click ("#TwWallControls > Power Off");
  tw_wait_until (tw_rig_get_unit (rig, 0)->power != TW_SIM_POWER_ON &&
                 tw_rig_get_unit (rig, 1)->power != TW_SIM_POWER_ON);
}

static gboolean
is_marked (const char *label)
{
  gboolean is_active;

  g_object_get (gtk_widget_get_parent (tw_find (label)), "active", &is_active, NULL);
  return is_active;
}

static void
test_layout_edits_are_undone (void)
{
  open_wall (3, 2);
  tw_click ("Cable Order");
  g_assert_true (is_marked ("Rows") && is_marked ("Top Left"));
  g_signal_emit_by_name (find_tile (0, 0), "swap", 1);
  tw_wait_until (!is_marked ("Rows") && !is_marked ("Top Left"));
  g_assert_cmpstr (get_layout (), ==, "213456");

  tw_click ("Columns");
  tw_wait_until (!g_str_equal (get_layout (), "213456"));
  step (TW_BACKWARD, "Cable Order");
  g_assert_cmpstr (get_layout (), ==, "213456");

  act_on_wall ("wall.delete");
  tw_click ("Delete");
  tw_see ("No Walls Yet");
  step (TW_BACKWARD, "Delete Wall");
  g_assert_cmpstr (get_layout (), ==, "213456");
  step (TW_BACKWARD, "Swap Tiles");
  g_assert_cmpstr (get_layout (), ==, "123456");
}

static void
test_closing_keeps_the_name (void)
{
  open_wall (2, 1);
  act_on_wall ("wall.edit");
  tw_type ("#wall-name", "Foyer");
  tw_click ("#TwWallFlow > Close");
  tw_see ("Foyer (2×1)");
  g_assert_cmpstr (get_layout (), ==, "12");
  step (TW_BACKWARD, "Rename Wall");
  g_assert_cmpstr (tw_wall_get_name (get_wall ()), !=, "Foyer");
  g_assert_cmpstr (get_layout (), ==, "12");
}

static void
test_flow_follows_undo (void)
{
  GtkSwitch *lock;

  tw_driver_open (tw_rig_new_saved (2));
  tw_act ("win.new-wall", NULL);
  for (guint i = 0; i < 3; i++)
    tw_click ("Next");
  lock = GTK_SWITCH (tw_find ("#TwWallOptions > #GtkSwitch"));
  gtk_switch_set_active (lock, TRUE);
  step (TW_BACKWARD, "Wall Options");
  tw_wait_until (!gtk_switch_get_active (lock));

  step (TW_BACKWARD, "New Wall");
  tw_see ("Step 2 of 5");
  step (TW_FORWARD, "New Wall");
  tw_click ("Next");
  tw_see ("Step 3 of 5");
  g_assert_cmpuint (tw_site_get_walls (get_site ())->len, ==, 1);
}

static void
assert_narrow (GtkWidget *widget)
{
  int width;

  gtk_widget_measure (widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  g_assert_cmpint (width, <=, NARROW_WIDTH);
}

static void
assert_fits (const char *path)
{
  tw_find (path);
  assert_narrow (tw_find ("#TwWallPage"));
}

static void
test_fits_a_narrow_window (void)
{
  static const char *const parts[] = { "#TwWallForm", "#whole-chain", "#TwWallEditor",
                                       "#TwWallOptions", "#TwReviewView" };

  open_wall (2, 1);
  tw_layout_rename_wall (get_site (), get_wall (), "The long wall behind the reception desk", NULL);
  assert_fits ("#TwWallControls");
  act_on_wall ("wall.edit");
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      assert_fits (parts[i]);
      tw_click (i + 1 < G_N_ELEMENTS (parts) ? "Next" : "Apply");
    }
  assert_fits ("#TwSeenLayoutEditor");
  tw_click ("Show Pattern…");
  assert_narrow (tw_find ("#TwPatternDialog"));
  tw_act ("window.close", NULL);
  tw_act ("win.replace", "Display 1");
  tw_see ("Nothing differs");
  assert_narrow (tw_find ("#TwReviewDialog"));
  tw_act ("window.close", NULL);
}

static void
test_plan_and_failed_tiles (void)
{
  TwRig *rig = open_wall (6, 1);

  tw_click ("Apply…");
  tw_see ("|All 6: Tile columns, 1 → 6|");
  tw_see ("|Display|Setting|Now|Should be|");
  tw_see ("|Display 6|Tile position|1|6|");
  tw_click ("Apply");
  tw_click ("It Reads in Order");
  tw_find ("Save Snapshot…");

  tw_sim_display_set (tw_rig_get_unit (rig, 2), POSITION, 1);
  tw_click ("Verify");
  tw_see_in ("#TwWallView", "|Display 3|Tile position|");
  g_assert_true (gtk_widget_has_css_class (find_tile (2, 0), "failed"));

  tw_wait_for_activities ();
  g_ptr_array_set_size (((TwSimChain *) rig->chains->pdata[0])->displays, 5);
  tw_wait_until (gtk_widget_has_css_class (find_tile (5, 0), "unreachable"));
  g_assert_false (gtk_widget_has_css_class (find_tile (5, 0), "failed"));
}

static void
send_input (const char *command, const char *keys)
{
  tw_test_capture ((const char *[]){ "xdotool", command, keys, NULL });
  gdk_display_sync (gdk_display_get_default ());
  tw_test_settle ();
}

static gboolean
has_focus (const char *path)
{
  GtkWidget *widget = tw_find (path);
  GtkWidget *focus = gtk_window_get_focus (window);

  return focus != NULL && (focus == widget || gtk_widget_is_ancestor (focus, widget) ||
                           (GTK_IS_BUTTON (focus) && gtk_widget_is_ancestor (widget, focus)));
}

static void
tab_to (const char *path)
{
  tw_wait_until (gtk_widget_is_sensitive (tw_find (path)) &&
                 gtk_widget_get_width (tw_find (path)) > 0);
  for (guint i = 0; !has_focus (path); i++)
    {
      g_assert_cmpuint (i, <, TAB_LIMIT);
      send_input ("key", "Tab");
    }
}

/* A button shows the key press for a moment before it acts. */
static void
press (const char *path, const char *outcome)
{
  tab_to (path);
  send_input ("key", "Return");
  tw_see (outcome);
}

static void
test_demo_by_keyboard (void)
{
  static const guint positions[] = { 1, 2, 3, 6, 5, 4, 7, 8, 9 };
  g_autofree char *xdotool = g_find_program_in_path ("xdotool");
  TwDemo *demo;

  if (xdotool == NULL)
    {
      g_test_skip ("xdotool is not installed");
      return;
    }

  demo = tw_demo_new (&tw_test_sim_timing, 0, NULL);

  window = GTK_WINDOW (tw_driver_open (tw_rig_new ()));
  tw_workspace_set_poll_interval (tw_driver_get_workspace (), 2000);
  tw_demo_site_open (tw_driver_get_workspace (), demo);
  tw_see ("Lobby 1");
  tw_test_capture ((const char *[]){ "xdotool", "search", "--sync", "--onlyvisible", "--name",
                                     "Tilewright", "windowfocus", NULL });
  tw_wait_until (gtk_window_is_active (window));

  send_input ("key", "alt+2");
  press ("#TwWallPage > New Wall", "Step 1 of 5");
  press ("Next", "Step 2 of 5");
  press ("Next", "Step 3 of 5");

  press ("Walk the Wall", "is blinking (1 of 9)");
  g_assert_true (gtk_widget_is_focus (find_tile (0, 0)));
  send_input ("key", "Return");
  tw_see ("is blinking (2 of 9)");
  send_input ("key", "Escape");
  tw_see ("Placed 1 of 9 displays.");
  g_assert_true (has_focus ("#TwWallEditor > Walk the Wall"));

  press ("Next", "Step 4 of 5");
  press ("Next", "settings differ.");
  press ("Apply", "Does the Wall Read in Order?");
  tab_to ("#seen");
  send_input ("key", "ctrl+a");
  send_input ("type", "1 2 3 6 5 4 7 8 9");
  press ("Correct the Wall…", "2 settings differ.");
  g_assert_cmpstr (
      tw_history_get_title (tw_workspace_get_history (tw_driver_get_workspace ()), TW_BACKWARD), ==,
      "Correct the Wall");
  press ("Apply", "Does the Wall Read in Order?");
  press ("It Reads in Order", "Confirmed by eye on ");
  for (guint i = 0; i < G_N_ELEMENTS (positions); i++)
    g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (tw_demo_get_wall (demo), i), POSITION),
                      ==, positions[i]);
}

int
main (int argc, char **argv)
{
  tw_driver_init (&argc, &argv);
  g_test_add_func ("/wall-page/controls", test_controls);
  g_test_add_func ("/wall-page/layout-edits-are-undone", test_layout_edits_are_undone);
  g_test_add_func ("/wall-page/closing-keeps-the-name", test_closing_keeps_the_name);
  g_test_add_func ("/wall-page/flow-follows-undo", test_flow_follows_undo);
  g_test_add_func ("/wall-page/fits-a-narrow-window", test_fits_a_narrow_window);
  g_test_add_func ("/wall-page/plan-and-failed-tiles", test_plan_and_failed_tiles);
  g_test_add_func ("/wall-page/demo-by-keyboard", test_demo_by_keyboard);
  return tw_test_run ();
}
