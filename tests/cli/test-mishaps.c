/* SPDX-License-Identifier: MIT */

/* Displays and chains that do not behave as the site expects. */

#include "support/tw-rig.h"
#include "support/tw-test-cli.h"

#define SITE "--site job.tilewright --json "
#define IMPATIENT SITE "--timeout 1 "

static void
test_auto_id_leaves_the_site_in_cable_order (void)
{
  static const guint ids[] = { 1, 3, 1, 2 };
  TwRig *rig = tw_rig_new ();
  TwSimChain *mixed = tw_rig_add_unlisted_chain (rig, "127.0.0.1", 0);
  TwSimChain *fresh = tw_rig_add_unlisted_chain (rig, "127.0.0.1", 0);

  for (gsize i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      tw_sim_chain_add (mixed, "UN552S", ids[i]);
      tw_sim_chain_add (fresh, "UN552S", 1);
    }
  tw_run (0, SITE "scan --add --host %s --host %s", tw_sim_chain_get_address (mixed),
          tw_sim_chain_get_address (fresh));
  tw_run (0, SITE "auto-id run --yes");
  tw_run (0, SITE "wall create Lobby --size 4x2");
  tw_run (0, SITE "wall apply Lobby");
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (mixed, i), 0x02D2), ==, i + 1);
      g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (fresh, i), 0x02D2), ==, i + 5);
    }
}

static void
test_auto_id_finds_too_few (void)
{
  TwSimChain *chain = tw_rig_new_saved (3)->chains->pdata[0];

  g_ptr_array_remove_index (chain->displays, 2);
  g_assert_cmpstr (tw_run_pick (tw_run (1, SITE "auto-id run --yes"), "error value listed"), ==,
                   "mismatch 2 3");
}

static void
test_scan_looks_below_the_first_id (void)
{
  TwSimChain *chain = tw_rig_add_unlisted_chain (tw_rig_new (), "127.0.0.1", 0);

  tw_sim_chain_add (chain, "UN552S", 7);
  tw_sim_chain_add (chain, "UN552S", 1);
  tw_sim_chain_add (chain, "UN552S", 2);
  g_assert_cmpstr (
      tw_run_pick (tw_run (0, SITE "scan --host %s", tw_sim_chain_get_address (chain)), "id"), ==,
      "1; 2; 7");
}

static void
test_new_id_that_is_not_taken_on (void)
{
  TwRig *rig = tw_rig_new_saved (2);

  tw_run (2, SITE "set monitor-id=7 --yes");
  tw_rig_get_unit (rig, 0)->ignores_writes = TRUE;
  g_assert_cmpstr (
      tw_run_pick (tw_run (1, IMPATIENT "--display 'Display 1' set monitor-id=7 --yes"), "error"),
      ==, "mismatch");
  g_assert_cmpstr (tw_run_pick (tw_run (0, SITE "list"), "id"), ==, "1; 2");
}

static void
test_saves_before_power_off (void)
{
  TwSimChain *chain = tw_rig_new_saved (1)->chains->pdata[0];

  tw_run (0, SITE "set backlight=10 power=off --no-wait");
  tw_assert_contains (tw_test_take_transcript (chain), "1 E 0010000A, 1 A 0C, 1 A C203D60004");
}

static void
test_one_unanswered_question (void)
{
  const char *report;

  tw_rig_get_unit (tw_rig_new_saved (1), 0)->deaf_to = "B1";
  tw_run (1, IMPATIENT "report report.csv");
  report = tw_test_read (tw_test_get_path ("report.csv"));
  tw_assert_contains (report, "UN552S,On,HDMI 1");
  tw_assert_contains (report, "“Self-diagnosis” could not be read.");
}

static void
test_diff_admits_what_it_cannot_compare (void)
{
  TwSimDisplay *unit = tw_rig_get_unit (tw_rig_new_saved (1), 0);

  unit->deaf_to = "0010";
  tw_run (1, IMPATIENT "snapshot partial.snapshot");
  unit->deaf_to = NULL;
  tw_assert_contains (tw_run (1, SITE "diff partial.snapshot")->out, "taken: Backlight.");

  tw_run (0, SITE "snapshot whole.snapshot");
  tw_sim_display_drop (unit, 0x0010);
  g_assert_cmpstr (tw_run_pick (tw_run (1, SITE "diff whole.snapshot"), "setting error"), ==,
                   "backlight unsupported");
}

static void
test_empty_snapshot_replaces_no_file (void)
{
  TwSimDisplay *unit = tw_rig_get_unit (tw_rig_new_saved (1), 0);

  tw_run (0, SITE "snapshot job.snapshot");
  unit->power = TW_POWER_OFF;
  tw_assert_contains (tw_run (1, IMPATIENT "snapshot job.snapshot")->err, "left as it is");
  tw_assert_contains (tw_test_read (tw_test_get_path ("job.snapshot")), "backlight=70");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/mishaps/auto-id-leaves-the-site-in-cable-order",
                   test_auto_id_leaves_the_site_in_cable_order);
  g_test_add_func ("/mishaps/auto-id-finds-too-few", test_auto_id_finds_too_few);
  g_test_add_func ("/mishaps/scan-looks-below-the-first-id", test_scan_looks_below_the_first_id);
  g_test_add_func ("/mishaps/new-id-that-is-not-taken-on", test_new_id_that_is_not_taken_on);
  g_test_add_func ("/mishaps/saves-before-power-off", test_saves_before_power_off);
  g_test_add_func ("/mishaps/one-unanswered-question", test_one_unanswered_question);
  g_test_add_func ("/mishaps/diff-admits-what-it-cannot-compare",
                   test_diff_admits_what_it_cannot_compare);
  g_test_add_func ("/mishaps/empty-snapshot-replaces-no-file",
                   test_empty_snapshot_replaces_no_file);
  return tw_test_run ();
}
