/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color-loop.h"
#include "color/tw-color-map.h"
#include "color/tw-tuning.h"

/* The course of a match or a measurement: which displays to visit, in which order and to what end,
 * and what was read there. It does no I/O; tw-match.h takes it. */

typedef struct
{
  gboolean adjusts;    /* Or else it only measures */
  GPtrArray *displays; /* Those to work on, or NULL; see tw_match_course_new() */
  TwColor target;      /* The parts that are 0 are chosen */
  TwDisplay *like;     /* Is the target, and stays as it is; or NULL */
  double tolerance;    /* 0 for the wall's own */
} TwMatchOptions;

typedef struct
{
  TwDisplay *display;
  gboolean adjusts;
} TwVisit;

typedef struct _TwMatchCourse TwMatchCourse;

TwMatchCourse *tw_match_course_new (
    TwLinkPool *pool, TwSite *site, TwWall *wall, const TwMatchOptions *options, GError **error);
void tw_match_course_free (TwMatchCourse *self);

gboolean tw_match_course_adjusts (TwMatchCourse *self);
TwTuning *tw_match_course_get_tuning (TwMatchCourse *self);
const TwVisit *tw_match_course_get_visit (TwMatchCourse *self);
guint tw_match_course_count_done (TwMatchCourse *self, guint *n_visits);
const TwBalance *tw_match_course_get_start (TwMatchCourse *self);
const TwColor *tw_match_course_get_target (TwMatchCourse *self);
const TwColorMap *tw_match_course_get_map (TwMatchCourse *self);
double tw_match_course_get_tolerance (TwMatchCourse *self);

/* Each of these ends the visit. */
void tw_match_course_note_reading (TwMatchCourse *self, const TwColor *reading);
void tw_match_course_note_loop (TwMatchCourse *self, const TwColorLoop *loop);
void tw_match_course_skip (TwMatchCourse *self);

/* Once the last visit has ended. */
GPtrArray *tw_match_course_get_displays (TwMatchCourse *self);
gboolean tw_match_course_check (TwMatchCourse *self, TwDisplay *display, GError **error);
void tw_match_course_record (TwMatchCourse *self);
