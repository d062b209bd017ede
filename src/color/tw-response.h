/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-balance.h"
#include "color/tw-color.h"

/* How one panel's light responds to its knobs, as far as the readings have shown. Panels do not
 * state their curves, so this starts from a typical one, and a Kalman filter learns the rest. It
 * works on logarithms, in which a power law is a straight line. It owns no memory. */

#define TW_RESPONSE_TERMS                                                                          \
  (1 + TW_N_KNOBS) /* Of a channel: its level, and a slope for each knob                           \
                    */
#define TW_RESPONSE_SIZE (TW_N_CHANNELS * TW_RESPONSE_TERMS)

typedef struct
{
  TwBalance origin; /* At which the levels hold */
  double estimate[TW_RESPONSE_SIZE];
  double covariance[TW_RESPONSE_SIZE][TW_RESPONSE_SIZE];
} TwResponse;

void tw_response_init (TwResponse *self, const TwBalance *balance, const TwColor *reading);
void tw_response_learn (TwResponse *self, const TwBalance *balance, const TwColor *reading);
TwColor tw_response_predict (const TwResponse *self, const TwBalance *balance);
TwBalance tw_response_solve (const TwResponse *self, const TwColor *target);
double tw_response_get_light_slope (const TwResponse *self, const TwBalance *balance);
