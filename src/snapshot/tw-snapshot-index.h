/* SPDX-License-Identifier: MIT */

#pragma once

#include "snapshot/tw-snapshot.h"

/* Which entry of a snapshot belongs to which display of a site.
 *
 * An entry is a display's own if it is of the same unit. It also belongs to a display with another
 * unit if the snapshot is of this job, and both the name and the address agree: that is a
 * replacement. A name or an address alone proves nothing. */
typedef struct _TwSnapshotIndex TwSnapshotIndex;

typedef enum
{
  TW_ENTRY_FOR_ANY_UNIT,
  TW_ENTRY_FOR_SAME_UNIT, /* The site does not know the unit, so the one that answers has to show */
} TwEntryUse;

TwSnapshotIndex *tw_snapshot_index_new (const TwSnapshot *snapshot, TwSite *site);
void tw_snapshot_index_free (TwSnapshotIndex *self);
const TwSnapshotEntry *
tw_snapshot_index_find (TwSnapshotIndex *self, TwDisplay *display, TwEntryUse *use);
gboolean tw_snapshot_index_is_unique (TwSnapshotIndex *self, const TwUnit *unit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSnapshotIndex, tw_snapshot_index_free)
