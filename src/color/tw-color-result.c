/* SPDX-License-Identifier: MIT */

#include "color/tw-color-result.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "color/tw-measurement.h"

#include <glib/gi18n.h>
#include <math.h>

#define TOLERANCE_MIN 0.1
#define TOLERANCE_MAX 20.0

/* Fails with TW_ERROR_INVALID. */
gboolean
tw_tolerance_parse (const char *text, double *tolerance, GError **error)
{
  g_autofree char *clean = tw_text_make_printable (text);

  return tw_text_parse_decimal (clean, TOLERANCE_MIN, TOLERANCE_MAX, tolerance) ||
         tw_fail (error, TW_ERROR_INVALID, _ ("A tolerance is %.1f to %.0f ΔE2000, not “%s”."),
                  TOLERANCE_MIN, TOLERANCE_MAX, clean);
}

double
tw_tolerance_get (TwWall *wall)
{
  double tolerance = TW_DEFAULT_TOLERANCE;

  tw_tolerance_parse (tw_wall_get_text (wall, TW_WALL_TOLERANCE), &tolerance, NULL);
  return tolerance;
}

void
tw_tolerance_set (TwWall *wall, double tolerance)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  tw_wall_set_text (wall, TW_WALL_TOLERANCE,
                    tolerance != TW_DEFAULT_TOLERANCE
                        ? g_ascii_formatd (text, sizeof text, "%g", tolerance)
                        : NULL);
}

static gboolean
find_last (TwDisplay *display, TwMeasurement *last)
{
  g_autoptr (GArray) all = display != NULL ? tw_measurement_list (display) : NULL;

  if (all == NULL || all->len == 0)
    return FALSE;
  *last = g_array_index (all, TwMeasurement, all->len - 1);
  return TRUE;
}

/* Drift counts from the last match by meter, so that it does not hide in small steps. */
static gboolean
find_earlier (TwDisplay *display, const TwMeasurement *last, TwMeasurement *earlier)
{
  g_autoptr (GArray) all = tw_measurement_list (display);

  if (last->occasion == TW_OCCASION_CHECK && tw_measurement_find_match (display, earlier) &&
      earlier->occasion == TW_OCCASION_AFTER)
    return TRUE;
  if (all->len < 2)
    return FALSE;
  *earlier = g_array_index (all, TwMeasurement, all->len - 2);
  return tw_color_is_known (&earlier->color);
}

/* Returns whether all knobs have been read. */
static gboolean
check_settings (TwColorResult *self, TwDisplay *display, const TwWhiteControls *controls)
{
  gboolean has_changed = FALSE;
  gboolean is_known = TRUE;

  for (TwKnob knob = 0; knob < tw_white_controls_count_knobs (controls->kind); knob++)
    {
      const TwValue *value = tw_display_get_fresh (
          display, tw_white_controls_get_setting (controls->kind, knob)->name);

      is_known &= value != NULL;
      has_changed |= value != NULL && value->number != controls->value[knob];
    }
  self->n_changed += has_changed ? 1 : 0;
  return is_known;
}

static void
find_last_round (TwColorResult *self)
{
  TwMeasurement last;

  for (guint tile = 0; tile < TW_TILE_LIMIT; tile++)
    if (find_last (self->now.displays[tile], &last) && last.time >= self->time)
      {
        self->follows_match =
            last.occasion != TW_OCCASION_CHECK || (last.time == self->time && self->follows_match);
        self->time = self->oldest_time = last.time;
      }
}

static void
take_figures (TwColorResult *self, guint tile, const TwMeasurement *last)
{
  gboolean is_unchanged =
      last->time != self->time || (self->follows_match && last->occasion == TW_OCCASION_CHECK);
  TwMeasurement earlier;

  self->now.colors[tile] = last->color;
  self->oldest_time = MIN (self->oldest_time, last->time);
  if (is_unchanged)
    self->earlier.colors[tile] = last->color;
  else if (find_earlier (self->now.displays[tile], last, &earlier))
    {
      self->earlier.colors[tile] = earlier.color;
      self->earlier_time = MAX (self->earlier_time, earlier.time);
    }
}

void
tw_color_result_init (TwColorResult *self, TwSite *site, TwWall *wall)
{
  gboolean is_by_eye = FALSE;
  gboolean are_settings_known = TRUE;
  TwMeasurement last;
  double worst;

  *self = (TwColorResult){ .tolerance = tw_tolerance_get (wall) };
  tw_color_map_init (&self->now, site, wall);
  self->earlier = self->now;
  find_last_round (self);

  for (guint tile = 0; tile < TW_TILE_LIMIT; tile++)
    {
      self->n_displays += self->now.displays[tile] != NULL ? 1 : 0;
      if (!find_last (self->now.displays[tile], &last))
        continue;
      are_settings_known &= check_settings (self, self->now.displays[tile], &last.controls);
      if (last.occasion == TW_OCCASION_BY_EYE)
        is_by_eye = TRUE;
      else
        take_figures (self, tile, &last);
    }

  worst = tw_color_map_find_worst_seam (&self->now);
  if (self->n_changed > 0)
    self->level = TW_COLORS_CHANGED;
  else if (worst < 0)
    self->level = is_by_eye ? TW_COLORS_BY_EYE : TW_COLORS_UNKNOWN;
  else if (!tw_seam_is_within (worst, self->tolerance))
    self->level = TW_COLORS_ABOVE;
  else if (tw_color_map_count_readings (&self->now) < self->n_displays)
    self->level = TW_COLORS_PARTLY_WITHIN;
  else
    self->level = are_settings_known ? TW_COLORS_WITHIN : TW_COLORS_WERE_WITHIN;
}

