/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-link-pool.h"
#include "site/tw-display.h"

#include <adwaita.h>

/* One display in the sidebar, under the name of its wall if it is the first of that wall. */
#define TW_TYPE_SIDEBAR_ROW (tw_sidebar_row_get_type ())
G_DECLARE_FINAL_TYPE (TwSidebarRow, tw_sidebar_row, TW, SIDEBAR_ROW, GtkBox)

void tw_sidebar_row_show (
    TwSidebarRow *self, TwDisplay *display, TwDisplay *above, gboolean shares_id, TwLinkPool *pool);
