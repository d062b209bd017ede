/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-brightness.h"

#include "color/tw-measurement.h"
#include "presets/tw-preset-entry.h"

#include <math.h>

/* Light is taken to grow in proportion to the knob plus an offset, as a backlight at 0 is not dark.
 * This is the offset where no meter has shown it. */
#define USUAL_OFFSET 15.0
#define OFFSET_LIMIT 150.0

/* A matched display whose light the preset sets. */
typedef struct
{
  const char *wall;
  const TwSetting *setting;
  TwValue *value;
  gint saved;
  gint matched;
  double offset;
  gboolean is_outdated; /* It has been matched since the preset was saved */
  gboolean is_done;
} Light;

static double
find_offset (const TwMeasurement *match)
{
  if (match->controls.kind == TW_WHITE_CONTROLS_SPECTRAVIEW)
    return 0;
  if (match->light_slope == 0)
    return USUAL_OFFSET;
  return CLAMP (1 / match->light_slope - match->controls.value[TW_KNOB_LIGHT], 0, OFFSET_LIMIT);
}

static GArray *
list_lights (GPtrArray *entries)
{
  GArray *lights = g_array_new (FALSE, FALSE, sizeof (Light));

  for (guint i = 0; i < entries->len; i++)
    {
      const TwPresetEntry *entry = entries->pdata[i];
      Light light = { .wall = tw_display_get_text (entry->display, TW_DISPLAY_WALL) };
      TwMeasurement match;

      if (!tw_measurement_find_match (entry->display, &match))
        continue;
      light.setting = tw_white_controls_get_setting (match.controls.kind, TW_KNOB_LIGHT);
      light.value = tw_preset_entry_find (entry, light.setting);
      if (light.value == NULL)
        continue;
      light.saved = light.value->number;
      light.matched = match.controls.value[TW_KNOB_LIGHT];
      light.offset = find_offset (&match);
      light.is_outdated = entry->matched_light != light.matched;
      g_array_append_val (lights, light);
    }
  return lights;
}

/* The lights on the wall of @first that are meant to be equally bright: those that have its value.
 * Differences from before the match say nothing, so then all are. */
static GPtrArray *
list_group (GArray *lights, const Light *first)
{
  GPtrArray *group = g_ptr_array_new ();
  gboolean is_outdated = FALSE;

  for (guint i = 0; i < lights->len; i++)
    {
      Light *light = &g_array_index (lights, Light, i);

      if (light->setting == first->setting && g_str_equal (light->wall, first->wall))
        {
          g_ptr_array_add (group, light);
          is_outdated |= light->is_outdated;
        }
    }
  for (guint i = group->len; i > 0 && !is_outdated; i--)
    if (((const Light *) group->pdata[i - 1])->saved != first->saved)
      g_ptr_array_remove_index (group, i - 1);
  return group;
}

/* Scales the matched values by one factor: to the mean of the preset's, as far as all can follow.
 */
static void
scale (GPtrArray *group)
{
  double saved = 0, matched = 0, lowest = 0, highest = G_MAXDOUBLE;
  double factor;

  for (guint i = 0; i < group->len; i++)
    {
      const Light *light = group->pdata[i];
      double full = MAX (light->matched + light->offset, 1);

      saved += light->saved + light->offset;
      matched += full;
      lowest = MAX (lowest, light->offset / full);
      highest = MIN (highest, (light->setting->maximum + light->offset) / full);
    }

  factor = CLAMP (saved / matched, lowest, highest);
  for (guint i = 0; i < group->len; i++)
    {
      Light *light = group->pdata[i];

      light->value->number =
          (gint32) lround (MAX (factor * (light->matched + light->offset) - light->offset, 0));
      light->is_done = TRUE;
    }
}

/* Changes the TwPresetEntries. One that was saved from the wall as its match left it stays. */
void
tw_preset_brightness_apply (GPtrArray *entries)
{
  g_autoptr (GArray) lights = list_lights (entries);

  for (guint i = 0; i < lights->len; i++)
    if (!g_array_index (lights, Light, i).is_done)
      {
        g_autoptr (GPtrArray) group = list_group (lights, &g_array_index (lights, Light, i));

        scale (group);
      }
}
