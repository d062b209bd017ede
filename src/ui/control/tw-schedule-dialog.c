/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-schedule-dialog.h"

#include "config.h"

#include "base/tw-text.h"
#include "control/tw-assignment.h"
#include "control/tw-setting-choices.h"
#include "control/tw-timetable.h"
#include "protocol/tw-schedule.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-widget-util.h"
#include "ui/control/tw-schedule-row.h"

#include <glib/gi18n.h>

#define WEEKDAYS 0x1F

struct _TwScheduleDialog
{
  AdwWindow parent_instance;
  TwWorkspace *workspace;
  GPtrArray *displays;
  GCancellable *cancellable;

  AdwWindowTitle *heading;
  GtkWidget *apply_button;
  GtkWidget *editor;
  GtkListBox *list;
  GtkLabel *message;
};

G_DEFINE_FINAL_TYPE (TwScheduleDialog, tw_schedule_dialog, ADW_TYPE_WINDOW)

static void
on_add (TwScheduleDialog *self)
{
  TwScheduleSlot slot = { .days = WEEKDAYS, .on = 8 * 60, .off = 18 * 60 };

  gtk_list_box_append (self->list, tw_schedule_row_new (&slot, self->displays));
}

/* NULL unless the display's whole schedule has been read. */
static char *
spell_out (TwDisplay *display)
{
  g_autoptr (GArray) timetable = tw_timetable_from_display (display);
  GString *text;

  if (timetable == NULL)
    return NULL;
  text = g_string_new (NULL);
  for (guint i = 0; i < timetable->len; i++)
    {
      g_autofree char *slot =
          tw_schedule_slot_to_string (&g_array_index (timetable, TwScheduleSlot, i));

      tw_text_append_item (text, slot);
    }
  return g_string_free (text, FALSE);
}

static void
warn_of_others (TwScheduleDialog *self, TwDisplay *shown)
{
  g_autofree char *schedule = spell_out (shown);
  g_autofree char *warning =
      g_strdup_printf (_ ("This is the schedule of “%s”. Others differ or cannot be read; applying "
                          "gives them all this one."),
                       tw_display_get_name (shown));

  tw_label_show_styled (self->message, NULL, NULL);
  for (guint i = 0; i < self->displays->len; i++)
    {
      g_autofree char *other = spell_out (self->displays->pdata[i]);

      if (g_strcmp0 (other, schedule) != 0)
        tw_label_show_styled (self->message, "warning", warning);
    }
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwScheduleDialog) self = user_data;
  const TwStep *failure = tw_plan_find_failure (TW_PLAN (source), self->displays->pdata[0]);

  if (g_cancellable_is_cancelled (self->cancellable))
    return;

  for (guint i = 0; i < self->displays->len; i++)
    {
      g_autoptr (GArray) timetable = tw_timetable_from_display (self->displays->pdata[i]);

      if (timetable == NULL)
        continue;
      for (guint k = 0; k < timetable->len; k++)
        gtk_list_box_append (
            self->list,
            tw_schedule_row_new (&g_array_index (timetable, TwScheduleSlot, k), self->displays));
      warn_of_others (self, self->displays->pdata[i]);
      gtk_widget_set_visible (self->editor, TRUE);
      gtk_widget_set_sensitive (self->apply_button, TRUE);
      return;
    }
  tw_label_show_styled (self->message, "error",
                        failure != NULL ? tw_step_get_error (failure)->message
                                        : _ ("The schedule cannot be read."));
}

static TwPlan *
plan_schedule (TwScheduleDialog *self, GError **error)
{
  g_autoptr (GArray) timetable = g_array_new (FALSE, FALSE, sizeof (TwScheduleSlot));
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->list, (int) timetable->len)) != NULL)
    {
      TwScheduleSlot slot;

      if (!tw_schedule_row_read (TW_SCHEDULE_ROW (row), &slot, error))
        return NULL;
      g_array_append_val (timetable, slot);
    }
  return tw_timetable_plan (timetable, self->displays, error);
}

static void
on_apply (TwScheduleDialog *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TwPlan) plan = plan_schedule (self, &error);

  if (plan == NULL)
    {
      tw_label_show_styled (self->message, "error", error->message);
      return;
    }
  tw_assignment_guard (plan, tw_workspace_get_site (self->workspace));
  tw_workspace_run (self->workspace, _ ("Weekly schedule"), plan);
  gtk_window_close (GTK_WINDOW (self));
}

static void
tw_schedule_dialog_finalize (GObject *object)
{
  TwScheduleDialog *self = TW_SCHEDULE_DIALOG (object);

  g_ptr_array_unref (self->displays);
  g_object_unref (self->cancellable);

  G_OBJECT_CLASS (tw_schedule_dialog_parent_class)->finalize (object);
}

static void
tw_schedule_dialog_class_init (TwScheduleDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_schedule_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               RESOURCE_PATH "/tw-schedule-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwScheduleDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleDialog, apply_button);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleDialog, list);
  gtk_widget_class_bind_template_child (widget_class, TwScheduleDialog, message);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
}

static void
tw_schedule_dialog_init (TwScheduleDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->cancellable = g_cancellable_new ();
  g_signal_connect_swapped (self, "unmap", G_CALLBACK (g_cancellable_cancel), self->cancellable);
}

static void
add_inputs (TwPlan *plan, GPtrArray *displays)
{
  g_autoptr (GPtrArray) samples = tw_setting_choices_list_samples (displays);
  g_autoptr (GPtrArray) settings = tw_setting_choices_list_settings ();

  for (guint i = 0; i < samples->len; i++)
    for (guint k = 0; k < settings->len; k++)
      if (tw_display_get_reading (samples->pdata[i], settings->pdata[k])->asked_at == 0)
        tw_plan_add_reading (plan, samples->pdata[i], settings->pdata[k]);
}

void
tw_schedule_dialog_show (gpointer widget, TwWorkspace *workspace)
{
  TwScheduleDialog *self = g_object_new (TW_TYPE_SCHEDULE_DIALOG, NULL);
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_READ);
  g_autoptr (GPtrArray) slots = tw_timetable_list_settings ();
  g_autofree char *names = tw_displays_list_names (tw_workspace_get_selection (workspace), 1);

  self->workspace = workspace;
  self->displays = g_ptr_array_ref (tw_workspace_get_selection (workspace));
  adw_window_title_set_subtitle (self->heading, names);
  for (guint i = 0; i < self->displays->len; i++)
    for (guint k = 0; k < slots->len; k++)
      tw_plan_add (plan, self->displays->pdata[i], slots->pdata[k], NULL,
                   k > 0 ? TW_STEP_OPTIONAL : TW_STEP_DEFAULT);
  add_inputs (plan, self->displays);
  tw_plan_run_async (plan, tw_workspace_get_pool (workspace), self->cancellable, on_read,
                     g_object_ref (self));
  tw_dialog_present (self, widget, workspace);
}
