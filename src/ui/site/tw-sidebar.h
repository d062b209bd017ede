/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* The searchable list of the site's displays. Its selection is the workspace's. Emits "activated".
 */
#define TW_TYPE_SIDEBAR (tw_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (TwSidebar, tw_sidebar, TW, SIDEBAR, GtkBox)

GtkWidget *tw_sidebar_new (TwWorkspace *workspace);
void tw_sidebar_start_search (TwSidebar *self);
void tw_sidebar_select_all (TwSidebar *self);
void tw_sidebar_focus_list (TwSidebar *self);
