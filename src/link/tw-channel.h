/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame-parser.h"

#include <gio/gio.h>

/* Frames over a GIOStream. Both ends of the protocol use it: links, and the simulator. */
typedef struct _TwChannel TwChannel;

typedef void (*TwHangUpFunc) (gpointer user_data);

TwChannel *tw_channel_open (GIOStream *stream,
                            TwChunkFunc on_chunk,
                            TwHangUpFunc on_hang_up,
                            gpointer user_data);
void tw_channel_write (TwChannel *self, const guint8 *bytes, gsize length);
void tw_channel_close (TwChannel *self);
