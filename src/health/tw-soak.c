/* SPDX-License-Identifier: MIT */

#include "health/tw-soak.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "health/tw-health.h"
#include "health/tw-soak-file.h"
#include "health/tw-soak-judge.h"
#include "health/tw-soak-result.h"
#include "site/tw-site-file.h"

#include <glib/gi18n.h>

/* In milliseconds. */
#define TICK_LIMIT 1000
#define LATENESS_LIMIT 2000 /* A tick that is later means that the program stood still */
#define PATIENCE 30000      /* How overdue a display may be, and still count as being read */
#define PATIENCE_PER_NEIGHBOR 4000
#define CLOCK_TOLERANCE 60000
#define RESULT_INTERVAL 60000 /* Between two saves of the site, while there is no news */

/* One failure may be a lost frame, or a socket that died while the computer slept. */
#define FAILURES_TO_BE_UNREACHABLE 2

/* After how many intervals each setting is read again. A sensor costs two requests. */
static const struct
{
  guint n_intervals;
  const char *settings[5];
} rhythms[] = {
  { 1, { "power", "diagnosis", "signal", "input" } },
  { 2, { "serial" } },
  { 3, { "temperature-1", "temperature-2", "temperature-3" } },
  { 12, { "fan-1", "fan-2", "fan-3" } },
};

typedef struct
{
  TwSoak *soak;
  TwDisplay *display;
  TwSoakTrack *track;
  TwSoakJudge *judge;
  TwSoakResult result;
  gboolean had_unit; /* On record, at the last look */
  gint64 patience;
  gint64 settled_until; /* What lies before is recorded, as read or as a gap */
  gint64 charted_until; /* The same for its temperature */
  gboolean was_read;
  gboolean was_on;
  gboolean was_measured;
} Subject;

struct _TwSoak
{
  GObject parent_instance;
  TwPoller *poller;
  TwSite *site;
  TwSoakOptions options;
  GPtrArray *displays;
  GHashTable *subjects; /* TwDisplay → Subject */
  TwSoakRecord *record;

  GTask *task;
  GSource *stop_source;
  guint tick_source;
  gint64 clock_offset;
  gint64 deadline; /* Monotonic, so that no jump of the clock ends the run */
  gint64 results_due;
  gint64 gap_start; /* 0 outside a gap */

  TwSoakFile *file;
  char *trouble;
  gint64 save_due;
  gboolean is_saving;
  gboolean is_last_save_due;
};

G_DEFINE_FINAL_TYPE (TwSoak, tw_soak, G_TYPE_OBJECT)

