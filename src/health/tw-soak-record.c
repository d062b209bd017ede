/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-record.h"

#include "base/tw-text.h"
#include "site/tw-identity.h"

/* Of the events that are about the same thing. */
#define FIRST_EVENTS_KEPT 4
#define EVENTS_KEPT 16
#define GAPS_KEPT 100

static void
log_init (TwSoakLog *log)
{
  *log =
      (TwSoakLog){ .events = g_ptr_array_new_with_free_func ((GDestroyNotify) tw_soak_event_free) };
}

static gpointer
copy_event (gconstpointer data, gpointer unused)
{
  const TwSoakEvent *event = data;

  return tw_soak_event_new (event->time, event->kind, event->value);
}

static void
log_add (TwSoakLog *log, const TwSoakEvent *event, guint limit)
{
  guint n_alike = 0;
  guint expendable = 0;

  for (guint i = 0; i < log->events->len; i++)
    if (tw_soak_event_is_about (log->events->pdata[i], event->kind, event->value) &&
        n_alike++ == FIRST_EVENTS_KEPT)
      expendable = i;

  if (n_alike >= limit)
    {
      if (expendable >= log->events->len - log->n_unsaved)
        log->n_unsaved--;
      g_ptr_array_remove_index (log->events, expendable);
      log->n_dropped++;
    }
  g_ptr_array_add (log->events, copy_event (event, NULL));
  log->n_unsaved++;
}

static void
track_free (gpointer data)
{
  TwSoakTrack *track = data;

  g_free (track->name);
  g_free (track->address);
  g_ptr_array_unref (track->log.events);
  g_free (track);
}

static gpointer
copy_track (gconstpointer original, gpointer unused)
{
  TwSoakTrack *track = g_memdup2 (original, sizeof *track);

  track->name = g_strdup (track->name);
  track->address = g_strdup (track->address);
  track->log.events = g_ptr_array_copy (track->log.events, copy_event, NULL);
  return track;
}

static void
record_clear (gpointer data)
{
  TwSoakRecord *self = data;

  g_ptr_array_unref (self->tracks);
  g_ptr_array_unref (self->gaps.events);
}

TwSoakRecord *
tw_soak_record_new (gint64 start)
{
  TwSoakRecord *self = g_atomic_rc_box_new0 (TwSoakRecord);

  self->start = self->end = start;
  self->step_length = TW_SOAK_FIRST_STEP_LENGTH;
  self->temperature_limit = TW_SOAK_NO_TEMPERATURE;
  self->tracks = g_ptr_array_new_with_free_func (track_free);
  log_init (&self->gaps);
  return self;
}

/* The copy shares nothing, so another thread may have it. */
TwSoakRecord *
tw_soak_record_copy (const TwSoakRecord *self)
{
  TwSoakRecord *copy = g_atomic_rc_box_new (TwSoakRecord);

  *copy = *self;
  copy->tracks = g_ptr_array_copy (self->tracks, copy_track, NULL);
  copy->gaps.events = g_ptr_array_copy (self->gaps.events, copy_event, NULL);
  return copy;
}

