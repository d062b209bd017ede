/* SPDX-License-Identifier: MIT */

#include "color/tw-white-controls.h"

/* The M751 manual's lowest luminance. A display tells only the top of a range. */
#define LOWEST_LUMINANCE 20
/* A gain this far down leaves no white to speak of. */
#define LOWEST_GAIN_PERCENT 20

static const char *const knobs[TW_N_WHITE_CONTROLS_KINDS][TW_N_KNOBS + 1] = {
  [TW_WHITE_CONTROLS_GAINS] = { "backlight", "red-gain", "green-gain", "blue-gain" },
  [TW_WHITE_CONTROLS_SPECTRAVIEW] = { "spectraview-luminance", "spectraview-white-x",
                                      "spectraview-white-y" },
  [TW_WHITE_CONTROLS_BACKLIGHT] = { "backlight" },
};

guint
tw_white_controls_count_knobs (TwWhiteControlsKind kind)
{
  return g_strv_length ((GStrv) knobs[kind]);
}

const TwSetting *
tw_white_controls_get_setting (TwWhiteControlsKind kind, TwKnob knob)
{
  g_return_val_if_fail (knob < tw_white_controls_count_knobs (kind), NULL);

  return tw_setting_get (knobs[kind][knob]);
}

/* Whether @setting is a knob other than that of the light. */
gboolean
tw_white_controls_is_color_knob (const TwSetting *setting)
{
  for (TwWhiteControlsKind kind = 0; kind < TW_N_WHITE_CONTROLS_KINDS; kind++)
    if (g_strv_contains (knobs[kind] + TW_KNOB_LIGHT + 1, setting->name))
      return TRUE;
  return FALSE;
}

static const char *
get_choice (TwDisplay *display, const char *name)
{
  const TwValue *value = tw_display_get_fresh (display, name);
  const TwChoice *choice =
      value != NULL ? tw_setting_find_choice (tw_setting_get (name), value->number) : NULL;

  return choice != NULL ? choice->name : "";
}

/* Goes by the readings of “spectraview” and “picture-mode”: the UHD family has no switch for its
 * engine, but picture modes that use it. Whether there are gains may show only by asking. */
TwWhiteControlsKind
tw_white_controls_choose_kind (TwDisplay *display)
{
  if (g_str_equal (get_choice (display, "spectraview"), "on") ||
      g_str_has_prefix (get_choice (display, "picture-mode"), "sve"))
    return TW_WHITE_CONTROLS_SPECTRAVIEW;

  for (TwKnob knob = TW_KNOB_RED; knob < TW_N_KNOBS; knob++)
    if (tw_display_lacks (display, tw_white_controls_get_setting (TW_WHITE_CONTROLS_GAINS, knob)))
      return TW_WHITE_CONTROLS_BACKLIGHT;
  return TW_WHITE_CONTROLS_GAINS;
}

/* Returns FALSE unless every knob has been read. */
gboolean
tw_white_controls_init_from_readings (TwWhiteControls *self,
                                      TwWhiteControlsKind kind,
                                      TwDisplay *display)
{
  *self = (TwWhiteControls){ .kind = kind };
  for (TwKnob knob = 0; knob < tw_white_controls_count_knobs (kind); knob++)
    {
      const TwSetting *setting = tw_white_controls_get_setting (kind, knob);
      const TwValue *value = tw_display_get_fresh (display, setting->name);

      if (value == NULL)
        return FALSE;
      self->value[knob] = value->number;
      self->maximum[knob] =
          value->maximum != 0 ? MIN (value->maximum, setting->maximum) : setting->maximum;
    }
  return TRUE;
}

gint
tw_white_controls_clamp (const TwWhiteControls *self, TwKnob knob, gint value)
{
  gint minimum;

  if (self->kind == TW_WHITE_CONTROLS_SPECTRAVIEW)
    minimum = knob == TW_KNOB_LIGHT ? LOWEST_LUMINANCE
                                    : tw_white_controls_get_setting (self->kind, knob)->minimum;
  else
    minimum = knob == TW_KNOB_LIGHT ? 0 : self->maximum[knob] * LOWEST_GAIN_PERCENT / 100;
  return MIN (MAX (value, minimum), self->maximum[knob]);
}

gboolean
tw_white_controls_equal (const TwWhiteControls *self, const TwWhiteControls *other)
{
  return self->kind == other->kind && memcmp (self->value, other->value, sizeof self->value) == 0;
}

/* The highest gain stays as high as it was, or contrast would be lost. */
static void
trim_gains (TwWhiteControls *self, const TwTrim *trim)
{
  gint *gain = &self->value[TW_KNOB_RED];
  gint highest = MAX (MAX (gain[0], gain[1]), gain[2]);
  gint excess;

  gain[0] += trim->warmer;
  gain[1] += trim->greener;
  gain[2] -= trim->warmer;
  excess = MAX (MAX (gain[0], gain[1]), gain[2]) - highest;
  for (TwKnob knob = TW_KNOB_RED; knob < TW_N_KNOBS; knob++)
    self->value[knob] -= excess;
}

/* Returns FALSE, and leaves @self alone, if the display cannot go that far. */
gboolean
tw_white_controls_trim (TwWhiteControls *self, const TwTrim *trim)
{
  TwWhiteControls trimmed = *self;

  if (self->kind == TW_WHITE_CONTROLS_SPECTRAVIEW)
    {
      /* About 1 % of the light a step. Near white, the daylight locus runs at 45°. */
      trimmed.value[TW_KNOB_LIGHT] += trim->brighter * MAX (self->value[TW_KNOB_LIGHT] / 100, 1);
      trimmed.value[TW_KNOB_WHITE_X] += trim->warmer;
      trimmed.value[TW_KNOB_WHITE_Y] += trim->warmer + trim->greener;
    }
  else
    trimmed.value[TW_KNOB_LIGHT] += trim->brighter;

  if (self->kind == TW_WHITE_CONTROLS_GAINS)
    trim_gains (&trimmed, trim);
  else if (self->kind == TW_WHITE_CONTROLS_BACKLIGHT && (trim->warmer != 0 || trim->greener != 0))
    return FALSE;

  for (TwKnob knob = 0; knob < tw_white_controls_count_knobs (self->kind); knob++)
    if (trimmed.value[knob] != self->value[knob] &&
        trimmed.value[knob] != tw_white_controls_clamp (self, knob, trimmed.value[knob]))
      return FALSE;
  *self = trimmed;
  return TRUE;
}
