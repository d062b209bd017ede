/* SPDX-License-Identifier: MIT */

#pragma once

#include "addressing/tw-chain.h"
#include "control/tw-job.h"

/* Auto ID works on whole chains, and keeps each name with its unit. From the command until the
 * units have been found again, the site has the IDs of the chain as in doubt; where work is cut
 * short they stay so, and tw_follow_async() or another run ends that. */

void tw_auto_id_async (TwJob *job,
                       GPtrArray *chains,
                       TwAutoIdAction action,
                       GAsyncReadyCallback callback,
                       gpointer user_data);
gboolean tw_auto_id_finish (GAsyncResult *result, GError **error);
