/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-text.h"
#include "health/tw-soak-file.h"
#include "report/tw-checklist.h"
#include "site/tw-site-file.h"

#include <glib/gi18n.h>

static gboolean
parse_skips (TwCli *cli, gboolean skips[TW_N_CHECKLIST_STEPS], GError **error)
{
  for (char **name = cli->options.skips; name != NULL && *name != NULL; name++)
    {
      guint step;

      if (!tw_cli_parse_word ("--skip", *name, tw_checklist_get_step_names (), &step, error))
        return FALSE;
      skips[step] = TRUE;
    }
  return TRUE;
}

/* The list does without a record that cannot be read. */
static TwSoakRecord *
read_soak_record (TwCli *cli)
{
  g_autoptr (TwSoakFile) file = NULL;
  g_autoptr (GError) error = NULL;

  tw_soak_file_open_async (cli->site, TW_SOAK_FILE_READ, NULL, tw_cli_on_ready, cli);
  file = tw_soak_file_open_finish (tw_cli_wait (cli), &error);
  if (file == NULL)
    tw_output_remark ("%s", error->message);
  return file != NULL ? tw_soak_file_steal_record (file) : NULL;
}

static void
print_row (TwCli *cli, TwChecklistStep step, const TwChecklistRow *row)
{
  const char *name = tw_checklist_get_step_names ()[step];
  const char *state = tw_checklist_state_get_name (row->state);
  g_autofree char *minute = row->time != 0 ? tw_text_format_time (row->time) : g_strdup ("");
  g_autofree char *time = tw_soak_format_time (row->time / 1000, "%Y-%m-%dT%H:%M:%S%:z");
  JsonObject *object = tw_output_add_row (cli->output, name, state, minute, row->message, NULL);

  json_object_set_string_member (object, "step", name);
  json_object_set_string_member (object, "state", state);
  json_object_set_string_member (object, "message", row->message);
  if (row->time != 0)
    json_object_set_string_member (object, "time", time);
}

static void
print_checklist (TwCli *cli, const TwChecklist *checklist)
{
  guint n_settled = tw_checklist_count_settled (checklist);
  g_autofree char *count =
      g_strdup_printf (_ ("Steps done or skipped: %u of %u."), n_settled, TW_N_CHECKLIST_STEPS);

  for (TwChecklistStep step = 0; step < TW_N_CHECKLIST_STEPS; step++)
    print_row (cli, step, &checklist->rows[step]);
  tw_output_flush (cli->output);
  if (n_settled < TW_N_CHECKLIST_STEPS)
    tw_output_fail (cli->output, count);
}

gboolean
tw_cli_wall_checklist (TwCli *cli, GError **error)
{
  gboolean skips[TW_N_CHECKLIST_STEPS] = { FALSE };
  TwWall *found = parse_skips (cli, skips, error) ? tw_cli_find_wall (cli, error) : NULL;
  g_autoptr (TwWall) wall = found != NULL ? g_object_ref (found) : NULL;
  g_autoptr (TwPlan) plan = wall != NULL ? tw_checklist_plan_new (cli->site, wall, error) : NULL;
  g_autoptr (TwChecklist) checklist = NULL;
  g_autoptr (TwSoakRecord) soak = NULL;

  if (plan == NULL)
    return FALSE;

  soak = read_soak_record (cli);
  tw_cli_run_plan (cli, plan);
  if (g_cancellable_is_cancelled (cli->interrupted))
    {
      tw_output_fail (cli->output, _ ("Cancelled."));
      return TRUE;
    }

  checklist = tw_checklist_new (cli->site, wall, plan, soak);
  for (TwChecklistStep step = 0; step < TW_N_CHECKLIST_STEPS; step++)
    if (skips[step])
      tw_checklist_skip (checklist, step);
  tw_checklist_store_skips (checklist);
  if (tw_record_has_unsaved_edits (TW_RECORD (wall)))
    tw_cli_save_site_if_possible (cli);
  print_checklist (cli, checklist);
  return TRUE;
}
