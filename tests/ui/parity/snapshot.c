/* SPDX-License-Identifier: MIT */

/* Snapshots, comparing displays, and replacing one. */

#include "tw-parity.h"

#define NEW_SERIAL "NEW0001"

/* Of the first display, or of all. */
static void
take_snapshot (TwFrontEnd front_end, guint n_displays, const char *name)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "snapshot %s %s", name, n_displays == 1 ? "--display 'Display 1'" : "");
      return;
    }
  tw_select (0, n_displays);
  tw_act ("win.snapshot-to", tw_test_get_path (name));
  tw_parity_await (0);
}

/* This and the other helpers that return a string return the changes, or the differences. */
static const char *
restore (TwFrontEnd front_end, TwIntent intent, const char *name)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (
        tw_parity_run (0, "restore %s --json %s", name, tw_parity_get_option (intent)));
  tw_parity_select_all ();
  tw_act ("win.restore-from", tw_test_get_path (name));
  return tw_parity_review (intent, "Restore");
}

/* With the first display, if @name is NULL. Something must differ. */
static const char *
diff (TwFrontEnd front_end, const char *name)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (tw_parity_run (1, "diff %s --json", name != NULL ? name : ""));

  tw_parity_select_all ();
  if (name != NULL)
    tw_act ("win.diff-from", tw_test_get_path (name));
  else
    {
      tw_act ("win.compare", NULL);
      tw_click ("Compare");
    }
  return tw_parity_review (DRY_RUN, NULL);
}

static void
choose_original_in_window (guint index)
{
  tw_click ("Copy Picture…");
  gtk_drop_down_set_selected (GTK_DROP_DOWN (tw_find ("#AdwMessageDialog > #GtkDropDown")), index);
  tw_click ("Compare");
}

/* From the third display to the first two. */
static const char *
copy_picture (TwFrontEnd front_end, TwIntent intent)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (tw_parity_run (
        0, "copy-picture 'Display 3' --display 'Display 1' --display 'Display 2' --json %s",
        tw_parity_get_option (intent)));
  tw_select (0, 2);
  choose_original_in_window (2);
  return tw_parity_review (intent, "Copy");
}

/* From the third display to the one at @target. */
static void
fail_to_copy_picture (TwFrontEnd front_end, guint target, int status, const char *cause)
{
  if (front_end == ON_COMMAND_LINE)
    {
      const TwRun *run =
          tw_parity_run (status, "copy-picture 'Display 3' --display 'Display %u'", target + 1);

      tw_assert_contains (status == 2 ? run->err : run->out, cause);
      return;
    }
  tw_select (target, 1);
  choose_original_in_window (2);
  tw_see (cause);
}

/* These replace the first display. */
static const char *
replace (TwFrontEnd front_end, TwIntent intent)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (
        tw_parity_run (0, "replace 'Display 1' --json %s", tw_parity_get_option (intent)));
  tw_parity_refresh ();
  tw_click ("#TwBanners > Review…");
  return tw_parity_review (intent, "Apply");
}

static const char *
replace_from_snapshot (TwFrontEnd front_end, const char *name)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (
        tw_parity_run (0, "replace 'Display 1' --snapshot %s --json", name));

  /* The file chooser is left out. */
  tw_act ("win.replace", "Display 1");
  tw_parity_review (DRY_RUN, NULL);
  tw_act ("win.replace-from", tw_test_get_path (name));
  return tw_parity_review (FOR_REAL, "Apply");
}

static const char *
replace_like_neighbor (TwFrontEnd front_end)
{
  if (front_end == ON_COMMAND_LINE)
    return tw_parity_get_changes (
        tw_parity_run (0, "replace 'Display 1' --like 'Display 2' --json"));
  tw_act ("win.replace", "Display 1");
  tw_click ("Copy a Neighbor…");
  tw_click ("Compare");
  return tw_parity_review (FOR_REAL, "Apply");
}

/* The window's dry run is the banner, left unanswered. */
static void
leave_as_is (TwFrontEnd front_end, TwIntent intent)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_parity_run (0, "replace 'Display 1' --as-is %s", tw_parity_get_option (intent));
      return;
    }
  tw_see_in ("#TwBanners", NEW_SERIAL);
  if (intent == FOR_REAL)
    tw_click ("Leave as It Is");
}

static void
fail_to_leave_as_is (TwFrontEnd front_end)
{
  if (front_end == ON_COMMAND_LINE)
    {
      tw_assert_contains (tw_parity_run (1, "replace 'Display 1' --as-is")->out, "has moved here");
      return;
    }
  tw_see_in ("#TwBanners", "answers where “Display 1” was");
  tw_assert_lacks (tw_look ("#TwBanners"), "Leave as It Is");
  tw_act ("win.accept-replacement", "Display 1");
}

