/* SPDX-License-Identifier: MIT */

#include "color/tw-panel-model.h"

#include <math.h>

#define TERM(channel, term) ((channel) *TW_PANEL_MODEL_TERMS + (term))
#define LEVEL(channel) TERM (channel, 0)
#define SLOPE(channel, knob) TERM (channel, 1 + (knob))

/* A backlight at 0 still gives about as much as this part of its range would. */
#define BACKLIGHT_FLOOR 0.2

/* Standard deviations, as parts of a channel's light. */
#define METER_NOISE 0.002
#define METER_NOISE_IN_COMMON 0.003
#define LIGHT_BEND 0.15 /* For the square of a step of the light */
#define BEND 0.015      /* For each unit of a step, as no curve is quite straight */

/* Keeps a knob that seemed dead once from being turned to its stop. */
#define LOWEST_LIGHT_SLOPE 0.3
#define SLOPE_KNOWN 0.05

#define COARSEST_STEP 16
#define N_NEIGHBOURS 81 /* Down, still or up, on each of four knobs */

/* What is expected of the slopes, and how far they may be off: all alike, or each alone.
 * SpectraView gives light in proportion up to the panel's peak, and no more beyond: a step that
 * ends elsewhere than expected has crossed that knee, and says nothing of the slope. */
static const struct
{
  double color;
  double color_in_common;
  double color_alone;
  double crosstalk;
  double light;
  double light_knee; /* For each unit of a step */
} priors[TW_N_WHITE_CONTROLS_KINDS] = {
  [TW_WHITE_CONTROLS_GAINS] = { 1.7, 0.5, 0.25, 0.08, 0.3, 0 },
  [TW_WHITE_CONTROLS_SPECTRAVIEW] = { 1, 0.08, 0.02, 0.01, 0.03, 0.5 },
  [TW_WHITE_CONTROLS_BACKLIGHT] = { .light = 0.3 },
};

/* Where the knobs stand, on scales along which the channels' logarithms are nearly straight. */
static void
locate (const TwWhiteControls *controls, double place[TW_N_KNOBS])
{
  gboolean is_spectraview = controls->kind == TW_WHITE_CONTROLS_SPECTRAVIEW;
  double floor = is_spectraview ? 0 : BACKLIGHT_FLOOR * controls->maximum[TW_KNOB_LIGHT];

  for (TwKnob knob = 0; knob < TW_N_KNOBS; knob++)
    place[knob] = MAX (controls->value[knob] + (knob == TW_KNOB_LIGHT ? floor : 0), 1);
  if (is_spectraview)
    tw_color_to_channels (
        &(TwColor){ place[TW_KNOB_WHITE_X] / 1000, place[TW_KNOB_WHITE_Y] / 1000, 1 },
        &place[TW_KNOB_RED]);
  for (TwKnob knob = 0; knob < TW_N_KNOBS; knob++)
    place[knob] = log (place[knob]);
}

static void
measure_step (const TwPanelModel *self, const TwWhiteControls *controls, double step[TW_N_KNOBS])
{
  double origin[TW_N_KNOBS];

  locate (&self->origin, origin);
  locate (controls, step);
  for (TwKnob knob = 0; knob < TW_N_KNOBS; knob++)
    step[knob] -= origin[knob];
}

/* Adds a doubt by which the same term of all three channels may be off together. With @stride 1,
 * each channel takes the term after that of the channel before. */
static void
doubt_in_common (TwPanelModel *self, guint term, guint stride, double deviation)
{
  for (guint i = 0; i < TW_N_CHANNELS; i++)
    for (guint k = 0; k < TW_N_CHANNELS; k++)
      self->covariance[TERM (i, term + i * stride)][TERM (k, term + k * stride)] +=
          deviation * deviation;
}

static void
doubt_alone (TwPanelModel *self, guint index, double deviation)
{
  self->covariance[index][index] += deviation * deviation;
}

