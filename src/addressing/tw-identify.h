/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"

/* Makes displays show themselves. However it ends, what was changed is put back before the
 * callback, or else remembered in the site; see tw-put-back.h. */

typedef enum
{
  TW_IDENTIFY_BRIEFLY,         /* Its ID on screen, or else a few blinks */
  TW_IDENTIFY_UNTIL_CANCELLED, /* Blinks */
} TwIdentifyMode;

/* @error is NULL if @display has shown itself. */
typedef void (*TwIdentifiedFunc) (TwDisplay *display, const GError *error, gpointer user_data);

void tw_identify_async (TwLinkPool *pool,
                        TwSite *site,
                        TwDisplay *display,
                        TwIdentifyMode mode,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data);
gboolean tw_identify_finish (GAsyncResult *result, GError **error);

void tw_identify_in_turn_async (TwJob *job,
                                GPtrArray *displays,
                                TwIdentifiedFunc on_each,
                                GAsyncReadyCallback callback,
                                gpointer user_data);
gboolean tw_identify_in_turn_finish (GAsyncResult *result, GError **error);
