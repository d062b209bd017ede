/* SPDX-License-Identifier: MIT */

#include "snapshot/tw-snapshot-index.h"

#include "site/tw-identity.h"

/* Any two of these outweigh the third. So a display is still found after it was renamed, replaced
 * or renumbered. */
typedef enum
{
  SAME_LOCATION = 2,
  SAME_UNIT = 3,
  SAME_NAME = 4,
} Trait;

typedef enum
{
  JOB_UNKNOWN,
  JOB_SAME,
  JOB_OTHER,
} Job;

struct _TwSnapshotIndex
{
  const TwSnapshot *snapshot;
  TwSite *site;
  TwUnit *units; /* For each entry */
  Job job;
};

/* Whether just one entry may be of @unit, and it takes more than a blank to say so. */
gboolean
tw_snapshot_index_is_unique (TwSnapshotIndex *self, const TwUnit *unit)
{
  guint count = 0;

  for (guint i = 0; i < self->snapshot->entries->len; i++)
    count += tw_unit_may_be (&self->units[i], unit) ? 1 : 0;
  return count == 1 && (*unit->serial != '\0' || *unit->mac != '\0');
}

/* A site may be a copy of another job's, with its ID. So a snapshot of several units must also have
 * one in common with it. Without the IDs of both, only that can tell. */
static Job
find_job (TwSnapshotIndex *self)
{
  const char *site_id = tw_site_get_id (self->site);
  gboolean has_ids = self->snapshot->site_id != NULL && *site_id != '\0';
  guint n_strangers = 0;

  if (has_ids && !g_str_equal (self->snapshot->site_id, site_id))
    return JOB_OTHER;
  for (guint i = 0; i < self->snapshot->entries->len; i++)
    {
      if (tw_identity_find_owner (self->site, &self->units[i]) != NULL)
        return JOB_SAME;
      n_strangers += n_strangers < 2 && tw_snapshot_index_is_unique (self, &self->units[i]) ? 1 : 0;
    }
  return has_ids && n_strangers < 2 ? JOB_SAME : JOB_UNKNOWN;
}

/* Both must outlive the index. */
TwSnapshotIndex *
tw_snapshot_index_new (const TwSnapshot *snapshot, TwSite *site)
{
  TwSnapshotIndex *self = g_new (TwSnapshotIndex, 1);

  *self = (TwSnapshotIndex){ snapshot, site, g_new (TwUnit, snapshot->entries->len), JOB_UNKNOWN };
  for (guint i = 0; i < snapshot->entries->len; i++)
    tw_snapshot_entry_get_unit (snapshot->entries->pdata[i], &self->units[i]);
  self->job = find_job (self);
  return self;
}

void
tw_snapshot_index_free (TwSnapshotIndex *self)
{
  g_free (self->units);
  g_free (self);
}

/* A unit whose settings the display has yet to get counts as its own. */
static gboolean
is_same_unit (TwSnapshotIndex *self, const TwUnit *unit, TwDisplay *display)
{
  const char *predecessor = tw_display_get_text (display, TW_DISPLAY_PREDECESSOR);

  if (*predecessor != '\0' && g_str_equal (predecessor, unit->serial))
    return tw_snapshot_index_is_unique (self, unit);
  return tw_unit_may_be (unit, tw_display_get_unit (display)) &&
         tw_identity_find_owner (self->site, unit) == display &&
         tw_snapshot_index_is_unique (self, tw_display_get_unit (display));
}

/* Returns 0 if the entry at @index cannot be that of @display. */
static guint
rate (TwSnapshotIndex *self, guint index, TwDisplay *display, TwEntryUse *use)
{
  TwDisplay *then = ((const TwSnapshotEntry *) self->snapshot->entries->pdata[index])->display;
  const TwUnit *unit = &self->units[index];
  guint rating =
      (g_str_equal (tw_display_get_name (then), tw_display_get_name (display)) ? SAME_NAME : 0) +
      (tw_display_is_at (then, tw_display_get_address (display), tw_display_get_id (display))
           ? SAME_LOCATION
           : 0);
  gboolean is_in_same_place = rating == SAME_NAME + SAME_LOCATION;

  *use = TW_ENTRY_FOR_ANY_UNIT;
  if (is_same_unit (self, unit, display))
    return rating + SAME_UNIT;

  /* A display without a name was given by its address, both times. */
  if (is_in_same_place && (self->job == JOB_SAME || !tw_display_is_named (display) ||
                           (self->job == JOB_UNKNOWN && tw_display_has_unit (display) &&
                            tw_unit_may_be (unit, tw_display_get_unit (display)))))
    return rating;

  *use = TW_ENTRY_FOR_SAME_UNIT;
  /* Nothing in such an entry says that it is of another job. */
  if (is_in_same_place && self->job == JOB_UNKNOWN && *unit->serial == '\0' && *unit->mac == '\0')
    return rating;

  if (rating == 0 || tw_display_has_unit (display))
    return 0;
  return tw_snapshot_index_is_unique (self, unit) || !tw_display_is_named (display) ||
                 (is_in_same_place && self->job == JOB_UNKNOWN)
             ? rating
             : 0;
}

/* Returns NULL if the snapshot does not have @display. */
const TwSnapshotEntry *
tw_snapshot_index_find (TwSnapshotIndex *self, TwDisplay *display, TwEntryUse *use)
{
  const TwSnapshotEntry *best = NULL;
  guint best_rating = 0;

  for (guint i = 0; i < self->snapshot->entries->len; i++)
    {
      TwEntryUse own_use;
      guint rating = rate (self, i, display, &own_use);

      if (rating <= best_rating)
        continue;
      best = self->snapshot->entries->pdata[i];
      best_rating = rating;
      *use = own_use;
    }
  return best;
}
