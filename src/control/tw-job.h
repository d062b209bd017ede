/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-progress.h"

/* What a long operation works with. The window and the command line each make one, pass it to the
 * operation, show its progress, and cancel it. None of its members is NULL, and none changes. */

typedef struct
{
  TwLinkPool *pool;
  TwSite *site;
  GCancellable *cancellable;
  TwProgress *progress;
} TwJob;

TwJob *tw_job_new (TwLinkPool *pool, TwSite *site, GCancellable *cancellable);
void tw_job_unref (TwJob *self);
gboolean tw_job_is_cancelled (TwJob *self);
const TwTiming *tw_job_get_timing (TwJob *self);
GTask *
tw_job_new_task (TwJob *self, gpointer tag, GAsyncReadyCallback callback, gpointer user_data);
void tw_job_run_plan (TwJob *self, TwPlan *plan, GAsyncReadyCallback callback, gpointer user_data);
void
tw_job_run_capture (TwJob *self, TwPlan *plan, GAsyncReadyCallback callback, gpointer user_data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwJob, tw_job_unref)
