/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-judge.h"

#include "health/tw-health.h"
#include "protocol/tw-diagnosis.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

/* In half degrees, so that hovering at the limit is one event. */
#define HYSTERESIS 2

/* A display that has just been switched on may be busy for a while. */
#define MISSES_TO_BE_UNCHECKED 3

/* The requests for one reading that have failed in a row. */
typedef struct
{
  gint64 last_asked_at;
  guint count;
} Misses;

struct _TwSoakJudge
{
  TwDisplay *display;
  const TwSoakTrack *track; /* Knows which problems have not ended */
  TwSoakTellFunc *tell;
  gpointer user_data;

  GPtrArray *told; /* The problems that this judge has told, and that have not ended */
  gint power;      /* As last read, or -1 */
  gint input;
  gint n_faults;
  Misses diagnosis_misses;
  Misses temperature_misses;
};

/* @display and @track must outlive the judge. @tell is expected to add each new event to @track. */
TwSoakJudge *
tw_soak_judge_new (TwDisplay *display,
                   const TwSoakTrack *track,
                   TwSoakTellFunc *tell,
                   gpointer user_data)
{
  TwSoakJudge *self = g_new (TwSoakJudge, 1);

  *self = (TwSoakJudge){ display, track, tell, user_data, .power = -1, .input = -1 };
  self->told = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_soak_event_free);
  return self;
}

void
tw_soak_judge_free (TwSoakJudge *self)
{
  g_ptr_array_unref (self->told);
  g_free (self);
}

static TwSoakEvent *
find_told (const TwSoakJudge *self, TwSoakKind problem, const char *value)
{
  for (guint i = 0; i < self->told->len; i++)
    if (tw_soak_event_is_about (self->told->pdata[i], problem, value))
      return self->told->pdata[i];
  return NULL;
}

static void
begin (TwSoakJudge *self, TwSoakKind problem, const char *value)
{
  const TwSoakEvent *open = tw_soak_track_find_problem (self->track, problem, value);
  gboolean is_new =
      open == NULL || (problem == TW_SOAK_OTHER_UNIT && !g_str_equal (open->value, value));

  if (find_told (self, problem, value) == NULL)
    g_ptr_array_add (self->told, tw_soak_event_new (0, problem, value));
  else if (!is_new)
    return;
  self->tell (problem, value, is_new, self->user_data);
}

static void
end (TwSoakJudge *self, TwSoakKind problem, const char *value)
{
  if (tw_soak_track_find_problem (self->track, problem, value) == NULL)
    return;
  g_ptr_array_remove (self->told, find_told (self, problem, value));
  self->tell (tw_soak_kind_get_end (problem), value, TRUE, self->user_data);
}

static void
look_at_unit (TwSoakJudge *self)
{
  const TwUnit *unit = tw_display_get_answering_unit (self->display);
  g_autofree char *serial = unit != NULL ? tw_unit_describe (unit) : NULL;

  if (serial != NULL && tw_display_has_other_unit (self->display))
    begin (self, TW_SOAK_OTHER_UNIT, serial);
  else if (serial != NULL)
    end (self, TW_SOAK_OTHER_UNIT, serial);
}

/* The first value is no change. */
static void
look_for_change (TwSoakJudge *self, TwSoakKind kind, gint *last)
{
  const TwSetting *setting = tw_setting_get (tw_soak_kind_get_name (kind));
  const TwValue *value = tw_display_get_fresh (self->display, setting->name);
  g_autofree char *text = NULL;

  if (value == NULL || value->number == *last)
    return;
  text = tw_value_to_string (value, setting);
  if (*last != -1)
    self->tell (kind, text, TRUE, self->user_data);
  *last = value->number;
}

static void
look_at_signal (TwSoakJudge *self)
{
  const TwValue *signal = tw_display_get_fresh (self->display, "signal");

  if (signal != NULL && tw_signal_is_present (signal))
    end (self, TW_SOAK_SIGNAL_LOST, "");
  else if (signal != NULL)
    begin (self, TW_SOAK_SIGNAL_LOST, signal->text);
}

static GStrv
list_open_faults (const TwSoakTrack *track)
{
  g_autoptr (GStrvBuilder) faults = g_strv_builder_new ();

  for (guint i = 0; i < track->log.events->len; i++)
    {
      const TwSoakEvent *event = track->log.events->pdata[i];

      if (event->kind == TW_SOAK_FAULT &&
          tw_soak_track_find_problem (track, TW_SOAK_FAULT, event->value) == event)
        g_strv_builder_add (faults, event->value);
    }
  return g_strv_builder_end (faults);
}

