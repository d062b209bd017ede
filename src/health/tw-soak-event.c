/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-event.h"

#include "base/tw-text.h"
#include "health/tw-health.h"
#include "protocol/tw-diagnosis.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

#define DEGREES_LIMIT 20000

/* A problem and its end share a topic. */
static const struct
{
  const char *name;
  TwSoakKind topic;
  TwSoakKind end; /* Itself, unless it is a problem */
} kinds[TW_SOAK_N_KINDS] = {
  [TW_SOAK_UNREACHABLE] = { "unreachable", TW_SOAK_UNREACHABLE, TW_SOAK_REACHABLE },
  [TW_SOAK_REACHABLE] = { "reachable", TW_SOAK_UNREACHABLE, TW_SOAK_REACHABLE },
  [TW_SOAK_FAULT] = { "fault", TW_SOAK_FAULT, TW_SOAK_FAULT_CLEARED },
  [TW_SOAK_FAULT_CLEARED] = { "fault-cleared", TW_SOAK_FAULT, TW_SOAK_FAULT_CLEARED },
  [TW_SOAK_SIGNAL_LOST] = { "signal-lost", TW_SOAK_SIGNAL_LOST, TW_SOAK_SIGNAL_BACK },
  [TW_SOAK_SIGNAL_BACK] = { "signal-back", TW_SOAK_SIGNAL_LOST, TW_SOAK_SIGNAL_BACK },
  [TW_SOAK_TOO_WARM] = { "temperature-high", TW_SOAK_TOO_WARM, TW_SOAK_COOLED },
  [TW_SOAK_COOLED] = { "temperature-normal", TW_SOAK_TOO_WARM, TW_SOAK_COOLED },
  [TW_SOAK_OTHER_UNIT] = { "other-unit", TW_SOAK_OTHER_UNIT, TW_SOAK_UNIT_BACK },
  [TW_SOAK_UNIT_BACK] = { "unit-back", TW_SOAK_OTHER_UNIT, TW_SOAK_UNIT_BACK },
  [TW_SOAK_UNCHECKED] = { "unchecked", TW_SOAK_UNCHECKED, TW_SOAK_CHECKED },
  [TW_SOAK_CHECKED] = { "checked", TW_SOAK_UNCHECKED, TW_SOAK_CHECKED },
  [TW_SOAK_POWER] = { "power", TW_SOAK_POWER, TW_SOAK_POWER },
  [TW_SOAK_INPUT] = { "input", TW_SOAK_INPUT, TW_SOAK_INPUT },
  [TW_SOAK_GAP] = { "gap", TW_SOAK_GAP, TW_SOAK_GAP },
};

TwSoakEvent *
tw_soak_event_new (gint64 time, TwSoakKind kind, const char *value)
{
  TwSoakEvent *self = g_new (TwSoakEvent, 1);

  *self = (TwSoakEvent){ time, kind, tw_text_make_printable (value) };
  return self;
}

void
tw_soak_event_free (TwSoakEvent *self)
{
  g_free (self->value);
  g_free (self);
}

/* Whether an event of @kind and @value would carry the same story on. Each fault has its own, and
 * so has each reading that is missed. */
gboolean
tw_soak_event_is_about (const TwSoakEvent *self, TwSoakKind kind, const char *value)
{
  TwSoakKind topic = kinds[kind].topic;

  return kinds[self->kind].topic == topic &&
         ((topic != TW_SOAK_FAULT && topic != TW_SOAK_UNCHECKED) ||
          g_str_equal (self->value, value));
}

static char *
describe_choice (const char *setting_name, const char *text)
{
  const TwSetting *setting = tw_setting_get (setting_name);
  TwValue value = { 0 };

  return tw_value_parse_recorded (&value, setting, text, NULL) ? tw_value_describe (&value, setting)
                                                               : g_strdup (text);
}

