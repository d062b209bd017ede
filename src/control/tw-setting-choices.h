/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* Which choices to offer for some displays, and under which names. Displays of one model have the
 * same inputs, so only one of each is asked. */

GPtrArray *tw_setting_choices_list_samples (GPtrArray *displays);
GPtrArray *tw_setting_choices_list_settings (void);

GPtrArray *tw_setting_choices_list (GPtrArray *displays, const TwSetting *setting);
char *
tw_setting_choices_describe (GPtrArray *displays, const TwSetting *setting, const TwChoice *choice);
