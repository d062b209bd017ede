/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-basis.h"

/* What the soak test has found of one unit, over all its runs. The site keeps it with the display,
 * so that it travels where the full record does not. Times are in milliseconds. */
typedef struct
{
  TwBasis basis;
  gint64 end;     /* When it was last watched */
  gint64 time_on; /* For how long it was read while it was on */
  gboolean had_problem;
} TwSoakResult;

gboolean tw_soak_result_load (TwSoakResult *self, TwDisplay *display);
void tw_soak_result_store (const TwSoakResult *self, TwDisplay *display);
