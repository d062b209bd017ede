/* SPDX-License-Identifier: MIT */

#include "addressing/tw-scan.h"

#include "addressing/tw-moved-units.h"
#include "base/tw-error.h"
#include "base/tw-task.h"
#include "base/tw-text.h"
#include "control/tw-control.h"
#include "protocol/tw-codec.h"
#include "site/tw-line.h"

#include <glib/gi18n.h>

#define ADDRESSES_AT_ONCE 512
#define ADDRESSES_PER_TURN 32

/* A chain is taken to end after this many IDs in a row that do not answer. */
#define MISSES_THAT_END_A_CHAIN 2

/* Where a chain is known to be, its first display is looked for up to this ID, at 1 s each. */
#define HIGHEST_FIRST_ID 16

typedef struct
{
  TwScan *scan;
  char *address;
  GArray *ids;       /* NULL to follow the chain from whichever display answers first */
  TwDisplay *anchor; /* Keeps the link open between probes */
  guint n_probed;
  guint first_id;
  guint last_id;
  guint n_misses;
  TwFanOut questions;  /* The walk along the IDs, and each display that is being asked who it is */
  gboolean is_sought;  /* Somebody has to be there, and nobody has been met yet */
  gboolean has_ended;  /* The chain has; the site may list higher IDs still */
  gboolean is_recheck; /* Only asks whether a unit that was sighted elsewhere is here too */
  GPtrArray *sightings;
} Target;

struct _TwScan
{
  GObject parent_instance;

  TwLinkPool *pool;
  TwSite *known;
  gboolean asks_for_macs; /* Of every unit, because some serial numbers are shared */
  GPtrArray *targets;
  GTask *task;
  guint start_source;
  guint n_started;
  guint n_finished;
  double progress; /* In addresses */
  guint n_known;
  guint n_sightings;
  gboolean asks_known; /* Which is worth it only if there are serial numbers to compare with */
  GHashTable *asked;   /* The displays of the site whose ID has been tried */
  gboolean heard_extra_replies;
  GError *failure;
  GHashTable *serials; /* Location → the first serial number heard from there */
  GHashTable *duplicates;
};

G_DEFINE_FINAL_TYPE (TwScan, tw_scan, G_TYPE_OBJECT)

static guint progress_signal;

static void probe_next (Target *target);
static void schedule_starts (TwScan *self);

static void
target_free (gpointer data)
{
  Target *target = data;

  g_clear_pointer (&target->ids, g_array_unref);
  g_ptr_array_unref (target->sightings);
  g_clear_object (&target->anchor);
  g_free (target->address);
  g_free (target);
}

static gboolean
is_known_by_mac (gconstpointer display, gconstpointer unused)
{
  const TwUnit *unit = tw_display_get_unit ((TwDisplay *) display);

  return *unit->serial != '\0' && *unit->mac != '\0';
}

/* Has @sighting asked for its MAC address too, if it takes that to tell any of @displays. */
void
tw_sighting_expect (TwDisplay *sighting, GPtrArray *displays)
{
  tw_display_set_flag (sighting, TW_DISPLAY_WEAK_SERIAL,
                       g_ptr_array_find_with_equal_func (displays, NULL, is_known_by_mac, NULL));
}

/* Once @sighting has been asked for its serial number. Returns whether it has said who it is. */
gboolean
tw_sighting_take_unit (TwDisplay *sighting)
{
  const TwUnit *answering = tw_display_get_answering_unit (sighting);
  TwUnit unit = answering != NULL ? *answering : (TwUnit){ 0 };

  tw_display_set_flag (sighting, TW_DISPLAY_WEAK_SERIAL, FALSE);
  if (answering != NULL)
    tw_display_set_unit (sighting, &unit);
  return answering != NULL;
}

static void
read_setting (Target *target, TwDisplay *display, const char *name, GAsyncReadyCallback callback)
{
  if (g_str_equal (name, "serial"))
    tw_display_set_flag (display, TW_DISPLAY_WEAK_SERIAL, target->scan->asks_for_macs);
  tw_control_read_async (target->scan->pool, display, tw_setting_get (name), TW_EXCHANGE_PROBE,
                         g_task_get_cancellable (target->scan->task), callback, target);
}

