/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-remote-dialog.h"

#include "config.h"

#include "protocol/tw-command.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

/* A key with an icon uses its label as its accessible name. */
static const struct
{
  const char *name;
  const char *label;
  const char *icon_name;
  int column;
  int row;
} keys[] = {
  { "display", N_ ("Info"), NULL, 0, 0 },
  { "up", N_ ("Up"), "go-up-symbolic", 1, 0 },
  { "menu", N_ ("Menu"), NULL, 2, 0 },
  { "minus", N_ ("Less"), "value-decrease-symbolic", 0, 1 },
  { "set", N_ ("Set"), NULL, 1, 1 },
  { "plus", N_ ("More"), "value-increase-symbolic", 2, 1 },
  { "down", N_ ("Down"), "go-down-symbolic", 1, 2 },
  { "exit", N_ ("Exit"), NULL, 2, 2 },
};

struct _TwRemoteDialog
{
  AdwWindow parent_instance;
  TwWorkspace *workspace;
  GPtrArray *displays;
  GCancellable *cancellable;

  AdwWindowTitle *heading;
  GtkGrid *pad;
  GtkLabel *message;
};

G_DEFINE_FINAL_TYPE (TwRemoteDialog, tw_remote_dialog, ADW_TYPE_WINDOW)

static void
on_pressed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwRemoteDialog) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (tw_exchange_finish (result, NULL, &error) || g_cancellable_is_cancelled (self->cancellable))
    return;
  text = g_strdup_printf ("%s: %s", tw_display_get_name (TW_DISPLAY (source)), error->message);
  tw_label_show (self->message, text);
}

static void
press (GtkWidget *widget, const char *action_name, GVariant *parameter)
{
  TwRemoteDialog *self = TW_REMOTE_DIALOG (widget);
  TwMessage request;

  if (!tw_remote_build_press (g_variant_get_string (parameter, NULL), &request))
    return;
  tw_label_show (self->message, NULL);
  for (guint i = 0; i < self->displays->len; i++)
    tw_exchange_async (tw_workspace_get_pool (self->workspace), self->displays->pdata[i], NULL,
                       &request, TW_EXCHANGE_DEFAULT, self->cancellable, on_pressed,
                       g_object_ref (self));
}

/* Keys that are still waiting would reach a menu that nobody is looking at. */
static void
on_unmap (TwRemoteDialog *self)
{
  g_cancellable_cancel (self->cancellable);
  tw_poller_refresh (tw_workspace_get_poller (self->workspace), self->displays);
}

static void
tw_remote_dialog_finalize (GObject *object)
{
  TwRemoteDialog *self = TW_REMOTE_DIALOG (object);

  g_ptr_array_unref (self->displays);
  g_object_unref (self->cancellable);

  G_OBJECT_CLASS (tw_remote_dialog_parent_class)->finalize (object);
}

static void
tw_remote_dialog_class_init (TwRemoteDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_remote_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-remote-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwRemoteDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TwRemoteDialog, pad);
  gtk_widget_class_bind_template_child (widget_class, TwRemoteDialog, message);
  gtk_widget_class_bind_template_callback (widget_class, on_unmap);
  gtk_widget_class_install_action (widget_class, "remote.press", "s", press);
}

static void
tw_remote_dialog_init (TwRemoteDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->cancellable = g_cancellable_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      GtkWidget *button = keys[i].icon_name != NULL
                              ? gtk_button_new_from_icon_name (keys[i].icon_name)
                              : gtk_button_new_with_label (_ (keys[i].label));

      if (keys[i].icon_name != NULL)
        tw_widget_set_accessible_label (button, _ (keys[i].label));
      tw_widget_toggle_style (button, "suggested-action", g_str_equal (keys[i].name, "set"));
      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", keys[i].name);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "remote.press");
      gtk_grid_attach (self->pad, button, keys[i].column, keys[i].row, 1, 1);
    }
}

void
tw_remote_dialog_show (gpointer widget, TwWorkspace *workspace)
{
  TwRemoteDialog *self = g_object_new (TW_TYPE_REMOTE_DIALOG, NULL);
  g_autofree char *names = tw_displays_list_names (tw_workspace_get_selection (workspace), 1);

  self->workspace = workspace;
  self->displays = g_ptr_array_ref (tw_workspace_get_selection (workspace));
  adw_window_title_set_subtitle (self->heading, names);
  tw_dialog_present (self, widget, workspace);
}
