/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-screen-row.h"

#include <glib/gi18n.h>

struct _TwScreenRow
{
  AdwComboRow parent_instance;
};

G_DEFINE_FINAL_TYPE (TwScreenRow, tw_screen_row, ADW_TYPE_COMBO_ROW)

static GListModel *
get_monitors (TwScreenRow *self)
{
  return gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
}

/* The wall is most likely the output that was plugged in last. */
static void
list_screens (TwScreenRow *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint n_monitors = g_list_model_get_n_items (get_monitors (self));

  for (guint i = 0; i < n_monitors; i++)
    {
      g_autoptr (GdkMonitor) monitor = g_list_model_get_item (get_monitors (self), i);
      const char *name = gdk_monitor_get_connector (monitor);
      GdkRectangle area;

      gdk_monitor_get_geometry (monitor, &area);
      gtk_string_list_take (names,
                            g_strdup_printf ("%s (%d×%d)", name != NULL ? name : _ ("Screen"),
                                             area.width, area.height));
    }
  adw_combo_row_set_model (ADW_COMBO_ROW (self), G_LIST_MODEL (names));
  adw_combo_row_set_selected (ADW_COMBO_ROW (self), n_monitors - 1);
}

static void
tw_screen_row_class_init (TwScreenRowClass *klass)
{
}

static void
tw_screen_row_init (TwScreenRow *self)
{
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), _ ("Show on"));
  g_signal_connect_object (get_monitors (self), "items-changed", G_CALLBACK (list_screens), self,
                           G_CONNECT_SWAPPED);
  list_screens (self);
}

/* NULL if there is none. */
GdkMonitor *
tw_screen_row_dup_monitor (TwScreenRow *self)
{
  return g_list_model_get_item (get_monitors (self),
                                adw_combo_row_get_selected (ADW_COMBO_ROW (self)));
}
