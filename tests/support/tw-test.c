/* SPDX-License-Identifier: MIT */

#include "support/tw-test.h"

#include <ftw.h>
#include <glib/gstdio.h>

#include "protocol/tw-describe.h"
#include "support/tw-fake-resolver.h"

#define CONDITION_INTERVAL_MS 5

static char *scratch;

/* Keeps the test away from the user's files, settings and name server. */
void
tw_test_init (int *argc, char ***argv)
{
  g_autoptr (GResolver) resolver = NULL;

  scratch = g_dir_make_tmp ("tilewright-test-XXXXXX", NULL);
  g_assert_nonnull (scratch);
  g_setenv ("XDG_CONFIG_HOME", scratch, TRUE);
  g_setenv ("XDG_DATA_HOME", scratch, TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("GIO_USE_VFS", "local", TRUE);
  g_test_init (argc, argv, NULL);

  resolver = tw_fake_resolver_new ();
  g_resolver_set_default (resolver);
}

static int
remove_entry (const char *path, const struct stat *info, int type, struct FTW *walk)
{
  return g_remove (path);
}

int
tw_test_run (void)
{
  int status = g_test_run ();

  nftw (scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  return status;
}

static gboolean
do_nothing (gpointer unused)
{
  return G_SOURCE_CONTINUE;
}

void
tw_test_iterate (gint64 deadline, const char *waiting_for)
{
  guint wake_up = g_timeout_add (CONDITION_INTERVAL_MS, do_nothing, NULL);

  if (g_get_monotonic_time () > deadline)
    g_error ("Gave up waiting at %s", waiting_for);
  g_main_context_iteration (NULL, TRUE);
  g_source_remove (wake_up);
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

/* Runs whatever is ready to run. */
void
tw_test_settle (void)
{
  gboolean idle = FALSE;

  g_idle_add_once (raise_flag, &idle);
  tw_wait_until (idle);
}

void
tw_test_check_contains (const char *place, const char *text, const char *part, gboolean expected)
{
  if (text == NULL || (strstr (text, part) != NULL) != expected)
    g_error ("%s: expected %s\"%s\" in:\n%s", place, expected ? "" : "no ", part,
             text != NULL ? text : "(null)");
}

/* A callback whose user data is the address of a GAsyncResult pointer. */
void
tw_test_keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

/* To be connected to a signal, swapped. */
void
tw_test_count (guint *count)
{
  (*count)++;
}

const char *
tw_test_keep (char *text)
{
  g_test_queue_free (text);
  return text;
}

const char *
tw_test_printf (const char *format, ...)
{
  va_list arguments;
  char *text;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return tw_test_keep (text);
}

const char *
tw_test_spell (gconstpointer bytes, gsize length)
{
  return tw_test_keep (tw_describe_bytes (bytes, length, TW_NOTATION_HEX));
}

/* A path in a folder that only the running test has. */
const char *
tw_test_get_path (const char *name)
{
  g_autofree char *folder = g_build_filename (scratch, g_test_get_path (), NULL);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  return tw_test_keep (g_build_filename (folder, name, NULL));
}

const char *
tw_test_get_sample (const char *name)
{
  return g_test_get_filename (G_TEST_DIST, "samples", name, NULL);
}

/* A file in the optional folder of reference data. Without it, the test is skipped. */
const char *
tw_test_get_shared (const char *name)
{
  const char *folder = g_getenv ("TILEWRIGHT_REFERENCE_DATA");

  if (folder != NULL)
    return tw_test_keep (g_build_filename (folder, name, NULL));
  g_test_skip ("TILEWRIGHT_REFERENCE_DATA is not set");
  return NULL;
}

/* Returns the file's path. */
const char *
tw_test_write (const char *name, const char *contents)
{
  const char *path = tw_test_get_path (name);

  g_assert_true (g_file_set_contents (path, contents, -1, NULL));
  return path;
}

const char *
tw_test_read (const char *path)
{
  g_autoptr (GError) error = NULL;
  char *contents = NULL;

  g_file_get_contents (path, &contents, NULL, &error);
  g_assert_no_error (error);
  return tw_test_keep (contents);
}

/* Runs a tool that must succeed, and returns what it printed. */
const char *
tw_test_capture (const char *const *argv)
{
  g_autoptr (GError) error = NULL;
  char *output = NULL;
  int status = -1;

  g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status,
                &error);
  g_assert_no_error (error);
  g_assert_cmpint (status, ==, 0);
  return tw_test_keep (output);
}
