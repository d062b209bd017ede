/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* Readings that are no fault, but worth a second look. */

const char *tw_health_warnings_check_clock (TwDisplay *display);
GHashTable *tw_health_warnings_list_temperatures (GPtrArray *displays);
