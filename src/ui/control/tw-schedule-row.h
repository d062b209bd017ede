/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-schedule.h"

#include <adwaita.h>

/* One line of a weekly schedule. Its button removes it from its GtkListBox. */
#define TW_TYPE_SCHEDULE_ROW (tw_schedule_row_get_type ())
G_DECLARE_FINAL_TYPE (TwScheduleRow, tw_schedule_row, TW, SCHEDULE_ROW, GtkListBoxRow)

GtkWidget *tw_schedule_row_new (const TwScheduleSlot *slot, GPtrArray *displays);
gboolean tw_schedule_row_read (TwScheduleRow *self, TwScheduleSlot *slot, GError **error);
