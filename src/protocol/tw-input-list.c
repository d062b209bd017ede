/* SPDX-License-Identifier: MIT */

#include "protocol/tw-input-list.h"

#include "base/tw-text.h"
#include "protocol/tw-input.h"

/* COUNT, then that many codes. */
gboolean
tw_input_list_decode (const TwMessage *reply, guint offset, TwValue *value)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count, code;

  g_return_val_if_fail (reply != NULL && value != NULL, FALSE);

  if (!tw_message_read_hex (reply, offset, 2, &count))
    return FALSE;
  for (guint i = 1; i <= count; i++)
    {
      g_autofree char *name = NULL;

      if (!tw_message_read_hex (reply, offset + 2 * i, 2, &code))
        return FALSE;
      name = tw_input_to_string ((guint8) code);
      g_string_append_printf (names, "%s%s", i > 1 ? "," : "", name);
    }

  tw_value_set_text (value, names->str);
  return names->len < sizeof value->text;
}

/* The codes, in the display's order. */
GByteArray *
tw_input_list_dup_codes (const TwValue *value)
{
  g_auto (GStrv) names = NULL;
  GByteArray *inputs;
  guint8 input;

  g_return_val_if_fail (value != NULL, NULL);

  names = g_strsplit (value->text, ",", -1);
  inputs = g_byte_array_new ();
  for (guint i = 0; names[i] != NULL; i++)
    if (tw_input_parse (names[i], &input))
      g_byte_array_append (inputs, &input, 1);
  return inputs;
}

gboolean
tw_input_list_contains (const TwValue *value, guint input)
{
  g_autoptr (GByteArray) inputs = tw_input_list_dup_codes (value);

  for (guint i = 0; i < inputs->len; i++)
    if (inputs->data[i] == input)
      return TRUE;
  return FALSE;
}

char *
tw_input_list_describe (const TwValue *value)
{
  g_autoptr (GByteArray) inputs = tw_input_list_dup_codes (value);
  GString *words = g_string_new (NULL);

  for (guint i = 0; i < inputs->len; i++)
    {
      g_autofree char *label = tw_input_describe (inputs->data[i]);

      tw_text_append_item (words, label);
    }
  return g_string_free (words, FALSE);
}
