/* SPDX-License-Identifier: MIT */

#include "link/tw-serial-stream.h"

#include "base/tw-error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <glib/gi18n.h>
#include <grp.h>
#include <libserialport.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#define BAUD_RATE 9600
#define FIRST_PSEUDO_TERMINAL_MAJOR 136
#define LAST_PSEUDO_TERMINAL_MAJOR 143

/* The port closes when the last reference goes, which is after every pending callback has run. */
struct _TwSerialStream
{
  GIOStream parent_instance;

  struct sp_port *port; /* NULL for a virtual port, which libserialport refuses */
  int fd;
  GInputStream *input;
  GOutputStream *output;
};

G_DEFINE_FINAL_TYPE (TwSerialStream, tw_serial_stream, G_TYPE_IO_STREAM)

static gboolean
fail_for_permission (const char *path, GError **error)
{
  struct stat info;
  const struct group *group =
      stat (path, &info) == 0 && info.st_gid != 0 ? getgrgid (info.st_gid) : NULL;
  /* In a sandbox the host's groups have no names. */
  const char *name = group != NULL && strstr (group->gr_name, "nobody") == NULL &&
                             !g_str_equal (group->gr_name, "nogroup")
                         ? group->gr_name
                         : "dialout";

  return tw_fail (error, TW_ERROR_PERMISSION,
                  _ ("You are not allowed to open %s. Join the “%s” group with “sudo usermod -aG "
                     "%s $USER”, then log out and in again."),
                  path, name, name);
}

static gboolean
fail_for_errno (const char *path, int code, GError **error)
{
  switch (code)
    {
    case EACCES:
    case EPERM:
      return fail_for_permission (path, error);
    case ENOENT:
    case ENXIO:
    case ENODEV:
    case EIO:
      return tw_fail (error, TW_ERROR_UNREACHABLE,
                      _ ("%s is not there. Check that the adapter is plugged in."), path);
    case EBUSY:
    case EWOULDBLOCK:
      return tw_fail (error, TW_ERROR_UNREACHABLE,
                      _ ("%s is in use by another program. Close that program, and try again."),
                      path);
    case ENOTTY:
      return tw_fail (error, TW_ERROR_UNREACHABLE, _ ("%s is not a serial port."), path);
    default:
      return tw_fail (error, TW_ERROR_UNREACHABLE, _ ("Cannot open %s: %s"), path,
                      g_strerror (code));
    }
}

/* Tells without opening @path, since that alone sets some devices off. A path that does not
 * exist may be an adapter that is not plugged in. */
gboolean
tw_serial_path_is_no_terminal (const char *path, GError **error)
{
  g_autofree char *subsystem_link = NULL;
  g_autofree char *subsystem = NULL;
  struct stat info;

  if (stat (path, &info) != 0)
    return FALSE;

  subsystem_link =
      g_strdup_printf ("/sys/dev/char/%u:%u/subsystem", major (info.st_rdev), minor (info.st_rdev));
  subsystem = g_file_read_link (subsystem_link, NULL);
  if (S_ISCHR (info.st_mode) && (subsystem == NULL || g_str_has_suffix (subsystem, "/tty")))
    return FALSE;
  return !fail_for_errno (path, ENOTTY, error);
}

static gboolean
is_pseudo_terminal (const char *device)
{
  struct stat info;

  return stat (device, &info) == 0 && major (info.st_rdev) >= FIRST_PSEUDO_TERMINAL_MAJOR &&
         major (info.st_rdev) <= LAST_PSEUDO_TERMINAL_MAJOR;
}

