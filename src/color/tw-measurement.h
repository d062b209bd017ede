/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color.h"
#include "color/tw-white-controls.h"

/* What is known of a unit's white. The site keeps it with the display, under the serial number, so
 * that a replacement does not inherit it. */

typedef enum
{
  TW_OCCASION_CHECK,
  TW_OCCASION_BEFORE, /* A match */
  TW_OCCASION_AFTER,
  TW_OCCASION_BY_EYE, /* After a match that has no reading */
  TW_N_OCCASIONS,
} TwOccasion;

typedef struct
{
  TwOccasion occasion;
  gint64 time; /* Real time, and the same for all that were taken in one round */
  TwColor color;
  TwWhiteControls controls;
  double light_slope; /* See tw_panel_model_get_light_slope() */
} TwMeasurement;

void tw_measurement_add (const TwMeasurement *self, TwDisplay *display, const char *serial);
GArray *tw_measurement_list (TwDisplay *display);
gboolean tw_measurement_find_match (TwDisplay *display, TwMeasurement *match);
