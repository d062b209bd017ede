/* SPDX-License-Identifier: MIT */

/* Preloaded, this gives a pseudo-terminal the modem lines that libserialport insists on. */

#include <dlfcn.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Lets a test see that libserialport was at work: nothing of ours touches these lines. */
unsigned tw_n_modem_requests;

int
ioctl (int fd, unsigned long request, ...)
{
  int (*next) (int, unsigned long, ...) = dlsym (RTLD_NEXT, "ioctl");
  va_list arguments;
  int *argument;

  va_start (arguments, request);
  argument = va_arg (arguments, int *);
  va_end (arguments);

  /* umockdev refuses these, although its terminal takes them. */
  if (request == TIOCEXCL || request == TIOCNXCL)
    return (int) syscall (SYS_ioctl, fd, request);
  if (request != TIOCMGET && request != TIOCMSET && request != TIOCMBIS && request != TIOCMBIC)
    return next (fd, request, argument);
  if (request == TIOCMGET)
    *argument = TIOCM_DTR | TIOCM_RTS;
  tw_n_modem_requests++;
  return 0;
}

/* The realpath() of umockdev writes out of bounds for the terminals that it has made. */
char *
realpath (const char *path, char *resolved)
{
  char *(*next) (const char *, char *) = dlsym (RTLD_NEXT, "realpath");

  if (strstr (path, "/dev/ttyUSB") != path)
    return next (path, resolved);
  return resolved != NULL ? memcpy (resolved, path, strlen (path) + 1) : strdup (path);
}

/* What a fortified libserialport 0.1.2 calls instead. */
char *__realpath_chk (const char *path, char *resolved, size_t size);

char *
__realpath_chk (const char *path, char *resolved, size_t size)
{
  return realpath (path, resolved);
}

/* umockdev would let the real /dev be watched. */
int
inotify_add_watch (int fd, const char *path, uint32_t mask)
{
  char fake_path[PATH_MAX];

  snprintf (fake_path, sizeof fake_path, "%s%s",
            strcmp (path, "/dev") == 0 ? getenv ("UMOCKDEV_DIR") : "", path);
  return (int) syscall (SYS_inotify_add_watch, fd, fake_path, mask);
}