enum
{
  EVENT,
  TROUBLE,
  ADVANCED,
  RESULT,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static void save (TwSoak *self);

/* Real time, except that it goes on evenly when the computer's clock is set back. */
static gint64
read_clock (TwSoak *self)
{
  gint64 real = self->options.get_real_time ();
  gint64 monotonic = g_get_monotonic_time ();

  self->clock_offset = MAX (self->clock_offset, real - monotonic);
  return (monotonic + self->clock_offset) / 1000;
}

static guint
get_tick (TwSoak *self)
{
  return CLAMP (self->options.interval / 2, 1, TICK_LIMIT);
}

static void
tell (TwSoakKind kind, const char *value, gboolean is_new, gpointer user_data)
{
  Subject *subject = user_data;
  TwSoak *self = subject->soak;
  g_autoptr (TwSoakEvent) event = tw_soak_event_new (self->record->end, kind, value);

  if (is_new)
    tw_soak_record_add_event (self->record, subject->track, event);
  self->save_due = 0;
  if (tw_soak_kind_is_problem (kind) && !subject->result.had_problem)
    {
      subject->result.had_problem = TRUE;
      self->results_due = 0;
    }
  g_signal_emit (self, signals[EVENT], 0, subject->display, event);
}

static void
subject_free (gpointer data)
{
  Subject *subject = data;

  tw_soak_judge_free (subject->judge);
  g_object_unref (subject->display);
  g_free (subject);
}

static void
label_track (Subject *subject)
{
  tw_soak_track_set_label (subject->track, tw_display_get_name (subject->display),
                           tw_display_get_address (subject->display),
                           tw_display_get_id (subject->display));
  tw_basis_init_recorded_unit (&subject->result.basis, subject->display);
  tw_soak_track_set_basis (subject->track, &subject->result.basis);
  subject->had_unit = tw_display_has_unit (subject->display);
}

static gboolean
is_of_recorded_unit (const TwSoakResult *result, TwDisplay *display)
{
  TwBasis now;

  tw_basis_init_recorded_unit (&now, display);
  return tw_basis_compare (&result->basis, &now) == TW_CHANGE_NONE;
}

static Subject *
ensure_subject (TwSoak *self, TwDisplay *display)
{
  Subject *subject = g_hash_table_lookup (self->subjects, display);
  gint64 patience = subject != NULL ? subject->patience : 0;
  TwSoakTrack *track;

  /* A replacement that is taken over during the run begins from nothing. */
  if (subject != NULL && (!subject->had_unit || is_of_recorded_unit (&subject->result, display)))
    return subject;

  track = tw_soak_record_find_track (self->record, self->site, display);
  subject = g_new (Subject, 1);
  *subject = (Subject){ self,
                        g_object_ref (display),
                        track != NULL ? track : tw_soak_record_add_track (self->record),
                        .patience = patience,
                        .settled_until = self->record->end,
                        .charted_until = self->record->end };
  if (!tw_soak_result_load (&subject->result, display) ||
      !is_of_recorded_unit (&subject->result, display))
    subject->result = (TwSoakResult){ 0 };
  subject->judge = tw_soak_judge_new (display, subject->track, tell, subject);
  label_track (subject);
  g_hash_table_insert (self->subjects, display, subject);
  return subject;
}

/* A poller tells its watchers apart by their addresses. */
static gconstpointer
get_watcher (TwSoak *self, gsize rhythm)
{
  return (const char *) self + rhythm;
}

static void
watch_displays (TwSoak *self)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (self->displays);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];

      for (guint k = 0; k < line->len; k++)
        ensure_subject (self, line->pdata[k])->patience =
            self->options.interval + PATIENCE + line->len * PATIENCE_PER_NEIGHBOR;
    }

  for (gsize i = 0; i < G_N_ELEMENTS (rhythms); i++)
    {
      g_autoptr (GPtrArray) settings = g_ptr_array_new ();

      for (const char *const *name = rhythms[i].settings; *name != NULL; name++)
        g_ptr_array_add (settings, (gpointer) tw_setting_get (*name));
      tw_poller_watch_every (self->poller, get_watcher (self, i), self->displays, settings,
                             rhythms[i].n_intervals * self->options.interval);
    }
}

static gboolean
has_failed (TwDisplay *display, const char *setting)
{
  return tw_reading_has_failed (tw_display_get_reading (display, tw_setting_get (setting)));
}

static void
skip_to_now (TwSoak *self, Subject *subject)
{
  subject->settled_until = subject->charted_until = self->record->end;
}

/* The sensors are asked last, so their first word also stands for the wait for it. */
static void
note_temperature (TwSoak *self, Subject *subject)
{
  gint temperature = tw_soak_judge_get_temperature (subject->display);

  subject->was_measured |= temperature != TW_SOAK_NO_TEMPERATURE;
  if (temperature != TW_SOAK_NO_TEMPERATURE)
    tw_soak_record_add_temperature (
        self->record, subject->track,
        MAX (subject->charted_until, self->record->end - subject->patience), temperature);
  if (temperature != TW_SOAK_NO_TEMPERATURE || !tw_display_is_on (subject->display))
    subject->charted_until = self->record->end;
}

/* Only time in which it is known which unit answers counts for that unit. */
static void
note_time_on (TwSoak *self, Subject *subject)
{
  TwDisplay *display = subject->display;
  gboolean is_same_unit =
      tw_display_has_unit (display)
          ? tw_display_get_answering_unit (display) != NULL && !tw_display_has_other_unit (display)
          : tw_display_get_reading (display, tw_setting_get ("serial"))->asked_at != 0;

  if (!tw_display_is_on (display) || !is_same_unit)
    return;
  if (subject->result.time_on == 0)
    self->results_due = MIN (self->results_due, self->record->end + get_tick (self));
  subject->result.time_on += self->record->end - subject->settled_until;
}

/* While a display's readings are in doubt, its time is left open: it counts as read if they come
 * back soon, and without a failure. */
static void
note_reading (TwSoak *self, Subject *subject)
{
  TwDisplay *display = subject->display;
  const TwReading *power = tw_display_get_reading (display, tw_setting_get ("power"));
  gboolean is_on = tw_display_is_on (display);
  gboolean is_known = tw_display_is_asleep (display) || (is_on && tw_health_has_looked (display));
  gint64 wait = is_known ? (g_get_monotonic_time () - power->asked_at) / 1000
                         : self->record->end - subject->settled_until;

  subject->was_on |= is_on;
  if (wait > subject->patience || tw_display_get_problem (display) != NULL ||
      has_failed (display, "power") || (is_on && has_failed (display, "diagnosis")))
    skip_to_now (self, subject);
  else if (is_known)
    {
      tw_soak_record_add_reading (self->record, subject->track, subject->settled_until, is_on);
      note_temperature (self, subject);
      note_time_on (self, subject);
      subject->settled_until = self->record->end;
      subject->was_read = TRUE;
    }
}

