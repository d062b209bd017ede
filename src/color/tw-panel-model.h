/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color.h"
#include "color/tw-white-controls.h"

/* How one panel's light responds to its knobs, as far as the readings have shown. Panels do not
 * state their curves, so this starts from a typical one, and a Kalman filter learns the rest. It
 * works on logarithms, in which a power law is a straight line. It owns no memory. */

#define TW_PANEL_MODEL_TERMS                                                                       \
  (1 + TW_N_KNOBS) /* Of a channel: its level, and a slope for each knob                           \
                    */
#define TW_PANEL_MODEL_SIZE (TW_N_CHANNELS * TW_PANEL_MODEL_TERMS)

typedef struct
{
  TwWhiteControls origin; /* At which the levels hold */
  double estimate[TW_PANEL_MODEL_SIZE];
  double covariance[TW_PANEL_MODEL_SIZE][TW_PANEL_MODEL_SIZE];
} TwPanelModel;

void
tw_panel_model_init (TwPanelModel *self, const TwWhiteControls *controls, const TwColor *reading);
void
tw_panel_model_learn (TwPanelModel *self, const TwWhiteControls *controls, const TwColor *reading);
TwColor tw_panel_model_predict (const TwPanelModel *self, const TwWhiteControls *controls);
TwWhiteControls tw_panel_model_solve (const TwPanelModel *self, const TwColor *target);
double tw_panel_model_get_light_slope (const TwPanelModel *self, const TwWhiteControls *controls);
