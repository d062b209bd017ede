/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color.h"
#include "color/tw-white-controls.h"

/* One display, as it was found. */
typedef struct
{
  TwWhiteControls controls;
  TwColor color;
} TwWhite;

TwColor tw_color_target_choose (const TwWhite *whites, guint n_whites, const TwColor *given);
