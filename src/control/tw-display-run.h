/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-step.h"
#include "control/tw-unit-check.h"

/* What the parts that run a plan share. The plan owns all of it. */

typedef struct
{
  TwLinkPool *pool;
  GCancellable *cancellable;
  TwPlanMode mode;
  gboolean trusts_readings; /* It applies a review, which has read what it needs */
  gboolean follows_at_once; /* Nobody has had the time to touch the displays since */
  gboolean owes_saving;     /* It supersedes a plan that has not saved */
  gboolean leaves_unsaved;
  void (*on_step_ended) (TwStep *step, gpointer user_data);
  void (*on_display_ended) (gpointer user_data);
  gpointer user_data;
} TwPlanRun;

/* The share of one display. */
typedef struct
{
  const TwPlanRun *run;
  TwDisplay *display;
  GPtrArray *steps;
  TwUnitRules rules;
  gboolean gaps_cost_time; /* Then it pays to learn whether the model needs them */

  gboolean is_marked_unsaved; /* Beforehand, in case the program is killed */
  gboolean is_checked;
  char *serial;     /* Of the unit that the work has begun on */
  GError *dead_end; /* Why the remaining steps need not be tried */
} TwDisplayRun;

gboolean tw_display_run_trusts (const TwDisplayRun *self, const TwSetting *setting);
void tw_display_run_mark_unsaved (TwDisplayRun *self);
void tw_display_run_rely_on_review (TwDisplayRun *self);
