/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-event.h"
#include "site/tw-basis.h"
#include "site/tw-site.h"

/* What a soak test has seen. Its size does not depend on its length: time is cut into a fixed
 * number of steps, which double in length when they run out, and of an event that keeps recurring
 * only the first and the latest few are kept. The fields are for reading. */

#define TW_SOAK_N_STEPS 480
#define TW_SOAK_FIRST_STEP_LENGTH 125

typedef enum
{
  TW_SOAK_MARK_ON = 1 << 0,
  TW_SOAK_MARK_EVENT = 1 << 1,
  TW_SOAK_MARK_PROBLEM = 1 << 2,
} TwSoakMarks;

typedef struct
{
  gint64 read_time; /* For how much of the step the display was being read. The rest is a gap */
  TwSoakMarks marks;
  gint16 lowest; /* Both or neither are TW_SOAK_NO_TEMPERATURE */
  gint16 highest;
} TwSoakStep;

#define TW_SOAK_STEP_EMPTY ((TwSoakStep){ 0, 0, TW_SOAK_NO_TEMPERATURE, TW_SOAK_NO_TEMPERATURE })

typedef struct
{
  GPtrArray *events; /* Oldest first */
  guint n_dropped;
  guint n_unsaved; /* At the end of the list */
} TwSoakLog;

/* The part of the record that is about one unit. */
typedef struct
{
  char *name;
  char *address;
  guint id;
  TwBasis basis; /* It has no parts in a track of an earlier release */
  TwSoakLog log;
  TwSoakStep steps[TW_SOAK_N_STEPS];

  gboolean is_label_unsaved;
  guint first_unsaved_step; /* TW_SOAK_N_STEPS for none */
} TwSoakTrack;

typedef struct
{
  gint64 start;
  gint64 end;
  gint64 step_length;
  gint temperature_limit; /* The latest, or TW_SOAK_NO_TEMPERATURE */
  guint n_damaged_lines;  /* That its file has lost */
  GPtrArray *tracks;
  TwSoakLog gaps; /* Those of all displays at once */
} TwSoakRecord;

TwSoakRecord *tw_soak_record_new (gint64 start);
TwSoakRecord *tw_soak_record_copy (const TwSoakRecord *self);
TwSoakRecord *tw_soak_record_ref (TwSoakRecord *self);
void tw_soak_record_unref (TwSoakRecord *self);

guint tw_soak_record_count_steps (const TwSoakRecord *self);
gint64 tw_soak_record_measure_step (const TwSoakRecord *self, guint index);
TwSoakTrack *tw_soak_record_find_track (const TwSoakRecord *self, TwSite *site, TwDisplay *display);

TwDisplay *tw_soak_track_find_display (const TwSoakTrack *self, TwSite *site);
TwSoakTrack *tw_soak_record_add_track (TwSoakRecord *self);
void tw_soak_record_extend (TwSoakRecord *self, gint64 end);
void
tw_soak_record_add_reading (TwSoakRecord *self, TwSoakTrack *track, gint64 since, gboolean is_on);
void tw_soak_record_add_temperature (TwSoakRecord *self,
                                     TwSoakTrack *track,
                                     gint64 since,
                                     gint temperature);
void tw_soak_record_add_event (TwSoakRecord *self, TwSoakTrack *track, const TwSoakEvent *event);

void tw_soak_track_set_label (TwSoakTrack *self, const char *name, const char *address, guint id);
void tw_soak_track_set_basis (TwSoakTrack *self, const TwBasis *basis);
const TwSoakEvent *
tw_soak_track_find_problem (const TwSoakTrack *self, TwSoakKind problem, const char *value);
void tw_soak_step_merge (TwSoakStep *self, const TwSoakStep *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSoakRecord, tw_soak_record_unref)