static gboolean
open_and_lock (TwSerialStream *self, const char *device)
{
  struct termios settings;

  self->fd = open (device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  return self->fd >= 0 && tcgetattr (self->fd, &settings) == 0 &&
         flock (self->fd, LOCK_EX | LOCK_NB) == 0;
}

/* sp_open() reconfigures a port before anyone can lock it, and 0.1.2 keeps the descriptor open
 * when its own lock fails. So it gets only a port that we have just found to be free. */
static gboolean
hand_to_libserialport (TwSerialStream *self)
{
  enum sp_return opened;

  close (self->fd);
  self->fd = -1;
  opened = sp_open (self->port, SP_MODE_READ_WRITE);
  sp_get_port_handle (self->port, &self->fd);

  return opened == SP_OK && fcntl (self->fd, F_SETFD, FD_CLOEXEC) == 0 &&
         flock (self->fd, LOCK_EX | LOCK_NB) == 0 && ioctl (self->fd, TIOCEXCL) == 0 &&
         sp_set_baudrate (self->port, BAUD_RATE) == SP_OK && sp_set_bits (self->port, 8) == SP_OK &&
         sp_set_parity (self->port, SP_PARITY_NONE) == SP_OK &&
         sp_set_stopbits (self->port, 1) == SP_OK;
}

/* Also needed after libserialport, which leaves flow control as it found it (a BCC can be XON or
 * XOFF), and makes a read with no data look like the end of the stream. */
static gboolean
make_raw (int fd)
{
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return FALSE;

  cfmakeraw (&settings);
  settings.c_iflag &= ~(tcflag_t) (IXON | IXOFF | IXANY);
  settings.c_cflag &= ~(tcflag_t) (CRTSCTS | CSTOPB);
  settings.c_cflag |= CLOCAL | CREAD;
  return cfsetspeed (&settings, B9600) == 0 && tcsetattr (fd, TCSANOW, &settings) == 0 &&
         tcflush (fd, TCIFLUSH) == 0;
}

/* Opens @path at 9600 8N1. It is resolved anew each time, and nothing here waits on the line. */
GIOStream *
tw_serial_stream_open (const char *path, GError **error)
{
  g_autoptr (TwSerialStream) self = g_object_new (TW_TYPE_SERIAL_STREAM, NULL);
  g_autofree char *device = NULL;

  if (tw_serial_path_is_no_terminal (path, error))
    return NULL;

  device = realpath (path, NULL);
  if (device == NULL || !open_and_lock (self, device))
    {
      fail_for_errno (path, errno, error);
      return NULL;
    }

  if (!is_pseudo_terminal (device) && sp_get_port_by_name (device, &self->port) != SP_OK)
    self->port = NULL;
  if ((self->port != NULL && !hand_to_libserialport (self)) || !make_raw (self->fd))
    {
      fail_for_errno (path, errno, error);
      return NULL;
    }

  self->input = g_unix_input_stream_new (self->fd, FALSE);
  self->output = g_unix_output_stream_new (self->fd, FALSE);
  return G_IO_STREAM (g_steal_pointer (&self));
}

static GInputStream *
tw_serial_stream_get_input_stream (GIOStream *stream)
{
  return TW_SERIAL_STREAM (stream)->input;
}

static GOutputStream *
tw_serial_stream_get_output_stream (GIOStream *stream)
{
  return TW_SERIAL_STREAM (stream)->output;
}

static gboolean
tw_serial_stream_close (GIOStream *stream, GCancellable *cancellable, GError **error)
{
  TwSerialStream *self = TW_SERIAL_STREAM (stream);

  g_clear_object (&self->input);
  g_clear_object (&self->output);

  if (self->port != NULL && self->fd >= 0)
    {
      /* Closing would wait for unsent bytes to drain. */
      sp_flush (self->port, SP_BUF_OUTPUT);
      ioctl (self->fd, TIOCNXCL);
      sp_close (self->port);
    }
  else if (self->fd >= 0)
    close (self->fd);

  self->fd = -1;
  g_clear_pointer (&self->port, sp_free_port);
  return TRUE;
}

static void
tw_serial_stream_class_init (TwSerialStreamClass *klass)
{
  GIOStreamClass *stream_class = G_IO_STREAM_CLASS (klass);

  stream_class->get_input_stream = tw_serial_stream_get_input_stream;
  stream_class->get_output_stream = tw_serial_stream_get_output_stream;
  stream_class->close_fn = tw_serial_stream_close;
}

static void
tw_serial_stream_init (TwSerialStream *self)
{
  self->fd = -1;
}
