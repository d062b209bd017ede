/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-record.h"

/* What a record says about some displays, for the window and the report. */

/* From the worst to the best. */
typedef enum
{
  TW_SOAK_PROBLEMS,
  TW_SOAK_INCOMPLETE, /* No problem was seen, but not everything was looked at */
  TW_SOAK_CLEAN,
} TwSoakLevel;

typedef struct
{
  const TwSoakRecord *record;
  GPtrArray *tracks; /* Of their present units */
  guint n_displays;
  guint n_unwatched;
  guint n_without_basis; /* Tracks, of an earlier release */
  guint n_troubled;
  guint n_never_on;
  guint n_unmeasured; /* On, but without a temperature to hold against the limit */
  guint n_dropped_events;
  TwSoakStep total;
  TwSoakLevel level;
} TwSoakSummary;

typedef struct
{
  const TwSoakTrack *track; /* NULL for a gap */
  const TwSoakEvent *event;
} TwSoakEntry;

TwSoakSummary *tw_soak_summary_new (const TwSoakRecord *record, TwSite *site, GPtrArray *displays);
TwSoakSummary *tw_soak_summary_new_for_track (const TwSoakRecord *record, TwSoakTrack *track);
void tw_soak_summary_free (TwSoakSummary *self);

char *tw_soak_summary_describe (const TwSoakSummary *self);
char *tw_soak_summary_describe_details (const TwSoakSummary *self);
char *tw_soak_summary_describe_share (const TwSoakSummary *self);
GArray *tw_soak_summary_list_entries (const TwSoakSummary *self, guint limit, guint *n_left_out);
char *tw_soak_entry_describe (const TwSoakEntry *self);
char *tw_soak_describe_left_out (guint n_left_out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSoakSummary, tw_soak_summary_free)
