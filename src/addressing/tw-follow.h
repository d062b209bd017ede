/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-progress.h"
#include "link/tw-link-pool.h"
#include "site/tw-site.h"

/* Finds out which units answer for some displays, and makes the site follow those that have moved.
 * It asks only at addresses that the site has, and writes nothing. */

GPtrArray *tw_follow_list_suspects (TwSite *site);
void tw_follow_async (TwLinkPool *pool,
                      TwSite *site,
                      GPtrArray *displays,
                      TwProgress *progress,
                      GCancellable *cancellable,
                      GAsyncReadyCallback callback,
                      gpointer user_data);
gboolean tw_follow_finish (GAsyncResult *result, GPtrArray **moves, GError **error);
