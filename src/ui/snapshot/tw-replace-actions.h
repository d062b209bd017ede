/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

void tw_replace_actions_install (TwWindow *window);
