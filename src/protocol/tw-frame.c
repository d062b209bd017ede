/* SPDX-License-Identifier: MIT */

#include "protocol/tw-frame.h"

#include "base/tw-error.h"

#include <glib/gi18n.h>

void
tw_message_init (TwMessage *self, TwMessageType type, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_vsnprintf (self->payload, sizeof self->payload, format, arguments);
  va_end (arguments);
  self->type = type;
  self->length = (guint8) strlen (self->payload);
}

/* Makes a request from what a user typed. Displays refuse lower-case hex, so it is raised. */
gboolean
tw_message_parse (TwMessage *self, const char *type, const char *payload, GError **error)
{
  g_autoptr (GString) digits = g_string_new (NULL);
  char letter = g_ascii_toupper (type[0]);

  if (strlen (type) != 1 || strchr ("ACE", letter) == NULL)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("The type must be A (command), C (get) or E (set)."));

  for (const char *p = payload; *p != '\0'; p++)
    {
      if (g_ascii_isxdigit (*p))
        g_string_append_c (digits, g_ascii_toupper (*p));
      else if (*p != ' ')
        return tw_fail (error, TW_ERROR_INVALID,
                        _ ("A payload is made of hex digits, such as 01D6."));
    }
  if (digits->len == 0 || digits->len > TW_PAYLOAD_MAX)
    return tw_fail (error, TW_ERROR_INVALID, _ ("A payload has 1 to %d hex digits."),
                    TW_PAYLOAD_MAX);

  tw_message_init (self, (TwMessageType) letter, "%s", digits->str);
  return TRUE;
}

gboolean
tw_message_is_request (const TwMessage *self)
{
  return self->type == TW_MESSAGE_COMMAND || self->type == TW_MESSAGE_GET ||
         self->type == TW_MESSAGE_SET;
}

void
tw_message_init_null (TwMessage *self)
{
  tw_message_init (self, TW_MESSAGE_COMMAND_REPLY, "BE");
}

/* NULL stands for busy, unknown command or bad BCC, and does not say which request it means. */
gboolean
tw_message_is_null (const TwMessage *self)
{
  return self->type == TW_MESSAGE_COMMAND_REPLY && tw_message_has_at (self, 0, "BE");
}

gboolean
tw_message_has_at (const TwMessage *self, guint offset, const char *text)
{
  gsize length = strlen (text);

  return offset + length <= self->length &&
         g_ascii_strncasecmp (self->payload + offset, text, length) == 0;
}

gboolean
tw_message_read_hex (const TwMessage *self, guint offset, guint n_digits, guint *value)
{
  guint number = 0;

  if (offset + n_digits > self->length)
    return FALSE;

  for (guint i = offset; i < offset + n_digits; i++)
    {
      if (!g_ascii_isxdigit (self->payload[i]))
        return FALSE;
      number = number * 16 + (guint) g_ascii_xdigit_value (self->payload[i]);
    }
  *value = number;
  return TRUE;
}

/* @bytes runs from SOH through ETX; the SOH does not count. */
guint8
tw_frame_compute_bcc (const guint8 *bytes, gsize length)
{
  guint8 bcc = 0;

  for (gsize i = 1; i < length; i++)
    bcc ^= bytes[i];
  return bcc;
}

/* Returns the number of bytes written. They can include NUL, so they are not a string. */
gsize
tw_frame_encode (const TwFrame *self, guint8 bytes[TW_FRAME_MAX])
{
  static const guint8 digits[] = "0123456789ABCDEF";
  const TwMessage *message = &self->message;
  guint counted = message->length + 2U;
  const guint8 header[TW_FRAME_HEADER_SIZE] = {
    TW_SOH,
    '0',
    self->destination,
    self->source,
    (guint8) message->type,
    digits[counted / 16],
    digits[counted % 16],
    TW_STX,
  };
  gsize etx = sizeof header + message->length;

  memcpy (bytes, header, sizeof header);
  memcpy (bytes + sizeof header, message->payload, message->length);
  bytes[etx] = TW_ETX;
  bytes[etx + 1] = tw_frame_compute_bcc (bytes, etx + 1);
  bytes[etx + 2] = TW_CR;
  return etx + TW_FRAME_TRAILER_SIZE;
}
