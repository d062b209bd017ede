/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-link.h"

/* Hands out one link per line, and closes it when nobody needs it any more. Repeats the
 * "traffic" of all its links, and notifies of its properties "online" and "renumbering". */
#define TW_TYPE_LINK_POOL (tw_link_pool_get_type ())
G_DECLARE_FINAL_TYPE (TwLinkPool, tw_link_pool, TW, LINK_POOL, GObject)

TwLinkPool *tw_link_pool_new (const TwTiming *timing);
const TwTiming *tw_link_pool_get_timing (TwLinkPool *self);
void tw_link_pool_set_timeout (TwLinkPool *self, guint milliseconds);
gboolean tw_link_pool_get_online (TwLinkPool *self);
void tw_link_pool_set_online (TwLinkPool *self, gboolean online);
void tw_link_pool_set_renumbering (TwLinkPool *self, gboolean is_renumbering);
gboolean tw_link_pool_is_renumbering (TwLinkPool *self);

TwLink *tw_link_pool_acquire (TwLinkPool *self, const char *address);
void tw_link_pool_release (TwLinkPool *self, TwLink *link);
