/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* The settings by which one display sets the brightness and the color of its white. */

typedef enum
{
  TW_BALANCE_GAINS,       /* Backlight, and red, green and blue gain */
  TW_BALANCE_SPECTRAVIEW, /* Luminance, and x and y of the white */
  TW_BALANCE_BACKLIGHT,   /* A display that has neither */
  TW_N_BALANCE_KINDS,
} TwBalanceKind;

/* Every kind has the knob for the light first. */
typedef enum
{
  TW_KNOB_LIGHT,
  TW_KNOB_RED,
  TW_KNOB_GREEN,
  TW_KNOB_BLUE,
  TW_N_KNOBS,
  TW_KNOB_WHITE_X = TW_KNOB_RED,
  TW_KNOB_WHITE_Y = TW_KNOB_GREEN,
} TwKnob;

typedef struct
{
  TwBalanceKind kind;
  gint value[TW_N_KNOBS];
  gint maximum[TW_N_KNOBS]; /* As the display gives it */
} TwBalance;

/* The ways in which the eye can ask for a change. Each is a count of steps, of either sign. */
typedef struct
{
  gint brighter;
  gint warmer;
  gint greener;
} TwTrim;

guint tw_balance_count_knobs (TwBalanceKind kind);
const TwSetting *tw_balance_get_setting (TwBalanceKind kind, TwKnob knob);
TwBalanceKind tw_balance_choose_kind (TwDisplay *display);
gboolean tw_balance_init_from_readings (TwBalance *self, TwBalanceKind kind, TwDisplay *display);

gint tw_balance_clamp (const TwBalance *self, TwKnob knob, gint value);
gboolean tw_balance_equal (const TwBalance *self, const TwBalance *other);
gboolean tw_balance_trim (TwBalance *self, const TwTrim *trim);
