/* SPDX-License-Identifier: MIT */

/* The commands, keys and exit statuses that scripts rely on. */

#include "support/tw-test-cli.h"

static void
test_get (void)
{
  TwRig *rig = tw_rig_new ();
  const char *address = tw_sim_chain_get_address (tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 2));

  tw_rig_save (rig);
  g_assert_cmpstr (
      tw_run (0, "--site job.tilewright --display 'Display 1' get auto-standby-time --json")->out,
      ==,
      tw_test_printf ("{\"display\":\"Display "
                      "1\",\"address\":\"%s\",\"id\":1,\"setting\":\"auto-standby-time\",\"ok\":"
                      "true,\"value\":60}\n",
                      address));
  g_assert_cmpstr (
      tw_run_pick (tw_run (0, "get --json power --id 1-2 model 0x02D0 --host %s", address),
                   "id value"),
      ==, "1 on; 1 P463; 1 1; 2 on; 2 P463; 2 1");
  g_assert_cmpstr (tw_run (0, "--site job.tilewright get power volume")->out, ==,
                   "Display 1  power   on\n"
                   "Display 1  volume  30\n"
                   "Display 2  power   on\n"
                   "Display 2  volume  30\n");
}

static void
test_set (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_SERIAL, "P463", 1);
  const char *port = tw_sim_chain_get_address (chain);

  g_assert_cmpstr (
      tw_run_pick (
          tw_run (0, "--serial %s --json set power-save-mode=auto-standby auto-standby-time=600",
                  port),
          "setting value"),
      ==, "power-save-mode auto-standby; auto-standby-time 600");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 A C217, 1 A CA0B0101, 1 A CA0B00, 1 A CA0B0578, 1 A CA0B04, 1 A 0C");
  g_assert_cmpstr (tw_run_pick (tw_run (0, "--serial %s --json set power=off --no-wait", port),
                                "value confirmed"),
                   ==, "off false");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "1 A C203D60004");
}

static void
test_bad_input_sends_nothing (void)
{
  static const char *const cases[][2] = {
    { "--id 101 get power", "1 to 100" },
    { "set backlight=1 auto-standby-time=7", "5 to 600 s in steps of 5" },
    { "set power=standby", "Allowed: on, off" },
    { "get brightnes", "brightnes" },
    { "set power", "SETTING=VALUE" },
    { "set power=off --dry-run", "--dry-run" },
    { "set factory-reset=all", "--yes" },
    { "set 0x023E=2", "--yes" },
    { "auto-id reset", "--yes" },
    { "--timeout 0 get power", "--timeout" },
    { "raw X 01D6", "type must be A" },
    { "frobnicate", "no command" },
    { "snapshot missing/folder.snapshot", "Cannot save" },
    { "report handover.docx", ".pdf or .csv" },
  };
  TwSimChain *chain = tw_rig_add_chain (tw_rig_new (), TW_WIRE_TCP, "P463", 1);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    tw_assert_contains (
        tw_run (2, "--host %s %s", tw_sim_chain_get_address (chain), cases[i][0])->err,
        cases[i][1]);
  tw_assert_contains (tw_run (2, "--serial %s get power", tw_test_write ("notes", ""))->err,
                      "not a serial port");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "");
}

static void
test_errors_have_names (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *old = tw_rig_add_chain (rig, TW_WIRE_TCP, "LCD4010", 1);
  TwSimChain *gone = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  const TwRun *run;

  tw_sim_chain_set_fault (tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1), TW_SIM_FAULT_NULL,
                          TW_SIM_ALWAYS);
  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 2);
  tw_rig_get_unit (rig, 3)->ignores_writes = TRUE;
  tw_rig_save (rig);
  tw_sim_port_unplug (gone->port);
  g_assert_cmpstr (
      tw_run_pick (tw_run (1, "--site job.tilewright --json set power-save-mode=off"), "ok error"),
      ==, "false unsupported; false unreachable; false busy; false mismatch; true");

  run =
      tw_run (1, "--host %s --id 2 --timeout 0.5 --json get power", tw_sim_chain_get_address (old));
  g_assert_cmpstr (tw_run_pick (run, "error"), ==, "timeout");
  tw_assert_contains (run->out, "External Control is set to LAN");
}

static void
test_site_commands (void)
{
  tw_run (0, "add Lobby --host 127.0.0.1:1 --id 1-2");
  tw_run (0, "add 'Café \"1\"' --host display.test:2");
  tw_run (2, "add Twin --host 127.0.0.1:1");
  tw_run (2, "remove Nobody");
  tw_run (0, "remove 'Lobby 1'");
  g_assert_cmpstr (tw_run_pick (tw_run (0, "list --json"), "display address id"), ==,
                   "Lobby 2 127.0.0.1:1 2; Café \"1\" display.test:2 1");

  tw_run (0, "export list.tsv");
  tw_run (0, "--site new.tilewright import list.tsv");
  g_assert_cmpstr (tw_run (0, "--site new.tilewright list")->out, ==, tw_run (0, "list")->out);
  tw_assert_contains (tw_run (2, "export new.tilewright")->err, "It is a site file");
  tw_assert_contains (tw_run (2, "--site missing.tilewright list")->err, "missing.tilewright");
}

