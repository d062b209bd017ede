/* SPDX-License-Identifier: MIT */

#include "health/tw-health-warnings.h"

#include "health/tw-health.h"
#include "protocol/tw-clock.h"

#include <glib/gi18n.h>

#define CLOCK_TOLERANCE_MINUTES 2
#define TEMPERATURE_TOLERANCE_HALF_DEGREES 14
#define SMALLEST_GROUP 3

/* Warns of a clock that is off by enough for a schedule to be seen to run early or late. Returns
 * NULL for any other. */
const char *
tw_health_warnings_check_clock (TwDisplay *display)
{
  const TwValue *clock = tw_display_get_fresh (display, "clock");

  return clock != NULL &&
                 (tw_clock_is_unset (clock) || ABS (clock->number) >= CLOCK_TOLERANCE_MINUTES)
             ? _ ("The clock is wrong, so schedules will not run on time.")
             : NULL;
}

static gint
get_temperature (TwDisplay *display)
{
  return tw_health_get_value (display, TW_HEALTH_TEMPERATURE)->number;
}

static int
compare_temperatures (gconstpointer a, gconstpointer b)
{
  return get_temperature (*(TwDisplay *const *) a) - get_temperature (*(TwDisplay *const *) b);
}

static void
add_outliers (gpointer model, gpointer displays, gpointer outliers)
{
  GPtrArray *group = displays;
  gint median;

  if (group->len < SMALLEST_GROUP)
    return;
  g_ptr_array_sort (group, compare_temperatures);
  median = get_temperature (group->pdata[(group->len - 1) / 2]);
  for (guint i = 0; i < group->len; i++)
    if (ABS (get_temperature (group->pdata[i]) - median) >= TEMPERATURE_TOLERANCE_HALF_DEGREES)
      g_hash_table_insert (
          outliers, g_object_ref (group->pdata[i]),
          _ ("The temperature is far from that of the other displays of this model."));
}

/* Maps those that are far from the median of their model to a warning. Models place their sensors
 * differently, and a display that is off is cold, so neither is compared. */
GHashTable *
tw_health_warnings_list_temperatures (GPtrArray *displays)
{
  g_autoptr (GHashTable) groups =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_ptr_array_unref);
  GHashTable *outliers = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);

  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];
      const char *model = tw_display_get_text (display, TW_DISPLAY_MODEL);

      if (!tw_display_is_on (display) ||
          tw_health_get_value (display, TW_HEALTH_TEMPERATURE) == NULL)
        continue;
      if (!g_hash_table_contains (groups, model))
        g_hash_table_insert (groups, (gpointer) model, g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (groups, model), display);
    }
  g_hash_table_foreach (groups, add_outliers, outliers);
  return outliers;
}
