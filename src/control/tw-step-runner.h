/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-display-run.h"

/* Runs the steps that a plan has for one display, one after the other, and has it save. */
void tw_step_runner_start (TwDisplayRun *share);
