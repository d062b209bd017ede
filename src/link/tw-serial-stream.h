/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#define TW_TYPE_SERIAL_STREAM (tw_serial_stream_get_type ())
G_DECLARE_FINAL_TYPE (TwSerialStream, tw_serial_stream, TW, SERIAL_STREAM, GIOStream)

GIOStream *tw_serial_stream_open (const char *path, GError **error);
gboolean tw_serial_path_is_no_terminal (const char *path, GError **error);
