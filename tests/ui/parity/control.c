/* SPDX-License-Identifier: MIT */

/* Reading and changing settings. */

#include "tw-parity.h"

#include "ui/control/tw-setting-prompt.h"

/* That of the first display. */
static void
expect_backlight (TwFrontEnd front_end, const char *value)
{
  if (front_end == ON_COMMAND_LINE)
    {
      const TwRun *run = tw_parity_run (0, "get backlight --display 'Display 1' --json");

      g_assert_cmpstr (tw_run_pick (run, "value"), ==, value);
      return;
    }
  tw_select (0, 1);
  tw_see_in ("#backlight", tw_test_printf ("|%s|", value));
}

static void
set_backlight (TwFrontEnd front_end, const char *value, int status)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (status, "set backlight=%s", value);
      return;
    }
  tw_parity_select_all ();
  tw_enter ("#backlight", value);
  tw_parity_await (status);
}

static void
set_id_in_window (guint n_displays, gint32 id)
{
  tw_select (0, n_displays);
  tw_setting_prompt_run (tw_find ("#TwSidebar"), tw_driver_get_workspace (),
                         tw_workspace_get_selection (tw_driver_get_workspace ()),
                         tw_setting_get ("monitor-id"), &(TwValue){ .number = id });
}

/* @answer is the button to click in the window's question, or NULL where it asks none. */
static void
send_in_window (const char *payload, const char *answer)
{
  tw_act ("win.page", "traffic");
  tw_enter ("#payload", payload);
  if (answer != NULL)
    tw_click (tw_test_printf ("#AdwMessageDialog > %s", answer));
}

static void
get_and_set (TwFrontEnd front_end, TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_sim_display_set (tw_rig_get_unit (rig, 0), BACKLIGHT, 41);
  tw_parity_start (front_end, rig);
  expect_backlight (front_end, "41");

  set_backlight (front_end, "33", 0);
  g_assert_cmpstr (tw_parity_list_values (rig, BACKLIGHT), ==, "33 33");
  tw_parity_assert_saved (rig);

  /* A change is read back. */
  tw_rig_get_unit (rig, 1)->ignores_writes = TRUE;
  set_backlight (front_end, "20", 1);
  g_assert_cmpstr (tw_parity_list_values (rig, BACKLIGHT), ==, "20 33");
}

static void
taken_id (TwFrontEnd front_end, TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_parity_start (front_end, rig);
  if (front_end == IN_WINDOW)
    {
      set_id_in_window (1, 2);
      tw_see ("“Display 2” already has ID 2");
    }
  else
    tw_assert_contains (tw_parity_run (2, "set monitor-id=2 --display 'Display 1' --yes")->err,
                        "“Display 2” already has ID 2");
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->n_writes, ==, 0);
}

static void
ids_on_several_chains (TwFrontEnd front_end, TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  tw_parity_start (front_end, rig);
  if (front_end == IN_WINDOW)
    {
      set_id_in_window (2, 7);
      tw_click ("Change");
    }
  else
    tw_parity_run (0, "set monitor-id=7 --yes");
  tw_assert_lacks (tw_parity_read_site (), "\nid=1\n");
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->id + tw_rig_get_unit (rig, 1)->id, ==, 14);
}

static void
raw (TwFrontEnd front_end, TwRig *rig)
{
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  const TwSimDisplay *unit = tw_rig_get_unit (rig, 0);

  tw_parity_start (front_end, rig);

  /* A reset of the IDs needs a yes. */
  if (front_end == IN_WINDOW)
    send_in_window ("CA0A03", "Cancel");
  else
    tw_assert_contains (tw_parity_run (2, "raw A CA0A03")->err, "--yes");

  if (front_end == IN_WINDOW)
    send_in_window ("0C", NULL);
  else
    tw_parity_run (0, "raw A 0C");
  tw_wait_until (unit->n_saves == 1);
  g_assert_cmpuint (tw_test_count_requests (chain, "* CA0A03"), ==, 0);

  if (front_end == IN_WINDOW)
    send_in_window ("CA0A03", "Send");
  else
    tw_parity_run (0, "raw A CA0A03 --yes");
  tw_wait_until (tw_test_count_requests (chain, "1 A CA0A03") == 1);
}

const TwParityCase tw_parity_control_cases[] = {
  { "get-and-set", get_and_set, "get, set" },
  { "taken-id", taken_id, "set" },
  { "ids-on-several-chains", ids_on_several_chains, "set" },
  { "raw", raw, "raw" },
  { .name = NULL },
};
