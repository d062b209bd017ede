/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color-map.h"

#include <gtk/gtk.h>

/* A wall in its measured whites, with a figure on every seam. */
#define TW_TYPE_COLOR_VIEW (tw_color_view_get_type ())
G_DECLARE_FINAL_TYPE (TwColorView, tw_color_view, TW, COLOR_VIEW, GtkDrawingArea)

void
tw_color_view_show (TwColorView *self, const TwColorMap *map, double tolerance, TwDisplay *marked);