void
tw_panel_model_init (TwPanelModel *self, const TwWhiteControls *controls, const TwColor *reading)
{
  double channels[TW_N_CHANNELS];

  *self = (TwPanelModel){ .origin = *controls };
  tw_color_to_channels (reading, channels);
  for (guint i = 0; i < TW_N_CHANNELS; i++)
    {
      self->estimate[LEVEL (i)] = log (channels[i]);
      self->estimate[SLOPE (i, TW_KNOB_LIGHT)] = 1;
      self->estimate[SLOPE (i, TW_KNOB_RED + i)] = priors[controls->kind].color;
      doubt_alone (self, LEVEL (i), METER_NOISE);
      doubt_alone (self, SLOPE (i, TW_KNOB_LIGHT), 0.01);
      for (guint k = 0; k < TW_N_CHANNELS; k++)
        doubt_alone (self, SLOPE (i, TW_KNOB_RED + k),
                     i == k ? priors[controls->kind].color_alone
                            : priors[controls->kind].crosstalk);
    }
  doubt_in_common (self, LEVEL (0), 0, METER_NOISE_IN_COMMON);
  doubt_in_common (self, SLOPE (0, TW_KNOB_LIGHT), 0, priors[controls->kind].light);
  doubt_in_common (self, SLOPE (0, TW_KNOB_RED), 1, priors[controls->kind].color_in_common);
}

/* Makes the levels hold at @balance. */
static void
move_origin (TwPanelModel *self, const TwWhiteControls *controls)
{
  double step[TW_N_KNOBS];

  measure_step (self, controls, step);
  self->origin = *controls;
  for (guint i = 0; i < TW_N_CHANNELS; i++)
    for (TwKnob knob = 0; knob < TW_N_KNOBS; knob++)
      {
        self->estimate[LEVEL (i)] += step[knob] * self->estimate[SLOPE (i, knob)];
        for (guint k = 0; k < TW_PANEL_MODEL_SIZE; k++)
          self->covariance[LEVEL (i)][k] += step[knob] * self->covariance[SLOPE (i, knob)][k];
        for (guint k = 0; k < TW_PANEL_MODEL_SIZE; k++)
          self->covariance[k][LEVEL (i)] += step[knob] * self->covariance[k][SLOPE (i, knob)];
      }

  for (guint i = 0; i < TW_N_CHANNELS; i++)
    doubt_alone (self, LEVEL (i), BEND * step[TW_KNOB_RED + i]);
  doubt_in_common (self, LEVEL (0), 0,
                   hypot (METER_NOISE_IN_COMMON,
                          LIGHT_BEND * pow (step[TW_KNOB_LIGHT], 2) +
                              priors[controls->kind].light_knee * fabs (step[TW_KNOB_LIGHT])));
}

static void
observe (TwPanelModel *self, guint channel, double level)
{
  double column[TW_PANEL_MODEL_SIZE];
  double surprise = level - self->estimate[LEVEL (channel)];
  double variance = self->covariance[LEVEL (channel)][LEVEL (channel)] + METER_NOISE * METER_NOISE;

  memcpy (column, self->covariance[LEVEL (channel)], sizeof column);
  for (guint i = 0; i < TW_PANEL_MODEL_SIZE; i++)
    {
      self->estimate[i] += column[i] / variance * surprise;
      for (guint k = 0; k < TW_PANEL_MODEL_SIZE; k++)
        self->covariance[i][k] -= column[i] * column[k] / variance;
    }
}

void
tw_panel_model_learn (TwPanelModel *self, const TwWhiteControls *controls, const TwColor *reading)
{
  double channels[TW_N_CHANNELS];

  move_origin (self, controls);
  tw_color_to_channels (reading, channels);
  for (guint i = 0; i < TW_N_CHANNELS; i++)
    observe (self, i, log (channels[i]));
}

