/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "control/tw-review.h"
#include "link/tw-link-pool.h"

#include <adwaita.h>

/* Runs a plan that compares, and shows what would have to be written. Emits "checked". */
#define TW_TYPE_REVIEW_VIEW (tw_review_view_get_type ())
G_DECLARE_FINAL_TYPE (TwReviewView, tw_review_view, TW, REVIEW_VIEW, GtkBox)

void tw_review_view_check (TwReviewView *self, TwLinkPool *pool, TwPlan *plan);
void tw_review_view_show_compared (TwReviewView *self, TwPlan *plan);
void tw_review_view_stop (TwReviewView *self);
const TwReview *tw_review_view_get_review (TwReviewView *self);
void tw_review_view_add_warning (TwReviewView *self, const char *title, const char *text);
void tw_review_view_show_results (TwReviewView *self, TwPlan *plan);
