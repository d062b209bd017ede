/* SPDX-License-Identifier: MIT */

#include "base/tw-file.h"
#include "site/tw-site-file.h"
#include "support/tw-test.h"
#include "workspace/tw-autosave.h"

#include <glib/gstdio.h>
#include <utime.h>

#define SITE_WITH(name) "[site]\nversion=1\n[display a]\nname=" name "\naddress=127.0.0.1:1\nid=1\n"
#define NEVER G_MAXINT

static TwSite *site;
static TwAutosave *autosave;

static void
stop_saving (gpointer unused)
{
  g_object_run_dispose (G_OBJECT (autosave));
  g_object_add_weak_pointer (G_OBJECT (site), (gpointer *) &site);
  g_object_unref (site);
  g_clear_object (&autosave);
  tw_wait_until (site == NULL);
}

static void
keep_saved (const char *path, guint check_interval)
{
  site = tw_site_open (path, TW_SITE_OPEN_EXISTING, NULL);
  autosave = tw_autosave_new (site, check_interval);
  g_test_queue_destroy (stop_saving, NULL);
}

static void
edit (const char *notes)
{
  tw_display_set_text (tw_site_get_displays (site)->pdata[0], TW_DISPLAY_NOTES, notes);
}

static gboolean
flush (GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  tw_autosave_flush_async (autosave, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  return tw_autosave_flush_finish (autosave, result, error);
}

static void
test_a_locked_folder_blocks_nothing (void)
{
  const char *path = tw_test_write ("job.tilewright", SITE_WITH ("Desk"));
  TwFileLock *lock = tw_file_lock_new (path, NULL);
  g_autoptr (GAsyncResult) result = NULL;

  keep_saved (path, NEVER);
  edit ("First");
  tw_autosave_flush_async (autosave, tw_test_keep_result, &result);

  /* The main loop turns while the save waits, so the lock's holder can finish. */
  tw_test_settle ();
  g_assert_true (tw_autosave_is_pending (autosave));
  g_assert_cmpstr (tw_test_read (path), ==, SITE_WITH ("Desk"));
  edit ("Second");
  tw_test_write ("job.tilewright", SITE_WITH ("Bar"));
  tw_file_lock_free (lock);

  tw_wait_until (result != NULL);
  g_assert_true (tw_autosave_flush_finish (autosave, result, NULL));
  g_assert_false (tw_autosave_is_pending (autosave));
  tw_assert_contains (tw_test_read (path), "name=Bar");
  tw_assert_contains (tw_test_read (path), "notes=Second");
}

static void
test_moving_rescues_the_edits (void)
{
  const char *copy = tw_test_get_path ("copy.tilewright");
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;

  keep_saved (tw_test_write ("job.tilewright", SITE_WITH ("Desk")), NEVER);
  edit ("First");
  tw_test_write ("job.tilewright", "damaged");
  g_assert_false (flush (&error));
  g_assert_cmpstr (tw_autosave_get_trouble (autosave), ==, error->message);
  g_assert_true (tw_autosave_is_pending (autosave));

  tw_autosave_move_async (autosave, copy, tw_test_keep_result, &result);
  edit ("Second");
  g_assert_true (flush (NULL));
  g_assert_true (tw_autosave_move_finish (autosave, result, NULL));
  g_assert_null (tw_autosave_get_trouble (autosave));
  tw_assert_contains (tw_test_read (copy), "notes=Second");

  tw_test_write ("copy.tilewright", SITE_WITH ("Bar"));
  tw_wait_until (tw_site_find_display (site, "Bar") != NULL);
}

static void
test_follows_a_symbolic_link (void)
{
  const char *link = tw_test_get_path ("link.tilewright");
  const char *new_link = tw_test_get_path ("new-link");

  g_assert_no_errno (symlink (tw_test_write ("one.tilewright", SITE_WITH ("Desk")), link));
  keep_saved (link, NEVER);
  tw_test_write ("one.tilewright", SITE_WITH ("Bar"));
  tw_wait_until (tw_site_find_display (site, "Bar") != NULL);

  g_assert_no_errno (symlink (tw_test_write ("two.tilewright", SITE_WITH ("Gym")), new_link));
  g_assert_no_errno (g_rename (new_link, link));
  tw_wait_until (tw_site_find_display (site, "Gym") != NULL);
  tw_test_write ("two.tilewright", SITE_WITH ("Spa"));
  tw_wait_until (tw_site_find_display (site, "Spa") != NULL);
}

/* As with the document portal, a write through a hard link in another folder reaches no monitor.
 * The file is old, so that its stamp is relied on. */
static void
edit_silently (const char *contents)
{
  const char *twin = tw_test_get_path ("elsewhere/twin");

  g_assert_no_errno (g_mkdir_with_parents (tw_test_get_path ("elsewhere"), 0700));
  g_assert_no_errno (link (tw_site_get_path (site), twin));
  g_assert_true (
      g_file_set_contents_full (twin, contents, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_assert_no_errno (g_utime (twin, &(struct utimbuf){ 1, (time_t) strlen (contents) }));
  g_assert_no_errno (g_unlink (twin));
}

static void
test_looks_now_and_then (void)
{
  keep_saved (tw_test_write ("job.tilewright", SITE_WITH ("Desk")), 5);
  edit_silently (SITE_WITH ("Bar"));
  tw_wait_until (tw_site_find_display (site, "Bar") != NULL);
  edit_silently (SITE_WITH ("Foyer"));
  tw_wait_until (tw_site_find_display (site, "Foyer") != NULL);
}

static void
test_looks_when_asked (void)
{
  keep_saved (tw_test_write ("job.tilewright", SITE_WITH ("Desk")), NEVER);
  edit_silently (SITE_WITH ("Bar"));
  tw_autosave_check_file (autosave);
  tw_wait_until (tw_site_find_display (site, "Bar") != NULL);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/autosave/a-locked-folder-blocks-nothing", test_a_locked_folder_blocks_nothing);
  g_test_add_func ("/autosave/moving-rescues-the-edits", test_moving_rescues_the_edits);
  g_test_add_func ("/autosave/follows-a-symbolic-link", test_follows_a_symbolic_link);
  g_test_add_func ("/autosave/looks-now-and-then", test_looks_now_and_then);
  g_test_add_func ("/autosave/looks-when-asked", test_looks_when_asked);
  return tw_test_run ();
}