static void
look_at_faults (TwSoakJudge *self)
{
  const TwValue *diagnosis = tw_display_get_fresh (self->display, "diagnosis");
  g_auto (GStrv) faults = NULL;
  g_auto (GStrv) open = NULL;

  /* The fans are seldom asked, and their old word would keep a fault from ending. */
  if (diagnosis != NULL && diagnosis->number < self->n_faults)
    tw_health_doubt (self->display, TW_HEALTH_FANS);
  if (diagnosis != NULL)
    self->n_faults = diagnosis->number;

  faults = tw_health_list_faults (self->display);
  for (guint i = 0; faults[i] != NULL; i++)
    begin (self, TW_SOAK_FAULT, faults[i]);

  if (!tw_display_is_on (self->display) || !tw_health_has_looked (self->display) ||
      !tw_health_is_settled (self->display, TW_HEALTH_FANS))
    return;
  open = list_open_faults (self->track);
  for (guint i = 0; open[i] != NULL; i++)
    if (!g_strv_contains ((const char *const *) faults, open[i]))
      end (self, TW_SOAK_FAULT, open[i]);
}

/* One sensor is enough to be too warm, but it takes all of them to have cooled. */
static void
look_at_temperature (TwSoakJudge *self, gint limit)
{
  const TwValue *highest = tw_health_get_value (self->display, TW_HEALTH_TEMPERATURE);
  char degrees[G_ASCII_DTOSTR_BUF_SIZE];

  if (highest == NULL || limit == TW_SOAK_NO_TEMPERATURE)
    return;

  g_ascii_dtostr (degrees, sizeof degrees, highest->number / 2.0);
  if (highest->number > limit)
    begin (self, TW_SOAK_TOO_WARM, degrees);
  else if (highest->number <= limit - HYSTERESIS &&
           tw_health_is_settled (self->display, TW_HEALTH_TEMPERATURE))
    end (self, TW_SOAK_TOO_WARM, degrees);
}

static void
look_for_misses (TwSoakJudge *self, const char *subject, const TwReading *reading, Misses *misses)
{
  if (!tw_reading_has_failed (reading))
    misses->count = 0;
  else if (reading->asked_at != misses->last_asked_at)
    misses->count++;
  misses->last_asked_at = reading->asked_at;

  if (misses->count >= MISSES_TO_BE_UNCHECKED)
    begin (self, TW_SOAK_UNCHECKED, subject);
  else if (reading->state == TW_READING_FRESH)
    end (self, TW_SOAK_UNCHECKED, subject);
}

static const TwReading *
get_reading (const TwSoakJudge *self, const char *setting)
{
  return tw_display_get_reading (self->display, tw_setting_get (setting));
}

/* Tells what has changed since the last look. */
void
tw_soak_judge_look (TwSoakJudge *self, gboolean is_unreachable, gint temperature_limit)
{
  const GError *problem = tw_display_get_problem (self->display);

  if (is_unreachable)
    begin (self, TW_SOAK_UNREACHABLE,
           problem != NULL ? problem->message : _ ("It does not tell whether it is on."));
  if (tw_display_get_fresh (self->display, "power") == NULL)
    return;

  end (self, TW_SOAK_UNREACHABLE, "");
  look_at_unit (self);
  look_for_change (self, TW_SOAK_POWER, &self->power);
  look_at_faults (self);
  look_at_temperature (self, temperature_limit);
  if (!tw_display_is_on (self->display))
    return;

  look_for_change (self, TW_SOAK_INPUT, &self->input);
  look_at_signal (self);
  look_for_misses (self, "diagnosis", get_reading (self, "diagnosis"), &self->diagnosis_misses);
  look_for_misses (self, "temperature", get_reading (self, "temperature-1"),
                   &self->temperature_misses);
}

/* That of the warmest sensor, once all have answered; or TW_SOAK_NO_TEMPERATURE. */
gint
tw_soak_judge_get_temperature (TwDisplay *display)
{
  const TwValue *highest = tw_health_get_value (display, TW_HEALTH_TEMPERATURE);

  return highest != NULL && tw_health_is_settled (display, TW_HEALTH_TEMPERATURE)
             ? highest->number
             : TW_SOAK_NO_TEMPERATURE;
}
