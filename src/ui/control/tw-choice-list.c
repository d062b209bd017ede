/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-choice-list.h"

#include "control/tw-setting-choices.h"

#include <glib/gi18n.h>

#define CHOICES_KEY "tw-choices"

/* @chosen, unless NULL, is listed even if no display offers it. */
static GListModel *
new_list (GPtrArray *displays, const TwSetting *setting, const TwChoice *chosen)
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

static GPtrArray *
get_choices (GListModel *list)
{
  return g_object_get_data (G_OBJECT (list), CHOICES_KEY);
}

static gboolean
are_equal (GListModel *self, GListModel *other)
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

/* Offers the choices of @displays, and selects @chosen, or for NULL the first item. A list that is
 * still right stays, so that its popover can stay open. */
void
tw_choice_list_show (gpointer chooser,
                     GPtrArray *displays,
                     const TwSetting *setting,
                     const TwChoice *chosen)
{
  g_autoptr (GListModel) list = new_list (displays, setting, chosen);
  g_autoptr (GListModel) shown = NULL;
  guint position = 0;

  g_object_get (chooser, "model", &shown, NULL);
  if (!are_equal (list, shown))
    g_object_set (chooser, "model", list, NULL);
  g_ptr_array_find (get_choices (list), chosen, &position);
  g_object_set (chooser, "selected", position, NULL);
}

/* NULL for leaving the setting as it is. */
const TwChoice *
tw_choice_list_get_chosen (gpointer chooser)
{
  g_autoptr (GListModel) list = NULL;
  guint position;

  g_object_get (chooser, "model", &list, "selected", &position, NULL);
  return position < get_choices (list)->len ? get_choices (list)->pdata[position] : NULL;
}

/* Has the inputs of @displays and their names read, until tw_poller_unwatch(). */
void
tw_choice_list_watch_inputs (TwWorkspace *workspace, gconstpointer watcher, GPtrArray *displays)
{
  g_autoptr (GPtrArray) samples = tw_setting_choices_list_samples (displays);
  g_autoptr (GPtrArray) settings = tw_setting_choices_list_settings ();

  tw_poller_watch_lazily (tw_workspace_get_poller (workspace), watcher, samples, settings);
}
