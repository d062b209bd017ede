/* SPDX-License-Identifier: MIT */

#include "support/tw-test-cli.h"

#define WATCH "watch --interval 0.05s "

/* The first line of a watch, which goes on running. Its output is closed afterwards. */
static const char *
read_first_line (GSubprocess *process)
{
  g_autoptr (GDataInputStream) lines =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  g_autoptr (GAsyncResult) result = NULL;

  g_data_input_stream_read_line_async (lines, G_PRIORITY_DEFAULT, NULL, tw_test_keep_result,
                                       &result);
  tw_wait_until (result != NULL);
  return tw_test_keep (g_data_input_stream_read_line_finish (lines, result, NULL, NULL));
}

/* That of the test's only site, or "". */
static const char *
read_record (void)
{
  const char *path = tw_test_get_path ("data/tilewright/soak");
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name (folder)) != NULL)
    if (g_str_has_suffix (name, ".soak"))
      return tw_test_read (tw_test_printf ("%s/%s", path, name));
  return "";
}

static TwRig *
create_rig (void)
{
  TwRig *rig = tw_rig_new ();

  tw_rig_add_chain (rig, TW_WIRE_TCP, "X981UHD", 2);
  tw_rig_save (rig);
  return rig;
}

static void
test_quiet (void)
{
  TwRig *rig = create_rig ();
  TwSimChain *chain = rig->chains->pdata[0];
  const TwRun *run = tw_run (0, WATCH "--host %s --for 0.025m", tw_sim_chain_get_address (chain));

  g_assert_cmpstr (run->out, ==, "");
  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpuint (tw_sim_chain_count_violations (chain), ==, 0);
  g_assert_false (g_file_test (tw_test_get_path ("data"), G_FILE_TEST_EXISTS));
}

static void
test_limit_without_a_sensor (void)
{
  TwSimDisplay *unit = tw_rig_get_unit (create_rig (), 1);
  TwRun *run;

  unit->busy_for = "0279";
  unit->no_signal = TRUE;
  run = tw_run_start (WATCH "--site job.tilewright --display 'Display 2' --temperature-limit 20");
  tw_wait_until (strstr (read_record (), "signal-lost") != NULL);
  g_subprocess_send_signal (run->process, SIGTERM);
  tw_assert_contains (tw_run_expect (run, 1)->err, "temperature of 1 display was never read");
}

static void
test_json (void)
{
  TwRig *rig = create_rig ();
  g_autoptr (GDateTime) time = NULL;
  TwRun *run;

  tw_rig_get_unit (rig, 0)->no_signal = TRUE;
  tw_rig_get_unit (rig, 1)->temperature = 2 * 70;
  run = tw_run_start (WATCH "--site job.tilewright --display 'Display 2' --json "
                            "--temperature-limit 55.5");
  tw_wait_until (strstr (read_record (), "temperature-high") != NULL);
  g_subprocess_send_signal (run->process, SIGTERM);
  tw_run_expect (run, 1);
  g_assert_cmpstr (tw_run_pick (run, "display id event problem"), ==,
                   "Display 2 2 temperature-high true");
  g_assert_cmpstr (tw_run_pick (run, "address"), ==,
                   tw_sim_chain_get_address (rig->chains->pdata[0]));
  tw_assert_contains (tw_run_pick (run, "message"), "above the limit");
  time = g_date_time_new_from_iso8601 (tw_run_pick (run, "time"), NULL);
  g_assert_nonnull (time);
  tw_assert_lacks (tw_test_take_transcript (rig->chains->pdata[0]), "1 A 01D6");
}

static void
test_unreachable (void)
{
  TwSimChain *chain = create_rig ()->chains->pdata[0];

  tw_sim_port_unplug (chain->port);
  g_assert_cmpstr (tw_run_pick (tw_run (1, "watch --site job.tilewright --for 1s --json"), "event"),
                   ==, "unreachable; unreachable");
}

static void
test_closed_pipe (void)
{
  TwRig *rig = create_rig ();
  g_autoptr (GSubprocess) process = NULL;

  tw_rig_get_unit (rig, 0)->fan_failed = TRUE;
  process =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                        g_test_get_filename (G_TEST_BUILT, "quick-cli", NULL), "watch", "--for=2m",
                        "--host", tw_sim_chain_get_address (rig->chains->pdata[0]), NULL);
  tw_assert_contains (read_first_line (process), "  fault  Fault: Fan 1 has failed");
  tw_wait_until (g_subprocess_get_identifier (process) == NULL);
  g_assert_true (g_subprocess_get_if_exited (process));
  g_assert_cmpint (g_subprocess_get_exit_status (process), ==, 1);
}

static void
test_crash (void)
{
  TwRig *rig = create_rig ();
  TwRun *run;
  const char *text;

  tw_rig_get_unit (rig, 1)->fan_failed = TRUE;
  run = tw_run_start (WATCH "--site job.tilewright");
  tw_wait_until (strstr (read_record (), "fan-1") != NULL);
  tw_assert_contains (tw_run (2, WATCH "--site job.tilewright")->err, "Another soak test");
  g_subprocess_force_exit (run->process);
  tw_run_wait (run);

  tw_rig_get_unit (rig, 1)->fan_failed = FALSE;
  run = tw_run_start (WATCH "--site ./job.tilewright --json");
  tw_wait_until (strstr (read_record (), "fault-cleared") != NULL);
  g_subprocess_send_signal (run->process, SIGINT);
  g_assert_cmpstr (tw_run_pick (tw_run_expect (run, 0), "id event value"), ==,
                   "2 fault-cleared fan-1");

  tw_run (0, "--site job.tilewright report report.pdf");
  text =
      tw_test_capture ((const char *[]){ "pdftotext", tw_test_get_path ("report.pdf"), "-", NULL });
  tw_assert_contains (text, "Fault: Fan 1 has failed");
  tw_assert_contains (text, "Gap: nothing was read");
}

static void
test_bad_input (void)
{
  static const char *const options[] = {
    "--for 12", "--for 0s", "--for=-1h", "--for nanh", "--interval 2d", "--temperature-limit warm"
  };

  create_rig ();
  for (gsize i = 0; i < G_N_ELEMENTS (options); i++)
    tw_assert_contains (tw_run (2, "watch --site job.tilewright %s", options[i])->err, " takes ");
  g_assert_cmpstr (read_record (), ==, "");
}

static void
test_remembered_limit_counts (void)
{
  TwSimDisplay *unit = tw_rig_get_unit (create_rig (), 1);
  TwRun *run;

  unit->busy_for = "0279";
  tw_run_wait (tw_run_start (WATCH "--site job.tilewright --temperature-limit 60 --for 0.1s"));
  unit->no_signal = TRUE;
  run = tw_run_start (WATCH "--site job.tilewright --display 'Display 2'");
  tw_wait_until (strstr (read_record (), "signal-lost") != NULL);
  g_subprocess_send_signal (run->process, SIGTERM);
  tw_assert_contains (tw_run_expect (run, 1)->err, "temperature of 1 display was never read");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/watch/quiet", test_quiet);
  g_test_add_func ("/watch/json", test_json);
  g_test_add_func ("/watch/unreachable", test_unreachable);
  g_test_add_func ("/watch/closed-pipe", test_closed_pipe);
  g_test_add_func ("/watch/crash", test_crash);
  g_test_add_func ("/watch/bad-input", test_bad_input);
  g_test_add_func ("/watch/limit-without-a-sensor", test_limit_without_a_sensor);
  g_test_add_func ("/watch/remembered-limit-counts", test_remembered_limit_counts);
  return tw_test_run ();
}
