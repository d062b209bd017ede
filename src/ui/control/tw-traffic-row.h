/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-traffic-log.h"

#include <adwaita.h>

/* One frame of the log, in words and in bytes. It is drawn directly, because a busy log replaces
 * hundreds of rows a second and only those on screen are worth any work. */
#define TW_TYPE_TRAFFIC_ROW (tw_traffic_row_get_type ())
G_DECLARE_FINAL_TYPE (TwTrafficRow, tw_traffic_row, TW, TRAFFIC_ROW, GtkWidget)

void tw_traffic_row_show (TwTrafficRow *self, TwTrafficEntry *entry);
