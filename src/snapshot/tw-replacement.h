/* SPDX-License-Identifier: MIT */

#pragma once

#include "snapshot/tw-snapshot.h"

/* A unit that the site has never seen, in the place of one that it knew. The site file holds each
 * display's settings from its last snapshot for this, so that they travel with it. */

gboolean
tw_replacement_keep_settings (TwDisplay *display, const TwSnapshotEntry *entry, GDateTime *time);
gboolean tw_replacement_is_pending (TwSite *site, TwDisplay *display);
gboolean tw_replacement_may_be_new (TwSite *site, TwDisplay *display);
TwPlan *tw_replacement_plan (TwSite *site, TwDisplay *display, GError **shortfall, GError **error);
TwPlan *tw_replacement_plan_from_snapshot (TwSite *site,
                                           TwDisplay *display,
                                           const TwSnapshot *snapshot,
                                           GError **error);
TwPlan *
tw_replacement_plan_like (TwSite *site, TwDisplay *display, TwPlan *original, GError **error);
const char *tw_replacement_describe_follow_up (TwSite *site, TwDisplay *display);
TwDisplay *tw_replacement_find_neighbor (TwSite *site, TwDisplay *display);
void tw_replacement_accept (TwSite *site, TwDisplay *display);
