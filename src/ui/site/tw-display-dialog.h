/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"
#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Adds a display or a chain, or edits one display. */
#define TW_TYPE_DISPLAY_DIALOG (tw_display_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwDisplayDialog, tw_display_dialog, TW, DISPLAY_DIALOG, AdwWindow)

void tw_display_dialog_show (gpointer widget, TwWorkspace *workspace, TwDisplay *edited);
