/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* The items of a @chooser, which is a GtkDropDown or an AdwComboRow: "Leave as it is", and then
 * what some displays offer for a setting. */

void tw_choice_list_show (gpointer chooser,
                          GPtrArray *displays,
                          const TwSetting *setting,
                          const TwChoice *chosen);
const TwChoice *tw_choice_list_get_chosen (gpointer chooser);

void
tw_choice_list_watch_inputs (TwWorkspace *workspace, gconstpointer watcher, GPtrArray *displays);
