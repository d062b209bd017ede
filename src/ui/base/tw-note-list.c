/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-note-list.h"

#include "config.h"

#include "site/tw-display.h"
#include "ui/base/tw-status-badge.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

struct _TwNoteList
{
  AdwBin parent_instance;
  GListStore
      *notes; /* GtkStringObject titles, with the text and the look, or the cells, as their data */
};

G_DEFINE_FINAL_TYPE (TwNoteList, tw_note_list, ADW_TYPE_BIN)

static const TwStatusBadge looks[] = {
  [TW_NOTE_PLAIN] = { .icon_name = "video-display-symbolic" },
  [TW_NOTE_GOOD] = { .icon_name = "object-select-symbolic", .style = "success" },
  [TW_NOTE_CHANGE] = { .icon_name = "document-edit-symbolic", .style = "accent" },
  [TW_NOTE_WARNING] = { .icon_name = "dialog-warning-symbolic", .style = "warning" },
  [TW_NOTE_BAD] = { .icon_name = "dialog-error-symbolic", .style = "error" },
};

static GtkWidget *
create_label (void)
{
  return g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                       "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
}

static GtkWidget *
create_note (GObject *note)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, NULL);
  GtkImage *icon =
      g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *title = create_label ();
  GtkWidget *text = create_label ();

  tw_status_badge_show_icon (g_object_get_data (note, "look"), icon);
  gtk_label_set_text (GTK_LABEL (title), gtk_string_object_get_string (GTK_STRING_OBJECT (note)));
  tw_label_show (GTK_LABEL (text), g_object_get_data (note, "text"));
  gtk_widget_add_css_class (text, "note-text");
  gtk_grid_attach (grid, GTK_WIDGET (icon), 0, 0, 1, 1);
  gtk_grid_attach (grid, title, 1, 0, 1, 1);
  gtk_grid_attach (grid, text, 1, 1, 1, 1);
  return GTK_WIDGET (grid);
}

static GtkWidget *
create_cells (GStrv cells, const char *style)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 9, "homogeneous", TRUE, NULL);

  for (guint i = 0; cells[i] != NULL; i++)
    {
      GtkWidget *label = create_label ();

      gtk_label_set_text (GTK_LABEL (label), cells[i]);
      gtk_box_append (GTK_BOX (box), label);
    }
  tw_widget_set_style (box, style);
  return box;
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *item)
{
  gpointer note = gtk_list_item_get_item (item);
  GStrv cells = g_object_get_data (note, "cells");
  GtkWidget *child =
      cells != NULL ? create_cells (cells, g_object_get_data (note, "style")) : create_note (note);
  g_autofree char *spoken =
      g_strjoin (": ", gtk_string_object_get_string (note), g_object_get_data (note, "text"), NULL);

  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, child);
  if (gtk_widget_get_parent (child) != NULL)
    tw_widget_set_accessible_label (gtk_widget_get_parent (child), spoken);
}

static void
tw_note_list_class_init (TwNoteListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-note-list.ui");
  gtk_widget_class_bind_template_child (widget_class, TwNoteList, notes);
  gtk_widget_class_bind_template_callback (widget_class, bind_row);
}

static void
tw_note_list_init (TwNoteList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_note_list_clear (TwNoteList *self)
{
  g_list_store_remove_all (self->notes);
}

void
tw_note_list_add (TwNoteList *self, TwNoteKind kind, const char *title, const char *text)
{
  g_autoptr (GtkStringObject) note = gtk_string_object_new (title);

  g_object_set_data (G_OBJECT (note), "look", (gpointer) &looks[kind]);
  g_object_set_data_full (G_OBJECT (note), "text", g_strdup (text), g_free);
  g_list_store_append (self->notes, note);
}

/* One row of a table. @cells ends with NULL. */
void
tw_note_list_add_cells (TwNoteList *self, const char *const *cells, gboolean is_heading)
{
  g_autofree char *title = g_strjoinv (", ", (GStrv) cells);
  g_autoptr (GtkStringObject) note = gtk_string_object_new (title);

  g_object_set_data (G_OBJECT (note), "style", (gpointer) (is_heading ? "heading" : NULL));
  g_object_set_data_full (G_OBJECT (note), "cells", g_strdupv ((GStrv) cells),
                          (GDestroyNotify) g_strfreev);
  g_list_store_append (self->notes, note);
}

static void
append_field (GString *text, TwDisplay *display, TwDisplayField field)
{
  if (*tw_display_get_text (display, field) != '\0')
    g_string_append_printf (text, " · %s", tw_display_get_text (display, field));
}

/* Adds a note for each display, with all that the site would keep about it. */
void
tw_note_list_add_displays (TwNoteList *self, GPtrArray *displays)
{
  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];
      g_autofree char *location = tw_display_describe_location (display);
      g_autoptr (GString) text = g_string_new (location);

      append_field (text, display, TW_DISPLAY_MODEL);
      append_field (text, display, TW_DISPLAY_SERIAL);
      append_field (text, display, TW_DISPLAY_WALL);
      if (tw_display_get_number (display, TW_DISPLAY_ROW) != 0)
        g_string_append_printf (text, _ (", row %u, column %u"),
                                tw_display_get_number (display, TW_DISPLAY_ROW),
                                tw_display_get_number (display, TW_DISPLAY_COLUMN));
      append_field (text, display, TW_DISPLAY_NOTES);
      tw_note_list_add (self, TW_NOTE_PLAIN, tw_display_get_name (display), text->str);
    }
}
