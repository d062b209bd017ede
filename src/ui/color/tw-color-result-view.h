/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

#include <adwaita.h>

/* The colors of a wall before and after, as the site has them. Needs the action match.show-setup.
 */
#define TW_TYPE_COLOR_RESULT_VIEW (tw_color_result_view_get_type ())
G_DECLARE_FINAL_TYPE (TwColorResultView, tw_color_result_view, TW, COLOR_RESULT_VIEW, GtkBox)

void
tw_color_result_view_show (TwColorResultView *self, TwSite *site, TwWall *wall, const char *notes);
void tw_color_result_view_focus (TwColorResultView *self);
