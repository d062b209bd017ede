/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-match.h"
#include "ui/color/tw-match-guide.h"

/* Puts the questions of a match with a meter. */
#define TW_TYPE_METER_GUIDE (tw_meter_guide_get_type ())
G_DECLARE_FINAL_TYPE (TwMeterGuide, tw_meter_guide, TW, METER_GUIDE, TwMatchGuide)

TwMatchGuide *tw_meter_guide_new (TwMatch *match, TwActivity *activity);
