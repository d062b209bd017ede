/* SPDX-License-Identifier: MIT */

/* What replacing a file keeps of it. */

#include "base/tw-file.h"
#include "support/tw-test.h"

#include <glib/gstdio.h>
#include <grp.h>
#include <sys/wait.h>
#include <sys/xattr.h>

#define OWNER 4001
#define COLLEAGUE 4002
#define TEAM 4003

static GStatBuf
get_info (const char *path)
{
  GStatBuf info;

  g_assert_no_errno (g_stat (path, &info));
  return info;
}

static void
replace (const char *path)
{
  g_autoptr (GError) error = NULL;

  tw_file_replace (path, "new", 3, &error);
  g_assert_no_error (error);
  g_assert_cmpstr (tw_test_read (path), ==, "new");
}

static gboolean
give_away (const char *path)
{
  if (chown (path, OWNER, TEAM) == 0)
    return TRUE;
  g_test_skip ("Only root can give a file away");
  return FALSE;
}

static void
test_keeps_the_mode (void)
{
  const char *path = tw_test_write ("file", "old");
  mode_t mask = umask (077);
  ino_t inode = get_info (path).st_ino;

  g_assert_no_errno (g_chmod (path, 0664));
  replace (path);
  g_assert_cmpuint (get_info (path).st_mode & 07777, ==, 0664);
  g_assert_cmpuint (get_info (path).st_ino, !=, inode);

  umask (027);
  replace (tw_test_get_path ("fresh"));
  g_assert_cmpuint (get_info (tw_test_get_path ("fresh")).st_mode & 07777, ==, 0640);
  umask (mask);
}

static void
test_keeps_the_owner (void)
{
  const char *path = tw_test_write ("file", "old");
  ino_t inode = get_info (path).st_ino;

  if (!give_away (path))
    return;
  replace (path);
  g_assert_cmpuint (get_info (path).st_uid, ==, OWNER);
  g_assert_cmpuint (get_info (path).st_gid, ==, TEAM);
  g_assert_cmpuint (get_info (path).st_ino, !=, inode);
}

/* A colleague may write the file, but cannot make a new one that is the owner's. */
static void
test_a_colleague_keeps_the_owner (void)
{
  const char *path = tw_test_write ("file", "old and longer");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) entries = NULL;
  pid_t child;
  int status;

  if (!give_away (path))
    return;
  g_assert_no_errno (g_chmod (path, 0664));
  g_assert_no_errno (g_chmod (folder, 0777));
  child = fork ();
  if (child == 0)
    _exit (chdir (folder) != 0 || setgroups (0, NULL) != 0 || setgid (TEAM) != 0 ||
           setuid (COLLEAGUE) != 0 || !tw_file_replace ("file", "new", 3, NULL));
  g_assert_no_errno (waitpid (child, &status, 0));
  g_assert_cmpint (status, ==, 0);
  g_assert_cmpstr (tw_test_read (path), ==, "new");
  g_assert_cmpuint (get_info (path).st_uid, ==, OWNER);
  g_assert_cmpuint (get_info (path).st_mode & 07777, ==, 0664);

  entries = g_dir_open (folder, 0, NULL);
  g_assert_cmpstr (g_dir_read_name (entries), ==, "file");
  g_assert_null (g_dir_read_name (entries));
}

static void
check_attribute_is_kept (const char *name, const char *value, gsize length)
{
  const char *path = tw_test_write ("file", "old");
  char found[64];

  if (setxattr (path, name, value, length, 0) != 0)
    {
      g_test_skip_printf ("This file system has no %s", name);
      return;
    }
  replace (path);
  g_assert_cmpint (getxattr (path, name, found, sizeof found), ==, length);
  tw_assert_bytes (found, length, value, length);
}

static void
test_keeps_extended_attributes (void)
{
  check_attribute_is_kept ("user.client", "Hotel", 5);
}

static void
test_keeps_the_acl (void)
{
  static const char acl[] = "\x02\0\0\0"
                            "\x01\0\x06\0\xFF\xFF\xFF\xFF" /* user::rw- */
                            "\x02\0\x06\0\xA2\x0F\0\0"     /* user:4002:rw- */
                            "\x04\0\x04\0\xFF\xFF\xFF\xFF" /* group::r-- */
                            "\x10\0\x06\0\xFF\xFF\xFF\xFF" /* mask::rw- */
                            "\x20\0\0\0\xFF\xFF\xFF\xFF";  /* other::--- */

  check_attribute_is_kept ("system.posix_acl_access", acl, sizeof acl - 1);
}

static void
test_follows_a_link_to_a_missing_file (void)
{
  const char *link = tw_test_get_path ("link");

  g_assert_no_errno (symlink ("file", link));
  replace (link);
  g_assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  g_assert_cmpstr (tw_test_read (tw_test_get_path ("file")), ==, "new");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/file/keeps-the-mode", test_keeps_the_mode);
  g_test_add_func ("/file/keeps-the-owner", test_keeps_the_owner);
  g_test_add_func ("/file/a-colleague-keeps-the-owner", test_a_colleague_keeps_the_owner);
  g_test_add_func ("/file/keeps-extended-attributes", test_keeps_extended_attributes);
  g_test_add_func ("/file/keeps-the-acl", test_keeps_the_acl);
  g_test_add_func ("/file/follows-a-link-to-a-missing-file", test_follows_a_link_to_a_missing_file);
  return tw_test_run ();
}
