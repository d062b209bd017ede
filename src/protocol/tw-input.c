/* SPDX-License-Identifier: MIT */

#include "protocol/tw-input.h"

#include "base/tw-text.h"
#include "protocol/tw-setting.h"

#include <glib/gi18n.h>

char *
tw_input_to_string (guint8 input)
{
  const TwChoice *choice = tw_setting_find_choice (tw_setting_get ("input"), input);

  return choice != NULL ? g_strdup (choice->name) : g_strdup_printf ("%u", input);
}

char *
tw_input_describe (guint8 input)
{
  const TwChoice *choice = tw_setting_find_choice (tw_setting_get ("input"), input);

  return choice != NULL ? g_strdup (_ (choice->label))
                        : g_strdup_printf (_ ("Unknown (%d)"), input);
}

gboolean
tw_input_parse (const char *text, guint8 *input)
{
  const TwChoice *choice;
  guint code;

  g_return_val_if_fail (text != NULL && input != NULL, FALSE);

  choice = tw_setting_find_choice_named (tw_setting_get ("input"), text);
  if (choice != NULL)
    code = choice->code;
  else if (!tw_text_parse_number (text, 0, G_MAXUINT8, &code))
    return FALSE;
  *input = (guint8) code;
  return TRUE;
}
