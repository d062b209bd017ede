/* SPDX-License-Identifier: MIT */

#pragma once

#include "addressing/tw-chain.h"
#include "control/tw-job.h"

/* Auto IP gives every display of one LAN chain an address, counting up from a first one. Each is
 * then looked for at those addresses, and known by its serial number. One that is not found keeps
 * its old address in the site, with its ID in doubt, until a scan follows it. */

gboolean tw_auto_ip_is_offered (TwDisplay *display);
gboolean
tw_auto_ip_check (TwSite *site, const TwChain *chain, const char *first_address, GError **error);
void tw_auto_ip_async (TwJob *job,
                       const TwChain *chain,
                       const char *first_address,
                       GAsyncReadyCallback callback,
                       gpointer user_data);
gboolean tw_auto_ip_finish (GAsyncResult *result, char **outcome, GError **error);
