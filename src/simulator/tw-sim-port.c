/* SPDX-License-Identifier: MIT */

#include "simulator/tw-sim-port.h"

#include "base/tw-error.h"
#include "link/tw-channel.h"
#include "link/tw-timing.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <glib/gi18n.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

typedef struct
{
  gint64 time;
  GBytes *bytes; /* NULL to hang up */
} Output;

typedef struct
{
  TwSimPort *port;
  TwChannel *channel;
  GSocket *socket; /* The channel's; NULL on a terminal */
  gboolean is_deaf;
  gboolean is_closing;
  GQueue outputs; /* By time */
  guint timer;
} Client;

struct _TwSimPort
{
  TwChunkFunc on_chunk;
  gpointer user_data;
  char *address;
  gboolean one_client;
  GSocket *listener;
  GSource *accept_source;
  int terminal; /* Our own descriptor of the far end, without which the near end reads EIO */
  GPtrArray *clients;
  Client *speaker; /* Who sent the last request, and gets what follows */
};

static void
output_free (gpointer data)
{
  Output *output = data;

  g_clear_pointer (&output->bytes, g_bytes_unref);
  g_free (output);
}

static void
client_free (gpointer data)
{
  Client *client = data;

  if (client->port->speaker == client)
    client->port->speaker = NULL;
  g_clear_handle_id (&client->timer, g_source_remove);
  g_queue_clear_full (&client->outputs, output_free);
  tw_channel_close (client->channel);
  g_free (client);
}

static void
drop_client (gpointer client)
{
  g_ptr_array_remove (((Client *) client)->port->clients, client);
}

static gboolean
flush (gpointer user_data)
{
  Client *client = user_data;
  const Output *next;

  client->timer = 0;
  while ((next = g_queue_peek_head (&client->outputs)) != NULL &&
         next->time <= g_get_monotonic_time ())
    {
      if (next->bytes == NULL)
        {
          drop_client (client);
          return G_SOURCE_REMOVE;
        }
      tw_channel_write (client->channel, g_bytes_get_data (next->bytes, NULL),
                        g_bytes_get_size (next->bytes));
      output_free (g_queue_pop_head (&client->outputs));
    }

  if (next != NULL)
    client->timer = tw_timeout_add_at (next->time, flush, client);
  return G_SOURCE_REMOVE;
}

static int
compare_times (gconstpointer queued, gconstpointer added, gpointer unused)
{
  return ((const Output *) queued)->time <= ((const Output *) added)->time ? -1 : 1;
}

static void
enqueue (Client *client, gint64 time, GBytes *bytes)
{
  Output *output = g_new (Output, 1);

  *output = (Output){ time, bytes };
  g_queue_insert_sorted (&client->outputs, output, compare_times, NULL);
  g_clear_handle_id (&client->timer, g_source_remove);
  client->timer =
      tw_timeout_add_at (((Output *) g_queue_peek_head (&client->outputs))->time, flush, client);
}

static void
on_client_chunk (const TwChunk *chunk, gpointer user_data)
{
  Client *client = user_data;

  if (client->is_closing)
    enqueue (client, g_get_monotonic_time (), NULL);
  if (client->is_deaf)
    return;

  client->port->speaker = client;
  client->port->on_chunk (chunk, client->port->user_data);
}

static void
add_client (TwSimPort *self, GIOStream *stream)
{
  Client *client = g_new0 (Client, 1);

  client->port = self;
  if (G_IS_SOCKET_CONNECTION (stream))
    client->socket = g_socket_connection_get_socket (G_SOCKET_CONNECTION (stream));
  client->channel = tw_channel_open (stream, on_client_chunk, drop_client, client);
  g_ptr_array_add (self->clients, client);
}

static gboolean
on_incoming (GSocket *listener, GIOCondition condition, gpointer user_data)
{
  TwSimPort *self = user_data;
  g_autoptr (GSocket) socket = g_socket_accept (listener, NULL, NULL);
  g_autoptr (GSocketConnection) connection = NULL;

  if (socket != NULL && !(self->one_client && self->clients->len > 0))
    {
      g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
      connection = g_socket_connection_factory_create_connection (socket);
      add_client (self, G_IO_STREAM (connection));
    }
  return G_SOURCE_CONTINUE;
}

TwSimPort *
tw_sim_port_new (TwChunkFunc on_chunk, gpointer user_data)
{
  TwSimPort *self = g_new0 (TwSimPort, 1);

  self->on_chunk = on_chunk;
  self->user_data = user_data;
  self->terminal = -1;
  self->clients = g_ptr_array_new_with_free_func (client_free);
  return self;
}

void
tw_sim_port_free (TwSimPort *self)
{
  tw_sim_port_unplug (self);
  g_ptr_array_unref (self->clients);
  g_free (self->address);
  g_free (self);
}