/* Has @plan read what shows whether the figures of @display still hold. */
void
tw_color_result_add_readings (TwPlan *plan, TwDisplay *display)
{
  TwMeasurement last;

  if (!find_last (display, &last))
    return;
  for (TwKnob knob = 0; knob < tw_white_controls_count_knobs (last.controls.kind); knob++)
    tw_plan_add_reading (plan, display, tw_white_controls_get_setting (last.controls.kind, knob));
}

/* How far the display on @tile has moved since it was read before, or -1. */
double
tw_color_result_get_drift (const TwColorResult *self, guint tile)
{
  if (self->follows_match || self->earlier_time == 0 ||
      !tw_color_is_known (&self->now.colors[tile]) ||
      !tw_color_is_known (&self->earlier.colors[tile]))
    return -1;
  return tw_color_compare (&self->now.colors[tile], &self->earlier.colors[tile]);
}

/* The verdict, in one sentence. */
char *
tw_color_result_describe (const TwColorResult *self)
{
  g_autofree char *time = tw_text_format_time (self->time);
  double worst = tw_color_map_find_worst_seam (&self->now);

  switch (self->level)
    {
    case TW_COLORS_UNKNOWN:
      return g_strdup (_ ("No seam has been measured."));
    case TW_COLORS_BY_EYE:
      /* Translators: %s is a date and time. */
      return g_strdup_printf (_ ("Matched by eye on %s; not measured."), time);
    case TW_COLORS_CHANGED:
      return g_strdup_printf (
          ngettext ("The white or brightness of %u display has been changed since %s.",
                    "The white or brightness of %u displays has been changed since %s.",
                    self->n_changed),
          self->n_changed, time);
    case TW_COLORS_ABOVE:
      return g_strdup_printf (_ ("The worst seam is %.1f ΔE2000, above the tolerance of %g."),
                              worst, self->tolerance);
    case TW_COLORS_PARTLY_WITHIN:
      return g_strdup_printf (
          _ ("The worst measured seam is %.1f ΔE2000, but only %u of %u displays have a reading."),
          worst, tw_color_map_count_readings (&self->now), self->n_displays);
    case TW_COLORS_WERE_WITHIN:
      return g_strdup_printf (
          _ ("On %s the worst seam was %.1f ΔE2000, within the tolerance of %g."), time, worst,
          self->tolerance);
    case TW_COLORS_WITHIN:
      return g_strdup_printf (_ ("The worst seam is %.1f ΔE2000, within the tolerance of %g."),
                              worst, self->tolerance);
    }
  g_return_val_if_reached (NULL);
}

static double
find_dimmest (const TwColorMap *map)
{
  double dimmest = G_MAXDOUBLE;

  for (guint tile = 0; tile < TW_TILE_LIMIT; tile++)
    if (tw_color_is_known (&map->colors[tile]))
      dimmest = MIN (dimmest, map->colors[tile].luminance);
  return dimmest;
}

static void
append_drift (const TwColorResult *self, GString *text)
{
  guint worst = 0;

  for (guint tile = 1; tile < TW_TILE_LIMIT; tile++)
    if (tw_color_result_get_drift (self, tile) > tw_color_result_get_drift (self, worst))
      worst = tile;
  if (tw_color_result_get_drift (self, worst) >= 0)
    g_string_append_printf (
        g_string_append_c (text, ' '), _ ("“%s” has drifted most, by %.1f ΔE2000."),
        tw_display_get_name (self->now.displays[worst]), tw_color_result_get_drift (self, worst));
}

/* The further figures, or NULL if there are none. */
char *
tw_color_result_describe_details (const TwColorResult *self)
{
  g_autofree char *oldest = tw_text_format_time (self->oldest_time);
  GString *text;

  if (tw_color_map_count_readings (&self->now) < 2)
    return NULL;

  text = g_string_new (NULL);
  g_string_printf (text, _ ("The worst pair anywhere on the wall is %.1f ΔE2000."),
                   tw_color_map_find_worst_pair (&self->now));
  if (self->follows_match && self->earlier_time != 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            _ ("The dimmest display gives %.0f cd/m², and gave %.0f before."),
                            find_dimmest (&self->now), find_dimmest (&self->earlier));
  append_drift (self, text);
  if (self->oldest_time != self->time)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Some readings date from %s."),
                            oldest);
  return g_string_free (text, FALSE);
}

/* The caption for `now` or `earlier`. */
char *
tw_color_result_describe_map (const TwColorResult *self, const TwColorMap *map)
{
  gboolean is_now = map == &self->now;
  g_autofree char *time = tw_text_format_time (is_now ? self->time : self->earlier_time);
  double worst = tw_color_map_find_worst_seam (map);

  if (worst < 0)
    return g_steal_pointer (&time);
  if (self->follows_match && !is_now)
    return g_strdup_printf (_ ("Before: worst seam %.1f"), worst);
  /* Translators: %s is a date and time. */
  return g_strdup_printf (self->follows_match ? _ ("After, %s: worst seam %.1f")
                                              : _ ("%s: worst seam %.1f"),
                          time, worst);
}
