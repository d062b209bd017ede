/* SPDX-License-Identifier: MIT */

#include "link/tw-link.h"

#include "link/tw-address.h"
#include "link/tw-channel.h"
#include "link/tw-matcher.h"
#include "link/tw-transport.h"
#include "protocol/tw-command.h"
#include "protocol/tw-error.h"

#include <glib/gi18n.h>

/* A display that rebooted leaves a socket that looks open and never answers. */
#define SILENCES_BEFORE_RECONNECTING 3

/* A third of the default timeout still covers the slowest reply on record. */
#define PROBE_TIMEOUT_DIVISOR 3

typedef struct
{
  TwRequest request; /* First, so that an exchange is a queue entry */
  GTask *task;
  gulong cancelled_handler;
  gboolean selected; /* The selector has been accepted */
  gboolean retried;
  TwFrame sent;
  TwFrame reply;
  gint64 sent_at;
  gboolean saw_null;
  gboolean saw_damage;
} Exchange;

struct _TwLink
{
  GObject parent_instance;

  char *address;
  TwTiming timing;
  gboolean online;
  TwQueue *queue;
  TwMatcher *matcher;
  Exchange *in_flight;
  guint timer; /* The deadline while connecting or in flight, else the next turn of the queue */

  GCancellable *connecting;
  TwChannel *channel;
  guint n_silences;
  guint n_failures;
  GError *failure;
  gint64 backoff_until;
};

G_DEFINE_FINAL_TYPE (TwLink, tw_link, G_TYPE_OBJECT)

static guint traffic_signal;

static gboolean take_turn (gpointer user_data);

static void
set_timer (TwLink *self, gint64 time, GSourceFunc func)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  if (time != TW_NEVER)
    self->timer = tw_timeout_add_at (time, func, self);
}

/* The turn comes from the main loop, so whatever arrived with a reply is out of the way before
 * the next request goes. */
static void
wake (TwLink *self)
{
  if (self->in_flight == NULL && self->connecting == NULL)
    set_timer (self, 0, take_turn);
}

