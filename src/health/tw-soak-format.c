/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-format.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "protocol/tw-monitor-id.h"

#include <glib/gi18n.h>

#define MAGIC "tilewright-soak\t"
#define VERSION 2
#define TIME_LIMIT G_GINT64_CONSTANT (10000000000000) /* In the year 2286 */
#define COUNT_LIMIT (G_MAXINT32 / 2)
/* More than a site can lead to. A track for each display, and some for replacements. */
#define TRACK_LIMIT (TW_SITE_DISPLAY_LIMIT + TW_SITE_DISPLAY_LIMIT / 10)
#define EVENT_LIMIT 1000
#define ALL_MARKS (TW_SOAK_MARK_ON | TW_SOAK_MARK_EVENT | TW_SOAK_MARK_PROBLEM)

/* Displays are numbered from 1. This number stands for all of them. */
#define EVERY_DISPLAY 0

static void
append_number (GString *text, gint64 number)
{
  char field[24];

  g_snprintf (field, sizeof field, "\t%" G_GINT64_FORMAT, number);
  g_string_append (text, field);
}

static void
write_span (GString *text, const TwSoakRecord *record)
{
  g_string_append (text, "span");
  append_number (text, record->start);
  append_number (text, record->end);
  append_number (text, record->temperature_limit);
  append_number (text, record->n_damaged_lines);
  g_string_append_c (text, '\n');
}

static void
write_log (GString *text, guint number, const TwSoakLog *log, gboolean is_whole)
{
  if (is_whole && log->n_dropped > 0)
    g_string_append_printf (text, "dropped\t%u\t%u\n", number, log->n_dropped);
  for (guint i = is_whole ? 0 : log->events->len - log->n_unsaved; i < log->events->len; i++)
    {
      const TwSoakEvent *event = log->events->pdata[i];

      g_string_append_printf (text, "event\t%u\t%" G_GINT64_FORMAT "\t%s\t%s\n", number,
                              event->time, tw_soak_kind_get_name (event->kind), event->value);
    }
}

static void
write_steps (GString *text, guint number, const TwSoakTrack *track, guint first, guint end)
{
  if (first >= end)
    return;

  g_string_append (text, "steps");
  append_number (text, number);
  append_number (text, first);
  for (guint i = first; i < end; i++)
    {
      append_number (text, track->steps[i].read_time);
      append_number (text, track->steps[i].marks);
      append_number (text, track->steps[i].lowest);
      append_number (text, track->steps[i].highest);
    }
  g_string_append_c (text, '\n');
}

static void
write_label (GString *text, guint number, const TwSoakTrack *track)
{
  g_autofree char *basis = tw_basis_to_string (&track->basis);

  g_string_append_printf (text, "display\t%u\t%u\t%s\t%s\n", number, track->id, track->address,
                          track->name);
  if (track->basis.parts != 0)
    g_string_append_printf (text, "unit\t%u\t%s\n", number, basis);
}

/* Events go before steps, so that a text that is cut short never vouches for a time whose events
 * it lacks. */
static GBytes *
write_record (const TwSoakRecord *record, gboolean is_whole)
{
  GString *text = g_string_new (is_whole ? MAGIC G_STRINGIFY (VERSION) "\n" : "");

  write_span (text, record);
  write_log (text, EVERY_DISPLAY, &record->gaps, is_whole);
  for (guint i = 0; i < record->tracks->len; i++)
    {
      const TwSoakTrack *track = record->tracks->pdata[i];

      if (is_whole || track->is_label_unsaved)
        write_label (text, i + 1, track);
      write_log (text, i + 1, &track->log, is_whole);
      write_steps (text, i + 1, track, is_whole ? 0 : track->first_unsaved_step,
                   tw_soak_record_count_steps (record));
    }
  return g_string_free_to_bytes (text);
}

GBytes *
tw_soak_format_write (const TwSoakRecord *record)
{
  return write_record (record, TRUE);
}

