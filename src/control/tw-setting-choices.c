/* SPDX-License-Identifier: MIT */

#include "control/tw-setting-choices.h"

#include "protocol/tw-input-list.h"
#include "protocol/tw-input.h"

#include <glib/gi18n.h>

static gboolean
is_same_model (gconstpointer display, gconstpointer other)
{
  return g_str_equal (tw_display_get_text ((TwDisplay *) display, TW_DISPLAY_MODEL),
                      tw_display_get_text ((TwDisplay *) other, TW_DISPLAY_MODEL));
}

/* The first display of each model. */
GPtrArray *
tw_setting_choices_list_samples (GPtrArray *displays)
{
  GPtrArray *samples;

  g_return_val_if_fail (displays != NULL, NULL);

  samples = tw_displays_new ();
  for (guint i = 0; i < displays->len; i++)
    if (!g_ptr_array_find_with_equal_func (samples, displays->pdata[i], is_same_model, NULL))
      g_ptr_array_add (samples, g_object_ref (displays->pdata[i]));
  return samples;
}

/* What to read from those. */
GPtrArray *
tw_setting_choices_list_settings (void)
{
  GPtrArray *wanted = g_ptr_array_new ();
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (const TwSetting *setting = settings; setting < settings + n_settings; setting++)
    if (setting->access == TW_ACCESS_INPUT_LIST || setting == tw_setting_get ("input") ||
        (setting->group == TW_GROUP_INPUT && setting->access == TW_ACCESS_HEX_TEXT))
      g_ptr_array_add (wanted, (gpointer) setting);
  return wanted;
}

static const TwValue *
find_input_list (GPtrArray *displays, TwDisplay *sample)
{
  for (guint i = 0; i < displays->len; i++)
    {
      const TwValue *list =
          tw_display_get_last_known (displays->pdata[i], tw_setting_get ("inputs"));

      if (list != NULL && *list->text != '\0' && is_same_model (displays->pdata[i], sample))
        return list;
    }
  return NULL;
}

static gboolean
is_offered (GPtrArray *displays,
            GPtrArray *samples,
            const TwSetting *setting,
            const TwChoice *choice)
{
  for (guint i = 0; i < samples->len; i++)
    {
      const TwValue *list = setting == tw_setting_get ("input")
                                ? find_input_list (displays, samples->pdata[i])
                                : NULL;

      if (list != NULL ? tw_input_list_contains (list, choice->code)
                       : tw_choice_exists_on (choice, tw_display_get_model (samples->pdata[i])))
        return TRUE;
    }
  return samples->len == 0;
}

/* Each TwChoice that any of @displays may take: by its own list, or else by its manual. */
GPtrArray *
tw_setting_choices_list (GPtrArray *displays, const TwSetting *setting)
{
  g_autoptr (GPtrArray) samples = NULL;
  GPtrArray *choices;

  g_return_val_if_fail (displays != NULL && setting != NULL && setting->choices != NULL, NULL);

  samples = tw_setting_choices_list_samples (displays);
  choices = g_ptr_array_new ();
  for (const TwChoice *choice = setting->choices; choice->name != NULL; choice++)
    if (!choice->read_only && is_offered (displays, samples, setting, choice))
      g_ptr_array_add (choices, (gpointer) choice);
  return choices;
}

/* Some models tell only the name of the input that is selected. */
static const char *
find_name (TwDisplay *display, gint input)
{
  const TwSetting *own_row = tw_setting_for_name_of_input (input);
  const TwValue *name = own_row != NULL ? tw_display_get_last_known (display, own_row) : NULL;
  const TwValue *selected = tw_display_get_fresh (display, "input");

  if (name == NULL && selected != NULL && selected->number == input)
    name = tw_display_get_fresh (display, "input-name");
  return name != NULL && *name->text != '\0' ? name->text : NULL;
}

/* NULL if none is known, or they differ. */
static const char *
find_common_name (GPtrArray *displays, gint input)
{
  const char *common = NULL;

  for (guint i = 0; i < displays->len; i++)
    {
      const char *name = find_name (displays->pdata[i], input);

      if (common != NULL && name != NULL && !g_str_equal (common, name))
        return NULL;
      if (name != NULL)
        common = name;
    }
  return common;
}

static char *
dup_letters (const char *text)
{
  GString *letters = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p++)
    if (*p != ' ' && *p != '-')
      g_string_append_c (letters, g_ascii_tolower (*p));
  return g_string_free (letters, FALSE);
}

/* Such as "HDMI1", or "DisplayPort" on a display that has only one. */
static gboolean
only_repeats (const char *name, const TwChoice *choice)
{
  g_autofree char *letters = dup_letters (name);
  g_autofree char *label = dup_letters (choice->label);

  return g_str_has_prefix (label, letters) || g_ascii_strcasecmp (name, choice->name) == 0;
}

/* Such as "Lobby PC (HDMI 1)". */
char *
tw_setting_choices_describe (GPtrArray *displays, const TwSetting *setting, const TwChoice *choice)
{
  const char *name;

  g_return_val_if_fail (displays != NULL && setting != NULL && choice != NULL, NULL);

  name = setting == tw_setting_get ("input") ? find_common_name (displays, choice->code) : NULL;
  if (name == NULL || only_repeats (name, choice))
    return g_strdup (_ (choice->label));
  return g_strdup_printf ("%s (%s)", name, _ (choice->label));
}
