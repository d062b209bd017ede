/* SPDX-License-Identifier: MIT */

#include "base/tw-error.h"

#include <glib/gi18n.h>

/* clang-format off */
G_DEFINE_QUARK (tw-error-quark, tw_error)
/* clang-format on */

static const char *const names[] = {
  [TW_ERROR_UNREACHABLE] = "unreachable",
  [TW_ERROR_PERMISSION] = "permission",
  [TW_ERROR_TIMEOUT] = "timeout",
  [TW_ERROR_BUSY] = "busy",
  [TW_ERROR_UNSUPPORTED] = "unsupported",
  [TW_ERROR_REJECTED] = "rejected",
  [TW_ERROR_BAD_REPLY] = "bad-reply",
  [TW_ERROR_MISMATCH] = "mismatch",
  [TW_ERROR_INVALID] = "rejected",
  [TW_ERROR_MOVED] = "mismatch",
  [TW_ERROR_IN_USE] = "busy",
  [TW_ERROR_OFFLINE] = "unreachable",
};

/* The name under which @error appears in JSON. Work that was interrupted counts as a timeout,
 * because no answer came. */
const char *
tw_error_get_name (const GError *error)
{
  return names[error->domain == TW_ERROR ? error->code : TW_ERROR_TIMEOUT];
}

TwError
tw_error_from_name (const char *name)
{
  for (guint code = 0; code < G_N_ELEMENTS (names); code++)
    if (g_strcmp0 (names[code], name) == 0)
      return code;

  return TW_ERROR_TIMEOUT;
}

/* Whether every other request on the same link would fail too. */
gboolean
tw_error_is_link_down (const GError *error)
{
  return g_error_matches (error, TW_ERROR, TW_ERROR_UNREACHABLE) ||
         g_error_matches (error, TW_ERROR, TW_ERROR_OFFLINE) ||
         g_error_matches (error, TW_ERROR, TW_ERROR_PERMISSION);
}

/* Whether a request that ended so may have been carried out all the same. */
gboolean
tw_error_is_unanswered (const GError *error)
{
  return g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) ||
         g_error_matches (error, TW_ERROR, TW_ERROR_BAD_REPLY) ||
         g_error_matches (error, TW_ERROR, TW_ERROR_UNREACHABLE) ||
         g_error_matches (error, TW_ERROR, TW_ERROR_OFFLINE);
}

gboolean
tw_error_is_cancelled (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

GError *
tw_error_new_cancelled (void)
{
  return g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
}

const char *
tw_error_describe_asleep (void)
{
  return _ ("The display is not on. Power it on first.");
}

/* Sets @error and returns FALSE, so that a check and its complaint fit one statement. */
gboolean
tw_fail (GError **error, TwError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (TW_ERROR, code, format, arguments));
  va_end (arguments);
  return FALSE;
}

/* Like tw_fail(), for a function that returns a pointer. */
gpointer
tw_fail_null (GError **error, TwError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (TW_ERROR, code, format, arguments));
  va_end (arguments);
  return NULL;
}

/* Like tw_fail(), for work that the user has stopped. */
gboolean
tw_fail_cancelled (GError **error)
{
  g_propagate_error (error, tw_error_new_cancelled ());
  return FALSE;
}

/* Like tw_fail(), for a display that is off or in standby. */
gboolean
tw_fail_asleep (GError **error, TwError code)
{
  return tw_fail (error, code, "%s", tw_error_describe_asleep ());
}
