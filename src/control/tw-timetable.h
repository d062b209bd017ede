/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "protocol/tw-schedule.h"

/* A timetable is a GArray of TwScheduleSlot that suits every model: it has no empty slots, and
 * on and off times that belong together share one. */
GPtrArray *tw_timetable_list_settings (void);
GArray *tw_timetable_from_display (TwDisplay *display);
gboolean
tw_timetable_add_to_plan (GArray *timetable, TwPlan *plan, TwDisplay *display, GError **error);
TwPlan *tw_timetable_plan (GArray *timetable, GPtrArray *displays, GError **error);

void tw_timetable_add_spare_slots (TwPlan *plan, TwDisplay *display);
gboolean tw_timetable_is_spare (const TwStep *step);
void tw_timetable_refit (TwPlan *compared, TwDisplay *display);
