/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-exchange.h"

/* Asks one display everything that changes nothing, and saves the masked exchanges. */

typedef void (*TwSurveyProgressFunc) (guint n_done, guint n_questions, gpointer user_data);

void tw_survey_job_run_async (TwLinkPool *pool,
                              TwDisplay *display,
                              const char *path,
                              GCancellable *cancellable,
                              TwSurveyProgressFunc on_progress,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
guint tw_survey_job_run_finish (GAsyncResult *result, GError **error);
