/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

void tw_report_actions_install (TwWindow *window);
