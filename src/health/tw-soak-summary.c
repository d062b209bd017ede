/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-summary.h"

#include "base/tw-text.h"

#include <glib/gi18n.h>

static void
add_track (TwSoakSummary *self, const TwSoakTrack *track)
{
  TwSoakStep total = TW_SOAK_STEP_EMPTY;

  for (guint i = 0; i < TW_SOAK_N_STEPS; i++)
    tw_soak_step_merge (&total, &track->steps[i]);
  if (self->record->temperature_limit != TW_SOAK_NO_TEMPERATURE &&
      (total.marks & TW_SOAK_MARK_ON) != 0 && total.highest == TW_SOAK_NO_TEMPERATURE)
    self->n_unmeasured++;
  tw_soak_step_merge (&self->total, &total);
  self->n_troubled += (total.marks & TW_SOAK_MARK_PROBLEM) != 0 ? 1 : 0;
  self->n_never_on += total.read_time > 0 && (total.marks & TW_SOAK_MARK_ON) == 0 ? 1 : 0;
  self->n_dropped_events += track->log.n_dropped;
  self->n_without_basis += track->basis.parts == 0 ? 1 : 0;
}

static gint64
get_time_to_read (const TwSoakSummary *self)
{
  return MAX ((self->record->end - self->record->start) * self->n_displays, 1);
}

/* Takes @tracks. */
static TwSoakSummary *
summarize (const TwSoakRecord *record, GPtrArray *tracks, guint n_displays, guint n_unwatched)
{
  TwSoakSummary *self = g_new (TwSoakSummary, 1);

  *self = (TwSoakSummary){ record,
                           tracks,
                           n_displays,
                           n_unwatched,
                           .n_dropped_events = record->gaps.n_dropped,
                           .total = TW_SOAK_STEP_EMPTY };
  for (guint i = 0; i < tracks->len; i++)
    add_track (self, tracks->pdata[i]);

  if (self->n_troubled > 0)
    self->level = TW_SOAK_PROBLEMS;
  else if (self->total.read_time < get_time_to_read (self) || self->n_never_on > 0 ||
           self->n_unmeasured > 0 || self->n_without_basis > 0 || record->n_damaged_lines > 0)
    self->level = TW_SOAK_INCOMPLETE;
  else
    self->level = TW_SOAK_CLEAN;
  return self;
}

static gboolean
has_problem (const TwSoakTrack *track)
{
  for (guint i = 0; i < TW_SOAK_N_STEPS; i++)
    if ((track->steps[i].marks & TW_SOAK_MARK_PROBLEM) != 0)
      return TRUE;
  return FALSE;
}

/* @record must outlive the summary, and stay as it is. A display that it lacks counts as not read,
 * and so does one for which another unit answers now, unless that is among its problems. */
TwSoakSummary *
tw_soak_summary_new (const TwSoakRecord *record, TwSite *site, GPtrArray *displays)
{
  g_autoptr (GHashTable) wanted = tw_displays_to_set (displays);
  g_autoptr (GHashTable) watched = g_hash_table_new (NULL, NULL);
  GPtrArray *tracks = g_ptr_array_new ();

  for (guint i = 0; i < record->tracks->len; i++)
    {
      TwDisplay *display = tw_soak_track_find_display (record->tracks->pdata[i], site);

      if (!g_hash_table_contains (wanted, display) ||
          (tw_display_has_other_unit (display) && !has_problem (record->tracks->pdata[i])))
        continue;
      g_ptr_array_add (tracks, record->tracks->pdata[i]);
      g_hash_table_add (watched, display);
    }
  return summarize (record, tracks, displays->len, displays->len - g_hash_table_size (watched));
}

TwSoakSummary *
tw_soak_summary_new_for_track (const TwSoakRecord *record, TwSoakTrack *track)
{
  GPtrArray *tracks = g_ptr_array_new ();

  g_ptr_array_add (tracks, track);
  return summarize (record, tracks, 1, 0);
}

void
tw_soak_summary_free (TwSoakSummary *self)
{
  g_ptr_array_unref (self->tracks);
  g_free (self);
}

/* For how much of the time the displays were being read. It is never rounded up. */
char *
tw_soak_summary_describe_share (const TwSoakSummary *self)
{
  gint64 whole = get_time_to_read (self);
  guint thousandths = (guint) (1000 * ((double) self->total.read_time / (double) whole));

  /* Translators: a percentage. */
  return g_strdup_printf (_ ("%.4g %%"),
                          self->total.read_time >= whole ? 100 : MIN (thousandths, 999) / 10.0);
}

