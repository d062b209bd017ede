/* SPDX-License-Identifier: MIT */

/* Values that supersede each other, as from a dragged slider. */

#include "control/tw-assignment.h"
#include "site/tw-line.h"
#include "support/tw-rig.h"
#include "support/tw-test.h"
#include "workspace/tw-workspace.h"

#define BACKLIGHT 0x0010

static TwPlan *
slide (TwWorkspace *workspace, gint32 value)
{
  TwSite *site = tw_workspace_get_site (workspace);
  TwPlan *plan = tw_assignment_plan (
      site, tw_site_get_displays (site),
      &(TwAssignment){ tw_setting_get ("backlight"), { .number = value } }, 1, TW_PLAN_WRITE, NULL);

  tw_workspace_run (workspace, "Backlight", plan);
  g_test_queue_unref (plan);
  return plan;
}

static void
test_whole_chain_follows_and_saves_once (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 9);
  g_autoptr (TwWorkspace) workspace = tw_workspace_new (&tw_test_timing);
  g_autoptr (TwPlan) undo = NULL;
  TwPlan *last = NULL;

  tw_sim_display_set (tw_rig_get_unit (rig, 4), BACKLIGHT, 45);
  for (guint i = 0; i < 9; i++)
    {
      tw_rig_get (rig, i, "model");
      tw_rig_get (rig, i, "backlight");
    }
  g_assert_false (tw_assignment_is_instant (rig->site, tw_site_get_displays (rig->site)));
  tw_lines_set_whole (rig->site, tw_site_get_displays (rig->site), TRUE);
  g_assert_true (tw_assignment_is_instant (rig->site, tw_site_get_displays (rig->site)));
  tw_workspace_set_site (workspace, rig->site);
  tw_poller_skip_unwatched (tw_workspace_get_poller (workspace));

  for (gint32 value = 10; value <= 50; value += 10)
    {
      last = slide (workspace, value);
      tw_wait_until (tw_sim_display_get (tw_rig_get_unit (rig, 8), BACKLIGHT) == (guint) value);
    }
  tw_wait_until (!tw_workspace_is_busy (workspace));
  g_assert_cmpuint (tw_test_count_requests (chain, "* E *"), ==, 5);
  g_assert_cmpuint (tw_test_count_requests (chain, "* A 0C"), ==, 9);

  undo = tw_plan_new_undo (last);
  tw_workspace_run (workspace, "Undo", undo);
  tw_wait_until (!tw_workspace_is_busy (workspace));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 3), BACKLIGHT), ==, 70);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 4), BACKLIGHT), ==, 45);
  tw_link_pool_set_online (tw_workspace_get_pool (workspace), FALSE);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/slider/whole-chain-follows-and-saves-once",
                   test_whole_chain_follows_and_saves_once);
  return tw_test_run ();
}
