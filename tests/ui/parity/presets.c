/* SPDX-License-Identifier: MIT */

/* The life of the preset "Day". */

#include "tw-parity.h"

static void
save (TwFrontEnd front_end)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "preset save Day");
      return;
    }
  tw_act ("win.presets", NULL);
  tw_click ("Save Present State…");
  tw_enter ("#name", "Day");
  tw_parity_await (0);
}

static void
expect_in_use (TwFrontEnd front_end, gboolean is_in_use)
{
  GtkWidget *button;

  if (front_end == ON_COMMAND_LINE)
    {
      g_assert_cmpstr (tw_run_pick (tw_parity_run (0, "preset list --json"), "preset current"), ==,
                       is_in_use ? "Day true" : "Day false");
      return;
    }
  tw_act ("win.page", "wall");
  tw_parity_refresh ();
  button = gtk_widget_get_ancestor (tw_find ("#TwPresetBar > Day"), GTK_TYPE_BUTTON);
  tw_wait_until (gtk_widget_has_css_class (button, "current") == is_in_use);
}

static void
recall (TwFrontEnd front_end)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "preset recall Day");
      return;
    }
  tw_act ("win.recall-preset", "Day");
  tw_parity_await (0);
}

static const char *
export_sheet (TwFrontEnd front_end)
{
  if (front_end == IN_WINDOW)
    {
      /* Like exporting, renaming picks the preset, but it opens no file chooser. */
      tw_act ("win.presets", NULL);
      tw_act ("presets.rename", "Day");
      tw_click ("Cancel");
      tw_act ("presets.export-to", tw_test_get_path ("day.csv"));
    }
  else
    tw_parity_run (0, "preset export Day day.csv");
  return tw_parity_read ("day.csv");
}

static void
remove_preset (TwFrontEnd front_end)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "preset remove Day");
      return;
    }
  tw_act ("win.presets", NULL);
  tw_act ("presets.delete", "Day");
  tw_click ("Delete");
}

static void
preset (TwFrontEnd front_end, TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_rig_add_wall (rig, 2, 1);
  tw_sim_display_set (tw_rig_get_unit (rig, 1), BACKLIGHT, 33);
  tw_parity_start (front_end, rig);

  save (front_end);
  g_assert_true (g_pattern_match_simple ("Day *\nbacklight=70\n*\nbacklight=33\n*",
                                         tw_parity_pick ("preset", "name values")));
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
  expect_in_use (front_end, TRUE);

  tw_sim_display_set (tw_rig_get_unit (rig, 1), BACKLIGHT, 5);
  expect_in_use (front_end, FALSE);
  recall (front_end);
  g_assert_cmpstr (tw_parity_list_values (rig, BACKLIGHT), ==, "70 33");
  tw_parity_assert_saved (rig);

  /* ID 2 is "B", and 00100021 sets the backlight to 33. */
  tw_assert_contains (export_sheet (front_end),
                      "01 30 42 30 45 30 41 02 30 30 31 30 30 30 32 31 03");

  remove_preset (front_end);
  g_assert_cmpstr (tw_parity_pick ("preset", "name"), ==, "");
}

const TwParityCase tw_parity_preset_cases[] = {
  { "preset", preset, "preset save, preset list, preset recall, preset export, preset remove" },
  { .name = NULL },
};
