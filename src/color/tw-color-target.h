/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-balance.h"
#include "color/tw-color.h"

/* One display, as it was found. */
typedef struct
{
  TwBalance balance;
  TwColor color;
} TwWhite;

TwColor tw_color_target_choose (const TwWhite *whites, guint n_whites, const TwColor *given);
