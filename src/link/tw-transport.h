/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

void tw_transport_open_async (const char *address,
                              GCancellable *cancellable,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
GIOStream *tw_transport_open_finish (GAsyncResult *result, GError **error);

void tw_transport_raise_file_limit (void);
