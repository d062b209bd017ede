/* SPDX-License-Identifier: MIT */

#include "ui/control/tw-setting-prompt.h"

#include "control/tw-assignment.h"
#include "protocol/tw-value-text.h"
#include "ui/base/tw-dialogs.h"

#include <glib/gi18n.h>

#define DISPLAYS_POWERED_OFF_UNASKED 3

typedef struct
{
  TwWorkspace *workspace;
  TwPlan *plan;
  char *title;
} Change;

static void
change_free (gpointer data, GClosure *closure)
{
  Change *change = data;

  g_object_unref (change->plan);
  g_free (change->title);
  g_free (change);
}

static void
run_change (const Change *change)
{
  tw_workspace_run (change->workspace, change->title, change->plan);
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
    return tw_ask_about_displays (widget, change->workspace, change->title,
                                  tw_setting_get_warning (setting), displays, _ ("C_hange"));
  if (setting->access != TW_ACCESS_POWER || value->number == TW_POWER_ON)
    return NULL;
  return tw_setting_prompt_ask_power_off (widget, change->workspace, displays);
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

  change = g_new (Change, 1);
  *change = (Change){ workspace, plan, describe_change (setting, value) };
  question = ask (widget, change, able, setting, value);
  if (question != NULL)
    g_signal_connect_data (question, "response::confirm", G_CALLBACK (run_change), change,
                           change_free, G_CONNECT_SWAPPED);
  else
    {
      run_change (change);
      change_free (change, NULL);
    }
}
