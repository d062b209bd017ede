/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"

/* Asks one display everything that changes nothing, and saves the masked exchanges. */

void tw_survey_job_run_async (TwJob *job,
                              TwDisplay *display,
                              const char *path,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
guint tw_survey_job_run_finish (GAsyncResult *result, GError **error);
