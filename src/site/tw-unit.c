/* SPDX-License-Identifier: MIT */

#include "site/tw-unit.h"

#include <glib/gi18n.h>

/* Either may be empty. A MAC address of zeros counts as none. */
void
tw_unit_init (TwUnit *self, const char *serial, const char *mac)
{
  const char *end;

  g_strlcpy (self->serial, serial, sizeof self->serial);
  g_utf8_validate (self->serial, -1, &end);
  self->serial[end - self->serial] = '\0';
  g_strlcpy (self->mac, mac[strspn (mac, "0:")] != '\0' ? mac : "", sizeof self->mac);
  g_strcanon (self->mac, "0123456789abcdefABCDEF", ':');
}

/* Whether nothing shows that they are two. */
gboolean
tw_unit_may_be (const TwUnit *self, const TwUnit *other)
{
  return g_str_equal (self->serial, other->serial) &&
         (*self->mac == '\0' || *other->mac == '\0' || g_str_equal (self->mac, other->mac));
}

char *
tw_unit_describe (const TwUnit *self)
{
  if (*self->serial == '\0')
    return g_strdup (*self->mac != '\0' ? self->mac : _ ("(no serial number)"));
  return *self->mac != '\0' ? g_strdup_printf ("%s (%s)", self->serial, self->mac)
                            : g_strdup (self->serial);
}

/* Sets @error, and returns FALSE. */
gboolean
tw_unit_fail_other (GError **error, TwError code, const TwUnit *answering, const TwUnit *expected)
{
  g_autofree char *answering_name = tw_unit_describe (answering);
  g_autofree char *expected_name = tw_unit_describe (expected);

  return tw_fail (error, code, _ ("Another unit answers here: %s instead of %s."), answering_name,
                  expected_name);
}
