/* SPDX-License-Identifier: MIT */

#include "ui/tw-preferences.h"

#include "config.h"

struct _TwPreferences
{
  AdwPreferencesWindow parent_instance;
  GtkAdjustment *poll_interval;
  GtkAdjustment *timeout;
  AdwComboRow *style_row;
};

G_DEFINE_FINAL_TYPE (TwPreferences, tw_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static void
on_style_selected (AdwComboRow *row, GParamSpec *pspec, GSettings *settings)
{
  g_settings_set_enum (settings, "style", (int) adw_combo_row_get_selected (row));
}

static void
tw_preferences_class_init (TwPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, TwPreferences, poll_interval);
  gtk_widget_class_bind_template_child (widget_class, TwPreferences, timeout);
  gtk_widget_class_bind_template_child (widget_class, TwPreferences, style_row);
}

static void
tw_preferences_init (TwPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_preferences_show (GtkWindow *parent, GSettings *settings)
{
  TwPreferences *self = g_object_new (TW_TYPE_PREFERENCES, "transient-for", parent,
                                      "destroy-with-parent", TRUE, NULL);

  g_settings_bind (settings, "poll-interval", self->poll_interval, "value",
                   G_SETTINGS_BIND_DEFAULT);
  g_settings_bind (settings, "timeout", self->timeout, "value", G_SETTINGS_BIND_DEFAULT);
  adw_combo_row_set_selected (self->style_row, (guint) g_settings_get_enum (settings, "style"));
  g_signal_connect_object (self->style_row, "notify::selected", G_CALLBACK (on_style_selected),
                           settings, 0);
  gtk_window_present (GTK_WINDOW (self));
}
