/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

/* Proof of play and surveys. */
void tw_health_actions_install (TwWindow *window);