/* The verdict, in one sentence. */
char *
tw_soak_summary_describe (const TwSoakSummary *self)
{
  g_autofree char *length = tw_soak_describe_duration (self->record->end - self->record->start);
  g_autofree char *share = tw_soak_summary_describe_share (self);

  if (self->level == TW_SOAK_PROBLEMS)
    /* Translators: %s is a duration. */
    return g_strdup_printf (ngettext ("%u display had problems in %s.",
                                      "%u displays had problems in %s.", self->n_troubled),
                            self->n_troubled, length);
  if (self->level == TW_SOAK_CLEAN)
    /* Translators: %s is a duration. */
    return g_strdup_printf (_ ("No problems in %s."), length);
  if (self->total.read_time == 0)
    return g_strdup (_ ("Nothing has been read."));
  if (self->n_unwatched > 0)
    return g_strdup_printf (
        ngettext ("No problems seen, but the present unit of %u display was not watched.",
                  "No problems seen, but the present units of %u displays were not watched.",
                  self->n_unwatched),
        self->n_unwatched);
  if (self->n_without_basis > 0)
    /* Translators: %s is a duration. */
    return g_strdup_printf (_ ("No problems seen in %s, but an earlier version of Tilewright did "
                               "not record on which units."),
                            length);
  if (self->n_never_on > 0)
    return g_strdup_printf (ngettext ("No problems seen, but %u display was never on.",
                                      "No problems seen, but %u displays were never on.",
                                      self->n_never_on),
                            self->n_never_on);
  if (self->n_unmeasured > 0)
    return g_strdup_printf (
        ngettext ("No problems seen, but the temperature of %u display was never read.",
                  "No problems seen, but the temperature of %u displays was never read.",
                  self->n_unmeasured),
        self->n_unmeasured);
  /* Translators: a duration, and a percentage. */
  return g_strdup_printf (_ ("No problems seen in %s, but the record has gaps (%s read)."), length,
                          share);
}

char *
tw_soak_summary_describe_details (const TwSoakSummary *self)
{
  const TwSoakRecord *record = self->record;
  g_autofree char *start = tw_text_format_time (record->start * 1000);
  g_autofree char *end = tw_text_format_time (record->end * 1000);
  g_autofree char *share = tw_soak_summary_describe_share (self);
  g_autofree char *highest = tw_soak_describe_temperature (self->total.highest);
  g_autofree char *limit = tw_soak_describe_temperature (record->temperature_limit);
  GString *text = g_string_new (NULL);

  /* Translators: two times, and a percentage. */
  g_string_printf (text, _ ("From %s to %s, read for %s of that time."), start, end, share);
  if (self->total.highest != TW_SOAK_NO_TEMPERATURE)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Highest temperature: %s."), highest);
  if (record->temperature_limit != TW_SOAK_NO_TEMPERATURE)
    g_string_append_printf (g_string_append_c (text, ' '), _ ("Limit: %s."), limit);
  if (record->n_damaged_lines > 0)
    g_string_append (g_string_append_c (text, ' '),
                     _ ("Part of the record was damaged, so events may be missing."));
  return g_string_free (text, FALSE);
}

static void
add_entries (GArray *entries, const TwSoakTrack *track, const TwSoakLog *log)
{
  for (guint i = 0; i < log->events->len; i++)
    g_array_append_vals (entries, &(TwSoakEntry){ track, log->events->pdata[i] }, 1);
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  gint64 first = ((const TwSoakEntry *) a)->event->time;
  gint64 second = ((const TwSoakEntry *) b)->event->time;

  return (first > second) - (first < second);
}

static int
weigh (const TwSoakEntry *entry)
{
  TwSoakKind kind = entry->event->kind;

  if (kind == TW_SOAK_FAULT || kind == TW_SOAK_TOO_WARM || kind == TW_SOAK_OTHER_UNIT)
    return 2;
  return tw_soak_kind_is_problem (kind) || kind == TW_SOAK_GAP ? 1 : 0;
}

static int
compare_weights (gconstpointer a, gconstpointer b)
{
  return weigh (a) != weigh (b) ? weigh (b) - weigh (a) : compare_times (b, a);
}

/* Returns a TwSoakEntry for each event and gap, oldest first. Of more than @limit, the gravest and
 * latest are listed. */
GArray *
tw_soak_summary_list_entries (const TwSoakSummary *self, guint limit, guint *n_left_out)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (TwSoakEntry));

  for (guint i = 0; i < self->tracks->len; i++)
    {
      const TwSoakTrack *track = self->tracks->pdata[i];

      add_entries (entries, track, &track->log);
    }
  add_entries (entries, NULL, &self->record->gaps);

  *n_left_out = self->n_dropped_events;
  if (entries->len > limit)
    {
      *n_left_out += entries->len - limit;
      g_array_sort (entries, compare_weights);
      g_array_set_size (entries, limit);
    }
  g_array_sort (entries, compare_times);
  return entries;
}

char *
tw_soak_entry_describe (const TwSoakEntry *self)
{
  g_autofree char *text = tw_soak_event_describe (self->event);

  if (self->track == NULL || tw_soak_track_find_problem (self->track, self->event->kind,
                                                         self->event->value) != self->event)
    return g_steal_pointer (&text);
  /* Translators: %s is a problem that was still there when the display was last read. */
  return g_strdup_printf (_ ("%s (has not ended)"), text);
}

/* NULL for none. */
char *
tw_soak_describe_left_out (guint n_left_out)
{
  if (n_left_out == 0)
    return NULL;
  return g_strdup_printf (
      ngettext ("%u more event is not listed.", "%u more events are not listed.", n_left_out),
      n_left_out);
}
