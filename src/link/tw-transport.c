/* SPDX-License-Identifier: MIT */

#include "link/tw-transport.h"

#include "base/tw-error.h"
#include "link/tw-address.h"
#include "link/tw-serial-stream.h"

#include <glib/gi18n.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/resource.h>

static GError *
explain (const char *address, const GError *cause)
{
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
    return g_error_new (TW_ERROR, TW_ERROR_UNREACHABLE,
                        _ ("%s refused the connection. Check the address and port, and that no "
                           "other program is connected."),
                        address);
  if (cause->domain == G_RESOLVER_ERROR)
    return g_error_new (
        TW_ERROR, TW_ERROR_UNREACHABLE,
        _ ("The name in %s is not known. Check its spelling, or use the IP address."), address);
  return g_error_new (
      TW_ERROR, TW_ERROR_UNREACHABLE,
      _ ("Cannot reach %s (%s). Check the cable and the address, and that LAN Power is on."),
      address, cause->message);
}

static void
on_connected (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  GSocketConnection *connection =
      g_socket_client_connect_finish (G_SOCKET_CLIENT (client), result, &error);

  if (connection == NULL)
    {
      g_task_return_error (task, explain (g_task_get_task_data (task), error));
      return;
    }

  g_socket_set_option (g_socket_connection_get_socket (connection), IPPROTO_TCP, TCP_NODELAY, 1,
                       NULL);
  g_task_return_pointer (task, connection, g_object_unref);
}

static void
open_tcp (const char *address, GTask *task)
{
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  guint16 port;
  g_autofree char *host = tw_address_dup_host (address, &port);
  g_autoptr (GSocketConnectable) target = g_network_address_new (host, port);

  /* The desktop's web proxy has no business with a display. */
  g_socket_client_set_enable_proxy (client, FALSE);
  g_task_set_task_data (task, g_strdup (address), g_free);
  g_socket_client_connect_async (client, target, g_task_get_cancellable (task), on_connected,
                                 g_object_ref (task));
}

static void
open_serial (const char *address, GTask *task)
{
  GError *error = NULL;
  GIOStream *stream = tw_serial_stream_open (address, &error);

  if (stream != NULL)
    g_task_return_pointer (task, stream, g_object_unref);
  else
    g_task_return_error (task, error);
}

/* Opens a socket or a serial port; from here on nothing needs to know which. */
void
tw_transport_open_async (const char *address,
                         GCancellable *cancellable,
                         GAsyncReadyCallback callback,
                         gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, user_data);

  if (tw_address_is_serial (address))
    open_serial (address, task);
  else
    open_tcp (address, task);
}

GIOStream *
tw_transport_open_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

/* Each display with its own address takes a descriptor, and the usual soft limit is 1,024. */
void
tw_transport_raise_file_limit (void)
{
  struct rlimit limit;

  if (getrlimit (RLIMIT_NOFILE, &limit) == 0)
    {
      limit.rlim_cur = limit.rlim_max;
      setrlimit (RLIMIT_NOFILE, &limit);
    }
}
