/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-save-output.h"

#include "ui/base/tw-dialogs.h"

#include <glib/gi18n.h>

typedef struct
{
  GWeakRef window;
  char *path;
  char *failure_heading;
} Output;

static void
on_written (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Output *output = user_data;
  g_autofree char *path = output->path;
  g_autofree char *failure_heading = output->failure_heading;
  g_autoptr (GtkWidget) window = g_weak_ref_get (&output->window);
  g_autoptr (GError) error = NULL;

  g_weak_ref_clear (&output->window);
  tw_workspace_write_finish (TW_WORKSPACE (source), result, &error);
  if (window != NULL && error != NULL)
    tw_show_error (window, failure_heading, error);
  else if (window != NULL)
    gtk_widget_activate_action (window, "win.offer-file", "s", path);
  else if (error != NULL)
    g_printerr ("tilewright: %s\n", error->message);
}

void
tw_save_output (GtkWidget *widget,
                TwWorkspace *workspace,
                const char *path,
                GBytes *contents,
                const char *failure_heading)
{
  Output *output;

  g_return_if_fail (GTK_IS_WIDGET (widget));

  output = g_new (Output, 1);
  g_weak_ref_init (&output->window, gtk_widget_get_root (widget));
  output->path = g_strdup (path);
  output->failure_heading = g_strdup (failure_heading);
  tw_workspace_write_async (workspace, path, contents, on_written, output);
}

static void
on_activity_finished (TwActivity *activity, GtkWidget *window)
{
  if (tw_activity_get_state (activity) == TW_ACTIVITY_SUCCEEDED)
    gtk_widget_activate_action (window, "win.offer-file", "s",
                                g_object_get_data (G_OBJECT (activity), "tw-output-path"));
}

void
tw_offer_output_when_done (GtkWindow *window, TwActivity *activity, const char *path)
{
  g_return_if_fail (GTK_IS_APPLICATION_WINDOW (window));
  g_return_if_fail (TW_IS_ACTIVITY (activity));

  g_object_set_data_full (G_OBJECT (activity), "tw-output-path", g_strdup (path), g_free);
  g_signal_connect_object (activity, "finished", G_CALLBACK (on_activity_finished), window,
                           G_CONNECT_DEFAULT);
}
