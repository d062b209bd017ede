/* SPDX-License-Identifier: MIT */

#include "control/tw-put-back.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

#define IN_USE_KEY "tw-put-back-in-use"

/* This is written without asking, so nothing counts that could do harm, whatever a file says. */
static gboolean
parse_entry (const char *text, TwBorrowed *entry)
{
  const char *equals = strchr (text, '=');
  g_autofree char *name = equals != NULL ? g_strndup (text, equals - text) : NULL;

  entry->setting = name != NULL ? tw_setting_lookup (name, NULL) : NULL;
  return entry->setting != NULL &&
         (entry->setting->group == TW_GROUP_PICTURE ||
          entry->setting->group == TW_GROUP_ON_SCREEN) &&
         !tw_setting_is_dangerous (entry->setting) &&
         tw_value_parse_recorded (&entry->value, entry->setting, equals + 1, NULL);
}

/* Returns the TwLoans of @display, in the order in which they were taken. */
GArray *
tw_put_back_list (TwDisplay *display)
{
  g_auto (GStrv) words = g_strsplit (tw_display_get_text (display, TW_DISPLAY_PUT_BACK), " ", -1);
  GArray *borrowed = g_array_new (FALSE, FALSE, sizeof (TwBorrowed));
  TwBorrowed entry;

  for (guint i = 0; words[i] != NULL; i++)
    if (parse_entry (words[i], &entry))
      g_array_append_val (borrowed, entry);
  return borrowed;
}

static void
store (TwDisplay *display, GArray *borrowed)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < borrowed->len; i++)
    {
      const TwBorrowed *entry = &g_array_index (borrowed, TwBorrowed, i);
      g_autofree char *value = tw_value_to_string (&entry->value, entry->setting);

      g_string_append_printf (text, "%s=%s ", entry->setting->name, value);
    }
  tw_display_set_text (display, TW_DISPLAY_PUT_BACK, text->str);
}

static guint
find_entry (GArray *borrowed, const TwSetting *setting)
{
  guint index = 0;

  while (index < borrowed->len && g_array_index (borrowed, TwBorrowed, index).setting != setting)
    index++;
  return index;
}

/* Of a setting that is borrowed already, the earlier value stays. */
void
tw_put_back_remember (TwDisplay *display, const TwSetting *setting, const TwValue *value)
{
  g_autoptr (GArray) borrowed = tw_put_back_list (display);
  TwBorrowed entry = { setting, *value };

  if (find_entry (borrowed, setting) == borrowed->len)
    store (display, g_array_append_val (borrowed, entry));
}

/* A NULL @setting stands for all. */
void
tw_put_back_forget (TwDisplay *display, const TwSetting *setting)
{
  g_autoptr (GArray) borrowed = tw_put_back_list (display);
  guint index = find_entry (borrowed, setting);

  if (setting == NULL)
    tw_display_set_text (display, TW_DISPLAY_PUT_BACK, NULL);
  else if (index < borrowed->len)
    store (display, g_array_remove_index (borrowed, index));
}

/* Returns whether @setting is borrowed, and then sets @value unless that is NULL. */
gboolean
tw_put_back_find (TwDisplay *display, const TwSetting *setting, TwValue *value)
{
  g_autoptr (GArray) borrowed = tw_put_back_list (display);
  guint index = find_entry (borrowed, setting);

  if (index < borrowed->len && value != NULL)
    *value = g_array_index (borrowed, TwBorrowed, index).value;
  return index < borrowed->len;
}

/* Nothing is owed once the display has the value again, or one that the user chose since. */
void
tw_put_back_note_step (const TwStep *step)
{
  TwValue value;

  if (tw_step_get_actual (step) != NULL && tw_put_back_is_overdue (step->display) &&
      tw_put_back_find (step->display, step->setting, &value) &&
      ((tw_step_was_written (step) && tw_step_is_done (step)) ||
       tw_value_equal (&value, tw_step_get_actual (step), step->setting)))
    tw_put_back_forget (step->display, step->setting);
}

/* While a job has the settings in use, putting them back is that job's business. */
void
tw_put_back_set_in_use (TwDisplay *display, gboolean in_use)
{
  g_object_set_data (G_OBJECT (display), IN_USE_KEY, GINT_TO_POINTER (in_use));
  tw_record_emit_changed (TW_RECORD (display));
}

/* Fails with TW_ERROR_BUSY while a job has them in use: a second would take the first one's values
 * for those to go back to. */
gboolean
tw_put_back_check_free (TwDisplay *display, GError **error)
{
  return g_object_get_data (G_OBJECT (display), IN_USE_KEY) == NULL ||
         tw_fail (error, TW_ERROR_BUSY, _ ("The display is being identified or matched just now."));
}

gboolean
tw_put_back_is_overdue (TwDisplay *display)
{
  g_autoptr (GArray) borrowed = NULL;

  if (*tw_display_get_text (display, TW_DISPLAY_PUT_BACK) == '\0' ||
      !tw_put_back_check_free (display, NULL))
    return FALSE;
  borrowed = tw_put_back_list (display);
  return borrowed->len > 0;
}

/* Says what is overdue, or returns NULL. */
char *
tw_put_back_describe (TwDisplay *display)
{
  g_autoptr (GArray) borrowed =
      tw_put_back_is_overdue (display) ? tw_put_back_list (display) : NULL;
  GString *text;

  if (borrowed == NULL)
    return NULL;

  text = g_string_new (_ ("The display could not be put back as it was."));
  for (guint i = borrowed->len; i > 0; i--)
    {
      const TwBorrowed *entry = &g_array_index (borrowed, TwBorrowed, i - 1);
      g_autofree char *value = tw_value_describe (&entry->value, entry->setting);

      tw_text_append (text, " ", _ ("Set “%s” to %s."), tw_setting_get_label (entry->setting),
                      value);
    }
  return g_string_free (text, FALSE);
}
