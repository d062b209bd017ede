/* SPDX-License-Identifier: MIT */

#include "control/tw-assignment.h"
#include "site/tw-layout.h"
#include "site/tw-site-file.h"
#include "support/tw-rig.h"
#include "workspace/tw-walk.h"
#include "workspace/tw-wind-down.h"

#define PICTURE_MUTE 0x10B6
#define BACKLIGHT 0x0010

static TwWorkspace *workspace;

static void
close_workspace (gpointer unused)
{
  tw_link_pool_set_online (tw_workspace_get_pool (workspace), FALSE);
  g_object_add_weak_pointer (G_OBJECT (workspace), (gpointer *) &workspace);
  g_object_unref (workspace);
  tw_wait_until (workspace == NULL);
}

static TwRig *
open_workspace (void)
{
  TwRig *rig = tw_rig_new_saved (2);

  workspace = tw_workspace_new (&tw_test_timing);
  tw_workspace_set_site (workspace, rig->site);
  g_test_queue_destroy (close_workspace, NULL);
  return rig;
}

static gboolean
await (GAsyncResult **result, GError **error)
{
  tw_wait_until (*result != NULL);
  return tw_wind_down_finish (workspace, *result, error);
}

static gboolean
wind_down (TwWindDownFlags flags, guint limit, GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  tw_wind_down_async (workspace, flags, limit, NULL, tw_test_keep_result, &result);
  return await (&result, error);
}

static guint
count_jobs (void)
{
  g_autoptr (GPtrArray) jobs = tw_workspace_list_jobs (workspace);

  return jobs->len;
}

static void
set_all (TwRig *rig, const char *setting, const char *text)
{
  TwValue value = tw_test_parse_value (setting, text);
  g_autoptr (TwPlan) plan = tw_assignment_plan (
      tw_workspace_get_site (workspace), tw_site_get_displays (rig->site),
      &(TwAssignment){ tw_setting_get (setting), value }, 1, TW_PLAN_WRITE, NULL);

  tw_workspace_run (workspace, setting, plan);
}

static void
test_stopping_puts_things_back (void)
{
  TwRig *rig = open_workspace ();
  g_autoptr (TwWall) wall = tw_wall_new ("Lobby", 2, 1);
  g_autoptr (TwWalk) walk = NULL;

  g_assert_true (tw_site_add_wall (rig->site, wall, NULL));
  tw_layout_fill (wall, tw_site_get_displays (rig->site), TW_ORDER_ROWS, TW_CORNER_TOP_LEFT);
  walk = tw_walk_start (workspace, wall);
  tw_wait_until (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE) == 1);
  g_assert_cmpuint (count_jobs (), ==, 1);
  g_assert_true (wind_down (TW_WIND_DOWN_STOP, TW_WIND_DOWN_NO_LIMIT, NULL));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE), ==, 2);
}

static void
test_saves_what_a_stopped_job_edits (void)
{
  TwRig *rig = open_workspace ();
  TwActivity *job = tw_workspace_begin (workspace, "Auto ID");
  g_autoptr (GAsyncResult) result = NULL;

  tw_wind_down_async (workspace, TW_WIND_DOWN_STOP | TW_WIND_DOWN_SAVE, TW_WIND_DOWN_NO_LIMIT, NULL,
                      tw_test_keep_result, &result);
  g_assert_true (tw_activity_is_cancelled (job));
  g_assert_cmpuint (count_jobs (), ==, 0);
  tw_test_settle ();
  g_assert_null (result);

  tw_activity_finish (job, TW_ACTIVITY_FAILED, "Cancelled");
  tw_display_set_number (tw_rig_get_display (rig, 1), TW_DISPLAY_ID, 42);
  g_assert_true (await (&result, NULL));
  tw_assert_contains (tw_test_read (tw_site_get_path (rig->site)), "id=42");
}

