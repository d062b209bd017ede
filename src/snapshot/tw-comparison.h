/* SPDX-License-Identifier: MIT */

#pragma once

#include "snapshot/tw-snapshot.h"

/* Displays held against a snapshot, for a diff or a restore. Run the plan, and review it. */

typedef struct
{
  TwDisplay *display;
  char *text;
  GError *error; /* NULL for a display that the snapshot never had, which is no failure */
} TwComparisonGap;

typedef struct
{
  TwPlan *plan;
  GPtrArray *gaps; /* What cannot be compared */
  char *source;    /* The snapshot's name and date, for the user */
  TwSnapshot *snapshot;
  char *path;
  GPtrArray *displays;
} TwComparison;

TwComparison *tw_comparison_new (TwSite *site,
                                 GPtrArray *displays,
                                 TwSnapshot *snapshot,
                                 const char *path,
                                 TwScope scope,
                                 GError **error);
TwComparison *tw_comparison_new_restore (const TwComparison *shown);
TwPlan *tw_comparison_plan_restore (const TwComparison *shown);
void tw_comparison_free (TwComparison *self);

gboolean tw_comparison_check_others (TwDisplay *original, GPtrArray *displays, GError **error);
TwPlan *
tw_comparison_plan_likeness (TwPlan *original, GPtrArray *displays, TwScope scope, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwComparison, tw_comparison_free)
