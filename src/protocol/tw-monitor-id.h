/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define TW_MONITOR_ID_MAX 100

/* Stations are the bytes that a frame's header carries as its source and destination. */
#define TW_STATION_ALL 0x2A
#define TW_STATION_CONTROLLER 0x30
#define TW_STATION_GROUP_A 0x31
#define TW_STATION_GROUP_J 0x3A

guint8 tw_station_from_monitor_id (guint monitor_id);
guint tw_station_to_monitor_id (guint8 station);
gboolean tw_station_is_valid (guint8 station);
char *tw_station_describe (guint8 station);

GArray *tw_monitor_ids_parse (const char *text, GError **error);
