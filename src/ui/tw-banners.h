/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Notices above the pages, each shown while its cause lasts: the demo, being offline, a site or a
 * soak record that cannot be saved, and displays that were moved or replaced. */
#define TW_TYPE_BANNERS (tw_banners_get_type ())
G_DECLARE_FINAL_TYPE (TwBanners, tw_banners, TW, BANNERS, GtkBox)

GtkWidget *tw_banners_new (TwWorkspace *workspace);
