/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"
#include "health/tw-play-log.h"

/* Starts, stops or fetches the proof of play of several displays at once. */

void tw_play_log_job_run_async (TwJob *job,
                                GPtrArray *displays,
                                TwPlayLogAction action,
                                const char *path,
                                GAsyncReadyCallback callback,
                                gpointer user_data);
gboolean tw_play_log_job_run_finish (GAsyncResult *result, GPtrArray **logs, GError **error);
