/* SPDX-License-Identifier: MIT */

#include "ui/site/tw-address-group.h"

#include "config.h"

#include "base/tw-error.h"
#include "link/tw-address.h"
#include "link/tw-port-list.h"
#include "ui/base/tw-demo-site.h"

#include <glib/gi18n.h>

struct _TwAddressGroup
{
  AdwPreferencesGroup parent_instance;
  TwWorkspace *workspace;
  TwPortList *ports; /* Made when it is first needed */
  gboolean is_listing;

  GtkToggleButton *serial_toggle;
  GtkEditable *host_row;
  AdwComboRow *port_row;
  GtkStringList *port_labels;
  GtkEditable *path_row; /* Always holds the path, and is shown for one that is not in the list */
};

G_DEFINE_FINAL_TYPE (TwAddressGroup, tw_address_group, ADW_TYPE_PREFERENCES_GROUP)

static guint changed_signal;

static gboolean
is_serial (TwAddressGroup *self)
{
  return gtk_toggle_button_get_active (self->serial_toggle);
}

static void
on_changed (TwAddressGroup *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
on_port_selected (TwAddressGroup *self)
{
  GPtrArray *ports = self->ports != NULL ? tw_port_list_get_ports (self->ports) : NULL;
  guint selected = adw_combo_row_get_selected (self->port_row);

  if (self->is_listing || ports == NULL)
    return;
  if (selected < ports->len)
    gtk_editable_set_text (self->path_row, ((const TwPort *) ports->pdata[selected])->path);
  gtk_widget_set_visible (GTK_WIDGET (self->path_row), is_serial (self) && selected >= ports->len);
}

static void
list_ports (TwAddressGroup *self)
{
  GPtrArray *ports = tw_port_list_get_ports (self->ports);
  const char *path = gtk_editable_get_text (self->path_row);
  guint selected = *path == '\0' ? 0 : ports->len;

  self->is_listing = TRUE;
  gtk_string_list_splice (self->port_labels, 0,
                          g_list_model_get_n_items (G_LIST_MODEL (self->port_labels)), NULL);
  for (guint i = 0; i < ports->len; i++)
    {
      const TwPort *port = ports->pdata[i];

      gtk_string_list_append (self->port_labels, port->label);
      if (g_str_equal (port->path, path))
        selected = i;
    }
  gtk_string_list_append (self->port_labels, _ ("Other Device"));
  adw_combo_row_set_selected (self->port_row, selected);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->port_row),
                               ports->len == 0 ? _ ("No adapter is plugged in") : "");
  self->is_listing = FALSE;
  on_port_selected (self);
}

static void
on_kind_toggled (TwAddressGroup *self)
{
  TwDemo *demo = tw_demo_site_get (self->workspace);

  if (is_serial (self) && self->ports == NULL)
    {
      self->ports = demo != NULL ? tw_port_list_new_fixed (tw_demo_get_serial_port (demo),
                                                           _ ("Simulated port"))
                                 : tw_port_list_new ();
      g_signal_connect_object (self->ports, "changed", G_CALLBACK (list_ports), self,
                               G_CONNECT_SWAPPED);
    }
  if (self->ports != NULL)
    list_ports (self);
  gtk_widget_set_visible (GTK_WIDGET (self->host_row), !is_serial (self));
  gtk_widget_set_visible (GTK_WIDGET (self->port_row), is_serial (self));
  on_changed (self);
}

static void
tw_address_group_dispose (GObject *object)
{
  TwAddressGroup *self = TW_ADDRESS_GROUP (object);

  g_clear_object (&self->ports);

  G_OBJECT_CLASS (tw_address_group_parent_class)->dispose (object);
}

static void
tw_address_group_class_init (TwAddressGroupClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_address_group_dispose;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-address-group.ui");
  gtk_widget_class_bind_template_child (widget_class, TwAddressGroup, serial_toggle);
  gtk_widget_class_bind_template_child (widget_class, TwAddressGroup, host_row);
  gtk_widget_class_bind_template_child (widget_class, TwAddressGroup, port_row);
  gtk_widget_class_bind_template_child (widget_class, TwAddressGroup, port_labels);
  gtk_widget_class_bind_template_child (widget_class, TwAddressGroup, path_row);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_activate_default);
  gtk_widget_class_bind_template_callback (widget_class, on_kind_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_port_selected);
}

static void
tw_address_group_init (TwAddressGroup *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_address_group_set_up (TwAddressGroup *self, TwWorkspace *workspace, const char *host_title)
{
  self->workspace = workspace;
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->host_row), host_title);
  gtk_window_set_focus (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), NULL);
  gtk_widget_grab_focus (GTK_WIDGET (self->host_row));
}

void
tw_address_group_set_address (TwAddressGroup *self, const char *address)
{
  gtk_editable_set_text (tw_address_is_serial (address) ? self->path_row : self->host_row, address);
  gtk_toggle_button_set_active (self->serial_toggle, tw_address_is_serial (address));
}

char *
tw_address_group_dup_address (TwAddressGroup *self, guint16 default_port, GError **error)
{
  const char *text = gtk_editable_get_text (is_serial (self) ? self->path_row : self->host_row);

  if (*text == '\0')
    return tw_fail_null (error, TW_ERROR_INVALID, "%s",
                         is_serial (self) ? _ ("Choose a serial port.") : _ ("Enter an address."));
  return is_serial (self) ? tw_address_from_device (text, error)
                          : tw_address_from_host (text, default_port, error);
}

/* NULL if a serial port is wanted. */
const char *
tw_address_group_get_host_text (TwAddressGroup *self)
{
  return is_serial (self) ? NULL : gtk_editable_get_text (self->host_row);
}
