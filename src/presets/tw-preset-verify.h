/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"

/* A wall that is in one of the site's presets is not broken. */

void tw_preset_verify_steps (TwPlan *verification);
