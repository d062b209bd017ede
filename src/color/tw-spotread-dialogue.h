/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color.h"

/* Makes sense of what spotread has printed since the last key, which may be any bytes. */

typedef enum
{
  TW_SPOTREAD_BUSY, /* It asks for nothing yet */
  TW_SPOTREAD_READY,
  TW_SPOTREAD_CALIBRATE,
  TW_SPOTREAD_CALIBRATION_FAILED,
  TW_SPOTREAD_MISREAD,
  TW_SPOTREAD_FATAL,
} TwSpotreadPrompt;

TwSpotreadPrompt tw_spotread_find_prompt (const char *output);
gboolean tw_spotread_find_reading (const char *output, TwColor *reading);
char *tw_spotread_find_instruction (const char *output, TwSpotreadPrompt prompt);
char *tw_spotread_find_last_words (const char *output);
