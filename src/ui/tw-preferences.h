/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

#define TW_TYPE_PREFERENCES (tw_preferences_get_type ())
G_DECLARE_FINAL_TYPE (TwPreferences, tw_preferences, TW, PREFERENCES, AdwPreferencesWindow)

void tw_preferences_show (GtkWindow *parent, GSettings *settings);