/* Takes @error, or succeeds for NULL. */
static void
complete (Exchange *exchange, GError *error)
{
  g_autoptr (GTask) task = exchange->task;

  g_clear_signal_handler (&exchange->cancelled_handler, g_task_get_cancellable (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
fail_all (GList *exchanges, const GError *error)
{
  for (const GList *item = exchanges; item != NULL; item = item->next)
    complete (item->data, g_error_copy (error));
  g_list_free (exchanges);
}

static Exchange *
land (TwLink *self, gboolean answered)
{
  Exchange *exchange = g_steal_pointer (&self->in_flight);

  tw_matcher_note_finished (self->matcher, &exchange->sent, answered);
  tw_queue_note_exchange (self->queue, exchange->sent.destination, g_get_monotonic_time ());
  wake (self);
  return exchange;
}

/* Gives @exchange its one second chance, if its command allows as much as @needed. */
static gboolean
retry (TwLink *self, Exchange *exchange, TwRepeat needed)
{
  if (exchange->retried || tw_command_get_repeat (&exchange->sent.message) < needed)
    return FALSE;

  exchange->retried = TRUE;
  exchange->selected = FALSE;
  tw_queue_push_again (self->queue, &exchange->request.route, FALSE);
  return TRUE;
}

static void
rest (TwLink *self, guint8 station, gint64 length)
{
  tw_queue_rest (self->queue, station, g_get_monotonic_time () + length);
}

static gboolean
is_selecting (const Exchange *exchange)
{
  return exchange->request.selector.type != TW_MESSAGE_NONE && !exchange->selected;
}

static void
handle_answer (TwLink *self, const TwFrame *reply)
{
  Exchange *exchange = land (self, TRUE);
  gboolean accepted = tw_command_check_status (&reply->message, NULL);

  tw_queue_note_exchange (self->queue, reply->source, g_get_monotonic_time ());
  if (accepted && is_selecting (exchange))
    {
      exchange->selected = TRUE;
      tw_queue_push_again (self->queue, &exchange->request.route, TRUE);
      return;
    }

  if (accepted)
    rest (self, reply->source, tw_link_get_hold_length (self, &exchange->sent.message));
  exchange->reply = *reply;
  complete (exchange, NULL);
}

static void
handle_null (TwLink *self)
{
  Exchange *exchange = land (self, TRUE);
  gboolean again = retry (self, exchange, TW_REPEAT_AFTER_NULL);

  /* The rest also lets a doubled NULL go by, which the next request would take for its own. */
  rest (self, exchange->sent.destination,
        tw_milliseconds (again ? self->timing.null_rest : self->timing.gap));
  if (!again)
    complete (exchange,
              g_error_new_literal (TW_ERROR, TW_ERROR_BUSY,
                                   _ ("The display is busy, or does not know this command.")));
}

static GError *
explain_silence (TwLink *self, const Exchange *exchange)
{
  g_autofree char *who = tw_station_describe (exchange->sent.destination);

  if (exchange->saw_damage)
    return g_error_new (TW_ERROR, TW_ERROR_BAD_REPLY,
                        _ ("The reply on %s was damaged. Check the cable, and that no two displays "
                           "on it share an ID."),
                        self->address);
  if (exchange->sent.destination == TW_STATION_ALL)
    return g_error_new (TW_ERROR, TW_ERROR_TIMEOUT,
                        _ ("No display answered on %s. Check the cable, and the display’s External "
                           "Control setting."),
                        self->address);
  if (tw_address_is_serial (self->address))
    return g_error_new (TW_ERROR, TW_ERROR_TIMEOUT,
                        _ ("Monitor %s did not answer on %s. Check the ID, that the cable is a "
                           "null-modem one, and that External Control is set to RS-232C."),
                        who, self->address);
  return g_error_new (TW_ERROR, TW_ERROR_TIMEOUT,
                      _ ("%s accepted the connection, but monitor %s did not answer. Check the ID, "
                         "and that External Control is set to LAN."),
                      self->address, who);
}

static gboolean
on_reply_deadline (gpointer user_data)
{
  g_autoptr (TwLink) self = g_object_ref (user_data);
  gboolean was_answering =
      tw_matcher_was_answering (self->matcher, self->in_flight->sent.destination);
  Exchange *exchange;
  gboolean likely_lost;

  self->timer = 0;
  if (self->in_flight->saw_null)
    {
      handle_null (self);
      return G_SOURCE_REMOVE;
    }

  exchange = land (self, FALSE);
  if (!tw_address_is_serial (self->address) && ++self->n_silences >= SILENCES_BEFORE_RECONNECTING)
    g_clear_pointer (&self->channel, tw_channel_close);

  likely_lost = exchange->saw_damage ||
                (was_answering && exchange->request.route.priority == TW_PRIORITY_USER);
  if (!likely_lost || exchange->request.is_probe || !retry (self, exchange, TW_REPEAT_FREELY))
    complete (exchange, explain_silence (self, exchange));
  return G_SOURCE_REMOVE;
}

static void
report (TwLink *self, TwTrafficKind kind, const TwChunk *chunk)
{
  TwTraffic traffic = { self->address, kind, chunk, 0 };

  if (kind == TW_TRAFFIC_ANSWER && self->in_flight != NULL)
    traffic.round_trip = g_get_monotonic_time () - self->in_flight->sent_at;
  g_signal_emit (self, traffic_signal, 0, &traffic);
}

static void
on_chunk (const TwChunk *chunk, gpointer user_data)
{
  g_autoptr (TwLink) self = g_object_ref (user_data);
  Exchange *exchange = self->in_flight;
  TwMatch match = TW_MATCH_NONE;

  if (chunk->kind == TW_CHUNK_FRAME)
    match =
        tw_matcher_judge (self->matcher, exchange != NULL ? &exchange->sent : NULL, chunk->frame);
  report (self,
          match == TW_MATCH_ANSWER || match == TW_MATCH_NULL ? TW_TRAFFIC_ANSWER : TW_TRAFFIC_OTHER,
          chunk);
  if (exchange == NULL)
    return;

  /* A damaged frame may be a stray one, so the answer is still waited for. */
  exchange->saw_damage |= chunk->kind == TW_CHUNK_DAMAGED;
  exchange->saw_null |= match == TW_MATCH_DOUBTFUL_NULL;
  if (match != TW_MATCH_NONE)
    {
      self->n_silences = 0;
      self->n_failures = 0;
    }

  if (match == TW_MATCH_ANSWER)
    handle_answer (self, chunk->frame);
  else if (match == TW_MATCH_NULL)
    handle_null (self);
}

/* Takes @error. */
static void
back_off (TwLink *self, GError *error)
{
  g_clear_error (&self->failure);
  self->failure = error;
  self->backoff_until = g_get_monotonic_time () +
                        tw_milliseconds (tw_timing_get_backoff (&self->timing, ++self->n_failures));
}

static void
on_hang_up (gpointer user_data)
{
  g_autoptr (TwLink) self = g_object_ref (user_data);
  Exchange *exchange;

  /* Displays hang up on an idle connection; the next request makes a new one. */
  g_clear_pointer (&self->channel, tw_channel_close);
  if (self->in_flight == NULL)
    return;

  exchange = land (self, FALSE);
  if (retry (self, exchange, TW_REPEAT_FREELY))
    return;

  back_off (self, g_error_new (
                      TW_ERROR, TW_ERROR_UNREACHABLE,
                      tw_address_is_serial (self->address)
                          ? _ ("%s was unplugged before the display answered.")
                          : _ ("%s hung up before it answered. Some displays take one connection "
                               "at a time; check that no other program is connected."),
                      self->address));
  complete (exchange, g_error_copy (self->failure));
}

static Exchange *
pop (TwLink *self, gint64 *wake_at)
{
  return (Exchange *) tw_queue_pop (self->queue, g_get_monotonic_time (),
                                    tw_milliseconds (self->timing.gap), wake_at);
}

static void
stop_connecting (TwLink *self)
{
  g_cancellable_cancel (self->connecting);
  g_clear_object (&self->connecting);
}

/* Requests for a display that is on hold stay queued: its port may be back by the time they go. */
static void
fail_to_connect (TwLink *self, GError *error)
{
  GList *ready = NULL;
  Exchange *exchange;
  gint64 wake_at;
  g_autoptr (GError) failure = g_error_copy (error);

  stop_connecting (self);
  back_off (self, error);
  while ((exchange = pop (self, &wake_at)) != NULL)
    ready = g_list_prepend (ready, exchange);
  wake (self);
  fail_all (g_list_reverse (ready), failure);
}

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwLink) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GIOStream) stream = tw_transport_open_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (stream == NULL)
    {
      fail_to_connect (self, g_steal_pointer (&error));
      return;
    }

  g_clear_object (&self->connecting);
  self->channel = tw_channel_open (stream, on_chunk, on_hang_up, self);
  self->n_silences = 0;
  self->backoff_until = 0;
  wake (self);
}

