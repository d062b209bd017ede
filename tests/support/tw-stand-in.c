/* SPDX-License-Identifier: MIT */

#include "support/tw-stand-in.h"

#include "support/tw-test.h"

#include <glib/gstdio.h>

/* Not 127.0.0.1, where another test may still be dialing a port that it has unplugged. */
#define HOST "127.0.99.1"

#define SCRIPT                                                                                     \
  "#!/bin/bash\n"                                                                                  \
  "exec 3<>/dev/tcp/" HOST "/%u\n"                                                                 \
  "echo \"$* $ARGYLL_NOT_INTERACTIVE $ARGYLL_EXCLUDE_SERIAL_SCAN\" >&3\n"                          \
  "cat <&0 >&3 2>&- &\n"                                                                           \
  "exec cat <&3\n"

#define READY                                                                                      \
  "\nPlace instrument on spot to be measured,\n"                                                   \
  "Hit ESC or Q to exit, any other key to take a reading: "
#define CALIBRATE                                                                                  \
  "\nPlace cap on the instrument,\n and then hit any key to continue,\n or hit Esc or Q to "       \
  "abort: "

static void read_key (TwStandIn *self);

static void
say (TwStandIn *self, const char *text)
{
  g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (self->connection)), text,
                             strlen (text), NULL, NULL, NULL);
}

static void
hang_up (TwStandIn *self)
{
  if (self->connection != NULL)
    g_socket_shutdown (g_socket_connection_get_socket (self->connection), TRUE, TRUE, NULL);
  g_clear_object (&self->input);
  g_clear_object (&self->connection);
  g_queue_clear (&self->replies);
}

static void
say_reading (TwStandIn *self, double share)
{
  TwColor seen = tw_sim_meter_read (self->meter);
  TwColor color = { seen.x, seen.y, share * seen.luminance };
  g_autofree char *text = g_strdup_printf ("\n Result is XYZ: %f %f %f, Yxy: %f %f %f\n" READY,
                                           color.x / color.y * color.luminance, color.luminance,
                                           (1 - color.x - color.y) / color.y * color.luminance,
                                           color.luminance, color.x, color.y);

  self->n_readings++;
  say (self, text);
}

/* Returns whether it lives on. */
static gboolean
try_reading (TwStandIn *self)
{
  char mishap = *self->mishaps != '\0' ? *self->mishaps++ : '.';

  if (mishap == 'C')
    g_queue_push_tail (&self->replies, (gpointer) "\nCalibration failed with 'Too bright'\n"
                                                  "Hit any key to retry, or Esc or Q to abort: ");
  if (mishap == 'c' || mishap == 'C')
    {
      say (self, "\nSpot read needs a calibration before continuing\n" CALIBRATE);
      g_queue_push_tail (&self->replies, (gpointer) "\nCalibration complete\n" READY);
    }
  else if (mishap == 'm')
    {
      say (self, "\n\nSpot read failed due to misread (Light too low)\n"
                 "Hit Esc or Q to give up, any other key to retry:");
      g_queue_push_tail (&self->replies, (gpointer) READY);
    }
  else if (mishap == 'p')
    say (self, "\n\nSpot read failed due to the sensor being in the wrong position\n" READY);
  else if (mishap == 'f')
    say (self, "\nGot fatal error 'Communications failure' (\033[31mUSB)\n");
  else if (mishap == '.' || mishap == 'h')
    say_reading (self, mishap == 'h' ? 0.5 : 1);
  return mishap != 'd' && mishap != 'f';
}

static void
on_line (GObject *input, GAsyncResult *result, gpointer user_data)
{
  TwStandIn *self = user_data;
  g_autofree char *line =
      g_data_input_stream_read_line_finish (G_DATA_INPUT_STREAM (input), result, NULL, NULL);
  gboolean lives = TRUE;

  if (line == NULL)
    return;

  if (self->invocation == NULL)
    {
      self->invocation = g_steal_pointer (&line);
      say (self, READY);
    }
  else if (g_str_equal (line, "q"))
    lives = !(self->was_told_to_quit = TRUE);
  else if (!g_queue_is_empty (&self->replies))
    say (self, g_queue_pop_head (&self->replies));
  else
    lives = try_reading (self);

  if (lives)
    read_key (self);
  else
    hang_up (self);
}

static void
read_key (TwStandIn *self)
{
  g_data_input_stream_read_line_async (self->input, G_PRIORITY_DEFAULT, self->cancellable, on_line,
                                       self);
}

static gboolean
on_incoming (TwStandIn *self, GSocketConnection *connection)
{
  hang_up (self);
  g_clear_pointer (&self->invocation, g_free);
  self->n_starts++;
  self->connection = g_object_ref (connection);
  self->input = g_data_input_stream_new (g_io_stream_get_input_stream (G_IO_STREAM (connection)));
  read_key (self);
  return TRUE;
}

static void
stand_in_free (gpointer data)
{
  TwStandIn *self = data;

  g_cancellable_cancel (self->cancellable);
  g_socket_service_stop (self->service);
  hang_up (self);
  tw_test_settle ();
  g_object_unref (self->service);
  g_object_unref (self->cancellable);
  g_object_unref (self->meter);
  g_free (self->invocation);
  g_free (self);
}

TwStandIn *
tw_stand_in_new (void)
{
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string (HOST, 0);
  g_autoptr (GSocketAddress) bound = NULL;
  TwStandIn *self = g_new0 (TwStandIn, 1);

  self->meter = tw_sim_meter_new (1, 0);
  self->mishaps = "";
  self->cancellable = g_cancellable_new ();
  self->service = g_socket_service_new ();
  g_assert_true (g_socket_listener_add_address (G_SOCKET_LISTENER (self->service), loopback,
                                                G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                                &bound, NULL));
  g_signal_connect_swapped (self->service, "incoming", G_CALLBACK (on_incoming), self);
  self->path = tw_test_write (
      "spotread",
      tw_test_printf (SCRIPT, g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound))));
  g_chmod (self->path, 0700);
  g_test_queue_destroy (stand_in_free, self);
  return self;
}
