/* SPDX-License-Identifier: MIT */

/* The site's list of displays. */

#include "tw-parity.h"

static void
add (TwFrontEnd front_end, const char *name, const char *address, const char *ids)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "add %s --host %s --id %s", name, address, ids);
      return;
    }
  tw_act ("win.add", NULL);
  tw_type ("#host", address);
  tw_type ("#name", name);
  tw_type ("#ids", ids);
  tw_click ("Add");
}

static void
remove_display (TwFrontEnd front_end, guint index, const char *name)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "remove '%s'", name);
      return;
    }
  tw_select (index, 1);
  tw_act ("win.remove", NULL);
}

/* Returns the list as it is shown, which ends with @last. */
static const char *
list (TwFrontEnd front_end, const char *last)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_run (0, "list")->out;
  tw_see_in ("#TwSidebar", last);
  return tw_look ("#TwSidebar");
}

static const char *
export_list (TwFrontEnd front_end)
{
  if (front_end == IN_WINDOW)
    tw_act ("win.export-to", tw_test_get_path ("list.csv"));
  else
    tw_parity_run (0, "export list.csv");
  return tw_parity_read ("list.csv");
}

static void
import_good_rows (TwFrontEnd front_end, TwIntent intent, const char *path)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "import '%s' --skip-bad-rows %s", path, tw_parity_get_option (intent));
      return;
    }
  tw_act ("win.import", NULL);
  gtk_widget_activate_action (tw_find ("Paste Cells"), "import.load", "s", path);
  tw_find ("Import the Rest");
  tw_click (intent == DRY_RUN ? "Cancel" : "Import the Rest");
}

static void
add_and_remove (TwFrontEnd front_end, TwRig *rig)
{
  const char *address = tw_sim_chain_get_address (tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1));
  const char *shown;

  tw_display_set_flag (tw_rig_get_display (rig, 0), TW_DISPLAY_PACE_LINE, TRUE);
  tw_sim_chain_add (rig->chains->pdata[0], "UN552S", 2);
  tw_sim_chain_add (rig->chains->pdata[0], "UN552S", 3);
  tw_parity_start (front_end, rig);

  /* New displays get the pace of their line. */
  add (front_end, "Hall", address, "2-3");
  g_assert_cmpstr (tw_parity_pick ("display", "name id pace-line"), ==,
                   "Display 1 1 true; Hall 2 2 true; Hall 3 3 true");

  remove_display (front_end, 1, "Hall 2");
  g_assert_cmpstr (tw_parity_pick ("display", "name address"), ==,
                   tw_test_printf ("Display 1 %s; Hall 3 %s", address, address));
  shown = list (front_end, "Hall 3");
  tw_assert_contains (strstr (shown, "Display 1"), "Hall 3");
  tw_assert_lacks (shown, "Hall 2");
}

static void
import_and_export (TwFrontEnd front_end, TwRig *rig)
{
  TwSimChain *chain = tw_rig_add_unlisted_chain (rig, "127.0.0.1", 0);
  const char *address = tw_sim_chain_get_address (chain);
  const char *path = tw_test_write (
      "given.csv", tw_test_printf ("Name,IP,ID,Notes\nLeft,%s,1,Café\nBad,%s,101,\nRight,%s,2,\n",
                                   address, address, address));

  tw_sim_chain_add (chain, "UN552S", 1);
  tw_sim_chain_add (chain, "UN552S", 2);
  tw_parity_start (front_end, rig);
  import_good_rows (front_end, DRY_RUN, path);
  g_assert_cmpstr (tw_parity_pick ("display", "name"), ==, "");
  import_good_rows (front_end, FOR_REAL, path);
  g_assert_cmpstr (tw_parity_pick ("display", "name address id notes"), ==,
                   tw_test_printf ("Left %s 1 Café; Right %s 2 -", address, address));

  g_assert_true (g_pattern_match_simple ("*\nLeft,127.0.0.1*,1,*Café*\nRight,127.0.0.1*,2,*",
                                         export_list (front_end)));
}

static void
two_names_of_one_port (TwFrontEnd front_end, TwRig *rig)
{
  const char *port = tw_sim_chain_get_address (tw_rig_add_chain (rig, TW_WIRE_SERIAL, "UN552S", 1));
  const char *alias = tw_test_get_path ("by-id");

  g_assert_cmpint (symlink (port, alias), ==, 0);
  tw_parity_start (front_end, rig);
  if (front_end == IN_WINDOW)
    {
      /* The dialog's list of ports would look at those of this computer. */
      g_autoptr (TwDisplay) twin = tw_display_new ("Twin", alias, 1);
      g_autoptr (GPtrArray) displays = tw_displays_new_single (twin);
      g_autoptr (GError) error = NULL;

      g_assert_false (tw_workspace_add_displays (tw_driver_get_workspace (), displays, &error));
      tw_assert_contains (error->message, "“Display 1” already has ID 1");
    }
  else
    tw_assert_contains (tw_parity_run (2, "add Twin --serial %s", alias)->err,
                        "“Display 1” already has ID 1");
}

const TwParityCase tw_parity_site_cases[] = {
  { "add-and-remove", add_and_remove, "add, remove, list" },
  { "import-and-export", import_and_export, "import, export" },
  { "two-names-of-one-port", two_names_of_one_port, "add" },
  { .name = NULL },
};