static gboolean
on_connect_deadline (gpointer user_data)
{
  g_autoptr (TwLink) self = g_object_ref (user_data);

  self->timer = 0;
  fail_to_connect (
      self,
      g_error_new (
          TW_ERROR, TW_ERROR_UNREACHABLE,
          _ ("%s does not respond. Check the cable and the address, and that LAN Power is on."),
          self->address));
  return G_SOURCE_REMOVE;
}

static gint64
get_deadline (TwLink *self, const Exchange *exchange)
{
  return g_get_monotonic_time () + tw_milliseconds (self->timing.timeout) /
                                       (exchange->request.is_probe ? PROBE_TIMEOUT_DIVISOR : 1);
}

/* Polling respects the back-off; a click always gets a fresh attempt. */
static void
connect_for (TwLink *self, Exchange *exchange)
{
  if (exchange->request.route.priority == TW_PRIORITY_BACKGROUND &&
      g_get_monotonic_time () < self->backoff_until)
    {
      wake (self);
      complete (exchange, g_error_copy (self->failure));
      return;
    }

  tw_queue_push_again (self->queue, &exchange->request.route, FALSE);
  exchange->selected = FALSE;
  self->connecting = g_cancellable_new ();
  set_timer (self, get_deadline (self, exchange), on_connect_deadline);
  tw_transport_open_async (self->address, self->connecting, on_opened, g_object_ref (self));
}

static void
transmit (TwLink *self, Exchange *exchange)
{
  const TwRequest *request = &exchange->request;

  exchange->sent = (TwFrame){ request->route.station, TW_STATION_CONTROLLER,
                              is_selecting (exchange) ? request->selector : request->message };
  exchange->sent_at = g_get_monotonic_time ();
  exchange->saw_null = FALSE;
  exchange->saw_damage = FALSE;
  self->in_flight = exchange;
  set_timer (self, get_deadline (self, exchange), on_reply_deadline);
  tw_link_post (self, &exchange->sent);
}

static gboolean
is_cancelled (const TwQueueEntry *entry)
{
  return g_cancellable_is_cancelled (g_task_get_cancellable (((const Exchange *) entry)->task));
}

static gboolean
fail_unwanted (TwLink *self)
{
  GList *unwanted = tw_queue_take (self->queue, self->online ? is_cancelled : NULL);
  g_autoptr (GError) error = NULL;

  if (unwanted == NULL)
    return FALSE;

  if (self->online)
    error = g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
  else
    error =
        g_error_new_literal (TW_ERROR, TW_ERROR_UNREACHABLE,
                             _ ("Tilewright is offline. Switch it online to reach the displays."));
  wake (self);
  fail_all (unwanted, error);
  return TRUE;
}

