/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-schedule-row.h"

#include "config.h"

#include "base/tw-error.h"
#include "ui/base/tw-widget-util.h"
#include "ui/control/tw-choice-list.h"

#include <glib/gi18n.h>

#define N_DAYS 7

struct _TwScheduleRow
{
  GtkListBoxRow parent_instance;
  TwScheduleSlot slot; /* Keeps what the row has no field for, such as a date */
  GtkToggleButton *days[N_DAYS];

  GtkBox *day_box;
  GtkLabel *days_label;
  GtkDropDown *input_choice;
  GtkEditable *on_entry;
  GtkEditable *off_entry;
  GtkCheckButton *enabled_check;
};

G_DEFINE_FINAL_TYPE (TwScheduleRow, tw_schedule_row, GTK_TYPE_LIST_BOX_ROW)

static void
on_remove (GtkWidget *row)
{
  gtk_list_box_remove (GTK_LIST_BOX (gtk_widget_get_parent (row)), row);
}

static void
tw_schedule_row_class_init (TwScheduleRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-schedule-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, day_box);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, days_label);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, input_choice);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, on_entry);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, off_entry);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleRow, enabled_check);
  gtk_widget_class_bind_template_callback (widget_class, on_remove);
}

static void
tw_schedule_row_init (TwScheduleRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint day = 0; day < N_DAYS; day++)
    {
      g_autofree char *label = tw_schedule_dup_day_label (day);

      self->days[day] = GTK_TOGGLE_BUTTON (gtk_toggle_button_new_with_label (label));
      gtk_box_append (self->day_box, GTK_WIDGET (self->days[day]));
    }
}

static void
show_time (GtkEditable *entry, gint minutes)
{
  g_autofree char *text = g_strdup_printf ("%02d:%02d", minutes / 60, minutes % 60);

  gtk_editable_set_text (entry, minutes != TW_SCHEDULE_NO_TIME ? text : "");
}

/* Days that the display works out itself are named, and cannot be toggled. */
static void
show_calendar_days (TwScheduleRow *self)
{
  g_autofree char *days = tw_schedule_slot_describe_days (&self->slot);

  gtk_widget_set_visible (GTK_WIDGET (self->day_box), FALSE);
  tw_label_show (self->days_label, self->slot.dated ? _ ("On a date") : days);
}

static void
show_input (TwScheduleRow *self, GPtrArray *displays)
{
  const TwSetting *input = tw_setting_get ("input");

  tw_choice_list_show (self->input_choice, displays, input,
                       tw_setting_find_choice (input, self->slot.input));
}

/* Offers the inputs of @displays. */
GtkWidget *
tw_schedule_row_new (const TwScheduleSlot *slot, GPtrArray *displays)
{
  TwScheduleRow *self = g_object_new (TW_TYPE_SCHEDULE_ROW, NULL);

  self->slot = *slot;
  for (guint day = 0; day < N_DAYS; day++)
    gtk_toggle_button_set_active (self->days[day], (slot->days & 1U << day) != 0);
  if (slot->kinds != TW_DAYS_NONE || slot->dated)
    show_calendar_days (self);
  show_input (self, displays);
  show_time (self->on_entry, slot->on);
  show_time (self->off_entry, slot->off);
  gtk_check_button_set_active (self->enabled_check, !slot->disabled);
  return GTK_WIDGET (self);
}

static gboolean
read_time (GtkEditable *entry, gint *minutes, GError **error)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

  *minutes = TW_SCHEDULE_NO_TIME;
  return *text == '\0' || tw_schedule_parse_time (text, minutes) ||
         tw_fail (error, TW_ERROR_INVALID, _ ("“%s” is not a time. Write it like 08:30."), text);
}

gboolean
tw_schedule_row_read (TwScheduleRow *self, TwScheduleSlot *slot, GError **error)
{
  const TwChoice *input = tw_choice_list_get_chosen (self->input_choice);

  *slot = self->slot;
  /* An input that has no name was not listed, and so stays. */
  if (input != tw_setting_find_choice (tw_setting_get ("input"), slot->input))
    slot->input = input != NULL ? (guint8) input->code : 0;
  slot->disabled = !gtk_check_button_get_active (self->enabled_check);
  slot->days = 0;
  for (guint day = 0; day < N_DAYS; day++)
    if (gtk_toggle_button_get_active (self->days[day]))
      slot->days |= (guint8) (1U << day);

  if (!read_time (self->on_entry, &slot->on, error) ||
      !read_time (self->off_entry, &slot->off, error))
    return FALSE;
  if ((slot->days == 0 && slot->kinds == TW_DAYS_NONE && !slot->dated) ||
      (slot->on == TW_SCHEDULE_NO_TIME && slot->off == TW_SCHEDULE_NO_TIME))
    return tw_fail (error, TW_ERROR_INVALID, _ ("Each line needs at least one day and one time."));
  return TRUE;
}
