/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-choice-list.h"

#include "control/tw-setting-choices.h"

#include <glib/gi18n.h>

#define CHOICES_KEY "tw-choices"

/* @chosen, unless NULL, is listed even if no display offers it. */
GListModel *
tw_choice_list_new (GPtrArray *displays, const TwSetting *setting, const TwChoice *chosen)
{
  GtkStringList *labels = gtk_string_list_new ((const char *[]){ _ ("Leave as it is"), NULL });
  GPtrArray *choices = tw_setting_choices_list (displays, setting);

  if (chosen != NULL && !g_ptr_array_find (choices, chosen, NULL))
    g_ptr_array_add (choices, (gpointer) chosen);
  for (guint i = 0; i < choices->len; i++)
    gtk_string_list_take (labels,
                          tw_setting_choices_describe (displays, setting, choices->pdata[i]));

  g_ptr_array_insert (choices, 0, NULL);
  g_object_set_data_full (G_OBJECT (labels), CHOICES_KEY, choices,
                          (GDestroyNotify) g_ptr_array_unref);
  return G_LIST_MODEL (labels);
}

/* NULL for leaving it. */
const TwChoice *
tw_choice_list_get (GListModel *self, guint position)
{
  const GPtrArray *choices = g_object_get_data (G_OBJECT (self), CHOICES_KEY);

  return position < choices->len ? choices->pdata[position] : NULL;
}

guint
tw_choice_list_find (GListModel *self, const TwChoice *choice)
{
  guint position;

  return g_ptr_array_find (g_object_get_data (G_OBJECT (self), CHOICES_KEY), choice, &position)
             ? position
             : 0;
}

gboolean
tw_choice_list_equal (GListModel *self, GListModel *other)
{
  guint n_items = g_list_model_get_n_items (self);

  if (other == NULL || g_list_model_get_n_items (other) != n_items)
    return FALSE;
  for (guint i = 0; i < n_items; i++)
    if (!g_str_equal (gtk_string_list_get_string (GTK_STRING_LIST (self), i),
                      gtk_string_list_get_string (GTK_STRING_LIST (other), i)))
      return FALSE;
  return TRUE;
}

/* Has the inputs of @displays and their names read, until tw_poller_unwatch(). */
void
tw_choice_list_watch_inputs (TwWorkspace *workspace, gconstpointer watcher, GPtrArray *displays)
{
  g_autoptr (GPtrArray) samples = tw_setting_choices_list_samples (displays);
  g_autoptr (GPtrArray) settings = tw_setting_choices_list_settings ();

  tw_poller_watch_lazily (tw_workspace_get_poller (workspace), watcher, samples, settings);
}
