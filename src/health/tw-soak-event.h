/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Something that happened during a soak test. There, all times are real time in milliseconds, and
 * all temperatures are half degrees Celsius. */

#define TW_SOAK_NO_TEMPERATURE G_MININT16

typedef enum
{
  TW_SOAK_UNREACHABLE, /* The value is the cause, in words */
  TW_SOAK_REACHABLE,
  TW_SOAK_FAULT, /* A finding of the self-diagnosis, such as "fan-1" */
  TW_SOAK_FAULT_CLEARED,
  TW_SOAK_SIGNAL_LOST, /* "none" or "unstable" */
  TW_SOAK_SIGNAL_BACK,
  TW_SOAK_TOO_WARM, /* Degrees Celsius */
  TW_SOAK_COOLED,
  TW_SOAK_OTHER_UNIT, /* The serial number that answers */
  TW_SOAK_UNIT_BACK,
  TW_SOAK_UNCHECKED, /* It answers, but does not give its "diagnosis" or "temperature" */
  TW_SOAK_CHECKED,
  TW_SOAK_POWER, /* As it would be typed */
  TW_SOAK_INPUT,
  TW_SOAK_GAP, /* Its length in seconds; the time is that of its beginning */
  TW_SOAK_N_KINDS,
} TwSoakKind;

typedef struct
{
  gint64 time;
  TwSoakKind kind;
  char *value; /* Printable, and never NULL */
} TwSoakEvent;

TwSoakEvent *tw_soak_event_new (gint64 time, TwSoakKind kind, const char *value);
void tw_soak_event_free (TwSoakEvent *self);
gboolean tw_soak_event_is_about (const TwSoakEvent *self, TwSoakKind kind, const char *value);
char *tw_soak_event_describe (const TwSoakEvent *self);

const char *tw_soak_kind_get_name (TwSoakKind kind);
gboolean tw_soak_kind_is_problem (TwSoakKind kind);
TwSoakKind tw_soak_kind_get_end (TwSoakKind problem);

char *tw_soak_format_time (gint64 time, const char *format);
char *tw_soak_describe_time (gint64 time);
char *tw_soak_describe_duration (gint64 duration);
char *tw_soak_describe_temperature (gint temperature);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSoakEvent, tw_soak_event_free)
