/* SPDX-License-Identifier: MIT */

#include "color/tw-color-target.h"

#include <math.h>
#include <stdlib.h>

/* No backlight is taken to give more than this at 0, as a part of what it gives at its maximum. */
#define HIGHEST_BACKLIGHT_FLOOR 0.5

/* The whites that are tried lie on a grid around the mean. */
#define GRID_STEP 0.001
#define GRID_RADIUS 25

/* The part of the light that it is worth to stay nearer to the mean, for each unit of x or y. */
#define PULL_OF_THE_MEAN 1.5

/* What the display can surely give on each channel. A gain gives at least in proportion.
 * SpectraView does not tell how far the panel is from its peak, so it counts as there. */
static void
find_ceiling (const TwWhite *white, double ceiling[TW_N_CHANNELS])
{
  const TwWhiteControls *controls = &white->controls;
  double light = (double) controls->value[TW_KNOB_LIGHT] / controls->maximum[TW_KNOB_LIGHT];

  tw_color_to_channels (&white->color, ceiling);
  for (guint i = 0; i < TW_N_CHANNELS && controls->kind != TW_WHITE_CONTROLS_SPECTRAVIEW; i++)
    {
      ceiling[i] /= HIGHEST_BACKLIGHT_FLOOR + (1 - HIGHEST_BACKLIGHT_FLOOR) * light;
      if (controls->kind == TW_WHITE_CONTROLS_GAINS)
        ceiling[i] *=
            (double) controls->maximum[TW_KNOB_RED + i] / MAX (controls->value[TW_KNOB_RED + i], 1);
    }
}

/* What all displays can give, each channel apart, and as a luminance at any white. */
typedef struct
{
  double channels[TW_N_CHANNELS];
  double luminance;
} Reach;

static int
compare_luminances (const void *a, const void *b)
{
  double difference =
      ((const TwWhite *) a)->color.luminance - ((const TwWhite *) b)->color.luminance;

  return (difference > 0) - (difference < 0);
}

/* A match is no reason to make the wall brighter than it is. */
static double
find_median_luminance (const TwWhite *whites, guint n_whites)
{
  g_autofree TwWhite *sorted = g_memdup2 (whites, n_whites * sizeof (TwWhite));

  qsort (sorted, n_whites, sizeof (TwWhite), compare_luminances);
  return sorted[(n_whites - 1) / 2].color.luminance;
}

static Reach
find_reach (const TwWhite *whites, guint n_whites, double limit)
{
  Reach reach = { { G_MAXDOUBLE, G_MAXDOUBLE, G_MAXDOUBLE }, limit };

  for (guint i = 0; i < n_whites; i++)
    {
      double ceiling[TW_N_CHANNELS];

      find_ceiling (&whites[i], ceiling);
      if (whites[i].controls.kind == TW_WHITE_CONTROLS_BACKLIGHT)
        reach.luminance = MIN (reach.luminance, tw_color_from_channels (ceiling).luminance);
      else
        for (guint k = 0; k < TW_N_CHANNELS; k++)
          reach.channels[k] = MIN (reach.channels[k], ceiling[k]);
    }
  return reach;
}

static TwColor
reach_at (const Reach *reach, double x, double y)
{
  TwColor color = { x, y, 1 };
  double channels[TW_N_CHANNELS];

  tw_color_to_channels (&color, channels);
  color.luminance = reach->luminance;
  for (guint k = 0; k < TW_N_CHANNELS; k++)
    color.luminance = MIN (color.luminance, reach->channels[k] / channels[k]);
  return color;
}

/* Of the displays that cannot change their white if @only_fixed, and else of all. */
static gboolean
find_mean_white (const TwWhite *whites, guint n_whites, gboolean only_fixed, TwColor *mean)
{
  guint n_counted = 0;

  *mean = (TwColor){ 0 };
  for (guint i = 0; i < n_whites; i++)
    if (!only_fixed || whites[i].controls.kind == TW_WHITE_CONTROLS_BACKLIGHT)
      {
        n_counted++;
        mean->x += (whites[i].color.x - mean->x) / n_counted;
        mean->y += (whites[i].color.y - mean->y) / n_counted;
      }
  return n_counted > 0;
}

static TwColor
find_brightest_white (const Reach *reach, const TwColor *mean)
{
  TwColor best = *mean;
  double best_score = -G_MAXDOUBLE;

  for (gint across = -GRID_RADIUS; across <= GRID_RADIUS; across++)
    for (gint up = -GRID_RADIUS; up <= GRID_RADIUS; up++)
      {
        TwColor color = reach_at (reach, mean->x + across * GRID_STEP, mean->y + up * GRID_STEP);
        double score = log (color.luminance) - PULL_OF_THE_MEAN * GRID_STEP * hypot (across, up);

        if (score > best_score)
          {
            best = color;
            best_score = score;
          }
      }
  return best;
}

/* Returns a white that all can reach while giving up as little light as possible. The parts of
 * @given that are not 0 are kept. @n_whites is at least 1. */
TwColor
tw_color_target_choose (const TwWhite *whites, guint n_whites, const TwColor *given)
{
  Reach reach = find_reach (whites, n_whites,
                            given->luminance > 0 ? given->luminance
                                                 : find_median_luminance (whites, n_whites));
  TwColor target = *given;

  if (given->y > 0 || find_mean_white (whites, n_whites, TRUE, &target))
    target = reach_at (&reach, target.x, target.y);
  else
    {
      find_mean_white (whites, n_whites, FALSE, &target);
      target = find_brightest_white (&reach, &target);
    }

  if (given->luminance > 0)
    target.luminance = given->luminance;
  return target;
}
