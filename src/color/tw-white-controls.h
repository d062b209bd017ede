/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* The settings by which one display sets the brightness and the color of its white. */

typedef enum
{
  TW_WHITE_CONTROLS_GAINS,       /* Backlight, and red, green and blue gain */
  TW_WHITE_CONTROLS_SPECTRAVIEW, /* Luminance, and x and y of the white */
  TW_WHITE_CONTROLS_BACKLIGHT,   /* A display that has neither */
  TW_N_WHITE_CONTROLS_KINDS,
} TwWhiteControlsKind;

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
  TwWhiteControlsKind kind;
  gint value[TW_N_KNOBS];
  gint maximum[TW_N_KNOBS]; /* As the display gives it */
} TwWhiteControls;

/* The ways in which the eye can ask for a change. Each is a count of steps, of either sign. */
typedef struct
{
  gint brighter;
  gint warmer;
  gint greener;
} TwTrim;

gboolean tw_white_controls_is_color_knob (const TwSetting *setting);
guint tw_white_controls_count_knobs (TwWhiteControlsKind kind);
const TwSetting *tw_white_controls_get_setting (TwWhiteControlsKind kind, TwKnob knob);
TwWhiteControlsKind tw_white_controls_choose_kind (TwDisplay *display);
gboolean tw_white_controls_init_from_readings (TwWhiteControls *self,
                                               TwWhiteControlsKind kind,
                                               TwDisplay *display);

gint tw_white_controls_clamp (const TwWhiteControls *self, TwKnob knob, gint value);
gboolean tw_white_controls_equal (const TwWhiteControls *self, const TwWhiteControls *other);
gboolean tw_white_controls_trim (TwWhiteControls *self, const TwTrim *trim);
