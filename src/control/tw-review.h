/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"

/* What a plan that compared has found, sorted for showing before anything is written. The lists
 * hold steps of that plan. */
typedef struct
{
  TwPlan *compared;
  GPtrArray *obstacles; /* For each display that is off, silent or unfit: the step that shows it */
  GPtrArray *changes;   /* What differs on the other displays */
  GPtrArray *refused;   /* Settings that a display once had */
  GPtrArray *skipped;   /* Options that a display lacks */
} TwReview;

TwReview *tw_review_new (TwPlan *compared);
void tw_review_free (TwReview *self);
gboolean tw_review_has_work (const TwReview *self);
TwPlan *tw_review_plan_update (const TwReview *self);

/* One change of a review, with all the displays that need it. */
typedef struct
{
  const TwStep *step; /* That of the first display */
  GPtrArray *displays;
  gboolean is_on_all; /* Several displays are ready, and each is to get this value */
  gboolean is_mixed;  /* If so: they hold different values now */
} TwDifference;

GPtrArray *tw_difference_list (const TwReview *review);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwReview, tw_review_free)