static void
test_simultaneous_additions (void)
{
  TwRun *runs[8];

  for (gsize i = 0; i < G_N_ELEMENTS (runs); i++)
    runs[i] = tw_run_start ("--site job.tilewright add D%zu --host 127.0.0.1:1 --id %zu", i, i + 1);
  for (gsize i = 0; i < G_N_ELEMENTS (runs); i++)
    tw_run_expect (runs[i], 0);
  g_assert_cmpstr (
      tw_run_pick (tw_run (0, "--site job.tilewright list --json"), "address"), ==,
      tw_run_pick (tw_run (0, "--site other.tilewright add D --host 127.0.0.1:1 --id 1-8 --json"),
                   "address"));
}

static void
test_settings (void)
{
  const char *rows =
      tw_run_pick (tw_run (0, "settings --json"), "setting unit minimum maximum choices");

  tw_assert_contains (rows, "; auto-standby-time s 5 600;");
  tw_assert_contains (rows, "; power-save-mode [\"auto-power-save\",\"auto-standby\",\"off\"];");
}

static void
test_auto_id (void)
{
  TwSimChain *chain = tw_rig_add_chain (tw_rig_new (), TW_WIRE_TCP, "P463", 3);

  tw_run (0, "--host %s --id 1-3 auto-id reset --yes", tw_sim_chain_get_address (chain));
  g_assert_cmpuint (tw_test_count_requests (chain, "* CA0A03"), ==, 1);
  g_assert_cmpstr (tw_run_pick (tw_run (0, "--host %s auto-id run --yes --json",
                                        tw_sim_chain_get_address (chain)),
                                "value"),
                   ==, "3");
}

static void
test_wire (void)
{
  TwSimChain *chain = tw_rig_add_chain (tw_rig_new (), TW_WIRE_TCP, "P463", 1);
  const TwRun *run =
      tw_run (0, "--host %s --trace --json raw A 01D6", tw_sim_chain_get_address (chain));

  g_assert_cmpstr (tw_run_pick (run, "type value"), ==, "B 0200D60000040001");
  tw_assert_contains (run->err, "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D");
  run = tw_run (0, "decode --json 01 30 30 A4 42 30 41 02 43 42 30 42 30 34 30 43 03 92 0D");
  g_assert_cmpstr (tw_run_pick (run, "id type payload"), ==, "100 B CB0B040C");
  tw_assert_contains (run->out, "1 min");
  tw_assert_contains (tw_run (1, "decode 0130304142303402424503550D")->out, "should be 01");
  tw_run (2, "decode xyz");
}

static void
test_displays_cannot_steer_the_terminal (void)
{
  TwSimChain *chain = tw_rig_add_chain (tw_rig_new (), TW_WIRE_TCP, "\033[2J\"<b>\n", 1);
  const TwRun *run = tw_run (0, "--host %s --trace get model", tw_sim_chain_get_address (chain));

  tw_assert_contains (run->out, "[2J\"<b>");
  tw_assert_lacks (run->out, "\033");
  tw_assert_lacks (run->err, "\033");
}

static void
test_simulate (void)
{
  TwRun *simulator = tw_run_start ("simulate --model X981UHD --id 7 --site job.tilewright");

  tw_wait_until (g_file_test (tw_test_get_path ("job.tilewright"), G_FILE_TEST_EXISTS));
  g_assert_cmpstr (tw_run_pick (tw_run (0, "--site job.tilewright --json get model"), "id value"),
                   ==, "7 X981UHD");
  g_subprocess_send_signal (simulator->process, SIGTERM);
  tw_assert_contains (tw_run_expect (simulator, 0)->err, "simulated");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/contract/get", test_get);
  g_test_add_func ("/contract/set", test_set);
  g_test_add_func ("/contract/bad-input-sends-nothing", test_bad_input_sends_nothing);
  g_test_add_func ("/contract/errors-have-names", test_errors_have_names);
  g_test_add_func ("/contract/site-commands", test_site_commands);
  g_test_add_func ("/contract/simultaneous-additions", test_simultaneous_additions);
  g_test_add_func ("/contract/settings", test_settings);
  g_test_add_func ("/contract/auto-id", test_auto_id);
  g_test_add_func ("/contract/wire", test_wire);
  g_test_add_func ("/contract/displays-cannot-steer-the-terminal",
                   test_displays_cannot_steer_the_terminal);
  g_test_add_func ("/contract/simulate", test_simulate);
  return tw_test_run ();
}