/* Port 0 picks a free one. */
gboolean
tw_sim_port_listen (TwSimPort *self, const char *host, guint16 port, GError **error)
{
  g_autoptr (GSocketAddress) wanted = g_inet_socket_address_new_from_string (host, port);
  g_autoptr (GSocketAddress) bound = NULL;

  g_return_val_if_fail (g_inet_address_get_is_loopback (
                            g_inet_socket_address_get_address (G_INET_SOCKET_ADDRESS (wanted))),
                        FALSE);

  tw_sim_port_unplug (self);
  self->listener = g_socket_new (g_socket_address_get_family (wanted), G_SOCKET_TYPE_STREAM,
                                 G_SOCKET_PROTOCOL_TCP, error);
  if (self->listener == NULL || !g_socket_bind (self->listener, wanted, TRUE, error) ||
      !g_socket_listen (self->listener, error))
    return FALSE;

  bound = g_socket_get_local_address (self->listener, NULL);
  g_free (self->address);
  self->address = g_strdup_printf (strchr (host, ':') != NULL ? "[%s]:%u" : "%s:%u", host,
                                   g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));

  g_socket_set_blocking (self->listener, FALSE);
  self->accept_source = g_socket_create_source (self->listener, G_IO_IN, NULL);
  g_source_set_callback (self->accept_source, G_SOURCE_FUNC (on_incoming), self, NULL);
  g_source_attach (self->accept_source, NULL);
  return TRUE;
}

/* The new terminal is opened before any old one is closed, so it has another number. */
gboolean
tw_sim_port_open_terminal (TwSimPort *self, GError **error)
{
  int master = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  g_autoptr (GInputStream) input = master >= 0 ? g_unix_input_stream_new (master, TRUE) : NULL;
  g_autoptr (GOutputStream) output = NULL;
  g_autoptr (GIOStream) stream = NULL;
  struct termios settings;
  char name[64];

  if (master < 0 || grantpt (master) != 0 || unlockpt (master) != 0 ||
      ptsname_r (master, name, sizeof name) != 0 || tcgetattr (master, &settings) != 0)
    return tw_fail (error, TW_ERROR_UNREACHABLE, _ ("Cannot open %s: %s"), "/dev/ptmx",
                    g_strerror (errno));

  cfmakeraw (&settings);
  tcsetattr (master, TCSANOW, &settings);
  tw_sim_port_unplug (self);
  self->terminal = open (name, O_RDWR | O_NOCTTY | O_CLOEXEC);
  g_free (self->address);
  self->address = g_strdup (name);

  output = g_unix_output_stream_new (master, FALSE);
  stream = g_simple_io_stream_new (input, output);
  add_client (self, stream);
  return TRUE;
}

/* Connections are refused from now on; a terminal goes away. */
void
tw_sim_port_unplug (TwSimPort *self)
{
  g_ptr_array_set_size (self->clients, 0);
  if (self->accept_source != NULL)
    g_source_destroy (self->accept_source);
  g_clear_pointer (&self->accept_source, g_source_unref);
  g_clear_object (&self->listener);
  if (self->terminal >= 0)
    close (self->terminal);
  self->terminal = -1;
}

const char *
tw_sim_port_get_address (TwSimPort *self)
{
  return self->address;
}

guint
tw_sim_port_count_clients (TwSimPort *self)
{
  return self->clients->len;
}

/* Hangs up on a second client. */
void
tw_sim_port_set_one_client (TwSimPort *self, gboolean one_client)
{
  self->one_client = one_client;
}

void
tw_sim_port_send_at (TwSimPort *self, gint64 time, const guint8 *bytes, gsize length)
{
  if (self->speaker != NULL)
    enqueue (self->speaker, time, g_bytes_new (bytes, length));
}

void
tw_sim_port_hang_up_at (TwSimPort *self, gint64 time)
{
  if (self->speaker != NULL)
    enqueue (self->speaker, time, NULL);
}

/* Hears no more from the last client, and closes its socket at @time, or when it next speaks. A
 * terminal is left alone. */
void
tw_sim_port_close_at (TwSimPort *self, gint64 time, gboolean reset)
{
  struct linger linger = { .l_onoff = reset };
  Client *client = self->speaker;

  if (client == NULL || client->socket == NULL)
    return;

  setsockopt (g_socket_get_fd (client->socket), SOL_SOCKET, SO_LINGER, &linger, sizeof linger);
  client->is_deaf = TRUE;
  client->is_closing = TRUE;
  enqueue (client, time, NULL);
}

/* Hears no more from the last client, but leaves its socket open. A terminal is left alone. */
void
tw_sim_port_stop_hearing (TwSimPort *self)
{
  if (self->speaker != NULL && self->speaker->socket != NULL)
    self->speaker->is_deaf = TRUE;
}
