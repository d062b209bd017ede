/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

void tw_site_actions_install (TwWindow *window);

void tw_site_actions_open (TwWindow *window, const char *path);
void tw_site_actions_open_last (TwWindow *window);
gboolean tw_site_actions_is_opening (TwWindow *window);
