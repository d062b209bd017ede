/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "presets/tw-control-sheet.h"
#include "presets/tw-preset-recall.h"
#include "presets/tw-presets.h"

#include <glib/gi18n.h>

static JsonObject *
print_preset (TwCli *cli, TwPreset *preset, GPtrArray *entries, const char *state)
{
  g_autoptr (GPtrArray) settings = tw_preset_entries_list_settings (entries);
  g_autofree char *words = tw_presets_describe (cli->site, entries);
  JsonObject *row =
      tw_output_add_row (cli->output, tw_preset_get_name (preset), state, words, NULL);
  JsonArray *display_names = json_array_new ();
  JsonArray *setting_names = json_array_new ();

  for (guint i = 0; i < entries->len; i++)
    json_array_add_string_element (
        display_names, tw_display_get_name (((TwPresetEntry *) entries->pdata[i])->display));
  for (guint i = 0; i < settings->len; i++)
    json_array_add_string_element (setting_names, ((const TwSetting *) settings->pdata[i])->name);
  json_object_set_string_member (row, "preset", tw_preset_get_name (preset));
  json_object_set_array_member (row, "displays", display_names);
  json_object_set_array_member (row, "settings", setting_names);
  return row;
}

static GPtrArray *
parse_settings (const char *const *names, GError **error)
{
  g_autoptr (GPtrArray) settings =
      *names != NULL ? g_ptr_array_new () : tw_presets_list_default_settings ();

  for (; *names != NULL; names++)
    {
      const TwSetting *setting = tw_setting_lookup (*names, error);

      if (setting == NULL)
        return NULL;
      g_ptr_array_add (settings, (gpointer) setting);
    }
  return g_steal_pointer (&settings);
}

gboolean
tw_cli_preset_save (TwCli *cli, GError **error)
{
  const char *name = cli->arguments[0];
  g_autoptr (GPtrArray) settings = parse_settings (cli->arguments + 1, error);
  g_autoptr (GPtrArray) entries = NULL;
  g_autoptr (TwPlan) plan = NULL;
  g_autoptr (GError) failure = NULL;
  g_autofree char *left_out = NULL;
  TwPreset *preset = NULL;
  TwPreset *namesake;

  if (settings != NULL && tw_presets_check_name (name, error) && tw_cli_find_targets (cli, error))
    plan = tw_presets_plan_capture (cli->site, cli->targets, settings, error);
  if (plan == NULL)
    return FALSE;

  tw_job_run_capture (tw_cli_get_job (cli), plan, tw_cli_on_ready, cli);
  tw_plan_run_finish (plan, tw_cli_wait (cli), NULL);
  entries = tw_presets_list_captured (plan, settings, &failure);
  namesake = entries != NULL ? tw_presets_find (cli->site, name) : NULL;
  if (namesake != NULL)
    tw_output_remark (_ ("This replaces the earlier “%s”."), tw_preset_get_name (namesake));
  if (entries != NULL)
    preset = tw_presets_store (cli->site, name, entries, &failure);
  if (preset == NULL)
    {
      tw_output_fail (cli->output, failure->message);
      return TRUE;
    }
  left_out = tw_presets_describe_left_out (plan, settings);
  if (left_out != NULL)
    tw_output_remark ("%s", left_out);
  print_preset (cli, preset, entries, "");
  tw_cli_save_site_after_sending (cli);
  return TRUE;
}

static TwPreset *
dup_preset (TwCli *cli, GError **error)
{
  return tw_cli_open_site (cli, TW_SITE_OPEN_EXISTING, error)
             ? tw_presets_dup_named (cli->site, cli->arguments[0], error)
             : NULL;
}

gboolean
tw_cli_preset_recall (TwCli *cli, GError **error)
{
  g_autoptr (TwPreset) preset = dup_preset (cli, error);
  g_autoptr (GPtrArray) entries =
      preset != NULL ? tw_presets_resolve (cli->site, preset, error) : NULL;
  g_autoptr (TwPlan) plan = NULL;
  g_autoptr (GError) failure = NULL;

  if (entries == NULL)
    return FALSE;

  tw_preset_recall_prepare_async (tw_cli_get_job (cli), entries, TW_PRESET_RECALL_PLAIN,
                                  tw_cli_on_ready, cli);
  plan = tw_preset_recall_prepare_finish (tw_cli_wait (cli), &failure);
  if (plan == NULL)
    tw_output_fail (cli->output, failure->message);
  else
    tw_cli_run_and_print (cli, plan);
  return TRUE;
}

