/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"

/* Finds out which units answer for some displays, and makes the site follow those that have moved.
 * It asks only at addresses that the site has, and writes nothing. */

GPtrArray *tw_follow_list_suspects (TwSite *site);
void
tw_follow_async (TwJob *job, GPtrArray *displays, GAsyncReadyCallback callback, gpointer user_data);
gboolean tw_follow_finish (GAsyncResult *result, GPtrArray **moves, GError **error);
