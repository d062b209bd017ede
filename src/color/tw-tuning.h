/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-balance.h"
#include "control/tw-plan.h"

/* The picture settings of some displays, borrowed for a match. Values are tried without saving, and
 * in the end either all are kept or all put back. Meanwhile the site remembers the old ones; see
 * tw-put-back.h. It holds to the units that answered at the beginning.
 *
 * One operation runs at a time, and each ends with tw_tuning_finish(). */
#define TW_TYPE_TUNING (tw_tuning_get_type ())
G_DECLARE_FINAL_TYPE (TwTuning, tw_tuning, TW, TUNING, GObject)

TwTuning *tw_tuning_new (TwLinkPool *pool, TwSite *site, GPtrArray *displays, GPtrArray *adjusted);

void tw_tuning_begin_async (TwTuning *self,
                            GCancellable *cancellable,
                            GAsyncReadyCallback callback,
                            gpointer user_data);
void tw_tuning_set_async (TwTuning *self,
                          TwDisplay *display,
                          const TwBalance *balance,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data);
void tw_tuning_keep_async (TwTuning *self,
                           GCancellable *cancellable,
                           GAsyncReadyCallback callback,
                           gpointer user_data);
void tw_tuning_put_back_async (TwTuning *self,
                               const GError *cause,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
gboolean tw_tuning_finish (TwTuning *self, GAsyncResult *result, GError **error);
char *tw_tuning_describe_progress (TwTuning *self);

/* Once it has begun. */
const TwBalance *tw_tuning_get_original (TwTuning *self, TwDisplay *display);
const TwBalance *tw_tuning_get_balance (TwTuning *self, TwDisplay *display);
gboolean tw_tuning_had_white_preset (TwTuning *self, TwDisplay *display);
const char *tw_tuning_get_serial (TwTuning *self, TwDisplay *display);
GPtrArray *tw_tuning_get_notes (TwTuning *self);
TwPlan *tw_tuning_get_kept_plan (TwTuning *self);