/* The list itself is right without them, so this is no failure. */
static void
remark_on_unread (TwPlan *plan)
{
  GPtrArray *displays = tw_plan_get_displays (plan);

  for (guint i = 0; i < displays->len; i++)
    {
      GPtrArray *steps = tw_plan_get_steps_of (plan, displays->pdata[i]);
      g_autofree char *reason = NULL;

      for (guint k = 0; k < steps->len && reason == NULL; k++)
        if (tw_step_has_failed (steps->pdata[k]))
          reason = tw_step_explain (steps->pdata[k]);
      if (reason != NULL && !tw_display_is_asleep (displays->pdata[i]))
        tw_output_remark ("%s: %s", tw_display_get_name (displays->pdata[i]), reason);
    }
}

static void
read_presets (TwCli *cli, GPtrArray *presets)
{
  g_autoptr (TwPlan) plan = tw_plan_new_checked (TW_PLAN_READ, cli->site, TW_CHECK_UNLESS_KNOWN);

  for (guint i = 0; i < presets->len; i++)
    {
      g_autoptr (GPtrArray) entries = tw_presets_resolve (cli->site, presets->pdata[i], NULL);

      if (entries != NULL)
        tw_presets_add_readings (plan, entries);
    }
  tw_cli_run_plan (cli, plan);
  remark_on_unread (plan);
}

static void
print_with_state (TwCli *cli, TwPreset *preset)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) entries = tw_presets_resolve (cli->site, preset, &error);
  TwPresetState state = entries != NULL ? tw_presets_judge (cli->site, entries) : TW_PRESET_UNKNOWN;
  JsonObject *row;

  if (entries == NULL)
    {
      row = tw_output_add_row (cli->output, tw_preset_get_name (preset), "", error->message, NULL);
      json_object_set_string_member (row, "preset", tw_preset_get_name (preset));
      json_object_set_string_member (row, "message", error->message);
      return;
    }

  row = print_preset (cli, preset, entries,
                      state == TW_PRESET_CURRENT   ? _ ("In use now")
                      : state == TW_PRESET_UNKNOWN ? "?"
                                                   : "");
  if (state != TW_PRESET_UNKNOWN)
    json_object_set_boolean_member (row, "current", state == TW_PRESET_CURRENT);
}

gboolean
tw_cli_preset_list (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) power = NULL;
  GPtrArray *presets;

  if (!tw_cli_open_site (cli, TW_SITE_OPEN_EXISTING, error))
    return FALSE;

  presets = tw_site_get_presets (cli->site);
  read_presets (cli, presets);
  for (guint i = 0; i < presets->len; i++)
    print_with_state (cli, presets->pdata[i]);
  tw_output_flush (cli->output);

  power = tw_presets_list_power (cli->site);
  for (guint i = 0; i < power->len && !cli->options.json; i++)
    tw_output_remark (_ ("Always there: “%s”"), tw_preset_get_name (power->pdata[i]));
  return TRUE;
}

gboolean
tw_cli_preset_remove (TwCli *cli, GError **error)
{
  TwPreset *preset;

  if (!tw_cli_open_site (cli, TW_SITE_OPEN_LOCKED, error))
    return FALSE;
  preset = tw_presets_find (cli->site, cli->arguments[0]);
  if (preset == NULL)
    return tw_fail (error, TW_ERROR_INVALID, _ ("The site has no preset named “%s”."),
                    cli->arguments[0]);
  tw_site_remove_preset (cli->site, preset);
  return tw_site_save (cli->site, error);
}

gboolean
tw_cli_preset_export (TwCli *cli, GError **error)
{
  const char *path = cli->arguments[1];
  g_autoptr (TwPreset) preset = dup_preset (cli, error);
  g_autoptr (GArray) sheet =
      preset != NULL ? tw_control_sheet_new (cli->site, preset, error) : NULL;
  g_autoptr (GBytes) csv = sheet != NULL ? tw_control_sheet_compose_csv (sheet) : NULL;

  if (csv == NULL)
    return FALSE;
  if (!tw_file_has_suffix (path, ".csv"))
    return tw_fail (error, TW_ERROR_INVALID, _ ("The name of a control sheet must end in .csv."));
  return tw_file_check_output (path, error) &&
         tw_file_replace (path, g_bytes_get_data (csv, NULL), g_bytes_get_size (csv), error);
}