/* At the last look, there is no time to ask again a display that has never answered. */
static gboolean
is_unreachable (TwSoak *self, const Subject *subject, gboolean is_last_look)
{
  guint n_failures = tw_poller_count_failures (self->poller, subject->display);

  return tw_display_get_fresh (subject->display, "power") == NULL &&
         n_failures >= (is_last_look && !subject->was_read ? 1 : FAILURES_TO_BE_UNREACHABLE);
}

/* Records the time from @start to the end of the record as a gap. */
static TwSoakEvent *
add_gap (TwSoak *self, gint64 start)
{
  g_autofree char *seconds =
      g_strdup_printf ("%" G_GINT64_FORMAT, (self->record->end - start + 999) / 1000);
  TwSoakEvent *gap = tw_soak_event_new (start, TW_SOAK_GAP, seconds);

  tw_soak_record_add_event (self->record, NULL, gap);
  return gap;
}

/* Nothing that was read before a gap says anything about the time after it. */
static void
end_gap (TwSoak *self)
{
  g_autoptr (TwSoakEvent) gap = add_gap (self, self->gap_start);

  self->gap_start = 0;
  self->save_due = 0;
  for (guint i = 0; i < self->displays->len; i++)
    skip_to_now (self, ensure_subject (self, self->displays->pdata[i]));
  tw_poller_refresh (self->poller, self->displays);
  g_signal_emit (self, signals[EVENT], 0, NULL, gap);
}

static void
look (TwSoak *self, gboolean is_last_look)
{
  gint64 before = self->record->end;
  gint64 now = read_clock (self);
  gboolean is_listening = tw_poller_is_listening (self->poller);

  tw_soak_record_extend (self->record, MIN (now, tw_soak_get_deadline (self) != TW_SOAK_ENDLESS
                                                     ? tw_soak_get_deadline (self)
                                                     : now));
  if (self->gap_start == 0 && (!is_listening || now - before > get_tick (self) + LATENESS_LIMIT))
    self->gap_start = before;
  if (self->gap_start != 0)
    {
      if (is_listening || is_last_look)
        end_gap (self);
      return;
    }

  for (guint i = 0; i < self->displays->len; i++)
    {
      Subject *subject = ensure_subject (self, self->displays->pdata[i]);

      label_track (subject);
      note_reading (self, subject);
      tw_soak_judge_look (subject->judge, is_unreachable (self, subject, is_last_look),
                          self->record->temperature_limit);
    }
}

static void
store_results (TwSoak *self)
{
  self->results_due = self->record->end + RESULT_INTERVAL;
  for (guint i = 0; i < self->displays->len; i++)
    {
      Subject *subject = ensure_subject (self, self->displays->pdata[i]);

      subject->result.end = self->record->end;
      if (subject->result.time_on > 0 || subject->result.had_problem)
        tw_soak_result_store (&subject->result, subject->display);
    }
  g_signal_emit (self, signals[RESULT], 0);
}

/* Takes @error, and succeeds for NULL. */
static void
finish (TwSoak *self, GError *error)
{
  g_autoptr (GTask) task = g_steal_pointer (&self->task);

  if (self->file != NULL)
    tw_soak_file_unlock (self->file);
  tw_task_return (task, error);
}

static void
on_saved (GObject *file, GAsyncResult *result, gpointer user_data)
{
  TwSoak *self = user_data;
  g_autoptr (GError) error = NULL;

  self->is_saving = FALSE;
  if (tw_soak_file_save_finish (self->file, result, &error) != (self->trouble == NULL))
    {
      g_free (self->trouble);
      self->trouble = error != NULL ? g_strdup (error->message) : NULL;
      g_signal_emit (self, signals[TROUBLE], 0);
    }

  if (self->is_last_save_due)
    save (self);
  else if (self->tick_source == 0)
    finish (self, NULL);
}

static void
save (TwSoak *self)
{
  if (self->is_saving)
    return;

  self->is_saving = TRUE;
  self->is_last_save_due = FALSE;
  self->save_due = self->record->end + MAX (MIN (self->options.interval, TW_SOAK_DEFAULT_INTERVAL),
                                            tw_soak_file_get_save_interval (self->record));
  tw_soak_file_save_async (self->file, self->record, on_saved, self);
}

