/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Edits what the handover report opens with. The site gets each change as it is made. */
#define TW_TYPE_DETAILS_DIALOG (tw_details_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwDetailsDialog, tw_details_dialog, TW, DETAILS_DIALOG, AdwWindow)

void tw_details_dialog_show (gpointer widget, TwWorkspace *workspace);
