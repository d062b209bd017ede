/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color-loop.h"
#include "color/tw-color-map.h"
#include "color/tw-color-transaction.h"

/* The sequence of a match or a measurement: which displays to visit, in which order and to what
 * end, and what was read there. It does no I/O; tw-match.h takes it. */

typedef struct
{
  gboolean adjusts;    /* Or else it only measures */
  GPtrArray *displays; /* Those to work on, or NULL; see tw_match_sequence_new() */
  TwColor target;      /* The parts that are 0 are chosen */
  TwDisplay *like;     /* Is the target, and stays as it is; or NULL */
  double tolerance;    /* 0 for the wall's own */
} TwMatchOptions;

typedef struct
{
  TwDisplay *display;
  gboolean adjusts;
} TwVisit;

typedef struct _TwMatchSequence TwMatchSequence;

TwMatchSequence *tw_match_sequence_new (
    TwLinkPool *pool, TwSite *site, TwWall *wall, const TwMatchOptions *options, GError **error);
void tw_match_sequence_free (TwMatchSequence *self);

gboolean tw_match_sequence_adjusts (TwMatchSequence *self);
TwColorTransaction *tw_match_sequence_get_transaction (TwMatchSequence *self);
const TwVisit *tw_match_sequence_get_visit (TwMatchSequence *self);
guint tw_match_sequence_count_done (TwMatchSequence *self, guint *n_visits);
const TwWhiteControls *tw_match_sequence_get_start (TwMatchSequence *self);
const TwColor *tw_match_sequence_get_target (TwMatchSequence *self);
const TwColorMap *tw_match_sequence_get_map (TwMatchSequence *self);
double tw_match_sequence_get_tolerance (TwMatchSequence *self);

/* Each of these ends the visit. */
void tw_match_sequence_note_reading (TwMatchSequence *self, const TwColor *reading);
void tw_match_sequence_note_loop (TwMatchSequence *self, const TwColorLoop *loop);
void tw_match_sequence_skip (TwMatchSequence *self);

/* Once the last visit has ended. */
GPtrArray *tw_match_sequence_get_displays (TwMatchSequence *self);
gboolean tw_match_sequence_check (TwMatchSequence *self, TwDisplay *display, GError **error);
void tw_match_sequence_record (TwMatchSequence *self);