static Target *
add_target (TwScan *self, TwDisplay *on_line, GArray *ids)
{
  Target *target = g_new0 (Target, 1);

  target->scan = self;
  target->address = g_strdup (tw_display_get_address (on_line));
  target->anchor = tw_display_new_on_line (on_line, 1);
  target->ids = ids != NULL ? g_array_ref (ids) : NULL;
  target->sightings = tw_displays_new ();
  g_ptr_array_add (self->targets, target);
  return target;
}

/* A unit has moved only if it is not in its old place too, and whoever is there may have moved in
 * turn. */
static void
add_rechecks (TwScan *self)
{
  g_autoptr (GPtrArray) moves = tw_scan_list_moves (self);

  for (guint i = 0; i < moves->len; i++)
    {
      TwDisplay *display = ((TwMove *) moves->pdata[i])->display;
      g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint));
      guint id = tw_display_get_id (display);

      if (g_hash_table_add (self->asked, g_object_ref (display)))
        add_target (self, display, g_array_append_val (ids, id))->is_recheck = TRUE;
    }
}

/* Whether or not a newcomer is added, its line is not as it was counted. */
static void
doubt_counts (TwScan *self)
{
  g_autoptr (GPtrArray) found = tw_scan_list_found (self);

  for (guint i = 0; self->known != NULL && i < found->len; i++)
    {
      g_autoptr (GPtrArray) chain =
          tw_site_list_chain (self->known, tw_display_get_address (found->pdata[i]));

      if (chain->len > 0 && tw_display_get_number (chain->pdata[0], TW_DISPLAY_CHAIN_LENGTH) != 0)
        tw_lines_set_whole (self->known, chain, FALSE);
    }
}

static void
end_target (gpointer user_data)
{
  Target *target = user_data;
  TwScan *self = target->scan;
  GTask *task;

  g_clear_object (&target->anchor);
  self->n_finished++;
  self->progress += target->ids != NULL ? 1 - (double) target->n_probed / target->ids->len : 1;
  g_signal_emit (self, progress_signal, 0);
  if (self->n_finished == self->targets->len)
    add_rechecks (self);
  if (self->n_finished < self->targets->len)
    {
      schedule_starts (self);
      return;
    }

  doubt_counts (self);
  task = g_steal_pointer (&self->task);
  tw_task_end (task, tw_task_is_cancelled (task) ? tw_error_new_cancelled () : NULL);
}

static void
release (Target *target)
{
  g_signal_emit (target->scan, progress_signal, 0);
  tw_fan_out_release (&target->questions);
}

static void
note_failure (TwScan *self, const GError *error)
{
  if (self->failure == NULL && error != NULL)
    self->failure = g_error_copy (error);
}

static gboolean
ends_the_search (const GError *error)
{
  return tw_error_is_link_down (error) || tw_error_is_cancelled (error);
}

/* Where displays share an ID, the other serial numbers are still on their way. */
static void
on_serial_read (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Target *target = user_data;

  tw_sighting_take_unit (TW_DISPLAY (display));
  if (target->scan->heard_extra_replies)
    g_timeout_add_once (tw_link_pool_get_timing (target->scan->pool)->null_rest,
                        (GSourceOnceFunc) release, target);
  else
    release (target);
}

static void
on_model_read (GObject *display, GAsyncResult *result, gpointer target)
{
  if (tw_control_finish (result, NULL, NULL))
    read_setting (target, TW_DISPLAY (display), "serial", on_serial_read);
  else
    release (target);
}

static void
on_probed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Target *target = user_data;
  TwDisplay *display = TW_DISPLAY (source);
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  if (ends_the_search (error))
    {
      note_failure (target->scan, error);
      release (target);
      return;
    }

  /* A refusal is an answer too. */
  if (tw_display_get_problem (display) != NULL)
    {
      note_failure (target->scan, error);
      target->n_misses++;
    }
  else
    {
      target->n_misses = 0;
      tw_fan_out_add (&target->questions);
      g_ptr_array_add (target->sightings, g_object_ref (display));
      target->scan->n_sightings++;
      read_setting (target, display, "model", on_model_read);
    }
  probe_next (target);
}

static TwDisplay *
find_known (const Target *target, guint id)
{
  return target->scan->known != NULL
             ? tw_site_find_at (target->scan->known, target->address, id, NULL)
             : NULL;
}

