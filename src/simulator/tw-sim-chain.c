/* SPDX-License-Identifier: MIT */

#include "simulator/tw-sim-chain.h"

#include "link/tw-address.h"
#include "link/tw-timing.h"
#include "simulator/tw-sim-responder.h"

#define FLOOD_BURST 4096

static void
number_displays (TwSimChain *self, gboolean in_order)
{
  for (guint i = 0; i < self->displays->len; i++)
    tw_sim_chain_get (self, i)->id = in_order ? i + 1 : 1;
}

static void
send_notice (TwSimChain *self, gint64 time)
{
  TwFrame notice = { .destination = TW_STATION_CONTROLLER,
                     .source = tw_station_from_monitor_id (1) };

  if (self->notice == TW_SIM_NOTICE_SDK)
    tw_message_init (&notice.message, TW_MESSAGE_COMMAND_REPLY, "CA0A02%02X", self->displays->len);
  else
    tw_message_init (&notice.message, TW_MESSAGE_COMMAND, "CA0A0200%02X", self->displays->len);

  if (self->notice == TW_SIM_NOTICE_MANUAL)
    {
      notice.destination = notice.source;
      notice.source = TW_STATION_CONTROLLER;
    }
  if (self->notice != TW_SIM_NOTICE_NONE)
    tw_sim_send_frame (self->port, time, &notice);
}

static gboolean
listen_at (TwSimChain *self, guint32 ip_address, guint16 port, GError **error)
{
  g_autofree char *host = g_strdup_printf ("%u.%u.%u.%u", ip_address >> 24, ip_address >> 16 & 0xFF,
                                           ip_address >> 8 & 0xFF, ip_address & 0xFF);

  tw_sim_chain_get (self, 0)->ip_address = ip_address;
  return tw_sim_port_listen (self->port, host, port, error);
}

static gboolean
open_outlets (TwSimChain *self, guint32 first, guint16 port, GError **error)
{
  g_ptr_array_set_size (self->outlets, 0);
  tw_sim_chain_get (self, 0)->ip_address = first;
  for (guint i = 1; i < self->displays->len; i++)
    {
      TwSimChain *outlet = tw_sim_chain_new (&self->timing);

      g_ptr_array_set_free_func (outlet->displays, NULL);
      g_ptr_array_add (outlet->displays, tw_sim_chain_get (self, i));
      g_ptr_array_add (self->outlets, outlet);
      if (!listen_at (outlet, first + i, port, error))
        return FALSE;
    }
  return TRUE;
}

static void
take_new_addresses (gpointer user_data)
{
  TwSimChain *self = user_data;
  guint32 first = tw_sim_chain_get (self, 0)->auto_ip_first;
  guint16 port;

  self->auto_ip_source = 0;
  if (tw_address_is_serial (tw_sim_chain_get_address (self)))
    return;
  g_free (tw_address_dup_host (tw_sim_chain_get_address (self), &port));
  g_ptr_array_set_size (self->outlets, 0);
  if (listen_at (self, first, port, NULL))
    open_outlets (self, first, port, NULL);
}

/* The first display has acknowledged an Auto ID command; this is what the chain makes of it. */
static void
carry_out_auto_id (TwSimChain *self, TwMessage *reply, gint64 now)
{
  gint64 search_time = tw_milliseconds (self->timing.reply + self->timing.auto_id);
  guint index = 0;

  tw_message_read_hex (reply, 4, 2, &index);
  if (self->refuses_auto_id)
    tw_message_init (reply, TW_MESSAGE_COMMAND_REPLY, "CB0A%02X01", index);
  else if (index == 0x05)
    self->search_ends_at = now + search_time;
  else if (index == 0x07)
    tw_message_init (reply, TW_MESSAGE_COMMAND_REPLY,
                     now < self->search_ends_at ? "CB0A07000100" : "CB0A070002%02X",
                     self->displays->len);
  else if (index == 0x06 && tw_sim_chain_get (self, 0)->auto_ip_first != 0)
    {
      g_clear_handle_id (&self->auto_ip_source, g_source_remove);
      self->auto_ip_source =
          g_timeout_add_once (self->timing.reply + self->timing.auto_id, take_new_addresses, self);
    }
  else if (index == 0x01 || index == 0x03 || index == 0x06 || index == 0x08)
    number_displays (self, index == 0x01 || index == 0x06);

  if (index == 0x01 && !self->refuses_auto_id)
    send_notice (self, now + search_time);
}

static gboolean
flood (gpointer user_data)
{
  TwSimChain *self = user_data;

  tw_sim_send_junk (self->port, 0, FLOOD_BURST);
  return G_SOURCE_CONTINUE;
}

static TwSimFault
take_fault (TwSimChain *self)
{
  if (self->n_faults == 0)
    return TW_SIM_FAULT_NONE;
  if (self->n_faults != TW_SIM_ALWAYS)
    self->n_faults--;
  if (self->fault == TW_SIM_FAULT_FLOOD && self->flood_source == 0)
    self->flood_source = g_timeout_add (1, flood, self);
  return self->fault;
}

/* A display answers in the order that it was asked, so one late reply holds up its next. */
static void
answer (TwSimChain *self,
        TwSimDisplay *display,
        const TwFrame *request,
        TwFrame *reply,
        TwSimFault fault)
{
  gint64 now = g_get_monotonic_time ();
  gint64 delay =
      tw_milliseconds (display->survey != NULL ? display->replayed_time : self->timing.reply);

  if (tw_message_has_at (&reply->message, 0, "CB0A"))
    carry_out_auto_id (self, &reply->message, now);

  self->busy_until = now + delay;
  display->last_reply_at =
      MAX (display->last_reply_at,
           self->busy_until + (fault == TW_SIM_FAULT_LATE ? tw_milliseconds (self->lateness) : 0));
  tw_sim_send_reply (self->port, display->last_reply_at, delay, request, reply, fault);
}