/* Returns the lines for what has changed since the changes were last taken or forgotten. */
GBytes *
tw_soak_format_take_changes (TwSoakRecord *record)
{
  GBytes *changes = write_record (record, FALSE);

  tw_soak_format_forget_changes (record);
  return changes;
}

void
tw_soak_format_forget_changes (TwSoakRecord *record)
{
  record->gaps.n_unsaved = 0;
  for (guint i = 0; i < record->tracks->len; i++)
    {
      TwSoakTrack *track = record->tracks->pdata[i];

      track->log.n_unsaved = 0;
      track->is_label_unsaved = FALSE;
      track->first_unsaved_step = TW_SOAK_N_STEPS;
    }
}

/* The fields of a line. After the first that is missing or wrong, the rest mean nothing. */
typedef struct
{
  char *rest;
  gboolean is_damaged;
  gboolean exceeds_limits;
} Line;

static const char *
take_text (Line *line)
{
  const char *field = strsep (&line->rest, "\t");

  line->is_damaged |= field == NULL;
  return field != NULL ? field : "";
}

static gint64
take_number (Line *line, gint64 minimum, gint64 maximum)
{
  gint64 number = minimum;

  line->is_damaged |= minimum > maximum || !g_ascii_string_to_signed (take_text (line), 10, minimum,
                                                                      maximum, &number, NULL);
  return number;
}

static gboolean
is_complete (const Line *line)
{
  return !line->is_damaged && line->rest == NULL;
}

/* NULL for every display. */
static TwSoakTrack *
take_track (Line *line, const TwSoakRecord *record)
{
  gint64 number = take_number (line, EVERY_DISPLAY, record->tracks->len);

  return number != EVERY_DISPLAY ? record->tracks->pdata[number - 1] : NULL;
}

static gboolean
parse_span (Line *line, TwSoakRecord **record)
{
  gint64 start = take_number (line, 0, TIME_LIMIT);
  gint64 end = take_number (line, start, TIME_LIMIT);
  gint limit = (gint) take_number (line, G_MININT16, G_MAXINT16);
  guint n_damaged = (guint) take_number (line, 0, COUNT_LIMIT);

  if (!is_complete (line) || (*record != NULL && (*record)->start != start))
    return FALSE;
  if (*record == NULL)
    *record = tw_soak_record_new (start);
  tw_soak_record_extend (*record, end);
  (*record)->temperature_limit = limit;
  (*record)->n_damaged_lines = MAX ((*record)->n_damaged_lines, n_damaged);
  return TRUE;
}

static gboolean
parse_display (Line *line, TwSoakRecord *record)
{
  guint number = (guint) take_number (line, 1, record->tracks->len + 1);
  guint id = (guint) take_number (line, 0, TW_MONITOR_ID_MAX);
  const char *address = take_text (line);
  const char *name = take_text (line);

  if (!is_complete (line))
    return FALSE;
  line->exceeds_limits = number > TRACK_LIMIT;
  if (number > record->tracks->len)
    tw_soak_record_add_track (record);
  tw_soak_track_set_label (record->tracks->pdata[number - 1], name, address, id);
  return TRUE;
}

static gboolean
parse_unit (Line *line, TwSoakRecord *record)
{
  TwSoakTrack *track = take_track (line, record);
  g_autofree char *text = tw_text_make_printable (take_text (line));
  TwBasis basis;

  tw_basis_parse (&basis, text);
  if (!is_complete (line) || track == NULL || basis.parts != TW_BASIS_UNIT)
    return FALSE;
  tw_soak_track_set_basis (track, &basis);
  return TRUE;
}

static gboolean
parse_dropped (Line *line, TwSoakRecord *record)
{
  TwSoakTrack *track = take_track (line, record);
  guint count = (guint) take_number (line, 0, COUNT_LIMIT);

  if (is_complete (line))
    (track != NULL ? &track->log : &record->gaps)->n_dropped = count;
  return is_complete (line);
}

