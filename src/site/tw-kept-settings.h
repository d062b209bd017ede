/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* The site keeps each display's settings from its last snapshot, as lines of SETTING=VALUE, and
 * which of them Tilewright has since seen otherwise. */

void
tw_kept_settings_note_value (TwDisplay *display, const TwSetting *setting, const TwValue *value);
const TwSetting *tw_kept_settings_find_changed (TwDisplay *display);