static void
test_a_slider_step_finishes (void)
{
  TwRig *rig = open_workspace ();

  set_all (rig, "backlight", "33");
  g_assert_cmpuint (count_jobs (), ==, 0);
  g_assert_true (wind_down (TW_WIND_DOWN_STOP, TW_WIND_DOWN_NO_LIMIT, NULL));
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 1), BACKLIGHT), ==, 33);
}

static void
test_waiting_lets_a_job_finish (void)
{
  TwRig *rig = open_workspace ();

  set_all (rig, "power", "off");
  g_assert_cmpuint (count_jobs (), ==, 1);
  g_assert_true (wind_down (TW_WIND_DOWN_WAIT, TW_WIND_DOWN_NO_LIMIT, NULL));
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->power, ==, 4);
  g_assert_cmpuint (tw_rig_get_unit (rig, 1)->power, ==, 4);
}

static void
test_a_failed_job_calls_the_wait_off (void)
{
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;
  TwActivity *job;

  open_workspace ();
  job = tw_workspace_begin (workspace, "Restore");
  tw_wind_down_async (workspace, TW_WIND_DOWN_WAIT, TW_WIND_DOWN_NO_LIMIT, NULL,
                      tw_test_keep_result, &result);
  tw_activity_finish (job, TW_ACTIVITY_FAILED, "No answer");
  g_assert_false (await (&result, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_a_stuck_job_is_not_waited_for_past_the_limit (void)
{
  TwRig *rig = open_workspace ();
  TwActivity *job = tw_workspace_begin (workspace, "Stuck");

  tw_display_set_number (tw_rig_get_display (rig, 1), TW_DISPLAY_ID, 42);
  g_assert_true (wind_down (TW_WIND_DOWN_STOP | TW_WIND_DOWN_SAVE, 10, NULL));
  tw_assert_contains (tw_test_read (tw_site_get_path (rig->site)), "id=42");
  tw_activity_finish (job, TW_ACTIVITY_FAILED, "Cancelled");
}

static void
test_waits_for_other_files (void)
{
  g_autoptr (GBytes) contents = g_bytes_new_static ("log", 3);
  g_autoptr (GAsyncResult) result = NULL;

  open_workspace ();
  tw_workspace_write_async (workspace, tw_test_get_path ("log.txt"), contents, tw_test_keep_result,
                            &result);
  g_assert_true (wind_down (TW_WIND_DOWN_SAVE, TW_WIND_DOWN_NO_LIMIT, NULL));
  g_assert_true (tw_workspace_write_finish (workspace, result, NULL));
  g_assert_cmpstr (tw_test_read (tw_test_get_path ("log.txt")), ==, "log");
}

static void
test_reports_a_failed_save (void)
{
  TwRig *rig = open_workspace ();
  g_autoptr (GError) error = NULL;

  tw_test_write ("job.tilewright", "damaged");
  tw_display_set_number (tw_rig_get_display (rig, 1), TW_DISPLAY_ID, 42);
  g_assert_false (wind_down (TW_WIND_DOWN_SAVE, TW_WIND_DOWN_NO_LIMIT, &error));
  tw_assert_contains (error->message, "Cannot read the site");
  g_assert_true (tw_workspace_has_unsaved_edits (workspace));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/wind-down/stopping-puts-things-back", test_stopping_puts_things_back);
  g_test_add_func ("/wind-down/saves-what-a-stopped-job-edits",
                   test_saves_what_a_stopped_job_edits);
  g_test_add_func ("/wind-down/a-slider-step-finishes", test_a_slider_step_finishes);
  g_test_add_func ("/wind-down/waiting-lets-a-job-finish", test_waiting_lets_a_job_finish);
  g_test_add_func ("/wind-down/a-failed-job-calls-the-wait-off",
                   test_a_failed_job_calls_the_wait_off);
  g_test_add_func ("/wind-down/a-stuck-job-is-not-waited-for-past-the-limit",
                   test_a_stuck_job_is_not_waited_for_past_the_limit);
  g_test_add_func ("/wind-down/waits-for-other-files", test_waits_for_other_files);
  g_test_add_func ("/wind-down/reports-a-failed-save", test_reports_a_failed_save);
  return tw_test_run ();
}
