/* SPDX-License-Identifier: MIT */

#include "ui/tw-preferences.h"

#include "config.h"

static void
on_style_selected (AdwComboRow *row, GParamSpec *pspec, GSettings *settings)
{
  g_settings_set_enum (settings, "style", (int) adw_combo_row_get_selected (row));
}

void
tw_preferences_show (GtkWindow *parent, GSettings *settings)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (RESOURCE_PATH "/tw-preferences.ui");
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  AdwComboRow *style_row = ADW_COMBO_ROW (gtk_builder_get_object (builder, "style_row"));

  g_settings_bind (settings, "poll-interval", gtk_builder_get_object (builder, "poll_interval"),
                   "value", G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "timeout", gtk_builder_get_object (builder, "timeout"), "value",
                   G_SETTINGS_BIND_DEFAULT);
  adw_combo_row_set_selected (style_row, (guint) g_settings_get_enum (settings, "style"));
  g_signal_connect_object (style_row, "notify::selected", G_CALLBACK (on_style_selected), settings,
                           0);
  g_object_set (window, "transient-for", parent, "destroy-with-parent", TRUE, NULL);
  gtk_window_present (window);
}
