/* SPDX-License-Identifier: MIT */

/* A wall in its measured whites, with the difference on every seam, for the window and the report.
 */

#include "color/tw-color-drawing.h"

#include <math.h>
#include <pango/pangocairo.h>

#define HEADROOM 1.12 /* Above the brightest display, so that its tint is not clipped */
#define FONT_SIZE_LIMIT 13
#define LEAST_READABLE_SIZE 5

typedef struct
{
  const TwColorMap *map;
  cairo_t *cr;
  double tile_width;
  double tile_height;
  double font_size;
  TwColor white;
} Drawing;

static TwColor
choose_white (const TwColorMap *map)
{
  guint n_readings = tw_color_map_count_readings (map);
  TwColor white = { 0 };

  for (guint tile = 0; n_readings > 0 && tile < map->columns * map->rows; tile++)
    {
      white.x += map->colors[tile].x / n_readings;
      white.y += map->colors[tile].y / n_readings;
      white.luminance = MAX (white.luminance, map->colors[tile].luminance * HEADROOM);
    }
  return white;
}

static void
show_centered (const Drawing *drawing,
               const char *text,
               const char *font_name,
               double x,
               double y,
               double width)
{
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (drawing->cr);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string (font_name);
  int height;

  pango_font_description_set_absolute_size (font, drawing->font_size * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, pango_units_from_double (width));
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_MIDDLE);
  pango_layout_set_alignment (layout, PANGO_ALIGN_CENTER);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_size (layout, NULL, &height);
  cairo_move_to (drawing->cr, x - width / 2, y - pango_units_to_double (height) / 2);
  pango_cairo_show_layout (drawing->cr, layout);
  cairo_new_path (drawing->cr);
}

static void
locate (const Drawing *drawing, guint tile, double *x, double *y)
{
  guint row = tile / drawing->map->columns;

  *x = (tile % drawing->map->columns + 0.5) * drawing->tile_width;
  *y = (row + 0.5) * drawing->tile_height;
}

static void
draw_tile (const Drawing *drawing, guint tile, gboolean is_marked)
{
  const TwColor *color = &drawing->map->colors[tile];
  double rgb[TW_N_CHANNELS] = { 0.62, 0.62, 0.64 };
  double inset = is_marked ? 2.5 : 1;
  cairo_t *cr = drawing->cr;
  double x, y;

  locate (drawing, tile, &x, &y);
  if (tw_color_is_known (color))
    tw_color_to_screen (color, &drawing->white, rgb);
  cairo_rectangle (cr, x - drawing->tile_width / 2 + inset, y - drawing->tile_height / 2 + inset,
                   drawing->tile_width - 2 * inset, drawing->tile_height - 2 * inset);
  cairo_set_source_rgb (cr, rgb[0], rgb[1], rgb[2]);
  cairo_fill_preserve (cr);
  cairo_set_source_rgb (cr, 0.11, 0.44, 0.85);
  cairo_set_line_width (cr, is_marked ? 5 : 0);
  cairo_stroke (cr);

  cairo_set_source_rgb (cr, 0.1, 0.1, 0.12);
  if (drawing->tile_width > 6 * drawing->font_size)
    show_centered (drawing, tw_display_get_name (drawing->map->displays[tile]), "Sans", x, y,
                   drawing->tile_width - 3 * drawing->font_size);
}

/* One that is too large has another shape, as not everybody can tell red from green. */
static void
draw_seam (const Drawing *drawing, const TwSeam *seam, double tolerance)
{
  g_autofree char *text =
      g_strdup_printf (seam->difference < 9.95 ? "%.1f" : "%.0f", seam->difference);
  double radius = 0.7 * drawing->font_size;
  double reach = 0.6 * drawing->font_size;
  cairo_t *cr = drawing->cr;
  double x, y, other_x, other_y;

  locate (drawing, seam->tile, &x, &y);
  locate (drawing, seam->other_tile, &other_x, &other_y);
  x = (x + other_x) / 2;
  y = (y + other_y) / 2;
  if (tw_seam_is_within (seam->difference, tolerance))
    {
      cairo_set_source_rgb (cr, 0.1, 0.44, 0.25);
      cairo_arc (cr, x - reach, y, radius, G_PI / 2, -G_PI / 2);
      cairo_arc (cr, x + reach, y, radius, -G_PI / 2, G_PI / 2);
    }
  else
    {
      cairo_set_source_rgb (cr, 0.69, 0.09, 0.13);
      cairo_rectangle (cr, x - reach - radius, y - radius, 2 * (reach + radius), 2 * radius);
    }
  cairo_fill (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  show_centered (drawing, text, "Sans Bold", x, y, 4 * drawing->font_size);
}

/* Draws in the middle of @box, as large as fits. @marked may be NULL. */
void
tw_color_drawing_draw (const TwColorMap *map,
                       cairo_t *cr,
                       const cairo_rectangle_t *box,
                       double tolerance,
                       TwDisplay *marked)
{
  g_autoptr (GArray) seams = tw_color_map_list_seams (map);
  double width = MIN (box->width, box->height * tw_color_map_get_aspect (map));
  double height = width / tw_color_map_get_aspect (map);
  Drawing drawing = { map, cr, width / map->columns, height / map->rows, 0, choose_white (map) };

  drawing.font_size = CLAMP (MIN (drawing.tile_width / 8.5, drawing.tile_height / 4.5),
                             LEAST_READABLE_SIZE, FONT_SIZE_LIMIT);
  cairo_save (cr);
  cairo_translate (cr, box->x + (box->width - width) / 2, box->y + (box->height - height) / 2);
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_set_source_rgb (cr, 0.25, 0.25, 0.27);
  cairo_fill (cr);
  for (guint tile = 0; tile < map->columns * map->rows; tile++)
    if (map->displays[tile] != NULL)
      draw_tile (&drawing, tile, map->displays[tile] == marked);
  for (guint i = 0; i < seams->len; i++)
    draw_seam (&drawing, &g_array_index (seams, TwSeam, i), tolerance);
  cairo_restore (cr);
}
