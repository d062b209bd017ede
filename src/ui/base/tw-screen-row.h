/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* Chooses one of this computer's screens, and follows them as they come and go. */
#define TW_TYPE_SCREEN_ROW (tw_screen_row_get_type ())
G_DECLARE_FINAL_TYPE (TwScreenRow, tw_screen_row, TW, SCREEN_ROW, AdwComboRow)

GdkMonitor *tw_screen_row_dup_monitor (TwScreenRow *self);
