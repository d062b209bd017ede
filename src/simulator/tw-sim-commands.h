/* SPDX-License-Identifier: MIT */

#pragma once

#include "simulator/tw-sim-display.h"

gboolean tw_sim_handle_command (TwSimDisplay *self,
                                const TwMessage *request,
                                const TwSimTiming *timing,
                                TwMessage *reply);
