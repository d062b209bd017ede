/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-choice-button.h"

#include "config.h"

#include "control/tw-setting-choices.h"
#include "site/tw-display.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

struct _TwChoiceButton
{
  AdwBin parent_instance;
  const TwSetting *setting;
  gint current; /* -1 unless all displays agree */
  GPtrArray *displays;

  GtkMenuButton *button;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE (TwChoiceButton, tw_choice_button, ADW_TYPE_BIN)

static guint chosen_signal;

static GtkWidget *
create_row (TwChoiceButton *self, const TwChoice *choice)
{
  g_autofree char *title = tw_setting_choices_describe (self->displays, self->setting, choice);
  gboolean is_current = choice->code == self->current;
  GtkWidget *row = adw_action_row_new ();

  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (row), FALSE);
  g_object_set (row, "title", title, "activatable", TRUE, "title-lines", 1, NULL);
  if (choice->explanation != NULL)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (row), _ (choice->explanation));
  adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                             g_object_new (GTK_TYPE_IMAGE, "icon-name", "object-select-symbolic",
                                           "opacity", is_current ? 1.0 : 0.0, NULL));
  g_object_set_data (G_OBJECT (row), "choice", (gpointer) choice);
  return row;
}

/* The locks of the M series can say more than a choice, but are offered like any other lock. */
static const TwSetting *
get_offering (const TwSetting *setting)
{
  return setting->access == TW_ACCESS_LOCKS ? tw_setting_get ("key-control") : setting;
}

static void
fill_list (GtkMenuButton *button, gpointer user_data)
{
  TwChoiceButton *self = user_data;
  g_autoptr (GPtrArray) choices =
      tw_setting_choices_list (self->displays, get_offering (self->setting));
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->list, 0)) != NULL)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
  for (guint i = 0; i < choices->len; i++)
    gtk_list_box_append (self->list, create_row (self, choices->pdata[i]));
}

static void
on_row_activated (TwChoiceButton *self, GObject *row)
{
  const TwChoice *choice = g_object_get_data (row, "choice");

  gtk_menu_button_popdown (self->button);
  g_signal_emit (self, chosen_signal, 0, choice->name);
}

static void
tw_choice_button_finalize (GObject *object)
{
  g_ptr_array_unref (TW_CHOICE_BUTTON (object)->displays);

  G_OBJECT_CLASS (tw_choice_button_parent_class)->finalize (object);
}

static void
tw_choice_button_class_init (TwChoiceButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_choice_button_finalize;
  chosen_signal = g_signal_new ("chosen", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-choice-button.ui");
  gtk_widget_class_bind_template_child (widget_class, TwChoiceButton, button);
  gtk_widget_class_bind_template_child (widget_class, TwChoiceButton, list);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
}

static void
tw_choice_button_init (TwChoiceButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->displays = tw_displays_new ();
  gtk_menu_button_set_create_popup_func (self->button, fill_list, self, NULL);
}

GtkWidget *
tw_choice_button_new (const TwSetting *setting)
{
  TwChoiceButton *self = g_object_new (TW_TYPE_CHOICE_BUTTON, NULL);

  self->setting = setting;
  tw_widget_set_accessible_label (self->button, tw_setting_get_label (setting));
  tw_widget_toggle_style (self->list, "explained",
                          get_offering (setting)->choices->explanation != NULL);
  return GTK_WIDGET (self);
}

static const TwChoice *
find_current (const TwSetting *setting, const TwSettingSummary *summary)
{
  if (summary->kind != TW_SETTING_SUMMARY_SAME)
    return NULL;
  return tw_setting_is_text (setting)
             ? tw_setting_find_choice_named (get_offering (setting), summary->value.text)
             : tw_setting_find_choice (setting, summary->value.number);
}

void
tw_choice_button_show (TwChoiceButton *self, const TwSettingSummary *summary, GPtrArray *displays)
{
  const TwChoice *current = find_current (self->setting, summary);
  g_autofree char *text = NULL;

  g_ptr_array_ref (displays);
  g_ptr_array_unref (self->displays);
  self->displays = displays;
  self->current = current != NULL ? current->code : -1;

  if (tw_setting_is (self->setting, TW_SETTING_WRITE_ONLY))
    text = g_strdup (_ ("Reset"));
  else if (current != NULL)
    text = tw_setting_choices_describe (displays, self->setting, current);
  else
    text = tw_setting_summary_describe (summary, self->setting);
  if (g_strcmp0 (gtk_menu_button_get_label (self->button), text) != 0)
    gtk_menu_button_set_label (self->button, text);
}
