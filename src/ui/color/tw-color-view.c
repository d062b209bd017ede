/* SPDX-License-Identifier: MIT */

#include "ui/color/tw-color-view.h"

#include "color/tw-color-drawing.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

#define LEAST_HEIGHT 120

struct _TwColorView
{
  GtkDrawingArea parent_instance;

  TwColorMap map;
  GPtrArray *displays; /* Holds those of the map */
  double tolerance;
  TwDisplay *marked;
};

G_DEFINE_FINAL_TYPE (TwColorView, tw_color_view, GTK_TYPE_DRAWING_AREA)

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  TwColorView *self = TW_COLOR_VIEW (area);

  if (self->map.columns > 0)
    tw_color_drawing_draw (&self->map, cr, &(cairo_rectangle_t){ 0, 0, width, height },
                           self->tolerance, self->marked);
}

static void
tw_color_view_finalize (GObject *object)
{
  g_ptr_array_unref (TW_COLOR_VIEW (object)->displays);

  G_OBJECT_CLASS (tw_color_view_parent_class)->finalize (object);
}

static void
tw_color_view_class_init (TwColorViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_color_view_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tw_color_view_init (TwColorView *self)
{
  self->displays = tw_displays_new ();
  gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self), LEAST_HEIGHT);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);
}

static void
name_seams (TwColorView *self)
{
  g_autoptr (GArray) seams = tw_color_map_list_seams (&self->map);
  g_autoptr (GString) text = g_string_new (_ ("Wall"));

  for (guint i = 0; i < seams->len; i++)
    {
      const TwSeam *seam = &g_array_index (seams, TwSeam, i);

      g_string_append_printf (
          text, "; %s, %s: %.1f", tw_display_get_name (self->map.displays[seam->tile]),
          tw_display_get_name (self->map.displays[seam->other_tile]), seam->difference);
    }
  tw_widget_set_accessible_label (self, text->str);
}

/* Copies @map. @marked may be NULL. */
void
tw_color_view_show (TwColorView *self, const TwColorMap *map, double tolerance, TwDisplay *marked)
{
  G_GNUC_UNUSED g_autoptr (GPtrArray) former = self->displays;

  self->map = *map;
  self->tolerance = tolerance;
  self->marked = marked;
  self->displays = tw_displays_new ();
  for (guint tile = 0; tile < TW_TILE_LIMIT; tile++)
    if (map->displays[tile] != NULL)
      g_ptr_array_add (self->displays, g_object_ref (map->displays[tile]));
  name_seams (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
