/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-record.h"

/* The file that keeps a site's soak test, under the user's data directory. It has one writer at a
 * time, and any number of readers. All I/O happens in threads. */
#define TW_TYPE_SOAK_FILE (tw_soak_file_get_type ())
G_DECLARE_FINAL_TYPE (TwSoakFile, tw_soak_file, TW, SOAK_FILE, GObject)

typedef enum
{
  TW_SOAK_FILE_READ = 1 << 0,
  TW_SOAK_FILE_WRITE = 1 << 1, /* Keeps other writers out until it is unlocked or freed */
} TwSoakFileMode;

void tw_soak_file_open_async (TwSite *site,
                              TwSoakFileMode mode,
                              GCancellable *cancellable,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
TwSoakFile *tw_soak_file_open_finish (GAsyncResult *result, GError **error);
const char *tw_soak_file_get_name (TwSoakFile *self);
const char *tw_soak_file_get_path (TwSoakFile *self);
TwSoakRecord *tw_soak_file_steal_record (TwSoakFile *self);

guint tw_soak_file_get_save_interval (const TwSoakRecord *record);
void tw_soak_file_save_async (TwSoakFile *self,
                              TwSoakRecord *record,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
gboolean tw_soak_file_save_finish (TwSoakFile *self, GAsyncResult *result, GError **error);
void tw_soak_file_unlock (TwSoakFile *self);
