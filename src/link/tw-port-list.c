/* SPDX-License-Identifier: MIT */

#include "link/tw-port-list.h"

#include "base/tw-text.h"
#include "link/tw-address.h"

#include <libserialport.h>

#define BY_ID_DIRECTORY "/dev/serial/by-id"
#define UDEV_DELAY_MS 300 /* The links appear a little after the device */

struct _TwPortList
{
  GObject parent_instance;

  GPtrArray *ports;
  GFileMonitor *monitor;
  guint refresh_source;
};

G_DEFINE_FINAL_TYPE (TwPortList, tw_port_list, G_TYPE_OBJECT)

static guint changed_signal;

static void
port_free (gpointer data)
{
  TwPort *port = data;

  g_free (port->path);
  g_free (port->label);
  g_free (port);
}

static void
add_port (TwPortList *self, const char *path, const char *label)
{
  TwPort *port = g_new0 (TwPort, 1);

  port->path = g_strdup (path);
  port->label = tw_text_make_printable (label);
  g_ptr_array_add (self->ports, port);
}

static char *
find_stable_name (const char *device)
{
  g_autoptr (GDir) directory = g_dir_open (BY_ID_DIRECTORY, 0, NULL);
  const char *name;

  while (directory != NULL && (name = g_dir_read_name (directory)) != NULL)
    {
      g_autofree char *path = g_build_filename (BY_ID_DIRECTORY, name, NULL);

      if (tw_address_is_same_line (path, device))
        return g_steal_pointer (&path);
    }
  return g_strdup (device);
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(TwPort *const *) a)->label, (*(TwPort *const *) b)->label);
}

static gboolean
refresh (gpointer user_data)
{
  TwPortList *self = user_data;
  struct sp_port **ports = NULL;

  self->refresh_source = 0;
  g_ptr_array_set_size (self->ports, 0);

  if (sp_list_ports (&ports) == SP_OK)
    {
      for (guint i = 0; ports[i] != NULL; i++)
        {
          const char *device = sp_get_port_name (ports[i]);
          const char *product = sp_get_port_usb_product (ports[i]);
          g_autofree char *path = find_stable_name (device);
          g_autofree char *label =
              product != NULL ? g_strdup_printf ("%s (%s)", device, product) : g_strdup (device);

          add_port (self, path, label);
        }
      sp_free_port_list (ports);
    }

  g_ptr_array_sort (self->ports, compare_labels);
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

static void
on_devices_changed (TwPortList *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (self->refresh_source == 0 &&
      (event == G_FILE_MONITOR_EVENT_CREATED || event == G_FILE_MONITOR_EVENT_DELETED))
    self->refresh_source = g_timeout_add (UDEV_DELAY_MS, refresh, self);
}

static void
tw_port_list_finalize (GObject *object)
{
  TwPortList *self = TW_PORT_LIST (object);

  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_object (&self->monitor);
  g_ptr_array_unref (self->ports);

  G_OBJECT_CLASS (tw_port_list_parent_class)->finalize (object);
}

static void
tw_port_list_class_init (TwPortListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_port_list_finalize;

  changed_signal = g_signal_new ("changed", TW_TYPE_PORT_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
tw_port_list_init (TwPortList *self)
{
  self->ports = g_ptr_array_new_with_free_func (port_free);
}

/* libserialport briefly opens built-in ports to see whether they are real, so make a list only
 * when the user has asked for one. */
TwPortList *
tw_port_list_new (void)
{
  TwPortList *self = g_object_new (TW_TYPE_PORT_LIST, NULL);
  g_autoptr (GFile) devices = g_file_new_for_path ("/dev");

  self->monitor = g_file_monitor_directory (devices, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_devices_changed), self,
                             G_CONNECT_SWAPPED);
  refresh (self);
  return self;
}

/* A list of one port, for the demo, which keeps away from real ones. */
TwPortList *
tw_port_list_new_fixed (const char *path, const char *label)
{
  TwPortList *self = g_object_new (TW_TYPE_PORT_LIST, NULL);

  add_port (self, path, label);
  return self;
}

/* Returns the TwPort items, which last until the next change. */
GPtrArray *
tw_port_list_get_ports (TwPortList *self)
{
  return self->ports;
}
