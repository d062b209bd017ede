/* SPDX-License-Identifier: MIT */

#include "color/tw-color-loop.h"

#include <math.h>

#define READING_LIMIT 8
#define STEPS_IN_VAIN_LIMIT 2

/* As ΔE2000. */
#define WORTH_A_STEP 0.15
#define METER_SCATTER 0.15

/* As the length of the change in the logarithms of the channels; see measure_change(). */
#define PLAIN_CHANGE 0.15
#define BEYOND_NOISE 0.07
#define SHARE_THAT_MUST_SHOW 0.25

/* A SpectraView luminance this far above the light that is wanted is likely beyond the panel's
 * peak. */
#define LIKELY_BEYOND_PEAK 1.05

#define PROBE_LIGHT 0.86
#define LAST_PROBE_LIGHT 0.55

/* The display must be at @balance for the first reading. */
void
tw_color_loop_init (TwColorLoop *self, const TwWhiteControls *controls, const TwColor *target)
{
  *self = (TwColorLoop){ .next = *controls, .target = *target, .start = *controls };
}

static double
measure_change (const TwColor *from, const TwColor *to)
{
  double before[TW_N_CHANNELS];
  double after[TW_N_CHANNELS];

  tw_color_to_channels (from, before);
  tw_color_to_channels (to, after);
  return hypot (hypot (log (after[0] / before[0]), log (after[1] / before[1])),
                log (after[2] / before[2]));
}

static double
predict_change (const TwColorLoop *self, const TwWhiteControls *controls)
{
  TwColor predicted = tw_panel_model_predict (&self->panel, controls);

  return measure_change (&self->last_reading, &predicted);
}

static double
predict_miss (const TwColorLoop *self, const TwWhiteControls *controls)
{
  TwColor predicted = tw_panel_model_predict (&self->panel, controls);

  return tw_color_compare (&predicted, &self->target);
}

/* Beyond the peak, a step would change nothing. */
static void
stay_below_peak (TwColorLoop *self, double luminance)
{
  gint *light = &self->next.value[TW_KNOB_LIGHT];

  if (self->next.kind == TW_WHITE_CONTROLS_SPECTRAVIEW)
    *light = tw_white_controls_clamp (&self->next, TW_KNOB_LIGHT,
                                      MIN (*light, (gint) (LIKELY_BEYOND_PEAK * luminance)));
}

/* Dims the display to about @share of its light, or brightens one that has too little to give. */
static void
probe (TwColorLoop *self, double share)
{
  gint *light = &self->next.value[TW_KNOB_LIGHT];
  gint range =
      self->next.kind == TW_WHITE_CONTROLS_SPECTRAVIEW ? 0 : self->next.maximum[TW_KNOB_LIGHT];
  gint step = (gint) ceil ((1 - share) * MAX (*light, range / 2));
  gboolean can_dim =
      tw_white_controls_clamp (&self->next, TW_KNOB_LIGHT, *light - step) == *light - step;

  *light = tw_white_controls_clamp (&self->next, TW_KNOB_LIGHT, *light + (can_dim ? -step : step));
}

/* Of SpectraView, whose way down from beyond the peak would be predicted but not seen. */
static gboolean
is_near_start (const TwColorLoop *self)
{
  return self->next.kind == TW_WHITE_CONTROLS_SPECTRAVIEW &&
         self->next.value[TW_KNOB_LIGHT] > PROBE_LIGHT * self->first_reading.luminance;
}

/* A meter that was left on a matched neighbour would pass any display at once. So the first step is
 * always large enough to show. */
static void
take_first_step (TwColorLoop *self)
{
  self->next = tw_panel_model_solve (&self->panel, &self->target);
  stay_below_peak (self, MIN (self->target.luminance, self->first_reading.luminance));
  if (predict_change (self, &self->next) < PLAIN_CHANGE || is_near_start (self))
    probe (self, PROBE_LIGHT);
}

static void
note_result (TwColorLoop *self, const TwColor *reading)
{
  double loss =
      tw_color_compare (reading, &self->target) - tw_color_compare (&self->result, &self->target);

  self->n_in_vain = loss < 0 ? 0 : self->n_in_vain + 1;
  if (loss < METER_SCATTER)
    {
      self->best = self->next;
      self->result = *reading;
    }
}

static TwLoopState
step_if_it_helps (TwColorLoop *self)
{
  TwWhiteControls wanted = tw_panel_model_solve (&self->panel, &self->target);
  double miss = MAX (predict_miss (self, &self->best),
                     tw_color_compare (&self->result, &self->target) - METER_SCATTER);
  gboolean helps = !tw_white_controls_equal (&wanted, &self->best) &&
                   predict_miss (self, &wanted) < miss - WORTH_A_STEP &&
                   self->n_readings < READING_LIMIT && self->n_in_vain <= STEPS_IN_VAIN_LIMIT;

  self->next = helps ? wanted : self->best;
  return helps ? TW_LOOP_GOES_ON : TW_LOOP_ENDED;
}

/* Takes the reading at `next`. */
TwLoopState
tw_color_loop_feed (TwColorLoop *self, const TwColor *reading)
{
  if (self->n_readings++ == 0)
    {
      self->first_reading = self->last_reading = self->result = *reading;
      self->best = self->start;
      tw_panel_model_init (&self->panel, &self->start, reading);
      take_first_step (self);
      return TW_LOOP_GOES_ON;
    }

  self->has_followed |=
      measure_change (&self->last_reading, reading) >
      MIN (SHARE_THAT_MUST_SHOW * predict_change (self, &self->next), BEYOND_NOISE);
  if (!self->has_followed && self->is_last_probe)
    {
      self->next = self->start;
      return TW_LOOP_WRONG_DISPLAY;
    }
  /* The changes may have made up for each other, or met the end of the panel's range. */
  if (!self->has_followed)
    {
      self->next = self->start;
      self->is_last_probe = TRUE;
      stay_below_peak (self, self->first_reading.luminance);
      probe (self, LAST_PROBE_LIGHT);
      return TW_LOOP_GOES_ON;
    }

  self->last_reading = *reading;
  tw_panel_model_learn (&self->panel, &self->next, reading);
  note_result (self, reading);
  return step_if_it_helps (self);
}

/* Once it has ended; see tw_panel_model_get_light_slope(). */
double
tw_color_loop_get_light_slope (const TwColorLoop *self)
{
  return tw_panel_model_get_light_slope (&self->panel, &self->best);
}
