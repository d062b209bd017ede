/* SPDX-License-Identifier: MIT */

#include "wall/tw-wall-plan.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-put-back.h"
#include "presets/tw-preset-verify.h"
#include "protocol/tw-locks.h"
#include "protocol/tw-value-text.h"
#include "site/tw-layout.h"

#include <glib/gi18n.h>

static TwStep *
add_number (TwPlan *plan, TwDisplay *display, const char *name, guint number)
{
  return tw_plan_add (plan, display, tw_setting_get (name),
                      &(TwValue){ .number = (gint32) number });
}

/* An empty @choice leaves the setting alone. */
static gboolean
add_choice (TwPlan *plan,
            TwDisplay *display,
            const char *name,
            const char *choice,
            gboolean optional,
            GError **error)
{
  const TwSetting *setting = tw_setting_get (name);
  TwValue value;

  if (tw_text_is_empty (choice))
    return TRUE;
  if (!tw_value_parse (&value, setting, choice, error))
    return FALSE;

  tw_plan_add (plan, display, setting, &value)->optional = optional;
  return TRUE;
}

/* A display that is being laid out is hardly muted, unless we did that. Verifying always asks. */
static void
add_picture (TwPlan *plan, TwDisplay *display, TwWallPlanPurpose purpose)
{
  const TwSetting *mute = tw_setting_get ("picture-mute");
  TwValue off;
  TwStep *step;

  tw_value_parse (&off, mute, "off", NULL);
  step = tw_plan_add (plan, display, mute, &off);
  step->optional = TRUE;
  step->is_last_resort = purpose == TW_WALL_PLAN_APPLY && !tw_put_back_is_overdue (display);
}

static void
add_tile (TwPlan *plan, TwWall *wall, TwDisplay *display, TwWallPlanPurpose purpose)
{
  gboolean compensates = tw_wall_get_number (wall, TW_WALL_BEZEL_COMPENSATION) != 0;
  TwValue on;

  add_number (plan, display, "tile-columns", tw_wall_get_columns (wall));
  add_number (plan, display, "tile-rows", tw_wall_get_rows (wall));
  add_number (plan, display, "tile-position", tw_layout_get_tile (wall, display) + 1);
  add_choice (plan, display, "bezel-compensation", compensates ? "on" : "off", FALSE, NULL);
  tw_value_parse (&on, tw_setting_get ("tile-matrix"), "on", NULL);
  tw_plan_add (plan, display, tw_setting_get ("tile-matrix"), &on)->must_be_saved =
      purpose == TW_WALL_PLAN_VERIFY;
  add_picture (plan, display, purpose);
}

/* Where the steps would run past the longest delay, the displays are spread evenly up to it. */
static void
add_stagger (TwPlan *plan, TwWall *wall, TwDisplay *display)
{
  guint n_steps = MAX (tw_wall_get_n_tiles (wall), 2) - 1;
  guint span = MIN (n_steps * tw_wall_get_number (wall, TW_WALL_STAGGER),
                    tw_setting_get ("power-on-delay")->maximum);

  if (span == 0)
    return;

  add_choice (plan, display, "delay-follows-id", "off", TRUE, NULL);
  add_number (plan, display, "power-on-delay", tw_layout_get_tile (wall, display) * span / n_steps)
      ->optional = TRUE;
}

/* Every form is tried, unless those that the display has answered in cover all. */
static void
add_locks (TwPlan *plan, TwDisplay *display)
{
  TwForm answered = tw_display_get_model (display)->forms;
  TwLockTarget covered = TW_LOCK_NONE;
  guint n_forms;
  const TwLockForm *forms = tw_locks_list_forms (&n_forms);

  for (guint i = 0; i < n_forms; i++)
    if ((answered & forms[i].form) != 0)
      covered |= forms[i].covers;
  for (guint i = 0; i < n_forms; i++)
    if (covered != TW_LOCK_BOTH || (answered & forms[i].form) != 0)
      add_choice (plan, display, forms[i].setting, "locked", TRUE, NULL);
}