static void
on_known_probed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Target *target = user_data;
  TwDisplay *display = TW_DISPLAY (source);
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  if (tw_display_get_problem (display) == NULL && !ends_the_search (error))
    {
      tw_sighting_take_unit (display);
      g_ptr_array_add (target->sightings, g_object_ref (display));
      target->scan->n_sightings++;
    }
  else if (!target->is_recheck)
    note_failure (target->scan, error);

  if (ends_the_search (error))
    release (target);
  else
    probe_next (target);
}

/* Returns 0 at the end. */
static guint
take_next_id (Target *target)
{
  if (target->ids != NULL)
    {
      if (target->n_probed == target->ids->len)
        return 0;
      target->scan->progress += 1.0 / target->ids->len;
      return g_array_index (target->ids, guint, target->n_probed++);
    }

  /* Lower IDs may hang behind the first display, but a single miss ends the search for them. */
  if (target->n_misses > 0 && target->last_id < target->first_id)
    {
      target->n_misses = 0;
      target->last_id = target->first_id - 1;
    }
  target->is_sought &= target->n_misses == target->last_id && target->first_id == 0 &&
                       target->last_id < HIGHEST_FIRST_ID;
  target->has_ended |= target->n_misses >= MISSES_THAT_END_A_CHAIN && !target->is_sought;
  while (target->last_id < TW_MONITOR_ID_MAX)
    if (find_known (target, ++target->last_id) != NULL || !target->has_ended)
      return target->last_id;
  return 0;
}

/* Of a display that the site has, the serial number is all that is asked. Of any other it is the
 * power, the one thing that a display answers while it is off. */
static void
probe_next (Target *target)
{
  TwScan *self = target->scan;
  guint id;

  while ((id = take_next_id (target)) != 0)
    {
      g_autoptr (TwDisplay) display = tw_display_new_on_line (target->anchor, id);
      TwDisplay *known = find_known (target, id);

      g_signal_emit (self, progress_signal, 0);
      if (known == NULL)
        {
          read_setting (target, display, "power", on_probed);
          return;
        }

      self->n_known += target->is_recheck ? 0 : 1;
      target->n_misses = 0;
      if (self->asks_known)
        {
          g_hash_table_add (self->asked, g_object_ref (known));
          read_setting (target, display, "serial", on_known_probed);
          return;
        }
    }
  release (target);
}

static void
on_first_id (GObject *anchor, GAsyncResult *result, gpointer user_data)
{
  Target *target = user_data;
  g_autoptr (GError) error = NULL;

  target->first_id = tw_exchange_find_id_finish (result, &error);
  note_failure (target->scan, error);
  if (ends_the_search (error))
    release (target);
  else
    probe_next (target);
}

static gboolean
start_some (gpointer user_data)
{
  g_autoptr (TwScan) self = g_object_ref (user_data);

  self->start_source = 0;
  for (guint i = 0; i < ADDRESSES_PER_TURN && self->n_started < self->targets->len; i++)
    {
      Target *target = self->targets->pdata[self->n_started++];

      tw_fan_out_begin (&target->questions, end_target, target);

      tw_exchange_get_link (self->pool, target->anchor);
      if (target->ids != NULL)
        probe_next (target);
      else
        tw_exchange_find_id_async (self->pool, target->anchor, g_task_get_cancellable (self->task),
                                   on_first_id, target);
    }
  schedule_starts (self);
  return G_SOURCE_REMOVE;
}

static void
schedule_starts (TwScan *self)
{
  if (self->start_source == 0 && self->n_started < self->targets->len &&
      self->n_started - self->n_finished < ADDRESSES_AT_ONCE)
    self->start_source = g_timeout_add (1, start_some, self);
}

/* Two serial numbers in answer to one request are two displays with one ID. */
static void
on_traffic (TwScan *self, const TwTraffic *traffic)
{
  const TwFrame *frame = traffic->chunk->frame;
  g_autofree char *location = NULL;
  const char *first;

  self->heard_extra_replies |= traffic->kind == TW_TRAFFIC_OTHER;
  if (traffic->chunk->kind != TW_CHUNK_FRAME ||
      !tw_codec_is_reading_of (tw_setting_get ("serial"), &frame->message))
    return;

  location =
      g_strdup_printf (_ ("%s, ID %u"), traffic->address, tw_station_to_monitor_id (frame->source));
  first = g_hash_table_lookup (self->serials, location);
  if (first == NULL)
    g_hash_table_insert (self->serials, g_steal_pointer (&location),
                         g_strdup (frame->message.payload));
  else if (!g_str_equal (first, frame->message.payload))
    g_hash_table_add (self->duplicates, g_steal_pointer (&location));
}

