/* SPDX-License-Identifier: MIT */

#include "ui/wall/tw-pattern-window.h"

#include "ui/base/tw-inhibit.h"

#include "config.h"

#include <glib/gi18n.h>

struct _TwPatternWindow
{
  GtkWindow parent_instance;
  TwPattern pattern;
  char *caption; /* Only while somebody else chooses the pattern */

  GtkDrawingArea *area;
};

G_DEFINE_FINAL_TYPE (TwPatternWindow, tw_pattern_window, GTK_TYPE_WINDOW)

/* Along the lower edge of the marked tile, well away from the meter. */
static void
draw_caption (TwPatternWindow *self, cairo_t *cr, double tile_width, double tile_height)
{
  g_autoptr (PangoLayout) layout =
      gtk_widget_create_pango_layout (GTK_WIDGET (self), self->caption);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  guint row = (self->pattern.marked - 1) / self->pattern.columns;

  pango_font_description_set_absolute_size (font, MIN (tile_width, tile_height) / 24 * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, pango_units_from_double (tile_width * 0.9));
  pango_layout_set_height (layout, pango_units_from_double (tile_height * 0.25));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  cairo_set_source_rgb (cr, 0.15, 0.15, 0.15);
  cairo_move_to (cr, ((self->pattern.marked - 1) % self->pattern.columns + 0.05) * tile_width,
                 (row + 0.74) * tile_height);
  pango_cairo_show_layout (cr, layout);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  TwPatternWindow *self = user_data;

  tw_pattern_draw (&self->pattern, cr, width, height);
  if (self->caption != NULL && self->pattern.marked != 0)
    draw_caption (self, cr, (double) width / self->pattern.columns,
                  (double) height / self->pattern.rows);
}

static void
advance (TwPatternWindow *self, guint steps)
{
  self->pattern.kind = (self->pattern.kind + steps) % TW_N_PATTERNS;
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}

static void
on_click (TwPatternWindow *self)
{
  if (self->caption == NULL)
    advance (self, 1);
}

static gboolean
on_key (TwPatternWindow *self, guint key)
{
  if (key == GDK_KEY_Escape)
    gtk_window_close (GTK_WINDOW (self));
  else if (self->caption == NULL && key == GDK_KEY_Left)
    advance (self, TW_N_PATTERNS - 1);
  else if (self->caption == NULL && (key == GDK_KEY_Right || key == GDK_KEY_space))
    advance (self, 1);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void
tw_pattern_window_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tw_pattern_window_parent_class)->map (widget);
  tw_inhibit (GTK_WINDOW (widget), TW_INHIBIT_ALL, _ ("A test pattern is being shown"));
}

static void
tw_pattern_window_finalize (GObject *object)
{
  g_free (TW_PATTERN_WINDOW (object)->caption);

  G_OBJECT_CLASS (tw_pattern_window_parent_class)->finalize (object);
}

static void
tw_pattern_window_class_init (TwPatternWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_pattern_window_finalize;
  widget_class->map = tw_pattern_window_map;
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-pattern-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TwPatternWindow, area);
  gtk_widget_class_bind_template_callback (widget_class, on_click);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
}

static void
tw_pattern_window_init (TwPatternWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "none");
}

/* It is no dialog of @parent, which stays usable on the laptop's own screen. The window is lent. */
TwPatternWindow *
tw_pattern_window_show (GtkWindow *parent, const TwPattern *pattern, GdkMonitor *monitor)
{
  TwPatternWindow *self = g_object_new (TW_TYPE_PATTERN_WINDOW, NULL);

  self->pattern = *pattern;
  g_signal_connect_object (parent, "unmap", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED);
  gtk_window_fullscreen_on_monitor (GTK_WINDOW (self), monitor);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}

/* From now on it shows only what it is given, with @caption on the marked tile. */
void
tw_pattern_window_guide (TwPatternWindow *self, const TwPattern *pattern, const char *caption)
{
  g_free (self->caption);
  self->caption = g_strdup (caption);
  self->pattern = *pattern;
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}
