/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#include "base/tw-error.h"

/* Far longer than anything takes: it only keeps a broken test from hanging. */
#define TW_TEST_PATIENCE (60 * G_TIME_SPAN_SECOND)

/* Runs the main loop until @condition holds. */
#define tw_wait_until(condition)                                                                   \
  for (gint64 deadline_ = g_get_monotonic_time () + TW_TEST_PATIENCE; !(condition);)               \
  tw_test_iterate (deadline_, G_STRLOC ": " #condition)

#define tw_assert_contains(text, part) tw_test_check_contains (G_STRLOC, text, part, TRUE)
#define tw_assert_lacks(text, part) tw_test_check_contains (G_STRLOC, text, part, FALSE)

/* Compares bytes, and shows both sides as hex if they differ. */
#define tw_assert_bytes(bytes, length, expected, expected_length)                                  \
  g_assert_cmpstr (tw_test_spell (bytes, length), ==, tw_test_spell (expected, expected_length))

void tw_test_init (int *argc, char ***argv);
int tw_test_run (void);

void tw_test_iterate (gint64 deadline, const char *waiting_for);
void tw_test_settle (void);
void
tw_test_check_contains (const char *place, const char *text, const char *part, gboolean expected);

void tw_test_keep_result (GObject *source, GAsyncResult *result, gpointer slot);
void tw_test_count (guint *count);

/* These strings last until the end of the test. */
const char *tw_test_keep (char *text);
const char *tw_test_printf (const char *format, ...) G_GNUC_PRINTF (1, 2);
const char *tw_test_spell (gconstpointer bytes, gsize length);
const char *tw_test_get_path (const char *name);
const char *tw_test_get_sample (const char *name);
const char *tw_test_get_shared (const char *name);
const char *tw_test_write (const char *name, const char *contents);
const char *tw_test_read (const char *path);
const char *tw_test_capture (const char *const *argv);
