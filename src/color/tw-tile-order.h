/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

/* The orders in which to go along a wall. Each list has only displays with a place on it. */

GPtrArray *tw_tile_order_list_by_ladder (TwSite *site, TwWall *wall, gboolean starts_right);
GPtrArray *tw_tile_order_list_outwards (TwSite *site, TwWall *wall, TwDisplay *first);
TwDisplay *tw_tile_order_find_nearest (GPtrArray *route, guint n_displays, TwDisplay *display);
