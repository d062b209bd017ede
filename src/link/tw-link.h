/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-queue.h"
#include "link/tw-timing.h"
#include "protocol/tw-frame-parser.h"

#include <gio/gio.h>

/* One socket or serial port, shared by every display behind it, with one request in flight.
 * It connects when it has something to send. Emits "traffic" with a TwTraffic. */
#define TW_TYPE_LINK (tw_link_get_type ())
G_DECLARE_FINAL_TYPE (TwLink, tw_link, TW, LINK, GObject)

typedef struct
{
  TwQueueEntry route;
  TwMessage message;
  TwMessage selector; /* If it has a type: sent first, with nothing in between for that display */
  gboolean is_probe;  /* Silence is likely: wait briefly, and do not ask twice */
} TwRequest;

typedef enum
{
  TW_TRAFFIC_SENT,
  TW_TRAFFIC_ANSWER,
  TW_TRAFFIC_OTHER, /* Received, but not the answer that was waited for */
} TwTrafficKind;

typedef struct
{
  const char *address;
  TwTrafficKind kind;
  const TwChunk *chunk;
  gint64 round_trip; /* Microseconds, for an answer */
} TwTraffic;

TwLink *tw_link_new (const char *address, const TwTiming *timing);
const char *tw_link_get_address (TwLink *self);
void tw_link_set_timing (TwLink *self, const TwTiming *timing);
void tw_link_set_online (TwLink *self, gboolean online);
gint64 tw_link_get_hold_length (TwLink *self, const TwMessage *request);

void tw_link_send_async (TwLink *self,
                         const TwRequest *request,
                         GCancellable *cancellable,
                         GAsyncReadyCallback callback,
                         gpointer user_data);
gboolean tw_link_send_finish (TwLink *self, GAsyncResult *result, TwFrame *reply, GError **error);
void tw_link_note_renumbered (TwLink *self, guint monitor_id);
void tw_link_post (TwLink *self, const TwFrame *frame);