static void
deliver (TwSimChain *self, const TwFrame *request, TwSimFault fault)
{
  gboolean is_write_to_all =
      request->destination == TW_STATION_ALL && request->message.type != TW_MESSAGE_GET;
  guint n_reached = is_write_to_all && self->all == TW_SIM_ALL_NOT_FORWARDED
                        ? MIN (1, self->displays->len)
                        : self->displays->len;
  gboolean answered = FALSE;

  for (guint i = 0; i < n_reached; i++)
    {
      TwSimDisplay *display = tw_sim_chain_get (self, i);
      TwFrame reply = { .destination = TW_STATION_CONTROLLER,
                        .source = tw_station_from_monitor_id (display->id) };

      if (!tw_sim_display_listens_to (display, request->destination))
        continue;
      if (fault == TW_SIM_FAULT_NULL)
        tw_message_init (&reply.message, TW_MESSAGE_COMMAND_REPLY, "BE");
      else if (!tw_sim_display_handle (display, &request->message, &self->timing, &reply.message))
        continue;

      if ((!answered || self->all_answer) &&
          !(is_write_to_all && self->all == TW_SIM_ALL_UNANSWERED))
        answer (self, display, request, &reply, fault);
      else if (is_write_to_all)
        display->last_reply_at = g_get_monotonic_time (); /* Its gap counts all the same */
      answered = TRUE;

      /* Auto ID is the first display's business, and has just changed whom the request addresses.
       */
      if (tw_message_has_at (&request->message, 0, "CA0A"))
        break;
    }
}

static void
on_chunk (const TwChunk *chunk, gpointer user_data)
{
  TwSimChain *self = user_data;
  const TwFrame *frame = chunk->frame;
  TwSimFault fault;

  if (frame == NULL)
    return;
  if (self->transcript != NULL)
    g_ptr_array_add (self->transcript,
                     g_strdup_printf ("%u %c %s", tw_station_to_monitor_id (frame->destination),
                                      frame->message.type, frame->message.payload));
  if (!tw_message_is_request (&frame->message))
    return;

  if (g_get_monotonic_time () < self->busy_until)
    self->n_overlaps++;
  fault = chunk->kind == TW_CHUNK_DAMAGED ? TW_SIM_FAULT_NULL : take_fault (self);
  if (fault != TW_SIM_FAULT_MUTE && fault != TW_SIM_FAULT_FLOOD)
    deliver (self, frame, fault);
}

/* The chain is reachable once its port listens or has a terminal. */
TwSimChain *
tw_sim_chain_new (const TwSimTiming *timing)
{
  TwSimChain *self = g_new0 (TwSimChain, 1);

  self->port = tw_sim_port_new (on_chunk, self);
  self->displays = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_sim_display_free);
  self->outlets = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_sim_chain_free);
  self->timing = *timing;
  self->lateness = 4000;
  return self;
}

void
tw_sim_chain_free (TwSimChain *self)
{
  g_clear_handle_id (&self->flood_source, g_source_remove);
  g_clear_pointer (&self->transcript, g_ptr_array_unref);
  g_clear_handle_id (&self->auto_ip_source, g_source_remove);
  g_ptr_array_unref (self->outlets);
  tw_sim_port_free (self->port);
  g_ptr_array_unref (self->displays);
  g_free (self);
}

TwSimDisplay *
tw_sim_chain_add (TwSimChain *self, const char *model_name, guint id)
{
  TwSimDisplay *display = tw_sim_display_new (model_name, id);

  g_ptr_array_add (self->displays, display);
  return display;
}

TwSimDisplay *
tw_sim_chain_get (TwSimChain *self, guint index)
{
  return self->displays->pdata[index];
}

const char *
tw_sim_chain_get_address (TwSimChain *self)
{
  return tw_sim_port_get_address (self->port);
}

/* Makes it a LAN chain, once it has its displays and listens on an IPv4 address. That is the first
 * display's own; the others listen on the addresses that follow it, at the same port. */
gboolean
tw_sim_chain_listen_on_each (TwSimChain *self, GError **error)
{
  guint16 port;
  g_autofree char *host = tw_address_dup_host (tw_sim_chain_get_address (self), &port);
  g_autoptr (GInetAddress) address = tw_address_parse_ipv4 (host);
  guint32 first;

  g_return_val_if_fail (address != NULL && self->displays->len > 0, FALSE);

  memcpy (&first, g_inet_address_to_bytes (address), sizeof first);
  return open_outlets (self, GUINT32_FROM_BE (first), port, error);
}

/* The next @n_requests meet @fault. */
void
tw_sim_chain_set_fault (TwSimChain *self, TwSimFault fault, guint n_requests)
{
  g_clear_handle_id (&self->flood_source, g_source_remove);
  self->fault = fault;
  self->n_faults = n_requests;
}

/* Counts the requests that broke a rule of pacing. */
guint
tw_sim_chain_count_violations (TwSimChain *self)
{
  guint count = self->n_overlaps;

  for (guint i = 0; i < self->outlets->len; i++)
    count += ((const TwSimChain *) self->outlets->pdata[i])->n_overlaps;
  for (guint i = 0; i < self->displays->len; i++)
    count += tw_sim_chain_get (self, i)->n_early_requests;
  return count;
}
