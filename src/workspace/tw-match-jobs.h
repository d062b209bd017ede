/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-eye-match.h"
#include "color/tw-match.h"
#include "workspace/tw-workspace.h"

/* Runs a match as an activity, which can be cancelled and keeps the user from leaving unasked. Its
 * changes and its readings become one step of the history. The activity is lent. */

TwActivity *tw_match_jobs_run (TwWorkspace *workspace, TwWall *wall, TwMatch *match);
TwActivity *tw_match_jobs_run_by_eye (TwWorkspace *workspace, TwWall *wall, TwEyeMatch *match);
