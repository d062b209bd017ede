/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-meter.h"
#include "link/tw-timing.h"
#include "site/tw-site.h"

/* A meter behind ArgyllCMS's spotread, or any program that speaks its dialogue. One process stays
 * open from getting ready until the meter is finalized. */
#define TW_TYPE_SPOTREAD (tw_spotread_get_type ())
G_DECLARE_FINAL_TYPE (TwSpotread, tw_spotread, TW, SPOTREAD, TwMeter)

#define TW_SPOTREAD_PROGRAM "spotread"

TwMeter *
tw_spotread_new (const char *program, TwSite *site, const TwTiming *timing, GError **error);
