/* SPDX-License-Identifier: MIT */

#include "simulator/tw-sim-fault.h"

const char *
tw_sim_fault_get_name (TwSimFault fault)
{
  static const char *const names[TW_SIM_N_FAULTS] = {
    "none",     "split",   "noise", "echo", "stray-soh", "damaged-length", "doubled", "unasked",
    "other-id", "bad-bcc", "late",  "null", "mute",      "hang-up",        "flood",
  };

  return names[fault];
}

void
tw_sim_send_frame (TwSimPort *port, gint64 time, const TwFrame *frame)
{
  guint8 bytes[TW_FRAME_MAX];

  tw_sim_port_send_at (port, time, bytes, tw_frame_encode (frame, bytes));
}

/* Every byte value occurs, the framing ones too. */
void
tw_sim_send_junk (TwSimPort *port, gint64 time, gsize length)
{
  g_autofree guint8 *junk = g_malloc (length);

  for (gsize i = 0; i < length; i++)
    junk[i] = (guint8) (i * 167 + 13);
  tw_sim_port_send_at (port, time, junk, length);
}

static void
send_decoy (TwSimPort *port, gint64 time, const TwFrame *reply, TwSimFault fault)
{
  TwFrame decoy = *reply;

  if (fault == TW_SIM_FAULT_UNASKED)
    tw_message_init (&decoy.message, reply->message.type,
                     reply->message.type == TW_MESSAGE_COMMAND_REPLY ? "CB0BFF07"
                                                                     : "00FFFF0000640007");
  else
    {
      decoy.source = tw_station_from_monitor_id (
          tw_station_to_monitor_id (reply->source) % TW_MONITOR_ID_MAX + 1);
      decoy.message.payload[decoy.message.length - 1] ^= 1;
    }
  tw_sim_send_frame (port, time, &decoy);
}

/* Sends @reply at @time, as @fault has it. @delay is how long an exchange normally takes. */
void
tw_sim_send_reply (TwSimPort *port,
                   gint64 time,
                   gint64 delay,
                   const TwFrame *request,
                   const TwFrame *reply,
                   TwSimFault fault)
{
  static const guint8 overlong[] = "\00100AD7F\002000010";
  guint8 bytes[TW_FRAME_MAX];
  gsize length = tw_frame_encode (reply, bytes);

  switch (fault)
    {
    case TW_SIM_FAULT_SPLIT:
      for (gsize i = 0; i < length; i++)
        tw_sim_port_send_at (port, time + (gint64) i * G_TIME_SPAN_MILLISECOND, bytes + i, 1);
      return;
    case TW_SIM_FAULT_NOISE:
      tw_sim_send_junk (port, time, 300);
      break;
    case TW_SIM_FAULT_ECHO:
      tw_sim_send_frame (port, time, request);
      break;
    case TW_SIM_FAULT_STRAY_SOH:
      tw_sim_port_send_at (port, time, bytes, 1);
      break;
    case TW_SIM_FAULT_DAMAGED_LENGTH:
      tw_sim_port_send_at (port, time, overlong, sizeof overlong - 1);
      break;
    case TW_SIM_FAULT_DOUBLED:
      tw_sim_send_frame (port, time, reply);
      tw_sim_send_frame (port, time + delay / 2, reply);
      break;
    case TW_SIM_FAULT_UNASKED:
    case TW_SIM_FAULT_OTHER_ID:
      send_decoy (port, time, reply, fault);
      break;
    case TW_SIM_FAULT_BAD_BCC:
      bytes[length - 4] ^= 1;
      break;
    case TW_SIM_FAULT_HANG_UP:
      tw_sim_port_send_at (port, time, bytes, length / 2);
      tw_sim_port_hang_up_at (port, time + G_TIME_SPAN_MILLISECOND);
      return;
    default:
      break;
    }
  tw_sim_port_send_at (port, time, bytes, length);
}