static gboolean
parse_event (Line *line, TwSoakRecord *record)
{
  TwSoakTrack *track = take_track (line, record);
  gint64 time = take_number (line, record->start, record->end);
  const char *name = take_text (line);
  const char *value = take_text (line);
  g_autoptr (TwSoakEvent) event = NULL;

  for (TwSoakKind kind = 0; kind < TW_SOAK_N_KINDS; kind++)
    if (g_str_equal (name, tw_soak_kind_get_name (kind)))
      event = tw_soak_event_new (time, kind, value);
  if (!is_complete (line) || event == NULL || (track == NULL) != (event->kind == TW_SOAK_GAP))
    return FALSE;
  tw_soak_record_add_event (record, track, event);
  line->exceeds_limits = (track != NULL ? &track->log : &record->gaps)->events->len > EVENT_LIMIT;
  return TRUE;
}

static gboolean
parse_steps (Line *line, TwSoakRecord *record)
{
  TwSoakTrack *track = take_track (line, record);
  guint end = tw_soak_record_count_steps (record);

  for (guint i = (guint) take_number (line, 0, end); track != NULL && line->rest != NULL && i < end;
       i++)
    {
      TwSoakStep step;

      step.read_time = take_number (line, 0, tw_soak_record_measure_step (record, i));
      step.marks = (TwSoakMarks) take_number (line, 0, ALL_MARKS);
      step.lowest = (gint16) take_number (line, G_MININT16, G_MAXINT16);
      step.highest = (gint16) take_number (
          line, step.lowest, step.lowest == TW_SOAK_NO_TEMPERATURE ? step.lowest : G_MAXINT16);
      if (line->is_damaged)
        return FALSE;
      track->steps[i] = step;
    }
  return is_complete (line);
}

static gboolean
parse_line (Line *line, TwSoakRecord **record)
{
  const char *type = take_text (line);

  if (g_str_equal (type, "span"))
    return parse_span (line, record);
  if (*record == NULL)
    return FALSE;
  if (g_str_equal (type, "steps"))
    return parse_steps (line, *record);
  if (g_str_equal (type, "event"))
    return parse_event (line, *record);
  if (g_str_equal (type, "display"))
    return parse_display (line, *record);
  if (g_str_equal (type, "unit"))
    return parse_unit (line, *record);
  return g_str_equal (type, "dropped") && parse_dropped (line, *record);
}

/* NULL at the end. A last line that lacks its line feed was torn by a crash, or is being written.
 */
static char *
take_line (const char **next, const char *end)
{
  const char *start = *next;
  const char *feed = start != end ? memchr (start, '\n', end - start) : NULL;

  if (feed == NULL)
    return NULL;
  *next = feed + 1;
  return g_strndup (start, feed - start);
}

/* Skips damaged lines, and counts them in the record. Fails for what is no record, a newer one, or
 * one that is too large.
 */
TwSoakRecord *
tw_soak_format_parse (GBytes *bytes, GError **error)
{
  gsize size;
  const char *next = g_bytes_get_data (bytes, &size);
  const char *end = size > 0 ? next + size : next;
  g_autofree char *header = take_line (&next, end);
  TwSoakRecord *record = NULL;
  guint version = 0;
  Line line = { 0 };
  char *text;

  if (header != NULL && g_str_has_prefix (header, MAGIC))
    tw_text_parse_number (header + strlen (MAGIC), 1, G_MAXUINT, &version);

  while (version > 0 && version <= VERSION && !line.exceeds_limits &&
         (text = take_line (&next, end)) != NULL)
    {
      line = (Line){ .rest = text };
      if (!parse_line (&line, &record) && record != NULL)
        record->n_damaged_lines++;
      g_free (text);
    }

  if (line.exceeds_limits)
    {
      tw_soak_record_unref (record);
      return tw_fail_null (error, TW_ERROR_INVALID,
                           _ ("It holds more displays or events than a soak test can."));
    }

  if (version > VERSION)
    tw_fail (error, TW_ERROR_INVALID, _ ("It was written by a newer version of Tilewright."));
  else if (record == NULL)
    tw_fail (error, TW_ERROR_INVALID, _ ("It is not the record of a soak test."));
  return record;
}
