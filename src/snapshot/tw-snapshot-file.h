/* SPDX-License-Identifier: MIT */

#pragma once

#include "snapshot/tw-snapshot.h"

TwSnapshot *tw_snapshot_parse (GBytes *bytes, GError **error);
TwSnapshot *tw_snapshot_open (const char *path, GError **error);
void tw_snapshot_open_async (const char *path, GAsyncReadyCallback callback, gpointer user_data);
TwSnapshot *tw_snapshot_open_finish (GAsyncResult *result, GError **error);
GBytes *tw_snapshot_serialize (const TwSnapshot *self);