static void
wind_up (TwSoak *self)
{
  g_clear_handle_id (&self->tick_source, g_source_remove);
  g_source_destroy (self->stop_source);
  g_clear_pointer (&self->stop_source, g_source_unref);
  look (self, TRUE);
  store_results (self);
  for (gsize i = 0; i < G_N_ELEMENTS (rhythms); i++)
    tw_poller_unwatch (self->poller, get_watcher (self, i));

  self->is_last_save_due = TRUE;
  if (self->file != NULL)
    save (self);
  else
    finish (self, NULL);
}

static gboolean
on_stop (GCancellable *cancellable, gpointer self)
{
  wind_up (self);
  return G_SOURCE_REMOVE;
}

static gboolean
on_tick (gpointer user_data)
{
  TwSoak *self = user_data;

  if (g_get_monotonic_time () >= self->deadline)
    {
      wind_up (self);
      return G_SOURCE_REMOVE;
    }

  look (self, FALSE);
  if (self->record->end >= self->results_due)
    store_results (self);
  if (self->file != NULL && self->record->end >= self->save_due)
    save (self);
  g_signal_emit (self, signals[ADVANCED], 0);
  return G_SOURCE_CONTINUE;
}

/* Takes @earlier, which may be NULL. */
static void
begin (TwSoak *self, TwSoakRecord *earlier)
{
  gint64 now = read_clock (self);
  gint64 earlier_end = earlier != NULL ? earlier->end : now;

  if (earlier_end > now + CLOCK_TOLERANCE)
    {
      tw_soak_record_unref (earlier);
      finish (self, g_error_new_literal (TW_ERROR, TW_ERROR_INVALID,
                                         _ ("The soak test’s record ends in the future. Check this "
                                            "computer’s clock.")));
      return;
    }

  self->record = earlier != NULL ? earlier : tw_soak_record_new (now);
  self->clock_offset += MAX (earlier_end - now, 0) * 1000;
  tw_soak_record_extend (self->record, now);
  if (earlier != NULL)
    tw_soak_event_free (add_gap (self, earlier_end));
  if (self->options.temperature_limit != TW_SOAK_NO_TEMPERATURE)
    self->record->temperature_limit = self->options.temperature_limit;
  if (self->options.duration != TW_SOAK_ENDLESS)
    self->deadline = (self->record->end + self->options.duration) * 1000 - self->clock_offset;
  for (guint i = 0; self->options.starts_over && i < tw_site_get_displays (self->site)->len; i++)
    tw_display_set_text (tw_site_get_displays (self->site)->pdata[i], TW_DISPLAY_SOAK, NULL);
  if (self->file != NULL)
    tw_site_set_soak_record (self->site, tw_soak_file_get_name (self->file));
  g_signal_emit (self, signals[RESULT], 0);
  self->results_due = self->record->end + RESULT_INTERVAL;

  watch_displays (self);
  tw_poller_refresh (self->poller, self->displays);
  self->tick_source = g_timeout_add (get_tick (self), on_tick, self);
  self->stop_source = g_cancellable_source_new (g_task_get_cancellable (self->task));
  g_source_set_callback (self->stop_source, G_SOURCE_FUNC (on_stop), self, NULL);
  g_source_attach (self->stop_source, NULL);
  g_signal_emit (self, signals[ADVANCED], 0);
}

static void
on_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  TwSoak *self = user_data;
  GError *error = NULL;

  self->file = tw_soak_file_open_finish (result, &error);
  if (self->file == NULL)
    finish (self, error);
  else if (self->options.earlier != NULL)
    begin (self, g_steal_pointer (&self->options.earlier));
  else
    begin (self, tw_soak_file_steal_record (self->file));
}

static void
tw_soak_finalize (GObject *object)
{
  TwSoak *self = TW_SOAK (object);

  g_hash_table_unref (self->subjects);
  g_ptr_array_unref (self->displays);
  g_clear_pointer (&self->record, tw_soak_record_unref);
  g_clear_pointer (&self->options.earlier, tw_soak_record_unref);
  g_clear_object (&self->file);
  g_object_unref (self->poller);
  g_object_unref (self->site);
  g_free (self->trouble);

  G_OBJECT_CLASS (tw_soak_parent_class)->finalize (object);
}

