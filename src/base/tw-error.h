/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

#define TW_ERROR (tw_error_quark ())

typedef enum
{
  TW_ERROR_UNREACHABLE, /* No connection, or it was lost */
  TW_ERROR_PERMISSION,  /* The serial port is not ours to open */
  TW_ERROR_TIMEOUT,     /* Connected, but the display kept silent */
  TW_ERROR_BUSY,        /* The display answered NULL */
  TW_ERROR_UNSUPPORTED, /* The display lacks the command, for good or just now */
  TW_ERROR_REJECTED,    /* The display answered with an error status */
  TW_ERROR_BAD_REPLY,   /* The reply was damaged or malformed */
  TW_ERROR_MISMATCH,    /* The display holds another value than it should */
  TW_ERROR_INVALID,     /* Bad input from the user; nothing was sent or changed */
  TW_ERROR_MOVED,       /* The unit that answers belongs to another display */
  TW_ERROR_IN_USE,      /* Another job owns the display; nothing was sent */
  TW_ERROR_OFFLINE,     /* The user has released the links */
} TwError;

GQuark tw_error_quark (void);
const char *tw_error_get_name (const GError *error);
TwError tw_error_from_name (const char *name);
gboolean tw_error_is_link_down (const GError *error);
gboolean tw_error_is_unanswered (const GError *error);
gboolean tw_error_is_cancelled (const GError *error);
GError *tw_error_new_cancelled (void);
const char *tw_error_describe_asleep (void);

gboolean tw_fail (GError **error, TwError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gpointer tw_fail_null (GError **error, TwError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gboolean tw_fail_cancelled (GError **error);
gboolean tw_fail_asleep (GError **error, TwError code);
