/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

/* Gives @window the actions of its menus, and keeps enabled those that make sense. The window
 * knows them only by name. Closing it goes through tw-leave-prompt.h. */
void tw_actions_install (TwWindow *window);
