/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

/* The window's actions, by subject. The user data of each is the TwWindow. */
void tw_site_actions_install (TwWindow *window);
void tw_display_actions_install (TwWindow *window);
void tw_snapshot_actions_install (TwWindow *window);
void tw_report_actions_install (TwWindow *window);

gboolean tw_site_actions_open (TwWindow *window, const char *path);
void tw_site_actions_open_last (TwWindow *window);
