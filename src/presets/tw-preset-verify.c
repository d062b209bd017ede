/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-verify.h"

#include "base/tw-error.h"
#include "presets/tw-presets.h"
#include "site/tw-layout.h"

/* The tiles that share a display's picture. The corner counts from 1, and may lie off the wall. */
typedef struct
{
  gint column;
  gint row;
  gint columns;
  gint rows;
} Picture;

static gint
get_number (const TwPresetEntry *entry, const char *name, guint fallback)
{
  const TwValue *value = tw_preset_entry_find (entry, tw_setting_get (name));

  return MAX (value != NULL ? value->number : (gint) fallback, 1);
}

static gboolean
contains (const Picture *outer, const Picture *inner)
{
  return inner->column >= outer->column && inner->row >= outer->row &&
         inner->column + inner->columns <= outer->column + outer->columns &&
         inner->row + inner->rows <= outer->row + outer->rows;
}

static Picture
get_tile (TwDisplay *display)
{
  return (Picture){ (gint) tw_display_get_number (display, TW_DISPLAY_COLUMN),
                    (gint) tw_display_get_number (display, TW_DISPLAY_ROW), 1, 1 };
}

static Picture
find_picture (TwWall *wall, const TwPresetEntry *entry)
{
  Picture tile = get_tile (entry->display);
  gint columns = get_number (entry, "tile-columns", tw_wall_get_columns (wall));
  gint rows = get_number (entry, "tile-rows", tw_wall_get_rows (wall));
  gint index =
      get_number (entry, "tile-position", tw_layout_get_tile (wall, entry->display) + 1) - 1;

  if (tw_preset_entry_turns_off (entry, "tile-matrix") ||
      tw_preset_entry_turns_off (entry, "power"))
    return tile;
  return (Picture){ tile.column - index % columns, tile.row - index / columns, columns, rows };
}

/* Saving a scrambled wall as a preset does not make it right. Each picture must lie on the wall,
 * and a display under it must show that picture, or one that is set into it. */
static gboolean
fits_layout (TwSite *site, GPtrArray *entries, const TwPresetEntry *entry)
{
  TwWall *wall = tw_layout_find_wall (site, entry->display);
  Picture tile = get_tile (entry->display);
  Picture picture;

  if (wall == NULL)
    return TRUE;

  picture = find_picture (wall, entry);
  if (!contains (&picture, &tile) || !contains (&(Picture){ 1, 1, (gint) tw_wall_get_columns (wall),
                                                            (gint) tw_wall_get_rows (wall) },
                                                &picture))
    return FALSE;

  for (guint i = 0; i < entries->len; i++)
    {
      const TwPresetEntry *other = entries->pdata[i];
      Picture others_tile = get_tile (other->display);
      Picture others;

      if (!contains (&picture, &others_tile) || tw_layout_find_wall (site, other->display) != wall)
        continue;
      others = find_picture (wall, other);
      if (!contains (&picture, &others))
        return FALSE;
    }
  return TRUE;
}

/* A wall that leaves the input open still has it read, since the picture depends on it. */
static gboolean
counts (const TwStep *step)
{
  return !tw_step_is (step, TW_STEP_READ_ONLY) || step->setting == tw_setting_get ("input");
}

/* Whether the preset makes @step pointless. */
static gboolean
is_moot (const TwPresetEntry *entry, const TwStep *step)
{
  if (g_error_matches (tw_step_get_error (step), TW_ERROR, TW_ERROR_MOVED) ||
      step->setting->access == TW_ACCESS_POWER)
    return FALSE;
  if (tw_preset_entry_turns_off (entry, "power"))
    return !tw_step_is_mismatch (step) || step->setting != tw_setting_get ("serial");
  return tw_preset_entry_turns_off (entry, "tile-matrix") && tw_step_get_actual (step) != NULL &&
         step->setting->group == TW_GROUP_TILE_MATRIX &&
         step->setting != tw_setting_get ("tile-matrix");
}

static gboolean
is_judged_by (const TwPresetEntry *entry, const TwStep *step)
{
  return counts (step) && !is_moot (entry, step) &&
         tw_preset_entry_find (entry, step->setting) != NULL;
}

/* A preset explains a difference only if every display of the wall is in it. Settings that the wall
 * does not check, such as the volume, are ignored, and so are displays that have not been read. */
static gboolean
is_in_preset (TwPlan *verification, GPtrArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const TwPresetEntry *entry = entries->pdata[i];
      GPtrArray *steps = tw_plan_get_steps_of (verification, entry->display);

      if (steps != NULL && !fits_layout (tw_plan_get_rules (verification)->site, entries, entry))
        return FALSE;
      for (guint k = 0; steps != NULL && k < steps->len; k++)
        {
          const TwStep *step = steps->pdata[k];

          if (is_judged_by (entry, step) && tw_step_get_actual (step) != NULL &&
              !tw_presets_entry_wants (entry, step->setting, tw_step_get_actual (step)))
            return FALSE;
        }
    }
  return TRUE;
}

static void
allow_on_display (TwPlan *verification, const TwPresetEntry *entry, const char *name)
{
  GPtrArray *steps = tw_plan_get_steps_of (verification, entry->display);
  gboolean is_known_off = tw_display_is_asleep (entry->display);

  for (guint i = 0; steps != NULL && i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];

      if (is_judged_by (entry, step) && tw_step_is_mismatch (step))
        tw_plan_allow_difference (verification, step, name);
      else if (is_moot (entry, step) && counts (step) && !tw_step_is_done (step) &&
               is_known_off == tw_preset_entry_turns_off (entry, "power"))
        tw_plan_skip_step (verification, step);
    }
}

/* Lets the steps pass that differ only as a preset has them, and notes its name in them. A preset
 * that the displays are wholly in goes first. It is a TwPlanReviseFunc. */
void
tw_preset_verify_steps (TwPlan *verification)
{
  TwSite *site = tw_plan_get_rules (verification)->site;
  GPtrArray *presets = site != NULL ? tw_site_get_presets (site) : NULL;

  for (gint state = TW_PRESET_CURRENT; presets != NULL && state >= TW_PRESET_DIFFERS; state--)
    for (guint i = 0; i < presets->len && tw_plan_count_failed_displays (verification) > 0; i++)
      {
        g_autoptr (GPtrArray) entries = tw_presets_resolve (site, presets->pdata[i], NULL);

        if (entries == NULL || (gint) tw_presets_judge (site, entries) != state ||
            !is_in_preset (verification, entries))
          continue;
        for (guint k = 0; k < entries->len; k++)
          allow_on_display (verification, entries->pdata[k],
                            tw_preset_get_name (presets->pdata[i]));
      }
}
