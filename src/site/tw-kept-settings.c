/* SPDX-License-Identifier: MIT */

#include "site/tw-kept-settings.h"

#include "base/tw-text.h"
#include "protocol/tw-value-text.h"

/* NULL if the snapshot lacks @setting. */
static char *
dup_kept (TwDisplay *display, const TwSetting *setting)
{
  const char *lines = tw_display_get_text (display, TW_DISPLAY_HANDOVER);
  gsize length = strlen (setting->name);

  for (const char *at = lines; (at = strstr (at, setting->name)) != NULL; at += length)
    if ((at == lines || at[-1] == '\n') && at[length] == '=')
      return g_strndup (at + length + 1, strcspn (at + length + 1, "\n"));
  return NULL;
}

static void
set_changed (TwDisplay *display, const TwSetting *setting, gboolean is_changed)
{
  g_auto (GStrv) names =
      g_strsplit (tw_display_get_text (display, TW_DISPLAY_HANDOVER_CHANGES), " ", -1);
  g_autoptr (GString) text = g_string_new (is_changed ? setting->name : NULL);

  if (g_strv_contains ((const char *const *) names, setting->name) == is_changed)
    return;
  for (guint i = 0; names[i] != NULL; i++)
    if (!g_str_equal (names[i], setting->name))
      tw_text_append (text, " ", "%s", names[i]);
  tw_display_set_text (display, TW_DISPLAY_HANDOVER_CHANGES, text->str);
}

/* For each value that is read, or written without being read back. A reset changes what nobody
 * has listed, so only the next snapshot makes up for it. */
void
tw_kept_settings_note_value (TwDisplay *display, const TwSetting *setting, const TwValue *value)
{
  const TwSetting *row = *setting->name == '0' ? tw_setting_for_op_code (setting->code) : NULL;
  g_autofree char *text = NULL;
  TwValue kept;

  /* It may have been named by its op code. */
  setting = row != NULL ? row : setting;

  if (*tw_display_get_text (display, TW_DISPLAY_HANDOVER) == '\0' ||
      tw_display_has_other_unit (display))
    return;
  text = dup_kept (display, setting);
  if (tw_setting_is (setting, TW_SETTING_RESETS))
    set_changed (display, setting, TRUE);
  else if (text != NULL && tw_value_parse_recorded (&kept, setting, text, NULL))
    set_changed (display, setting, !tw_value_equal (&kept, value, setting));
}

/* A setting that is not as in the snapshot, or NULL. */
const TwSetting *
tw_kept_settings_find_changed (TwDisplay *display)
{
  g_auto (GStrv) names =
      g_strsplit (tw_display_get_text (display, TW_DISPLAY_HANDOVER_CHANGES), " ", 2);

  return names[0] != NULL ? tw_setting_lookup (names[0], NULL) : NULL;
}
