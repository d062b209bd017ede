/* SPDX-License-Identifier: MIT */

#include "control/tw-assignment.h"
#include "control/tw-control.h"
#include "control/tw-relative-change.h"
#include "control/tw-timetable.h"
#include "support/tw-rig.h"

#define BACKLIGHT 0x0010

static TwPlan *
plan_for_all (TwRig *rig, TwPlanMode mode, const char *setting, const char *text)
{
  TwAssignment assignment = { tw_setting_get (setting), tw_test_parse_value (setting, text) };

  return tw_assignment_plan (rig->site, tw_site_get_displays (rig->site), &assignment, 1, mode,
                             NULL);
}

static void
test_writes_read_back_and_save_once (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  g_autoptr (TwPlan) plan = plan_for_all (rig, TW_PLAN_WRITE, "backlight", "100");

  tw_plan_add (plan, tw_rig_get_display (rig, 0), tw_setting_get ("volume"),
               &(TwValue){ .number = 5 }, TW_STEP_DEFAULT);
  g_assert_true (tw_rig_run (rig, plan));
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 A C217, 1 E 00100064, 1 C 0010, 1 E 00620005, 1 C 0062, 1 A 0C");
}

static void
test_retry_and_undo (void)
{
  TwRig *rig = tw_rig_new ();
  g_autoptr (TwPlan) plan = NULL;
  g_autoptr (TwPlan) retry = NULL;
  g_autoptr (TwPlan) undo = NULL;

  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 3);
  tw_sim_display_set (tw_rig_get_unit (rig, 2), BACKLIGHT, 33);
  tw_rig_get_unit (rig, 1)->ignores_writes = TRUE;
  plan = plan_for_all (rig, TW_PLAN_UPDATE, "backlight", "10");
  g_assert_false (tw_rig_run (rig, plan));
  g_assert_cmpuint (tw_plan_count_failed_displays (plan), ==, 1);

  tw_rig_get_unit (rig, 1)->ignores_writes = FALSE;
  retry = tw_plan_new_retry (plan);
  g_assert_true (tw_rig_run (rig, retry));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 1), BACKLIGHT), ==, 10);
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->n_writes, ==, 1);

  undo = tw_plan_new_undo (plan);
  g_assert_true (tw_rig_run (rig, undo));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), BACKLIGHT), ==, 70);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 2), BACKLIGHT), ==, 33);
}

static void
test_holds_overlap_on_a_chain (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_SERIAL, "P463", 3);
  g_autoptr (TwPlan) plan = plan_for_all (rig, TW_PLAN_WRITE, "power", "off");

  g_assert_true (tw_rig_run (rig, plan));
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "3 A C203D60004, 2 A C203D60004, 1 A C203D60004, 3 A 01D6, 2 A 01D6, 1 A 01D6");
  g_assert_cmpuint (tw_sim_chain_count_violations (chain), ==, 0);
}

static void
test_nothing_comes_between_selecting_and_reading (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  g_autoptr (GAsyncResult) first = NULL;
  g_autoptr (GAsyncResult) second = NULL;

  tw_control_read_async (rig->pool, tw_rig_get_display (rig, 0), tw_setting_get ("temperature-1"),
                         TW_EXCHANGE_DEFAULT, NULL, tw_test_keep_result, &first);
  tw_control_read_async (rig->pool, tw_rig_get_display (rig, 0), tw_setting_get ("fan-2"),
                         TW_EXCHANGE_DEFAULT, NULL, tw_test_keep_result, &second);
  tw_wait_until (first != NULL && second != NULL);
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 E 02780001, 1 C 0279, 1 E 027A0002, 1 C 027B");
}

static void
test_a_new_id_is_followed (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);

  g_assert_cmpstr (tw_rig_set (rig, 0, "monitor-id", "70"), ==, "70");
  g_assert_cmpuint (tw_display_get_id (tw_rig_get_display (rig, 0)), ==, 70);
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "70 A 01D6, 1 A C217, 1 C 023E, 1 E 023E0046, 70 C 023E, 70 A 0C");
}

static void
test_nudging_keeps_offsets (void)
{
  TwRig *rig = tw_rig_new ();
  GPtrArray *displays;
  g_autoptr (TwPlan) plan = NULL;

  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 2);
  displays = tw_site_get_displays (rig->site);
  tw_sim_display_set (tw_rig_get_unit (rig, 1), BACKLIGHT, 95);
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  g_assert_cmpstr (tw_rig_get (rig, 1, "backlight"), ==, "95");
  g_assert_null (
      tw_relative_change_plan (rig->site, displays, tw_setting_get ("backlight"), 6, NULL));
  plan = tw_relative_change_plan (rig->site, displays, tw_setting_get ("backlight"), 5, NULL);
  g_assert_true (tw_rig_run (rig, plan));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), BACKLIGHT), ==, 75);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 1), BACKLIGHT), ==, 100);
}

static void
test_one_timetable_fits_both_forms (void)
{
  TwRig *rig = tw_rig_new ();
  g_autoptr (GArray) timetable = g_array_new (FALSE, FALSE, sizeof (TwScheduleSlot));
  g_autoptr (TwPlan) plan = NULL;
  TwScheduleSlot slot;

  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  tw_rig_add_chain (rig, TW_WIRE_TCP, "M551", 1);
  g_assert_cmpstr (tw_rig_get (rig, 0, "model"), ==, "P463");
  g_assert_cmpstr (tw_rig_get (rig, 1, "model"), ==, "M551");
  g_assert_true (tw_schedule_slot_parse (&slot, "mon-fri on=8:00 off=18:00"));
  g_array_append_val (timetable, slot);
  plan = tw_timetable_plan (timetable, tw_site_get_displays (rig->site), NULL);
  g_assert_true (tw_rig_run (rig, plan));
  g_assert_cmpstr (tw_rig_get (rig, 0, "schedule-1"), ==, "mon-fri on=08:00 off=18:00");
  g_assert_cmpstr (tw_rig_get (rig, 1, "schedule-1"), ==, "mon-fri on=08:00");
  g_assert_cmpstr (tw_rig_get (rig, 1, "schedule-2"), ==, "mon-fri off=18:00");
}

static void
test_setting_the_clock_keeps_summer_time (void)
{
  TwRig *rig = tw_rig_new ();

  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  tw_rig_get_unit (rig, 0)->clock_drift = 500;
  tw_rig_get_unit (rig, 0)->summer_time = TRUE;
  tw_rig_set (rig, 0, "clock", "now");
  g_assert_cmpint (ABS (tw_rig_get_unit (rig, 0)->clock_drift), <=, 1);
  g_assert_true (tw_rig_get_unit (rig, 0)->summer_time);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/plan/writes-read-back-and-save-once", test_writes_read_back_and_save_once);
  g_test_add_func ("/plan/retry-and-undo", test_retry_and_undo);
  g_test_add_func ("/plan/holds-overlap-on-a-chain", test_holds_overlap_on_a_chain);
  g_test_add_func ("/plan/nothing-comes-between-selecting-and-reading",
                   test_nothing_comes_between_selecting_and_reading);
  g_test_add_func ("/plan/a-new-id-is-followed", test_a_new_id_is_followed);
  g_test_add_func ("/plan/nudging-keeps-offsets", test_nudging_keeps_offsets);
  g_test_add_func ("/plan/one-timetable-fits-both-forms", test_one_timetable_fits_both_forms);
  g_test_add_func ("/plan/setting-the-clock-keeps-summer-time",
                   test_setting_the_clock_keeps_summer_time);
  return tw_test_run ();
}