static void
snapshots (TwFrontEnd front_end, TwRig *rig)
{
  TwSimDisplay *unit = tw_sim_chain_get (tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2), 0);

  tw_parity_start (front_end, rig);
  take_snapshot (front_end, 2, "whole.snapshot");
  tw_sim_display_set (unit, BACKLIGHT, 33);
  take_snapshot (front_end, 1, "one.snapshot");
  tw_assert_contains (tw_parity_read ("one.snapshot"), "\nbacklight=33\n");
  tw_assert_lacks (tw_parity_read ("one.snapshot"), "Display 2");
  tw_assert_contains (tw_parity_read_site (), "backlight=33");
  g_assert_cmpstr (tw_parity_pick ("site", "last-snapshot"), ==, "whole.snapshot");

  g_assert_cmpstr (diff (front_end, "whole.snapshot"), ==, "Display 1 backlight");
  g_assert_cmpstr (restore (front_end, DRY_RUN, "whole.snapshot"), ==, "Display 1 backlight");
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);

  /* A restore makes a replacement the display's unit. */
  tw_test_set_serial (unit, NEW_SERIAL);
  unit->mac += 1000;
  g_assert_cmpstr (restore (front_end, FOR_REAL, "whole.snapshot"), ==, "Display 1 backlight");
  tw_assert_contains (tw_parity_read_site (), "\nserial=" NEW_SERIAL "\n");
  g_assert_cmpuint (tw_sim_display_get (unit, BACKLIGHT), ==, 70);
  tw_parity_assert_saved (rig);

  /* A setting that is now refused is a difference. */
  tw_sim_display_drop (unit, BACKLIGHT);
  if (front_end == IN_WINDOW)
    {
      tw_act ("win.diff-from", tw_test_get_path ("whole.snapshot"));
      tw_see ("3 settings differ.");
      tw_see ("refuses “Backlight”");
    }
  else
    tw_assert_contains (tw_parity_run (1, "diff whole.snapshot")->out, "refuses “Backlight”");
}

static void
diff_between_displays (TwFrontEnd front_end, TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_sim_display_set (tw_rig_get_unit (rig, 1), CONTRAST, 33);
  tw_sim_display_set (tw_rig_get_unit (rig, 1), VOLUME, 33);
  tw_parity_start (front_end, rig);
  g_assert_cmpstr (diff (front_end, NULL), ==, "Display 2 contrast; Display 2 volume");
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
}

static void
picture_is_copied (TwFrontEnd front_end, TwRig *rig)
{
  static const char *const changes = "Display 1 contrast; Display 2 contrast";
  TwSimDisplay *original = tw_sim_chain_get (tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 3), 2);

  tw_sim_display_set (original, CONTRAST, 33);
  tw_sim_display_set (original, VOLUME, 44);
  tw_parity_start (front_end, rig);
  g_assert_cmpstr (copy_picture (front_end, DRY_RUN), ==, changes);
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);

  g_assert_cmpstr (copy_picture (front_end, FOR_REAL), ==, changes);
  g_assert_cmpstr (tw_parity_list_values (rig, CONTRAST), ==, "33 33 33");
  g_assert_cmpstr (tw_parity_list_values (rig, VOLUME), ==, "30 30 44");
  g_assert_cmpuint (original->n_writes, ==, 0);
  tw_parity_assert_saved (rig);
}

static void
picture_is_not_copied (TwFrontEnd front_end, TwRig *rig)
{
  TwSimDisplay *original = tw_sim_chain_get (tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 3), 2);

  tw_sim_display_set (original, CONTRAST, 33);
  tw_parity_start (front_end, rig);
  fail_to_copy_picture (front_end, 2, 2, "Select the other displays first.");
  original->power = TW_SIM_POWER_OFF;
  fail_to_copy_picture (front_end, 0, 1, "not on");
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
}

/* Another unit takes the first display's place. */
static void
swap_unit (TwRig *rig, const char *serial)
{
  tw_test_set_serial (tw_rig_get_unit (rig, 0), serial);
  tw_sim_display_set (tw_rig_get_unit (rig, 0), CONTRAST, 50);
}

static void
assert_first_unit (TwRig *rig, const char *serial)
{
  g_assert_cmpstr (tw_parity_pick ("display", "serial predecessor"), ==,
                   tw_test_printf ("%s -; %s -", serial, tw_rig_get_unit (rig, 1)->serial));
}

