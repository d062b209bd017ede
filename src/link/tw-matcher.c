/* SPDX-License-Identifier: MIT */

#include "link/tw-matcher.h"

#include "protocol/tw-auto-id-codec.h"
#include "protocol/tw-command.h"

typedef struct
{
  TwMessage previous_request;
  gboolean owes_reply; /* Its last request timed out */
} Peer;

struct _TwMatcher
{
  GHashTable *peers;
};

static Peer *
get_peer (TwMatcher *self, guint8 station)
{
  Peer *peer = g_hash_table_lookup (self->peers, GUINT_TO_POINTER (station));

  if (peer == NULL)
    {
      peer = g_new0 (Peer, 1);
      g_hash_table_insert (self->peers, GUINT_TO_POINTER (station), peer);
    }
  return peer;
}

/* The reply to a change of monitor ID, by hand or by Auto ID, may come under the old ID or the new
 * one. */
static gboolean
comes_from_addressee (const TwFrame *request, const TwFrame *reply)
{
  guint source_id = tw_station_to_monitor_id (reply->source);
  guint op_code, new_id;

  if (source_id == 0)
    return FALSE;
  if (reply->source == request->destination || tw_station_to_monitor_id (request->destination) == 0)
    return TRUE;
  if (tw_auto_id_is_request (&request->message))
    return source_id == 1 && !tw_message_is_null (&reply->message);

  return request->message.type == TW_MESSAGE_SET && !tw_message_is_null (&reply->message) &&
         tw_message_read_hex (&request->message, 0, 4, &op_code) &&
         op_code == TW_OP_CODE_MONITOR_ID &&
         tw_message_read_hex (&request->message, 4, 4, &new_id) && new_id == source_id;
}

TwMatcher *
tw_matcher_new (void)
{
  TwMatcher *self = g_new0 (TwMatcher, 1);

  self->peers = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  return self;
}

void
tw_matcher_free (TwMatcher *self)
{
  g_hash_table_unref (self->peers);
  g_free (self);
}

/* To be shown every frame. @in_flight is NULL while the line is idle. */
TwReplyMatch
tw_matcher_judge (TwMatcher *self, const TwFrame *in_flight, const TwFrame *received)
{
  const TwMessage *reply = &received->message;
  Peer *peer;
  gboolean owed;

  /* An echo of our own request, or a notice. */
  if (tw_message_is_request (reply))
    return TW_MATCH_NONE;

  peer = get_peer (self, received->source);
  owed = peer->owes_reply;
  peer->owes_reply = FALSE;

  if (in_flight == NULL || !comes_from_addressee (in_flight, received))
    return TW_MATCH_NONE;
  if (tw_message_is_null (reply))
    return owed ? TW_MATCH_DOUBTFUL_NULL : TW_MATCH_NULL;
  if (tw_command_is_echoed_by (&peer->previous_request, reply) &&
      !tw_command_is_echoed_by (&in_flight->message, reply))
    return TW_MATCH_NONE;
  return tw_command_is_answered_by (&in_flight->message, reply) ? TW_MATCH_ANSWER : TW_MATCH_NONE;
}

void
tw_matcher_note_finished (TwMatcher *self, const TwFrame *request, gboolean answered)
{
  Peer *peer = get_peer (self, request->destination);

  peer->previous_request = request->message;
  peer->owes_reply = !answered;
}
