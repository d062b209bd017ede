/* SPDX-License-Identifier: MIT */

#pragma once

#include "addressing/tw-chain.h"
#include "link/tw-link-pool.h"

/* The dialogue with the first display of a chain that runs or resets Auto ID. The command that
 * changes the IDs goes out once, and is never repeated. */

typedef enum
{
  TW_IDS_UNCHANGED,
  TW_IDS_UNCERTAIN, /* The command may have been carried out, or still may be */
  TW_IDS_CHANGED,
} TwIdFate;

void tw_auto_id_command_async (TwLinkPool *pool,
                               TwDisplay *head,
                               TwAutoIdAction action,
                               GCancellable *cancellable,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
void tw_auto_ip_command_async (TwLinkPool *pool,
                               TwDisplay *head,
                               GInetAddress *first,
                               guint n_free,
                               GCancellable *cancellable,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
gboolean
tw_auto_id_command_finish (GAsyncResult *result, TwIdFate *fate, guint *count, GError **error);