/* The site has kept a contrast of 37, the snapshot has 38, and the neighbor 39. */
static void
add_chain_with_sources (TwRig *rig)
{
  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 2);
  tw_parity_record_serials (rig);
  tw_display_set_text (tw_rig_get_display (rig, 0), TW_DISPLAY_HANDOVER, "contrast=37\n");
  tw_test_write ("old.snapshot",
                 tw_test_printf ("[snapshot]\nversion=1\ntime=2026-12-21T09:30:00+01:00\n"
                                 "[display 1]\nname=Display 1\naddress=%s\nid=1\n"
                                 "power=on\ncontrast=38\n",
                                 tw_display_get_address (tw_rig_get_display (rig, 0))));
  tw_sim_display_set (tw_rig_get_unit (rig, 1), CONTRAST, 39);
}

static void
replacement_inherits (TwFrontEnd front_end, TwRig *rig)
{
  const char *old_serial;

  add_chain_with_sources (rig);
  old_serial = tw_display_get_text (tw_rig_get_display (rig, 0), TW_DISPLAY_SERIAL);
  swap_unit (rig, NEW_SERIAL);
  tw_parity_start (front_end, rig);

  g_assert_cmpstr (replace (front_end, DRY_RUN), ==, "Display 1 contrast");
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
  assert_first_unit (rig, old_serial);

  g_assert_cmpstr (replace (front_end, FOR_REAL), ==, "Display 1 contrast");
  g_assert_cmpstr (tw_parity_list_values (rig, CONTRAST), ==, "37 39");
  assert_first_unit (rig, NEW_SERIAL);

  swap_unit (rig, "NEW0002");
  g_assert_cmpstr (replace_from_snapshot (front_end, "old.snapshot"), ==, "Display 1 contrast");
  g_assert_cmpstr (tw_parity_list_values (rig, CONTRAST), ==, "38 39");
  assert_first_unit (rig, "NEW0002");

  swap_unit (rig, "NEW0003");
  g_assert_cmpstr (replace_like_neighbor (front_end), ==, "Display 1 contrast");
  g_assert_cmpstr (tw_parity_list_values (rig, CONTRAST), ==, "39 39");
  assert_first_unit (rig, "NEW0003");
  tw_parity_assert_saved (rig);
}

static void
replacement_stays_as_is (TwFrontEnd front_end, TwRig *rig)
{
  add_chain_with_sources (rig);
  swap_unit (rig, NEW_SERIAL);
  tw_parity_start (front_end, rig);

  leave_as_is (front_end, DRY_RUN);
  assert_first_unit (rig, tw_display_get_text (tw_rig_get_display (rig, 0), TW_DISPLAY_SERIAL));
  leave_as_is (front_end, FOR_REAL);
  assert_first_unit (rig, NEW_SERIAL);
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
}

/* Applying a wall records the new unit, and notes that it has yet to inherit. */
static void
recorded_replacement_stays_as_is (TwFrontEnd front_end, TwRig *rig)
{
  add_chain_with_sources (rig);
  swap_unit (rig, NEW_SERIAL);
  tw_parity_record_serials (rig);
  tw_display_set_text (tw_rig_get_display (rig, 0), TW_DISPLAY_PREDECESSOR, "OLD0001");
  tw_parity_start (front_end, rig);

  leave_as_is (front_end, FOR_REAL);
  assert_first_unit (rig, NEW_SERIAL);
  g_assert_cmpuint (tw_parity_count_writes (rig), ==, 0);
}

static void
moved_unit_is_no_replacement (TwFrontEnd front_end, TwRig *rig)
{
  add_chain_with_sources (rig);
  tw_test_trade_ids (tw_rig_get_unit (rig, 0), tw_rig_get_unit (rig, 1));
  tw_parity_start (front_end, rig);

  fail_to_leave_as_is (front_end);
  assert_first_unit (rig, tw_rig_get_unit (rig, 0)->serial);
}

const TwParityCase tw_parity_snapshot_cases[] = {
  { "snapshots", snapshots, "snapshot, diff, restore" },
  { "diff-between-displays", diff_between_displays, "diff" },
  { "picture-is-copied", picture_is_copied, "copy-picture" },
  { "picture-is-not-copied", picture_is_not_copied, "copy-picture" },
  { "replacement-inherits", replacement_inherits, "replace" },
  { "replacement-stays-as-is", replacement_stays_as_is, "replace" },
  { "recorded-replacement-stays-as-is", recorded_replacement_stays_as_is, "replace" },
  { "moved-unit-is-no-replacement", moved_unit_is_no_replacement, "replace" },
  { .name = NULL },
};
