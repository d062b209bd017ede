/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "simulator/tw-demo.h"

#include <glib/gi18n.h>

static gboolean
parse_fault (TwCli *cli, guint *fault, GError **error)
{
  const char *names[TW_SIM_N_FAULTS + 1] = { NULL };

  for (guint i = 0; i < TW_SIM_N_FAULTS; i++)
    names[i] = tw_sim_fault_get_name (i);
  return tw_cli_parse_word ("--fault", cli->options.fault, names, fault, error);
}

/* Only a new file is written: simulated displays do not belong in anybody's real site. */
static gboolean
write_site (TwCli *cli, GError **error)
{
  const char *path = cli->options.site;

  if (path == NULL)
    return TRUE;
  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("%s exists already. The simulator writes its site only to a new file."),
                    path);
  return tw_site_save_as (cli->site, path, error);
}

static gboolean
serve (TwCli *cli, GError **error)
{
  if (!write_site (cli, error))
    return FALSE;

  tw_output_add_displays (cli->output, tw_site_get_displays (cli->site));
  tw_output_flush (cli->output);
  tw_output_remark ("%s", _ ("These displays are simulated. Press Ctrl+C to stop them."));
  while (!g_cancellable_is_cancelled (cli->interrupted))
    g_main_context_iteration (NULL, TRUE);
  return TRUE;
}

static gboolean
serve_chain (TwCli *cli, TwSimChain *chain, guint16 port, TwSimFault fault, GError **error)
{
  g_autoptr (GPtrArray) displays = tw_displays_new ();

  if (!tw_sim_port_listen (chain->port, "127.0.0.1", port, error))
    return FALSE;

  for (guint i = 0; i < chain->displays->len; i++)
    g_ptr_array_add (displays, tw_display_new (NULL, tw_sim_chain_get_address (chain),
                                               tw_sim_chain_get (chain, i)->id));
  if (tw_model_lookup (tw_sim_chain_get (chain, 0)->model_name)->polled_auto_id &&
      !tw_sim_chain_listen_on_each (chain, error))
    return FALSE;

  tw_sim_chain_set_fault (chain, fault, TW_SIM_ALWAYS);
  tw_displays_name_after (displays, _ ("Simulated"));
  cli->site = tw_site_new ();
  return tw_site_add_displays (cli->site, displays, error) && serve (cli, error);
}

static gboolean
simulate_chain (TwCli *cli, guint16 port, TwSimFault fault, GError **error)
{
  g_autoptr (GArray) ids =
      tw_monitor_ids_parse (cli->options.ids != NULL ? cli->options.ids : "1", error);
  g_autoptr (TwSimChain) chain = tw_sim_chain_new (&tw_sim_timing_default);

  if (ids == NULL)
    return FALSE;
  for (guint i = 0; i < ids->len; i++)
    tw_sim_chain_add (chain, cli->options.model != NULL ? cli->options.model : "P463",
                      g_array_index (ids, guint, i));
  return serve_chain (cli, chain, port, fault, error);
}

static gboolean
simulate_survey (TwCli *cli, guint16 port, TwSimFault fault, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (TwSimChain) chain = NULL;
  TwSurvey *survey;

  if (cli->options.model != NULL || cli->options.ids != NULL)
    return tw_fail (
        error, TW_ERROR_INVALID,
        _ ("A survey has its own model and ID, so --replay takes neither --model nor --id."));

  bytes = tw_file_read (cli->options.replay, TW_SURVEY_SIZE_LIMIT, error);
  if (bytes == NULL)
    return FALSE;
  survey = tw_survey_parse (bytes, error);
  if (survey == NULL)
    {
      g_prefix_error (error, "%s: ", cli->options.replay);
      return FALSE;
    }

  chain = tw_sim_chain_new (&tw_sim_timing_default);
  tw_sim_chain_add (chain, "", survey->monitor_id)->survey = survey;
  return serve_chain (cli, chain, port, fault, error);
}

static gboolean
simulate_demo (TwCli *cli, guint16 port, TwSimFault fault, GError **error)
{
  g_autoptr (TwDemo) demo = tw_demo_new (&tw_sim_timing_default, port, error);

  if (demo == NULL)
    return FALSE;

  for (guint i = 0; i < tw_demo_get_chains (demo)->len; i++)
    tw_sim_chain_set_fault (tw_demo_get_chains (demo)->pdata[i], fault, TW_SIM_ALWAYS);
  cli->site = g_object_ref (tw_demo_get_site (demo));
  return serve (cli, error);
}

gboolean
tw_cli_simulate (TwCli *cli, GError **error)
{
  guint port = 0;
  guint fault = TW_SIM_FAULT_NONE;

  if (!tw_cli_parse_number ("--port", cli->options.port, G_MAXUINT16, &port, error) ||
      !parse_fault (cli, &fault, error))
    return FALSE;
  if (cli->options.replay != NULL)
    return simulate_survey (cli, (guint16) port, fault, error);
  if (cli->options.model != NULL || cli->options.ids != NULL)
    return simulate_chain (cli, (guint16) port, fault, error);
  return simulate_demo (cli, (guint16) port, fault, error);
}
