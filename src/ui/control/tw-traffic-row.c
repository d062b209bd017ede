/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-traffic-row.h"

#include "ui/base/tw-widget-util.h"

#define DIM_ALPHA 0.6F

struct _TwTrafficRow
{
  GtkWidget parent_instance;
  TwTrafficEntry *entry;
};

G_DEFINE_FINAL_TYPE (TwTrafficRow, tw_traffic_row, GTK_TYPE_WIDGET)

/* Widths are in lines of text, so that they grow with the font. */
static const struct
{
  char *(*describe) (TwTrafficEntry *entry);
  int width;
  gboolean is_dim;
} cells[] = {
  { tw_traffic_entry_describe_time, 6, TRUE },       { tw_traffic_entry_describe_name, 7, FALSE },
  { tw_traffic_entry_describe_route, 11, TRUE },     { tw_traffic_entry_describe, 17, FALSE },
  { tw_traffic_entry_describe_round_trip, 4, TRUE }, { tw_traffic_entry_describe_bytes, 34, TRUE },
};

static int
get_line_height (GtkWidget *widget)
{
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (widget));

  return PANGO_PIXELS (pango_font_description_get_size (font)) *
         (pango_font_description_get_size_is_absolute (font) ? 4 : 5) / 3;
}

static void
tw_traffic_row_measure (GtkWidget *widget,
                        GtkOrientation orientation,
                        int for_size,
                        int *minimum,
                        int *natural,
                        int *minimum_baseline,
                        int *natural_baseline)
{
  int n_lines = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (cells); i++)
    n_lines += cells[i].width;
  *minimum = *natural =
      get_line_height (widget) * (orientation == GTK_ORIENTATION_HORIZONTAL ? n_lines : 1);
}

static void
tw_traffic_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TwTrafficRow *self = TW_TRAFFIC_ROW (widget);
  int line_height = get_line_height (widget);
  GdkRGBA color;
  float alpha;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);
  alpha = color.alpha;
  for (gsize i = 0; self->entry != NULL && i < G_N_ELEMENTS (cells); i++)
    {
      g_autofree char *text = cells[i].describe (self->entry);
      g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, text);

      pango_layout_set_width (layout,
                              (cells[i].width * line_height - line_height / 2) * PANGO_SCALE);
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_MIDDLE);
      color.alpha = cells[i].is_dim ? alpha * DIM_ALPHA : alpha;
      gtk_snapshot_append_layout (snapshot, layout, &color);
      gtk_snapshot_translate (snapshot,
                              &GRAPHENE_POINT_INIT ((float) (cells[i].width * line_height), 0));
    }
}

static gboolean
tw_traffic_row_query_tooltip (
    GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  g_autofree char *text = tw_traffic_entry_describe (TW_TRAFFIC_ROW (widget)->entry);

  gtk_tooltip_set_text (tooltip, text);
  return TRUE;
}

static void
tw_traffic_row_finalize (GObject *object)
{
  TwTrafficRow *self = TW_TRAFFIC_ROW (object);

  g_clear_object (&self->entry);

  G_OBJECT_CLASS (tw_traffic_row_parent_class)->finalize (object);
}

static void
tw_traffic_row_class_init (TwTrafficRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_traffic_row_finalize;
  widget_class->measure = tw_traffic_row_measure;
  widget_class->snapshot = tw_traffic_row_snapshot;
  widget_class->query_tooltip = tw_traffic_row_query_tooltip;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_LABEL);
}

static void
tw_traffic_row_init (TwTrafficRow *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
}

void
tw_traffic_row_show (TwTrafficRow *self, TwTrafficEntry *entry)
{
  g_set_object (&self->entry, entry);
  tw_widget_set_accessible_label (self, tw_traffic_entry_get_line (entry));
  tw_list_row_set_accessible_label (self, tw_traffic_entry_get_line (entry));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
