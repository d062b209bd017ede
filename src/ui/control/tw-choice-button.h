/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-setting.h"
#include "ui/control/tw-setting-summary.h"

#include <adwaita.h>

/* Shows a setting that has choices, and offers them. Emits "chosen" with its name, and only when
 * the user picks one. */
#define TW_TYPE_CHOICE_BUTTON (tw_choice_button_get_type ())
G_DECLARE_FINAL_TYPE (TwChoiceButton, tw_choice_button, TW, CHOICE_BUTTON, AdwBin)

GtkWidget *tw_choice_button_new (const TwSetting *setting);
void
tw_choice_button_show (TwChoiceButton *self, const TwSettingSummary *summary, GPtrArray *displays);
