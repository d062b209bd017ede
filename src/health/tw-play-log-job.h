/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-play-log.h"

/* Starts, stops or fetches the proof of play of several displays at once. */

typedef struct
{
  TwPlayLogAction action;
  TwSite *site;
  GPtrArray *displays;
  const char *path; /* Of the CSV file, for a fetch */
} TwPlayLogOrder;

void tw_play_log_job_run_async (const TwPlayLogOrder *order,
                                TwLinkPool *pool,
                                TwProgress *progress,
                                GCancellable *cancellable,
                                GAsyncReadyCallback callback,
                                gpointer user_data);
gboolean tw_play_log_job_run_finish (GAsyncResult *result, GPtrArray **logs, GError **error);
