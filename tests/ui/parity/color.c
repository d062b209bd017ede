/* SPDX-License-Identifier: MIT */

/* Measuring and matching a wall of two displays, with typed readings. */

#include "tw-parity.h"

static TwRig *wall_rig;

/* What a perfect meter would say. */
static const char *
read_white (guint id)
{
  TwColor color = tw_sim_display_emit (tw_rig_get_unit (wall_rig, id - 1));

  return tw_test_printf ("%.4f %.4f %.1f", color.x, color.y, color.luminance);
}

static const char *
answer (TwRun *run, JsonObject *row)
{
  if (!g_str_equal (json_object_get_string_member (row, "prompt"), "type-reading"))
    return "";
  return read_white ((guint) json_object_get_int_member (row, "id"));
}

/* Answers the dialog's question, if it has one. Returns whether the work is done. */
static gboolean
answer_in_window (void)
{
  const char *shown = tw_look (NULL);

  if (strstr (shown, "Put the meter on") != NULL)
    tw_click ("Continue");
  else if (strstr (shown, "Take a reading on") != NULL)
    tw_enter ("#reading", read_white (strstr (shown, "reading on “Display 1”") != NULL ? 1 : 2));
  return !tw_workspace_is_busy (tw_driver_get_workspace ());
}

/* The window always judges by a tolerance, and "wall measure" only if it is given one. */
static void
go_round (TwFrontEnd front_end, const char *command, const char *button, int status)
{
  if (front_end == ON_COMMAND_LINE)
    {
      const char *line =
          tw_parity_compose (tw_test_printf ("%s Lobby --typed --tolerance 1.5 --json", command));

      tw_run_expect (tw_run_converse (answer, line), status);
      return;
    }
  tw_act ("win.page", "wall");
  tw_click ("Match Colors…");
  tw_click ("With any other meter");
  tw_click ("Show full-screen white");
  tw_click (button);
  tw_wait_until (answer_in_window ());
  tw_parity_await (status);
  tw_click ("Close");
}

static double
get_seam (TwRig *rig)
{
  TwColor left = tw_sim_display_emit (tw_rig_get_unit (rig, 0));
  TwColor right = tw_sim_display_emit (tw_rig_get_unit (rig, 1));

  return tw_color_compare (&left, &right);
}

static void
start_wall (TwFrontEnd front_end, TwRig *rig)
{
  wall_rig = rig;
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_rig_get_unit (rig, 1)->panel.white.x += 0.005;
  tw_rig_add_wall (rig, 2, 1);
  g_assert_cmpfloat (get_seam (rig), >, 3);
  tw_parity_start (front_end, rig);
}

static void
measure (TwFrontEnd front_end, TwRig *rig)
{
  start_wall (front_end, rig);
  go_round (front_end, "wall measure", "Measure Only", 1);
  g_assert_true (g_pattern_match_simple ("* check x=0.3127*; * check x=0.3177*",
                                         tw_parity_pick ("display", "measurements")));
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
}

static void
match (TwFrontEnd front_end, TwRig *rig)
{
  start_wall (front_end, rig);
  go_round (front_end, "wall match", "Start", 0);
  g_assert_cmpfloat (get_seam (rig), <=, 1.5);
  tw_parity_assert_saved (rig);
  g_assert_true (g_pattern_match_simple ("* before * after *; * before * after *",
                                         tw_parity_pick ("display", "measurements")));
  tw_assert_lacks (tw_parity_read_site (), "put-back");
}

const TwParityCase tw_parity_color_cases[] = {
  { "measure", measure, "wall measure" },
  { "match", match, "wall match" },
  { .name = NULL },
};
