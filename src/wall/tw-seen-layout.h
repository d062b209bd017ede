/* SPDX-License-Identifier: MIT */

#pragma once

#include "wall/tw-verdict.h"

/* What somebody has seen of the numbered pattern: a GArray with a guint for each position of the
 * wall, row by row from the top left. That is the number which the display there shows, or
 * TW_SEEN_LAYOUT_NOTHING where none hangs. */

#define TW_SEEN_LAYOUT_NOTHING 0

GArray *tw_seen_layout_new_expected (TwSite *site, TwWall *wall);
GArray *tw_seen_layout_parse (const char *text, TwSite *site, TwWall *wall, GError **error);
char *tw_seen_layout_to_string (GArray *seen, TwWall *wall);
gboolean tw_seen_layout_is_in_order (GArray *seen);
GPtrArray *
tw_seen_layout_correct (GArray *seen, const TwVerdict *verdict, TwSite *site, GError **error);