TwSoakRecord *
tw_soak_record_ref (TwSoakRecord *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
tw_soak_record_unref (TwSoakRecord *self)
{
  g_atomic_rc_box_release_full (self, record_clear);
}

static guint
find_step (const TwSoakRecord *self, gint64 time)
{
  return (guint) ((CLAMP (time, self->start, self->end) - self->start) / self->step_length);
}

/* How many are in use; at least one. */
guint
tw_soak_record_count_steps (const TwSoakRecord *self)
{
  return find_step (self, self->end) + 1;
}

/* The last step is shorter than the others, and may be empty. */
gint64
tw_soak_record_measure_step (const TwSoakRecord *self, guint index)
{
  return MIN (self->step_length, self->end - self->start - index * self->step_length);
}

/* The display whose unit on record the track is about, or NULL. Where the unit does not tell, the
 * name does, or the address and ID of a display that was renamed. */
TwDisplay *
tw_soak_track_find_display (const TwSoakTrack *self, TwSite *site)
{
  TwDisplay *display =
      self->basis.parts != 0 ? tw_identity_find_owner (site, &self->basis.unit) : NULL;
  TwBasis now;

  if (display == NULL)
    display = tw_site_find_display (site, self->name);
  if (display == NULL)
    display = tw_site_find_at (site, self->address, self->id, NULL);
  if (display == NULL || self->basis.parts == 0)
    return display;
  tw_basis_init_recorded_unit (&now, display);
  return tw_basis_compare (&self->basis, &now) == TW_CHANGE_NONE ? display : NULL;
}

/* The track to go on with for @display, or NULL. One without a basis is never added to. */
TwSoakTrack *
tw_soak_record_find_track (const TwSoakRecord *self, TwSite *site, TwDisplay *display)
{
  for (guint i = self->tracks->len; i > 0; i--)
    {
      TwSoakTrack *track = self->tracks->pdata[i - 1];

      if (track->basis.parts != 0 &&
          tw_unit_may_be (&track->basis.unit, tw_display_get_unit (display)) &&
          (*track->basis.unit.serial != '\0' || track->id == tw_display_get_id (display) ||
           g_str_equal (track->name, tw_display_get_name (display)) ||
           *track->basis.unit.mac != '\0') &&
          tw_soak_track_find_display (track, site) == display)
        return track;
    }
  return NULL;
}

/* The record owns the track, which has yet to get its label. */
TwSoakTrack *
tw_soak_record_add_track (TwSoakRecord *self)
{
  TwSoakTrack *track = g_new0 (TwSoakTrack, 1);

  log_init (&track->log);
  tw_soak_track_set_label (track, "", "", 0);
  for (guint i = 0; i < TW_SOAK_N_STEPS; i++)
    track->steps[i] = TW_SOAK_STEP_EMPTY;
  track->first_unsaved_step = TW_SOAK_N_STEPS;
  g_ptr_array_add (self->tracks, track);
  return track;
}

static void
merge_pairs_of_steps (gpointer data, gpointer unused)
{
  TwSoakTrack *track = data;

  for (guint i = 0; i < TW_SOAK_N_STEPS; i++)
    {
      TwSoakStep step = track->steps[i];

      track->steps[i] = TW_SOAK_STEP_EMPTY;
      tw_soak_step_merge (&track->steps[i / 2], &step);
    }
  if (track->first_unsaved_step < TW_SOAK_N_STEPS)
    track->first_unsaved_step /= 2;
}

/* The time that is added is a gap until readings fill it. */
void
tw_soak_record_extend (TwSoakRecord *self, gint64 end)
{
  self->end = MAX (self->end, end);
  while (self->end - self->start >= TW_SOAK_N_STEPS * self->step_length)
    {
      g_ptr_array_foreach (self->tracks, merge_pairs_of_steps, NULL);
      self->step_length *= 2;
    }
}

static void
add_to_step (TwSoakTrack *track, guint index, const TwSoakStep *addition)
{
  tw_soak_step_merge (&track->steps[index], addition);
  track->first_unsaved_step = MIN (track->first_unsaved_step, index);
}

static void
add_since (TwSoakRecord *self,
           TwSoakTrack *track,
           gint64 since,
           TwSoakStep addition,
           gboolean counts_as_read)
{
  for (gint64 time = MAX (since, self->start); time < self->end;)
    {
      guint index = find_step (self, time);
      gint64 end = MIN (self->start + (index + 1) * self->step_length, self->end);

      addition.read_time = counts_as_read ? end - time : 0;
      add_to_step (track, index, &addition);
      time = end;
    }
}

/* Notes that the display was being read from @since to the end of the record. */
void
tw_soak_record_add_reading (TwSoakRecord *self, TwSoakTrack *track, gint64 since, gboolean is_on)
{
  TwSoakStep addition = TW_SOAK_STEP_EMPTY;

  addition.marks = is_on ? TW_SOAK_MARK_ON : 0;
  add_since (self, track, since, addition, TRUE);
}

/* Lets @temperature stand for the time from @since to the end of the record. */
void
tw_soak_record_add_temperature (TwSoakRecord *self,
                                TwSoakTrack *track,
                                gint64 since,
                                gint temperature)
{
  gint16 clamped = (gint16) CLAMP (temperature, G_MININT16, G_MAXINT16);

  add_since (self, track, since, (TwSoakStep){ .lowest = clamped, .highest = clamped }, FALSE);
}

/* Copies @event. @track is NULL for a gap. */
void
tw_soak_record_add_event (TwSoakRecord *self, TwSoakTrack *track, const TwSoakEvent *event)
{
  TwSoakStep mark = TW_SOAK_STEP_EMPTY;

  log_add (track != NULL ? &track->log : &self->gaps, event,
           track != NULL ? EVENTS_KEPT : GAPS_KEPT);
  mark.marks = tw_soak_kind_is_problem (event->kind) ? TW_SOAK_MARK_PROBLEM : TW_SOAK_MARK_EVENT;
  if (track != NULL)
    add_to_step (track, find_step (self, event->time), &mark);
}

void
tw_soak_track_set_label (TwSoakTrack *self, const char *name, const char *address, guint id)
{
  if (g_strcmp0 (name, self->name) == 0 && g_strcmp0 (address, self->address) == 0 &&
      id == self->id)
    return;

  g_free (self->name);
  g_free (self->address);
  self->name = tw_text_make_printable (name);
  self->address = tw_text_make_printable (address);
  self->id = id;
  self->is_label_unsaved = TRUE;
}

void
tw_soak_track_set_basis (TwSoakTrack *self, const TwBasis *basis)
{
  self->is_label_unsaved |=
      tw_basis_compare (basis, &self->basis) != TW_CHANGE_NONE || self->basis.parts == 0;
  self->basis = *basis;
}

/* The event with which @problem began, unless it has ended; or NULL. @value tells faults apart. */
const TwSoakEvent *
tw_soak_track_find_problem (const TwSoakTrack *self, TwSoakKind problem, const char *value)
{
  for (guint i = self->log.events->len; i > 0; i--)
    {
      const TwSoakEvent *event = self->log.events->pdata[i - 1];

      if (tw_soak_event_is_about (event, problem, value))
        return tw_soak_kind_is_problem (event->kind) ? event : NULL;
    }
  return NULL;
}

void
tw_soak_step_merge (TwSoakStep *self, const TwSoakStep *other)
{
  self->read_time += other->read_time;
  self->marks |= other->marks;
  if (other->highest == TW_SOAK_NO_TEMPERATURE)
    return;

  if (self->highest == TW_SOAK_NO_TEMPERATURE || other->lowest < self->lowest)
    self->lowest = other->lowest;
  self->highest = MAX (self->highest, other->highest);
}