static gboolean
take_turn (gpointer user_data)
{
  g_autoptr (TwLink) self = g_object_ref (user_data);
  Exchange *exchange;
  gint64 wake_at;

  self->timer = 0;
  if (fail_unwanted (self))
    return G_SOURCE_REMOVE;

  exchange = pop (self, &wake_at);
  if (exchange == NULL)
    set_timer (self, wake_at, take_turn);
  else if (self->channel == NULL)
    connect_for (self, exchange);
  else
    transmit (self, exchange);
  return G_SOURCE_REMOVE;
}

/* Every exchange holds a reference, so none is left by now. */
static void
tw_link_finalize (GObject *object)
{
  TwLink *self = TW_LINK (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->channel, tw_channel_close);
  g_clear_error (&self->failure);
  tw_queue_free (self->queue);
  tw_matcher_free (self->matcher);
  g_free (self->address);

  G_OBJECT_CLASS (tw_link_parent_class)->finalize (object);
}

static void
tw_link_class_init (TwLinkClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_link_finalize;

  traffic_signal = g_signal_new ("traffic", TW_TYPE_LINK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
tw_link_init (TwLink *self)
{
  self->online = TRUE;
  self->queue = tw_queue_new ();
  self->matcher = tw_matcher_new ();
}

TwLink *
tw_link_new (const char *address, const TwTiming *timing)
{
  TwLink *self = g_object_new (TW_TYPE_LINK, NULL);

  self->address = g_strdup (address);
  self->timing = *timing;
  return self;
}

const char *
tw_link_get_address (TwLink *self)
{
  return self->address;
}

void
tw_link_set_timing (TwLink *self, const TwTiming *timing)
{
  self->timing = *timing;
}

/* Offline, the link lets go of its socket or port, and every request fails. */
void
tw_link_set_online (TwLink *self, gboolean online)
{
  self->online = online;
  self->backoff_until = 0;
  if (online)
    return;

  stop_connecting (self);
  g_clear_pointer (&self->channel, tw_channel_close);
  if (self->in_flight != NULL)
    complete (land (self, FALSE),
              g_error_new_literal (TW_ERROR, TW_ERROR_UNREACHABLE,
                                   _ ("Tilewright went offline before the display answered.")));
  wake (self);
}

/* How long a display is left alone once it has accepted @request, in microseconds. */
gint64
tw_link_get_hold_length (TwLink *self, const TwMessage *request)
{
  switch (tw_command_get_hold (request))
    {
    case TW_HOLD_POWER:
      return tw_milliseconds (self->timing.power_hold);
    case TW_HOLD_INPUT:
      return tw_milliseconds (self->timing.input_hold);
    default:
      return 0;
    }
}

/* A request that is cancelled before its turn is not sent. One that is already on the wire runs
 * to its end, since the display will act on it. */
void
tw_link_send_async (TwLink *self,
                    const TwRequest *request,
                    GCancellable *cancellable,
                    GAsyncReadyCallback callback,
                    gpointer user_data)
{
  Exchange *exchange = g_new0 (Exchange, 1);

  exchange->request = *request;
  exchange->task = g_task_new (self, cancellable, callback, user_data);
  g_task_set_check_cancellable (exchange->task, FALSE);
  g_task_set_task_data (exchange->task, exchange, g_free);
  if (cancellable != NULL)
    exchange->cancelled_handler =
        g_signal_connect_swapped (cancellable, "cancelled", G_CALLBACK (wake), self);

  tw_queue_push (self->queue, &exchange->request.route);
  wake (self);
}

/* @reply may still carry an error status; see tw_command_check_status(). */
gboolean
tw_link_send_finish (TwLink *self, GAsyncResult *result, TwFrame *reply, GError **error)
{
  const Exchange *exchange = g_task_get_task_data (G_TASK (result));

  if (!g_task_propagate_boolean (G_TASK (result), error))
    return FALSE;
  *reply = exchange->reply;
  return TRUE;
}

/* The display that has just answered goes by @monitor_id now, and takes its gap along. */
void
tw_link_note_renumbered (TwLink *self, guint monitor_id)
{
  tw_queue_note_exchange (self->queue, tw_station_from_monitor_id (monitor_id),
                          g_get_monotonic_time ());
}

/* Writes a frame that gets no reply, at once, if the link is connected. */
void
tw_link_post (TwLink *self, const TwFrame *frame)
{
  guint8 bytes[TW_FRAME_MAX];
  TwChunk chunk = { TW_CHUNK_FRAME, bytes, tw_frame_encode (frame, bytes), frame };

  if (self->channel == NULL)
    return;
  tw_channel_write (self->channel, bytes, chunk.length);
  report (self, TW_TRAFFIC_SENT, &chunk);
}