static char *
describe_value (const TwSoakEvent *self)
{
  guint seconds;
  double degrees;

  switch (kinds[self->kind].topic)
    {
    case TW_SOAK_FAULT:
      return tw_diagnosis_describe (self->value);
    case TW_SOAK_POWER:
    case TW_SOAK_INPUT:
      return describe_choice (kinds[self->kind].name, self->value);
    case TW_SOAK_TOO_WARM:
      if (tw_text_parse_decimal (self->value, -DEGREES_LIMIT, DEGREES_LIMIT, &degrees))
        return tw_soak_describe_temperature ((gint) (2 * degrees));
      break;
    case TW_SOAK_GAP:
      if (tw_text_parse_number (self->value, 0, G_MAXUINT, &seconds))
        return tw_soak_describe_duration ((gint64) seconds * 1000);
      break;
    default:
      break;
    }
  return g_strdup (self->value);
}

char *
tw_soak_event_describe (const TwSoakEvent *self)
{
  g_autofree char *value = describe_value (self);

  switch (self->kind)
    {
    case TW_SOAK_UNREACHABLE:
      return g_strdup_printf (_ ("Unreachable: %s"), value);
    case TW_SOAK_REACHABLE:
      return g_strdup (_ ("Answers again"));
    case TW_SOAK_FAULT:
      return g_strdup_printf (_ ("Fault: %s"), value);
    case TW_SOAK_FAULT_CLEARED:
      return g_strdup_printf (_ ("No longer reported: %s"), value);
    case TW_SOAK_SIGNAL_LOST:
      return g_strdup (g_str_equal (value, "unstable") ? _ ("The signal is unstable")
                                                       : _ ("No signal"));
    case TW_SOAK_SIGNAL_BACK:
      return g_strdup (_ ("The signal is back"));
    case TW_SOAK_TOO_WARM:
      return g_strdup_printf (_ ("Temperature above the limit: %s"), value);
    case TW_SOAK_COOLED:
      return g_strdup_printf (_ ("Temperature back below the limit: %s"), value);
    case TW_SOAK_OTHER_UNIT:
      return g_strdup_printf (_ ("Another unit answers: %s"), value);
    case TW_SOAK_UNIT_BACK:
      return g_strdup_printf (_ ("The unit on record answers: %s"), value);
    case TW_SOAK_UNCHECKED:
      return g_strdup (g_str_equal (value, "temperature") ? _ ("Does not give its temperature")
                                                          : _ ("Does not give its self-diagnosis"));
    case TW_SOAK_CHECKED:
      return g_strdup (g_str_equal (value, "temperature") ? _ ("Gives its temperature again")
                                                          : _ ("Gives its self-diagnosis again"));
    case TW_SOAK_POWER:
      return g_strdup_printf (_ ("Power changed to %s"), value);
    case TW_SOAK_INPUT:
      return g_strdup_printf (_ ("Input changed to %s"), value);
    default:
      /* Translators: %s is a duration. */
      return g_strdup_printf (_ ("Gap: nothing was read for %s"), value);
    }
}

/* For files and JSON. */
const char *
tw_soak_kind_get_name (TwSoakKind kind)
{
  return kinds[kind].name;
}

gboolean
tw_soak_kind_is_problem (TwSoakKind kind)
{
  return kinds[kind].end != kind;
}

TwSoakKind
tw_soak_kind_get_end (TwSoakKind problem)
{
  return kinds[problem].end;
}

/* In the local zone. @format is that of g_date_time_format(). */
char *
tw_soak_format_time (gint64 time, const char *format)
{
  g_autoptr (GDateTime) local = g_date_time_new_from_unix_local (time / 1000);

  return local != NULL ? g_date_time_format (local, format) : g_strdup (TW_NO_VALUE);
}

char *
tw_soak_describe_time (gint64 time)
{
  return tw_soak_format_time (time, "%Y-%m-%d %H:%M:%S");
}

char *
tw_soak_describe_duration (gint64 duration)
{
  guint minutes = (guint) (duration / 60000);
  guint hours = minutes / 60;

  if (hours == 0)
    return tw_describe_duration ((guint) (duration / 1000));
  if (hours < 48)
    /* Translators: hours and minutes. */
    return g_strdup_printf (_ ("%u h %u min"), hours, minutes % 60);
  /* Translators: days and hours. */
  return g_strdup_printf (_ ("%u d %u h"), hours / 24, hours % 24);
}

char *
tw_soak_describe_temperature (gint temperature)
{
  if (temperature == TW_SOAK_NO_TEMPERATURE)
    return g_strdup (TW_NO_VALUE);
  return tw_value_describe (&(TwValue){ .number = temperature }, tw_setting_get ("temperature-1"));
}
