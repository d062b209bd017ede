/* SPDX-License-Identifier: MIT */

#include "link/tw-channel.h"

#define READ_SIZE 2048
#define FLOOD_PAUSE_MS 5
#define BACKLOG_LIMIT 65536

/* Reference counted: the owner and each pending operation hold one reference. */
struct _TwChannel
{
  GIOStream *stream;
  GCancellable *closed;
  TwChunkFunc on_chunk;
  TwHangUpFunc on_hang_up;
  gpointer user_data;

  GByteArray *backlog; /* Waits for the write in progress */
  GBytes *writing;
  TwFrameParser parser;
  guint8 buffer[READ_SIZE];
};

static void read_more (TwChannel *self);
static void write_more (TwChannel *self);

static void
channel_clear (gpointer data)
{
  TwChannel *self = data;

  g_object_unref (self->stream);
  g_object_unref (self->closed);
  g_byte_array_unref (self->backlog);
}

static void
channel_unref (gpointer self)
{
  g_rc_box_release_full (self, channel_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwChannel, channel_unref)

static gboolean
is_open (const TwChannel *self)
{
  return !g_cancellable_is_cancelled (self->closed);
}

static void
hang_up (TwChannel *self)
{
  if (!is_open (self))
    return;
  g_cancellable_cancel (self->closed);
  self->on_hang_up (self->user_data);
}

static void
forward_chunk (const TwChunk *chunk, gpointer user_data)
{
  TwChannel *self = user_data;

  if (is_open (self))
    self->on_chunk (chunk, self->user_data);
}

static gboolean
on_pause_over (gpointer self)
{
  read_more (self);
  return G_SOURCE_REMOVE;
}

static void
on_read (GObject *input, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwChannel) self = user_data;
  gssize length = g_input_stream_read_finish (G_INPUT_STREAM (input), result, NULL);

  if (length <= 0)
    {
      hang_up (self);
      return;
    }

  tw_frame_parser_feed (&self->parser, self->buffer, (gsize) length, forward_chunk, self);

  /* No display sends this much. Pausing keeps a flood from starving the window. */
  if (length > TW_FRAME_MAX)
    g_timeout_add_full (G_PRIORITY_DEFAULT, FLOOD_PAUSE_MS, on_pause_over, g_rc_box_acquire (self),
                        channel_unref);
  else
    read_more (self);
}

static void
read_more (TwChannel *self)
{
  if (is_open (self))
    g_input_stream_read_async (g_io_stream_get_input_stream (self->stream), self->buffer,
                               sizeof self->buffer, G_PRIORITY_DEFAULT, self->closed, on_read,
                               g_rc_box_acquire (self));
}

static void
on_written (GObject *output, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwChannel) self = user_data;
  gssize length = g_output_stream_write_finish (G_OUTPUT_STREAM (output), result, NULL);
  g_autoptr (GBytes) attempted = g_steal_pointer (&self->writing);
  gsize size;
  const guint8 *bytes = g_bytes_get_data (attempted, &size);

  if (length <= 0)
    {
      hang_up (self);
      return;
    }
  g_byte_array_prepend (self->backlog, bytes + length, (guint) (size - (gsize) length));
  write_more (self);
}

static void
write_more (TwChannel *self)
{
  if (self->writing != NULL || self->backlog->len == 0 || !is_open (self))
    return;

  self->writing = g_bytes_new (self->backlog->data, self->backlog->len);
  g_output_stream_write_async (g_io_stream_get_output_stream (self->stream),
                               g_bytes_get_data (self->writing, NULL),
                               g_bytes_get_size (self->writing), G_PRIORITY_DEFAULT, self->closed,
                               on_written, g_rc_box_acquire (self));
  g_byte_array_set_size (self->backlog, 0);
}

/* Neither function is called before this returns, nor after a hang-up or tw_channel_close(). */
TwChannel *
tw_channel_open (GIOStream *stream,
                 TwChunkFunc on_chunk,
                 TwHangUpFunc on_hang_up,
                 gpointer user_data)
{
  TwChannel *self = g_rc_box_new0 (TwChannel);

  self->stream = g_object_ref (stream);
  self->closed = g_cancellable_new ();
  self->on_chunk = on_chunk;
  self->on_hang_up = on_hang_up;
  self->user_data = user_data;
  self->backlog = g_byte_array_new ();
  read_more (self);
  return self;
}

/* Bytes for a peer that has long stopped reading are dropped, as they would be on a wire. */
void
tw_channel_write (TwChannel *self, const guint8 *bytes, gsize length)
{
  if (self->backlog->len < BACKLOG_LIMIT)
    g_byte_array_append (self->backlog, bytes, (guint) length);
  write_more (self);
}

/* Gives up the owner's reference. The stream closes once pending callbacks have run. */
void
tw_channel_close (TwChannel *self)
{
  g_cancellable_cancel (self->closed);
  channel_unref (self);
}
