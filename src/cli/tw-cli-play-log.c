/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "health/tw-play-log-job.h"

#include <glib/gi18n.h>

static void
print_log (TwCli *cli, const TwPlayLog *log, TwPlayLogAction action)
{
  g_autofree char *text = tw_play_log_describe (log, action);
  JsonObject *row = tw_output_add_result (cli->output, log->display, "play-log", text, log->error);

  if (log->error != NULL)
    return;

  json_object_set_int_member (row, "value", log->status.n_entries);
  if (log->serial != NULL)
    json_object_set_string_member (row, "serial", log->serial);
  json_object_set_boolean_member (row, "running", log->status.is_running);
  json_object_set_boolean_member (row, "lost-entries", log->status.has_lost_entries);
  if (action != TW_PLAY_LOG_FETCH)
    json_object_set_boolean_member (row, "changed", log->was_switched);
}

static gboolean
run (TwCli *cli, TwPlayLogAction action, const char *path, GError **error)
{
  g_autoptr (GPtrArray) logs = NULL;
  g_autoptr (GError) failure = NULL;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  tw_play_log_job_run_async (tw_cli_get_job (cli), cli->targets, action, path, tw_cli_on_ready,
                             cli);
  tw_play_log_job_run_finish (tw_cli_wait (cli), &logs, &failure);
  for (guint i = 0; i < logs->len; i++)
    print_log (cli, logs->pdata[i], action);
  if (failure != NULL)
    tw_output_fail (cli->output, failure->message);
  return TRUE;
}

gboolean
tw_cli_play_log_start (TwCli *cli, GError **error)
{
  return run (cli, TW_PLAY_LOG_START, NULL, error);
}

gboolean
tw_cli_play_log_stop (TwCli *cli, GError **error)
{
  return run (cli, TW_PLAY_LOG_STOP, NULL, error);
}

gboolean
tw_cli_play_log (TwCli *cli, GError **error)
{
  /* Or a mistyped "start" would be taken for a file. */
  if (!tw_file_has_suffix (cli->arguments[0], ".csv"))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("Give “start”, “stop”, or a file name that ends in .csv."));
  return tw_file_check_output (cli->arguments[0], error) &&
         run (cli, TW_PLAY_LOG_FETCH, cli->arguments[0], error);
}
