/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#define TW_FILE_SIZE_LIMIT (16 * 1024 * 1024)
#define TW_SITE_SIZE_LIMIT (64 * 1024 * 1024)

GBytes *tw_file_read (const char *path, gsize limit, GError **error);
char *tw_file_decode (GBytes *bytes, const char *legacy_charset, GError **error);
char *tw_file_decode_from (GBytes *bytes, const char *encoding, GError **error);
const char *tw_file_detect_encoding (GBytes *bytes);
gboolean tw_file_marks_encoding (GBytes *bytes);
/* Reads and parses the file at @path, and touches nothing that the main loop uses. */
typedef gpointer (*TwFileLoadFunc) (const char *path, GError **error);

void tw_file_load_async (const char *path,
                         TwFileLoadFunc load,
                         GDestroyNotify free_result,
                         GAsyncReadyCallback callback,
                         gpointer user_data);
gpointer tw_file_load_finish (GAsyncResult *result, GError **error);

char *tw_file_resolve (const char *path);
guint64 tw_file_get_stamp (const char *path);
gboolean tw_file_has_suffix (const char *path, const char *suffix);
gboolean tw_file_check_output (const char *path, GError **error);
gboolean tw_file_replace (const char *path, const void *contents, gsize length, GError **error);
void tw_file_replace_async (const char *path,
                            GBytes *contents,
                            GCancellable *cancellable,
                            GAsyncReadyCallback callback,
                            gpointer user_data);
gboolean tw_file_replace_finish (GAsyncResult *result, GError **error);
void tw_file_replace_and_end (const char *path, GBytes *contents, GTask *task);

/* Keeps other Tilewright processes from editing files in the same folder. */
typedef struct _TwFileLock TwFileLock;

TwFileLock *tw_file_lock_new (const char *path, GError **error);
void tw_file_lock_free (TwFileLock *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwFileLock, tw_file_lock_free)