static void
tw_scan_finalize (GObject *object)
{
  TwScan *self = TW_SCAN (object);

  g_ptr_array_unref (self->targets);
  g_hash_table_unref (self->asked);
  g_hash_table_unref (self->serials);
  g_hash_table_unref (self->duplicates);
  g_clear_error (&self->failure);
  g_clear_object (&self->known);
  g_object_unref (self->pool);

  G_OBJECT_CLASS (tw_scan_parent_class)->finalize (object);
}

static void
tw_scan_class_init (TwScanClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_scan_finalize;

  progress_signal = g_signal_new ("progress", TW_TYPE_SCAN, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void
tw_scan_init (TwScan *self)
{
  self->targets = g_ptr_array_new_with_free_func (target_free);
  self->asked = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
  self->serials = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->duplicates = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

static gboolean
is_worth_asking (gconstpointer display, gconstpointer unused)
{
  return tw_display_has_unit ((TwDisplay *) display) ||
         tw_display_get_flag ((TwDisplay *) display, TW_DISPLAY_ID_IN_DOUBT);
}

/* The displays of @known, if given, are not reported as found, but as moved if they have. */
TwScan *
tw_scan_new (TwLinkPool *pool, TwSite *known)
{
  TwScan *self = g_object_new (TW_TYPE_SCAN, NULL);

  self->pool = g_object_ref (pool);
  g_set_object (&self->known, known);
  if (known != NULL)
    tw_scan_expect_units_of (self, tw_site_get_displays (known));
  self->asks_known =
      known != NULL &&
      g_ptr_array_find_with_equal_func (tw_site_get_displays (known), NULL, is_worth_asking, NULL);
  g_signal_connect_object (pool, "traffic", G_CALLBACK (on_traffic), self, G_CONNECT_SWAPPED);
  return self;
}

/* For a scan without a known site that looks for the units of @displays. */
void
tw_scan_expect_units_of (TwScan *self, GPtrArray *displays)
{
  self->asks_for_macs = g_ptr_array_find_with_equal_func (displays, NULL, is_known_by_mac, NULL);
}

/* Tries each of @ids; for NULL, asks who is there and follows the chain behind it. */
void
tw_scan_add_address (TwScan *self, const char *address, GArray *ids)
{
  g_autoptr (GPtrArray) chain =
      self->known != NULL ? tw_site_list_chain (self->known, address) : NULL;
  g_autoptr (TwDisplay) anchor = tw_display_new (NULL, address, 1);

  if (chain != NULL && chain->len > 0)
    tw_display_set_flag (anchor, TW_DISPLAY_PACE_LINE,
                         tw_display_get_flag (chain->pdata[0], TW_DISPLAY_PACE_LINE));
  add_target (self, anchor, ids);
}

/* The same where the user knows of displays, so that silence at the lowest IDs is not the end. */
void
tw_scan_add_chain (TwScan *self, const char *address, GArray *ids)
{
  g_return_if_fail (TW_IS_SCAN (self) && address != NULL);

  tw_scan_add_address (self, address, ids);
  ((Target *) self->targets->pdata[self->targets->len - 1])->is_sought = TRUE;
}

/* The same at the address of @display, and at its pace. */
void
tw_scan_add_line_of (TwScan *self, TwDisplay *display, GArray *ids)
{
  add_target (self, display, ids);
}

void
tw_scan_run_async (TwScan *self,
                   GCancellable *cancellable,
                   GAsyncReadyCallback callback,
                   gpointer user_data)
{
  g_return_if_fail (self->targets->len > 0 && self->n_started == 0);

  self->task = tw_task_new (self, tw_scan_run_async, cancellable, callback, user_data);
  schedule_starts (self);
}

/* Fails only if it was cancelled, and what was found until then still counts. That an address is
 * silent is a result; see tw_scan_get_failure(). */
gboolean
tw_scan_run_finish (TwScan *self, GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_scan_run_async, error);
}

/* All that has answered so far, by address and then by ID. */
GPtrArray *
tw_scan_list_sightings (TwScan *self)
{
  GPtrArray *sightings = tw_displays_new ();

  for (guint i = 0; i < self->n_started; i++)
    {
      const Target *target = self->targets->pdata[i];

      if (target->sightings->len > 0)
        g_ptr_array_extend_and_steal (sightings, tw_displays_dup (target->sightings));
    }
  return sightings;
}

/* A TwMove for each display of the known site that answers elsewhere. */
GPtrArray *
tw_scan_list_moves (TwScan *self)
{
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (self);

  return self->asks_known ? tw_moved_units_list (self->known, sightings) : g_ptr_array_new ();
}

/* The sightings that are new to the known site, under names that are free in it. */
GPtrArray *
tw_scan_list_found (TwScan *self)
{
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (self);
  g_autoptr (GPtrArray) moves = tw_scan_list_moves (self);
  GPtrArray *found;

  if (self->known == NULL)
    return g_steal_pointer (&sightings);

  found = tw_displays_new ();
  for (guint i = 0; i < sightings->len; i++)
    {
      TwDisplay *sighting = sightings->pdata[i];

      if (tw_site_find_at (self->known, tw_display_get_address (sighting),
                           tw_display_get_id (sighting), NULL) == NULL &&
          !tw_moved_units_have_sighting (moves, sighting))
        g_ptr_array_add (found, g_object_ref (sighting));
    }
  tw_scan_name_displays (found, self->known, _ ("Display"));
  return found;
}

double
tw_scan_get_fraction (TwScan *self)
{
  return MIN (1, self->progress / self->targets->len);
}

static void
report (TwScan *self, TwProgress *progress)
{
  const Target *first = self->targets->pdata[0];
  guint n_total =
      self->targets->len == 1 && first->ids != NULL ? first->ids->len : self->targets->len;

  tw_progress_set (progress, tw_scan_get_fraction (self) * n_total, n_total);
}

/* Counts the addresses, or the IDs at a single one. */
void
tw_scan_report_to (TwScan *self, TwProgress *progress)
{
  g_signal_connect_object (self, "progress", G_CALLBACK (report), progress, G_CONNECT_DEFAULT);
}

guint
tw_scan_count_sightings (TwScan *self)
{
  return self->n_sightings;
}

guint
tw_scan_count_known (TwScan *self)
{
  return self->n_known;
}

/* The first thing that went wrong, which explains an empty result for a single address. */
const GError *
tw_scan_get_failure (TwScan *self)
{
  return self->failure;
}

/* Returns a warning, or NULL if no ID was heard twice. */
char *
tw_scan_describe_duplicates (TwScan *self)
{
  g_autofree const char **locations =
      (const char **) g_hash_table_get_keys_as_array (self->duplicates, NULL);
  g_autofree char *list = g_strjoinv ("; ", (char **) locations);

  if (locations[0] == NULL)
    return NULL;
  return g_strdup_printf (_ ("Several displays share one ID (%s). Run Auto ID to number them."),
                          list);
}

/* Gives the displays that have moved their new addresses and IDs. */
void
tw_scan_follow (TwScan *self)
{
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (self);
  g_autoptr (GPtrArray) moves = tw_scan_list_moves (self);

  g_return_if_fail (self->known != NULL);

  tw_moved_units_follow (self->known, moves);
  if (g_hash_table_size (self->duplicates) == 0)
    tw_moved_units_end_doubt (self->known, sightings);
}

/* Follows the displays that have moved, and adds @found, from tw_scan_list_found(). */
gboolean
tw_scan_add_to_site (TwScan *self, GPtrArray *found, GError **error)
{
  g_return_val_if_fail (self->known != NULL, FALSE);

  if (found->len > 0 && !tw_site_add_displays (self->known, found, error))
    return FALSE;
  tw_scan_follow (self);
  return TRUE;
}

/* Gives @found the names "@stem 1", "@stem 2" and so on that are free in @site. */
void
tw_scan_name_displays (GPtrArray *found, TwSite *site, const char *stem)
{
  guint number = 1;

  for (guint i = 0; i < found->len; i++)
    {
      g_autofree char *name = tw_site_make_name (site, stem, &number);

      tw_display_set_text (found->pdata[i], TW_DISPLAY_NAME, name);
    }
}
