/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Looks for displays in a range of addresses or on a chain, and offers to add them. */
#define TW_TYPE_SCAN_DIALOG (tw_scan_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwScanDialog, tw_scan_dialog, TW, SCAN_DIALOG, AdwWindow)

void tw_scan_dialog_show (gpointer widget, TwWorkspace *workspace);