static void
tw_soak_class_init (TwSoakClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_soak_finalize;
  signals[EVENT] = g_signal_new ("event", TW_TYPE_SOAK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 2, TW_TYPE_DISPLAY, G_TYPE_POINTER);
  signals[TROUBLE] = g_signal_new ("trouble", TW_TYPE_SOAK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 0);
  signals[RESULT] =
      g_signal_new ("result", TW_TYPE_SOAK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[ADVANCED] = g_signal_new ("advanced", TW_TYPE_SOAK, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
}

static void
tw_soak_init (TwSoak *self)
{
  self->subjects = g_hash_table_new_full (NULL, NULL, NULL, subject_free);
  self->clock_offset = G_MININT64;
  self->deadline = G_MAXINT64;
}

/* It watches the displays that @site has now, unless it is given others. @poller is that site's. */
TwSoak *
tw_soak_new (TwPoller *poller, TwSite *site, const TwSoakOptions *options)
{
  TwSoak *self;

  g_return_val_if_fail (TW_IS_POLLER (poller) && TW_IS_SITE (site), NULL);
  g_return_val_if_fail (options != NULL && options->interval > 0, NULL);

  self = g_object_new (TW_TYPE_SOAK, NULL);
  self->poller = g_object_ref (poller);
  self->site = g_object_ref (site);
  self->displays = tw_displays_dup (tw_site_get_displays (site));
  self->options = *options;
  self->options.earlier = options->earlier != NULL && !options->starts_over
                              ? tw_soak_record_ref (options->earlier)
                              : NULL;
  if (options->get_real_time == NULL)
    self->options.get_real_time = g_get_real_time;
  return self;
}

static gboolean
is_left_out (gpointer display, gpointer subject, gpointer kept)
{
  return !g_hash_table_contains (kept, display);
}

/* Also while it runs. A display that is left out keeps its part of the record. */
void
tw_soak_set_displays (TwSoak *self, GPtrArray *displays)
{
  g_autoptr (GHashTable) kept = tw_displays_to_set (displays);

  g_hash_table_foreach_remove (self->subjects, is_left_out, kept);
  g_ptr_array_unref (self->displays);
  self->displays = tw_displays_dup (displays);
  if (self->tick_source != 0)
    watch_displays (self);
}

/* Runs, once, until its time is up or @stop is cancelled, and then saves the record. */
void
tw_soak_run_async (TwSoak *self,
                   GCancellable *stop,
                   GAsyncReadyCallback callback,
                   gpointer user_data)
{
  TwSoakFileMode mode = TW_SOAK_FILE_WRITE;

  g_return_if_fail (TW_IS_SOAK (self) && self->task == NULL && self->record == NULL);

  self->task = tw_task_new (self, tw_soak_run_async, stop, callback, user_data);
  if (!self->options.starts_over && self->options.earlier == NULL)
    mode |= TW_SOAK_FILE_READ;
  if (tw_site_get_path (self->site) != NULL)
    tw_soak_file_open_async (self->site, mode, NULL, on_opened, self);
  else
    begin (self, g_steal_pointer (&self->options.earlier));
}

/* Fails only if it could not begin. Being stopped is no failure, and a record that cannot be saved
 * does not end the run: see tw_soak_get_trouble(). */
gboolean
tw_soak_run_finish (TwSoak *self, GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_soak_run_async, error);
}

/* NULL until it has begun. */
TwSoakRecord *
tw_soak_get_record (TwSoak *self)
{
  return self->record;
}

/* That of the record. NULL until it has begun, and for a site without a file. */
const char *
tw_soak_get_path (TwSoak *self)
{
  return self->file != NULL ? tw_soak_file_get_path (self->file) : NULL;
}

/* Why the last save failed, or NULL. */
const char *
tw_soak_get_trouble (TwSoak *self)
{
  return self->trouble;
}

/* When its time is up, or TW_SOAK_ENDLESS. */
gint64
tw_soak_get_deadline (TwSoak *self)
{
  return self->deadline != G_MAXINT64 ? (self->deadline + self->clock_offset) / 1000
                                      : TW_SOAK_ENDLESS;
}

/* The displays that this run has not read at all. */
guint
tw_soak_count_unread (TwSoak *self)
{
  guint n_unread = 0;

  for (guint i = 0; i < self->displays->len; i++)
    {
      const Subject *subject = g_hash_table_lookup (self->subjects, self->displays->pdata[i]);

      n_unread += subject != NULL && subject->was_read ? 0 : 1;
    }
  return n_unread;
}

/* The displays that were on in this run, and never gave a temperature to hold against the
 * record’s limit. */
guint
tw_soak_count_unmeasured (TwSoak *self)
{
  guint n_unmeasured = 0;

  for (guint i = 0; i < self->displays->len; i++)
    {
      const Subject *subject = g_hash_table_lookup (self->subjects, self->displays->pdata[i]);

      n_unmeasured += subject != NULL && subject->was_on && !subject->was_measured ? 1 : 0;
    }
  return self->record->temperature_limit != TW_SOAK_NO_TEMPERATURE ? n_unmeasured : 0;
}
