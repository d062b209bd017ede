/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-eye-match.h"
#include "ui/color/tw-match-guide.h"

/* The buttons and keys of a match by eye. */
#define TW_TYPE_EYE_GUIDE (tw_eye_guide_get_type ())
G_DECLARE_FINAL_TYPE (TwEyeGuide, tw_eye_guide, TW, EYE_GUIDE, TwMatchGuide)

TwMatchGuide *
tw_eye_guide_new (TwEyeMatch *match, TwActivity *activity, TwSite *site, TwWall *wall);
