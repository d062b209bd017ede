/* SPDX-License-Identifier: MIT */

#include "control/tw-relative-change.h"

#include "base/tw-error.h"
#include "control/tw-assignment.h"

#include <glib/gi18n.h>

/* Moves every display by the same amount. If one cannot follow, none moves, or the differences
 * between them would be lost. */
TwPlan *
tw_relative_change_plan (
    TwSite *site, GPtrArray *displays, const TwSetting *setting, gint steps, GError **error)
{
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_WRITE);

  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];
      const TwReading *reading = tw_display_get_reading (display, setting);
      TwValue value = reading->value;

      if (tw_display_lacks (display, setting))
        continue;

      value.number += steps;
      if (reading->state != TW_READING_FRESH)
        return tw_fail_null (error, TW_ERROR_INVALID, _ ("The value of “%s” is not known yet."),
                             tw_display_get_name (display));

      if (value.number < setting->minimum || (value.maximum != 0 && value.number > value.maximum))
        return tw_fail_null (error, TW_ERROR_INVALID, _ ("“%s” is at the end of its range."),
                             tw_display_get_name (display));

      tw_plan_add (plan, display, setting, &value, TW_STEP_DEFAULT);
    }

  tw_assignment_guard (plan, site);
  return g_steal_pointer (&plan);
}