static void
add_serial (TwPlan *plan, TwDisplay *display)
{
  TwValue recorded = { 0 };
  TwStep *step;

  tw_value_set_text (&recorded, tw_display_get_text (display, TW_DISPLAY_SERIAL));
  step = tw_plan_add (plan, display, tw_setting_get ("serial"), &recorded);
  step->optional = TRUE;
  step->only_read = tw_text_is_empty (recorded.text);
}

/* The input comes first, because a display can keep its tile matrix per input. */
gboolean
tw_wall_plan_add (
    TwPlan *plan, TwWall *wall, TwDisplay *display, TwWallPlanPurpose purpose, GError **error)
{
  add_number (plan, display, "power", TW_POWER_ON);
  if (purpose == TW_WALL_PLAN_VERIFY)
    {
      tw_plan_set_reviser (plan, tw_preset_verify_steps);
      add_serial (plan, display);
    }
  if (!add_choice (plan, display, "input", tw_wall_get_text (wall, TW_WALL_INPUT), FALSE, error))
    return FALSE;

  add_tile (plan, wall, display, purpose);
  add_stagger (plan, wall, display);
  if (!add_choice (plan, display, "power-save-mode",
                   tw_wall_get_text (wall, TW_WALL_POWER_SAVE_MODE), TRUE, error))
    return FALSE;

  if (tw_wall_get_number (wall, TW_WALL_LAN_POWER) != 0)
    add_choice (plan, display, "lan-power", "on", TRUE, NULL);
  if (tw_wall_get_number (wall, TW_WALL_LOCK) != 0)
    add_locks (plan, display);
  tw_plan_add_put_back (plan, display);
  if (purpose == TW_WALL_PLAN_VERIFY)
    tw_plan_add (plan, display, tw_setting_get ("signal"), NULL)->optional = TRUE;
  return TRUE;
}

static gboolean
check_member (TwSite *site, TwWall *wall, GPtrArray *tiles, TwDisplay *display, GError **error)
{
  guint tile = tw_layout_get_tile (wall, display);
  TwDisplay *twin = tw_site_find_at (site, tw_display_get_address (display),
                                     tw_display_get_id (display), display);

  if (twin != NULL)
    return tw_fail (
        error, TW_ERROR_INVALID, _ ("“%s” and “%s” share ID %u on one chain. Run Auto ID first."),
        tw_display_get_name (display), tw_display_get_name (twin), tw_display_get_id (display));

  if (tiles->pdata[tile] != display)
    return tw_fail (error, TW_ERROR_INVALID, _ ("“%s” and “%s” hang in the same place."),
                    tw_display_get_name (tiles->pdata[tile]), tw_display_get_name (display));

  return TRUE;
}

TwPlan *
tw_wall_plan_new (TwSite *site, TwWall *wall, TwWallPlanPurpose purpose, GError **error)
{
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_COMPARE);
  g_autoptr (GPtrArray) members = tw_layout_list_members (site, tw_wall_get_name (wall));
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);

  for (guint i = 0; i < members->len; i++)
    if (tw_layout_get_tile (wall, members->pdata[i]) != TW_NO_TILE &&
        (!check_member (site, wall, tiles, members->pdata[i], error) ||
         !tw_wall_plan_add (plan, wall, members->pdata[i], purpose, error)))
      return NULL;

  /* See tw_preset_verify_steps(). */
  if (purpose == TW_WALL_PLAN_VERIFY && tw_site_get_presets (site)->len > 0)
    for (guint i = 0; i < tw_plan_get_displays (plan)->len; i++)
      tw_plan_add_reading (plan, tw_plan_get_displays (plan)->pdata[i], tw_setting_get ("input"));

  tw_plan_set_rules (plan,
                     &(TwUnitRules){ .site = site,
                                     .check = TW_CHECK_ALWAYS,
                                     .adoption = purpose == TW_WALL_PLAN_APPLY ? TW_ADOPT_IN_PLACE
                                                                               : TW_ADOPT_NOT });

  if (tw_plan_get_steps (plan)->len > 0)
    return g_steal_pointer (&plan);

  tw_fail (error, TW_ERROR_INVALID, _ ("No display has a place on the wall “%s”."),
           tw_wall_get_name (wall));
  return NULL;
}
