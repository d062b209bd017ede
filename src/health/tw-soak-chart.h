/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-summary.h"

#include <cairo.h>

/* Temperature over time, with events and gaps, for the window and the report. */
typedef struct
{
  double width;
  double height;
  double font_size;
  gboolean is_on_dark;
  const TwSoakSummary *scale; /* Whose temperatures the axis spans, or NULL for the chart's own */
} TwSoakChartStyle;

void tw_soak_chart_draw (const TwSoakSummary *summary, cairo_t *cr, const TwSoakChartStyle *style);
const char *tw_soak_chart_get_legend (void);
