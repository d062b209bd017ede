/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-panel-model.h"

/* The closed loop that brings one display to a target: it takes each reading, and says what to try
 * next. It does no I/O, and owns no memory. */

typedef enum
{
  TW_LOOP_GOES_ON,       /* Set `next`, and take a reading */
  TW_LOOP_ENDED,         /* No step helps any more. Set `next`, at which `result` was read */
  TW_LOOP_WRONG_DISPLAY, /* The readings do not follow the changes. Set `next`, as at the start */
} TwLoopState;

typedef struct
{
  TwWhiteControls next;
  TwColor result;
  TwColor first_reading;

  /*< private >*/
  TwColor target;
  TwPanelModel panel;
  TwWhiteControls start;
  TwWhiteControls best;
  TwColor last_reading;
  guint n_readings;
  guint n_in_vain;
  gboolean has_followed;
  gboolean is_last_probe;
} TwColorLoop;

void tw_color_loop_init (TwColorLoop *self, const TwWhiteControls *controls, const TwColor *target);
TwLoopState tw_color_loop_feed (TwColorLoop *self, const TwColor *reading);
double tw_color_loop_get_light_slope (const TwColorLoop *self);
