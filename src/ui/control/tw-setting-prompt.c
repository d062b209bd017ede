/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-setting-prompt.h"

#include "control/tw-assignment.h"
#include "protocol/tw-value-text.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-window-job.h"

#include <glib/gi18n.h>

#define DISPLAYS_POWERED_OFF_UNASKED 3

typedef struct
{
  TwWindowJob job;
  TwPlan *plan;
  char *title;
} Change;

static void
change_clear (gpointer data)
{
  Change *change = data;

  g_object_unref (change->plan);
  g_free (change->title);
}

static void
run_change (const Change *change)
{
  tw_workspace_run (change->job.workspace, change->title, change->plan);
}

static char *
describe_change (const TwSetting *setting, const TwValue *value)
{
  g_autofree char *text = setting->access == TW_ACCESS_CLOCK ? g_strdup (value->text)
                                                             : tw_value_describe (value, setting);

  return g_strdup_printf ("%s: %s", tw_setting_get_label (setting), text);
}

/* Returns NULL if they are few enough to need no question. */
AdwMessageDialog *
tw_setting_prompt_ask_power_off (gpointer widget, TwWorkspace *workspace, GPtrArray *displays)
{
  g_autofree char *heading = g_strdup_printf (
      ngettext ("Power Off %u Display?", "Power Off %u Displays?", displays->len), displays->len);

  if (displays->len <= DISPLAYS_POWERED_OFF_UNASKED)
    return NULL;
  return tw_ask_about_displays (
      widget, workspace, heading,
      _ ("This cannot be undone at once: they take a while to come back on."), displays,
      _ ("_Power Off"));
}

/* Returns NULL if there is no need to ask. */
static AdwMessageDialog *
ask (gpointer widget,
     const Change *change,
     GPtrArray *displays,
     const TwSetting *setting,
     const TwValue *value)
{
  if (tw_setting_is_dangerous (setting))
    return tw_ask_about_displays (widget, change->job.workspace, change->title,
                                  tw_setting_get_warning (setting), displays, _ ("C_hange"));
  if (setting->access != TW_ACCESS_POWER || value->number == TW_POWER_ON)
    return NULL;
  return tw_setting_prompt_ask_power_off (widget, change->job.workspace, displays);
}

/* Writes @value to those of @displays that have the setting, after asking if it is dangerous. */
void
tw_setting_prompt_run (gpointer widget,
                       TwWorkspace *workspace,
                       GPtrArray *displays,
                       const TwSetting *setting,
                       const TwValue *value)
{
  g_autoptr (GPtrArray) able = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  TwPlan *plan;
  AdwMessageDialog *question;
  Change *change;

  for (guint i = 0; i < displays->len; i++)
    if (!tw_display_lacks (displays->pdata[i], setting))
      g_ptr_array_add (able, displays->pdata[i]);
  if (able->len == 0)
    return;

  plan = tw_assignment_plan (tw_workspace_get_site (workspace), able,
                             &(TwAssignment){ setting, *value }, 1, TW_PLAN_WRITE, &error);
  if (plan == NULL)
    {
      tw_show_error (widget, _ ("Cannot Set the ID"), error);
      return;
    }

  change = tw_window_job_new (sizeof (Change), change_clear, widget, workspace);
  change->plan = plan;
  change->title = describe_change (setting, value);
  question = ask (widget, change, able, setting, value);
  if (question != NULL)
    tw_window_job_on_confirm (change, question, G_CALLBACK (run_change));
  else
    run_change (change);
  tw_window_job_unref (change);
}
