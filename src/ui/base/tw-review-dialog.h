/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "ui/base/tw-review-view.h"
#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Shows what differs, and writes it if the user agrees. A handler of "apply" can return TRUE, and
 * write something else in its place. */
#define TW_TYPE_REVIEW_DIALOG (tw_review_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwReviewDialog, tw_review_dialog, TW, REVIEW_DIALOG, AdwWindow)

TwReviewDialog *tw_review_dialog_show (gpointer widget,
                                       TwWorkspace *workspace,
                                       const char *title,
                                       TwPlan *comparison,
                                       const char *apply_label);
TwReviewView *tw_review_dialog_get_view (TwReviewDialog *self);
void tw_review_dialog_set_source (TwReviewDialog *self, const char *text);
GtkWidget *tw_review_dialog_add_alternative (TwReviewDialog *self, const char *label);
void tw_review_dialog_show_results (gpointer widget,
                                    TwWorkspace *workspace,
                                    const char *title,
                                    TwPlan *plan);
