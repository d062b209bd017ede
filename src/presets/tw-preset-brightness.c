/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-brightness.h"

#include "color/tw-measurement.h"
#include "presets/tw-preset-entry.h"

#include <math.h>

/* A matched display whose light the preset sets. */
typedef struct
{
  const char *wall;
  const TwSetting *setting;
  TwValue *value;
  gint saved;
  double matched; /* On the wall when it is not dimmed */
  double offset;
  gboolean is_outdated; /* It has been matched since the preset was saved */
  gboolean is_done;
} Light;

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
      light.matched = tw_measurement_get_undimmed_light (&match, entry->display);
      light.offset = tw_measurement_get_light_offset (&match, entry->display);
      light.is_outdated = entry->matched_light != MAX (lround (light.matched), 0);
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

static gboolean
is_current (gconstpointer light, gconstpointer unused)
{
  return !((const Light *) light)->is_outdated;
}

/* Scales the matched values by one factor: to the mean of the preset's, as far as all can follow.
 * Where only some have been matched anew, the others stay as they were saved. */
static void
scale (GPtrArray *group)
{
  double saved = 0, matched = 0, lowest = 0, highest = G_MAXDOUBLE;
  gboolean has_current = g_ptr_array_find_with_equal_func (group, NULL, is_current, NULL);
  double factor;

  for (guint i = 0; i < group->len; i++)
    {
      const Light *light = group->pdata[i];
      double full = MAX (light->matched + light->offset, 1);

      if (!has_current || !light->is_outdated)
        {
          saved += light->saved + light->offset;
          matched += full;
        }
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
