/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color-map.h"

#include <cairo.h>

void tw_color_drawing_draw (const TwColorMap *map,
                            cairo_t *cr,
                            const cairo_rectangle_t *box,
                            double tolerance,
                            TwDisplay *marked);
