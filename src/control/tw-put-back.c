/* SPDX-License-Identifier: MIT */

#include "control/tw-put-back.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-claim.h"
#include "protocol/tw-value-text.h"
#include "site/tw-site-file.h"

#include <glib/gi18n.h>

/* A note is written back without asking, so nothing counts that could do harm, whatever a file
 * says. */
gboolean
tw_put_back_can_borrow (const TwSetting *setting)
{
  return (setting->group == TW_GROUP_PICTURE || setting->group == TW_GROUP_ON_SCREEN) &&
         !tw_setting_is_dangerous (setting);
}

static gboolean
parse_entry (const char *text, TwBorrowed *entry)
{
  const char *equals = strchr (text, '=');
  g_autofree char *name = equals != NULL ? g_strndup (text, equals - text) : NULL;

  entry->setting = name != NULL ? tw_setting_lookup (name, NULL) : NULL;
  return entry->setting != NULL && tw_put_back_can_borrow (entry->setting) &&
         tw_value_parse_recorded (&entry->value, entry->setting, equals + 1, NULL);
}

/* Returns the TwBorroweds of @display, in the order in which they were taken. */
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

/* A job waits for this between remembering a value and changing it. */
void
tw_put_back_save_async (TwSite *site, GAsyncReadyCallback callback, gpointer user_data)
{
  tw_site_save_async (site, NULL, callback, user_data);
}

/* After a failure, the job must not go on. */
gboolean
tw_put_back_save_finish (TwSite *site, GAsyncResult *result, GError **error)
{
  g_autoptr (GError) cause = NULL;

  return tw_site_save_finish (site, result, &cause) ||
         tw_fail (error, TW_ERROR_REJECTED, "%s %s",
                  _ ("This cannot go on, because the site cannot record how to put things back."),
                  cause->message);
}

/* What @step has read, unless that is a trial value: then the one that it has taken the place of.
 */
TwValue
tw_put_back_get_lasting_value (const TwStep *step)
{
  TwValue value = *tw_step_get_actual (step);

  if (!tw_display_has_other_unit (step->display))
    tw_put_back_find (step->display, step->setting, &value);
  return value;
}

/* While the job is alive, putting back is its own business. */
gboolean
tw_put_back_is_overdue (TwDisplay *display)
{
  g_autoptr (GArray) borrowed = NULL;

  if (*tw_display_get_text (display, TW_DISPLAY_PUT_BACK) == '\0' ||
      !tw_claim_check_not_borrowed (display, NULL))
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
