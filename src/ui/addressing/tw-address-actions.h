/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

/* The actions that move a LAN chain to its displays' own addresses, or give it new ones. */

void tw_address_actions_install (TwWindow *window);
