/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-verify.h"

#include "base/tw-error.h"
#include "presets/tw-preset-fit.h"
#include "presets/tw-presets.h"
#include "site/tw-layout.h"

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

      /* That a display was off before it had a place says nothing about the wall. */
      if (steps != NULL &&
          (!tw_preset_fit_shows_pictures (tw_plan_get_rules (verification)->site, entries, entry) ||
           (entry->row == 0 && tw_preset_entry_turns_off (entry, "power"))))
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
