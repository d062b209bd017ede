/* SPDX-License-Identifier: MIT */

#include "protocol/tw-frame-parser.h"

typedef enum
{
  VERDICT_NO_FRAME,
  VERDICT_INCOMPLETE,
  VERDICT_FRAME,
  VERDICT_DAMAGED,
} Verdict;

static gboolean
fits_header (gsize position, guint8 byte)
{
  switch (position)
    {
    case 0:
      return byte == TW_SOH;
    case 1:
      return byte == '0';
    case 2:
    case 3:
      return tw_station_is_valid (byte);
    case 4:
      return byte >= TW_MESSAGE_COMMAND && byte <= TW_MESSAGE_SET_REPLY;
    case 5:
    case 6:
      return g_ascii_isxdigit (byte);
    default:
      return byte == TW_STX;
    }
}

/* The manuals print LEN 08 for the reply CB0B03, which has 0A bytes; firmware may follow either. */
static gboolean
length_agrees (gsize declared, const guint8 *payload, gsize length)
{
  return declared == length + 2 ||
         (declared == 8 && length == 8 && memcmp (payload, "CB0B03", 6) == 0);
}

/* Judges whether a frame starts at @bytes. A payload never holds SOH or ETX, so a damaged length
 * is found out as soon as the next frame begins, and cannot swallow it. */
static Verdict
examine (const guint8 *bytes, gsize available, TwFrame *frame)
{
  const guint8 *payload;
  gsize declared, etx, length;

  for (gsize i = 0; i < MIN (available, TW_FRAME_HEADER_SIZE); i++)
    if (!fits_header (i, bytes[i]))
      return VERDICT_NO_FRAME;

  for (etx = TW_FRAME_HEADER_SIZE; etx < available && bytes[etx] != TW_ETX; etx++)
    if (bytes[etx] == TW_SOH || etx == TW_FRAME_HEADER_SIZE + TW_PAYLOAD_MAX)
      return VERDICT_NO_FRAME;
  if (etx + TW_FRAME_TRAILER_SIZE > available)
    return VERDICT_INCOMPLETE;

  payload = bytes + TW_FRAME_HEADER_SIZE;
  length = etx - TW_FRAME_HEADER_SIZE;
  declared = (gsize) g_ascii_xdigit_value ((char) bytes[5]) * 16 +
             (gsize) g_ascii_xdigit_value ((char) bytes[6]);
  if (!length_agrees (declared, payload, length) || bytes[etx + 2] != TW_CR)
    return VERDICT_NO_FRAME;

  frame->destination = bytes[2];
  frame->source = bytes[3];
  frame->message.type = (TwMessageType) bytes[4];
  frame->message.length = (guint8) length;
  memcpy (frame->message.payload, payload, length);
  frame->message.payload[length] = '\0';
  return tw_frame_compute_bcc (bytes, etx + 1) == bytes[etx + 1] ? VERDICT_FRAME : VERDICT_DAMAGED;
}

static void
report_noise (const guint8 *bytes, gsize length, TwChunkFunc func, gpointer user_data)
{
  if (length > 0)
    func (&(TwChunk){ TW_CHUNK_NOISE, bytes, length, NULL }, user_data);
}

static void
drain (TwFrameParser *self, TwChunkFunc func, gpointer user_data)
{
  gsize reported = 0;
  gsize position = 0;

  while (position < self->n_pending)
    {
      TwFrame frame;
      TwChunk chunk = { .bytes = self->pending + position, .frame = &frame };
      Verdict verdict = examine (chunk.bytes, self->n_pending - position, &frame);

      if (verdict == VERDICT_INCOMPLETE)
        break;
      if (verdict == VERDICT_NO_FRAME)
        {
          position++;
          continue;
        }

      chunk.kind = verdict == VERDICT_FRAME ? TW_CHUNK_FRAME : TW_CHUNK_DAMAGED;
      chunk.length = TW_FRAME_HEADER_SIZE + frame.message.length + TW_FRAME_TRAILER_SIZE;
      report_noise (self->pending + reported, position - reported, func, user_data);
      func (&chunk, user_data);
      position += chunk.length;
      reported = position;
    }

  report_noise (self->pending + reported, position - reported, func, user_data);
  self->n_pending -= position;
  memmove (self->pending, self->pending + position, self->n_pending);
}

/* Calls @func for every byte, in order, except those that may still turn out to begin a frame. */
void
tw_frame_parser_feed (
    TwFrameParser *self, const guint8 *bytes, gsize length, TwChunkFunc func, gpointer user_data)
{
  while (length > 0)
    {
      gsize taken = MIN (length, sizeof self->pending - self->n_pending);

      memcpy (self->pending + self->n_pending, bytes, taken);
      self->n_pending += taken;
      bytes += taken;
      length -= taken;
      drain (self, func, user_data);
    }
}