TwColor
tw_panel_model_predict (const TwPanelModel *self, const TwWhiteControls *controls)
{
  double step[TW_N_KNOBS];
  double channels[TW_N_CHANNELS];

  measure_step (self, controls, step);
  for (guint i = 0; i < TW_N_CHANNELS; i++)
    {
      double level = self->estimate[LEVEL (i)];

      level +=
          step[TW_KNOB_LIGHT] * MAX (self->estimate[SLOPE (i, TW_KNOB_LIGHT)], LOWEST_LIGHT_SLOPE);
      for (TwKnob knob = TW_KNOB_RED; knob < TW_N_KNOBS; knob++)
        level += step[knob] * self->estimate[SLOPE (i, knob)];
      channels[i] = exp (level);
    }
  return tw_color_from_channels (channels);
}

typedef struct
{
  TwWhiteControls controls;
  double miss;
} Candidate;

/* Moves @best to the nearest of the points around it, and returns whether that was another. */
static gboolean
look_around (
    const TwPanelModel *self, const TwColor *target, TwKnob pinned, gint stride, Candidate *best)
{
  TwWhiteControls centre = best->controls;
  guint n_knobs = tw_white_controls_count_knobs (centre.kind);

  for (guint neighbour = 0; neighbour < N_NEIGHBOURS; neighbour++)
    {
      Candidate other = { centre, 0 };
      gboolean is_allowed = TRUE;
      TwColor color;

      for (guint knob = 0, digits = neighbour; knob < TW_N_KNOBS && is_allowed; knob++, digits /= 3)
        {
          gint way = (gint) (digits % 3) - 1;

          is_allowed = way == 0 || (knob < n_knobs && knob != pinned);
          if (is_allowed && way != 0)
            other.controls.value[knob] =
                tw_white_controls_clamp (&centre, knob, centre.value[knob] + way * stride);
        }
      if (!is_allowed)
        continue;

      color = tw_panel_model_predict (self, &other.controls);
      other.miss = tw_color_compare (&color, target);
      if (other.miss < best->miss)
        *best = other;
    }
  return !tw_white_controls_equal (&centre, &best->controls);
}

/* The knob @pinned stays at its maximum, unless it is TW_N_KNOBS. */
static Candidate
descend (const TwPanelModel *self, const TwColor *target, TwKnob pinned)
{
  Candidate best = { self->origin, G_MAXDOUBLE };

  if (pinned != TW_N_KNOBS)
    best.controls.value[pinned] = best.controls.maximum[pinned];
  for (gint stride = COARSEST_STEP; stride > 0;)
    if (!look_around (self, target, pinned, stride, &best))
      stride /= 2;
  return best;
}

/* The balance that should come nearest to @target. One gain stays at its maximum, or contrast would
 * be lost. */
TwWhiteControls
tw_panel_model_solve (const TwPanelModel *self, const TwColor *target)
{
  Candidate best = { self->origin, G_MAXDOUBLE };

  if (self->origin.kind != TW_WHITE_CONTROLS_GAINS)
    return descend (self, target, TW_N_KNOBS).controls;

  for (TwKnob pinned = TW_KNOB_RED; pinned < TW_N_KNOBS; pinned++)
    {
      Candidate candidate = descend (self, target, pinned);

      if (candidate.miss < best.miss)
        best = candidate;
    }
  return best.controls;
}

/* By what part the light grows for one step of its knob at @balance, or 0 if that is not known. */
double
tw_panel_model_get_light_slope (const TwPanelModel *self, const TwWhiteControls *controls)
{
  guint green = SLOPE (1, TW_KNOB_LIGHT);
  TwWhiteControls brighter = *controls;

  brighter.value[TW_KNOB_LIGHT]++;
  if (self->covariance[green][green] > SLOPE_KNOWN * SLOPE_KNOWN)
    return 0;
  return tw_panel_model_predict (self, &brighter).luminance /
             tw_panel_model_predict (self, controls).luminance -
         1;
}
