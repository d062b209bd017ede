/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

void tw_play_log_actions_install (TwWindow *window);
