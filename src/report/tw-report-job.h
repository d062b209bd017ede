/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"
#include "report/tw-report.h"

/* Reads the displays of a report, and saves it as PDF or CSV, by the ending of its path. */

gboolean tw_report_job_check_path (const char *path, GError **error);
void tw_report_job_run_async (TwJob *job,
                              TwReport *report,
                              const char *path,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
gboolean tw_report_job_run_finish (GAsyncResult *result, GError **error);
