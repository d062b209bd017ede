/* SPDX-License-Identifier: MIT */

#include "base/tw-overwrite.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL_ATTRIBUTE "system.posix_acl_access"
#define MODE_BITS 07777

/* The helpers in this file return 0, or a value of errno. */
static int
write_all (int fd, const char *contents, gsize length)
{
  for (gsize done = 0; done < length;)
    {
      gssize n_written = write (fd, contents + done, length - done);

      if (n_written < 0 && errno != EINTR)
        return errno;
      done += MAX (n_written, 0);
    }
  return 0;
}

static int
sync_and_close (int fd, int code)
{
  if (code == 0 && fsync (fd) != 0 && errno != EINVAL && errno != ENOSYS)
    code = errno;
  if (close (fd) != 0 && code == 0 && errno != EINTR)
    code = errno;
  return code;
}

/* Those that we may not read or set are left out. An ACL is one of them. */
static void
copy_extended_attributes (const char *target, int fd)
{
  g_autofree char *names = g_malloc (XATTR_LIST_MAX);
  g_autofree char *value = g_malloc (XATTR_SIZE_MAX);
  gssize length = listxattr (target, names, XATTR_LIST_MAX);

  /* The folder may have handed down an ACL that the old file did not have. */
  fremovexattr (fd, ACL_ATTRIBUTE);
  for (gssize at = 0; at < length; at += (gssize) strlen (names + at) + 1)
    {
      gssize size = getxattr (target, names + at, value, XATTR_SIZE_MAX);

      if (size >= 0)
        fsetxattr (fd, names + at, value, size, 0);
    }
}

/* Returns whether @fd now has the owner, group and mode of @target. */
static gboolean
copy_access (const char *target, const GStatBuf *old, int fd)
{
  struct stat now;

  if (fstat (fd, &now) != 0 || ((now.st_uid != old->st_uid || now.st_gid != old->st_gid) &&
                                fchown (fd, old->st_uid, old->st_gid) != 0))
    return FALSE;

  copy_extended_attributes (target, fd);
  return fchmod (fd, old->st_mode & MODE_BITS) == 0 || now.st_mode == old->st_mode;
}

/* @old is NULL for a new file. Fails with EPERM if a copy cannot pass for the old file. */
static int
replace_by_renaming (const char *target, const GStatBuf *old, const char *contents, gsize length)
{
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *copy = g_build_filename (folder, ".tilewright-XXXXXX", NULL);
  int fd = g_mkstemp_full (copy, O_WRONLY | O_CLOEXEC, old != NULL ? 0600 : 0666);
  int code;

  if (fd < 0)
    return errno;

  code = write_all (fd, contents, length);
  if (code == 0 && old != NULL && !copy_access (target, old, fd))
    code = EPERM;
  code = sync_and_close (fd, code);
  if (code == 0 && g_rename (copy, target) != 0)
    code = errno;
  if (code != 0)
    g_unlink (copy);
  return code;
}

/* The room is claimed first, so that a full disk still leaves the old contents whole. */
static int
write_in_place (const char *target, const char *contents, gsize length)
{
  static GMutex mutex;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) one_at_a_time = g_mutex_locker_new (&mutex);
  int fd = g_open (target, O_WRONLY | O_CLOEXEC, 0);
  int code = 0;

  if (fd < 0)
    return errno;

  if (length > 0 && fallocate (fd, FALLOC_FL_KEEP_SIZE, 0, (off_t) length) != 0 &&
      (errno == ENOSPC || errno == EDQUOT || errno == EFBIG))
    code = errno;
  if (code == 0)
    code = write_all (fd, contents, length);
  if (code == 0 && ftruncate (fd, (off_t) length) != 0)
    code = errno;
  return sync_and_close (fd, code);
}

/* @target is no symbolic link. It is replaced in one step, unless only writing into it works: it
 * is somebody else's, its folder is read-only, or it is a mount point. */
gboolean
tw_overwrite (const char *target, const void *contents, gsize length, GError **error)
{
  GStatBuf old;
  gboolean exists;
  int code;

  g_return_val_if_fail (target != NULL, FALSE);

  exists = g_stat (target, &old) == 0;
  code = replace_by_renaming (target, exists ? &old : NULL, contents, length);
  if (exists && (code == EPERM || code == EACCES || code == EROFS || code == EBUSY))
    code = write_in_place (target, contents, length);

  if (code != 0)
    g_set_error_literal (error, G_IO_ERROR, (gint) g_io_error_from_errno (code), g_strerror (code));
  return code == 0;
}
