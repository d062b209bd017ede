/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "control/tw-assignment.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

gboolean
tw_cli_get (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) settings = g_ptr_array_new ();
  g_autoptr (TwPlan) plan = NULL;

  for (const char *const *name = cli->arguments; *name != NULL; name++)
    {
      const TwSetting *setting = tw_setting_lookup (*name, error);

      if (setting == NULL)
        return FALSE;
      if (tw_setting_is (setting, TW_SETTING_WRITE_ONLY))
        return tw_fail (error, TW_ERROR_INVALID, _ ("%s can only be set."), setting->name);
      g_ptr_array_add (settings, (gpointer) setting);
    }
  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  plan = tw_plan_new_checked (TW_PLAN_READ, cli->site, TW_CHECK_IF_IN_DOUBT);
  for (guint i = 0; i < cli->targets->len; i++)
    for (guint k = 0; k < settings->len; k++)
      tw_plan_add (plan, cli->targets->pdata[i], settings->pdata[k], NULL, TW_STEP_DEFAULT);
  tw_cli_run_and_print (cli, plan);
  return TRUE;
}

static gboolean
parse_assignment (const char *text, TwAssignment *assignment, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);

  if (g_strv_length (parts) != 2)
    return tw_fail (error, TW_ERROR_INVALID, _ ("Expected SETTING=VALUE, not “%s”."), text);
  assignment->setting = tw_setting_lookup (parts[0], error);
  return assignment->setting != NULL &&
         tw_value_parse (&assignment->value, assignment->setting, parts[1], error);
}

gboolean
tw_cli_set (TwCli *cli, GError **error)
{
  g_autoptr (GArray) assignments = g_array_new (FALSE, TRUE, sizeof (TwAssignment));
  const TwSetting *dangerous = NULL;
  gboolean renumbers = FALSE;
  g_autoptr (TwPlan) plan = NULL;

  for (const char *const *text = cli->arguments; *text != NULL; text++)
    {
      TwAssignment assignment = { .setting = NULL };

      if (!parse_assignment (*text, &assignment, error) || assignment.setting == NULL)
        return FALSE;
      if (tw_setting_is_dangerous (assignment.setting))
        dangerous = assignment.setting;
      renumbers |= tw_setting_is_monitor_id (assignment.setting);
      g_array_append_val (assignments, assignment);
    }

  if (tw_cli_find_targets (cli, error))
    plan = tw_assignment_plan (cli->site, cli->targets, (const TwAssignment *) assignments->data,
                               assignments->len,
                               cli->options.no_wait ? TW_PLAN_SEND : TW_PLAN_WRITE, error);
  if (plan == NULL ||
      (dangerous != NULL &&
       !tw_cli_require_yes (cli, tw_setting_get_warning (dangerous), cli->targets, error)))
    return FALSE;

  tw_cli_run_and_print (cli, plan);
  if (renumbers)
    tw_cli_save_site_after_sending (cli);
  return TRUE;
}

static void
add_domain (JsonObject *row, const TwSetting *setting)
{
  JsonArray *names;

  if (tw_setting_is_text (setting))
    return;

  if (setting->choices == NULL)
    {
      tw_output_set_value (row, "minimum", &(TwValue){ .number = setting->minimum }, setting);
      tw_output_set_value (row, "maximum", &(TwValue){ .number = setting->maximum }, setting);
      return;
    }

  names = json_array_new ();
  for (const TwChoice *choice = setting->choices; choice->name != NULL; choice++)
    if (!choice->read_only)
      json_array_add_string_element (names, choice->name);
  json_object_set_array_member (row, "choices", names);
}

gboolean
tw_cli_settings (TwCli *cli, GError **error)
{
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (const TwSetting *setting = settings; setting < settings + n_settings; setting++)
    {
      g_autofree char *allowed = tw_setting_describe_allowed (setting);
      JsonObject *row = tw_output_add_row (cli->output, setting->name,
                                           tw_setting_get_label (setting), allowed, NULL);

      json_object_set_string_member (row, "setting", setting->name);
      json_object_set_string_member (row, "group", tw_group_get_name (setting->group));
      json_object_set_boolean_member (row, "readable",
                                      !tw_setting_is (setting, TW_SETTING_WRITE_ONLY));
      json_object_set_boolean_member (row, "writable",
                                      !tw_setting_is (setting, TW_SETTING_READ_ONLY));
      json_object_set_boolean_member (row, "dangerous", tw_setting_is_dangerous (setting));
      if (setting->unit != TW_UNIT_NONE)
        json_object_set_string_member (row, "unit", tw_setting_get_unit_symbol (setting));
      add_domain (row, setting);
    }
  return TRUE;
}
