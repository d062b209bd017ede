/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "addressing/tw-auto-id.h"
#include "addressing/tw-auto-ip.h"
#include "addressing/tw-own-address.h"
#include "base/tw-error.h"

#include <glib/gi18n.h>

static void
report_chain (TwCli *cli, const TwChain *chain, TwAutoIdAction action)
{
  g_autofree char *text = tw_chain_describe_result (chain, action);
  g_autoptr (GError) error = NULL;
  JsonObject *row;

  tw_chain_check_result (chain, action, &error);
  row = tw_output_add_result (cli->output, tw_chain_get_head (chain), "auto-id", text, error);
  if (chain->error != NULL)
    return;
  if (action == TW_AUTO_ID_RESET)
    {
      json_object_set_string_member (row, "value", "reset");
      json_object_set_int_member (row, "answering", chain->count);
      return;
    }
  json_object_set_int_member (row, "value", chain->count);
  json_object_set_int_member (row, "listed", chain->displays->len);
}

static gboolean
run_auto_id (TwCli *cli, TwAutoIdAction action, GError **error)
{
  g_autoptr (GPtrArray) chains = NULL;
  g_autoptr (GPtrArray) affected = NULL;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  chains = tw_chains_collect (cli->targets, cli->site);
  affected = tw_chains_list_displays (chains);
  if (!tw_cli_require_yes (cli, _ ("This changes the monitor ID of every display on the chain."),
                           affected, error))
    return FALSE;

  tw_auto_id_async (tw_cli_get_job (cli), chains, action, tw_cli_on_ready, cli);
  tw_auto_id_finish (tw_cli_wait (cli), NULL);
  for (guint i = 0; i < chains->len; i++)
    report_chain (cli, chains->pdata[i], action);

  if (action == TW_AUTO_ID_RUN)
    tw_cli_save_site_after_sending (cli);
  return TRUE;
}

gboolean
tw_cli_auto_id_reset (TwCli *cli, GError **error)
{
  return run_auto_id (cli, TW_AUTO_ID_RESET, error);
}

gboolean
tw_cli_auto_id_run (TwCli *cli, GError **error)
{
  return run_auto_id (cli, TW_AUTO_ID_RUN, error);
}

static void
report_own_address (gpointer data, gpointer user_data)
{
  const TwOwnAddress *own = data;
  TwCli *cli = user_data;
  g_autofree char *text =
      own->is_switched
          ? g_strdup_printf ("%s → %s", tw_display_get_address (own->origin), own->address)
          : g_strdup (own->address);
  JsonObject *row =
      tw_output_add_result (cli->output, own->display, "ip-address", text, own->error);

  if (own->error == NULL)
    json_object_set_string_member (row, "value", own->address);
  if (tw_own_address_is_offer (own))
    json_object_set_boolean_member (row, "planned", TRUE);
  if (own->is_switched)
    json_object_set_string_member (row, "previous-address", tw_display_get_address (own->origin));
}

static void
switch_addresses (TwCli *cli, GPtrArray *addresses)
{
  g_autoptr (GError) error = NULL;

  tw_own_addresses_switch_async (tw_cli_get_job (cli), addresses, tw_cli_on_ready, cli);
  if (!tw_own_addresses_switch_finish (tw_cli_wait (cli), &error) && tw_error_is_cancelled (error))
    tw_output_fail (cli->output, error->message);
  else
    tw_cli_save_site_after_sending (cli);
}

gboolean
tw_cli_addresses (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) addresses = NULL;
  g_autoptr (TwPlan) plan = NULL;

  if (cli->options.yes && tw_cli_has_direct_target (cli))
    return tw_fail (
        error, TW_ERROR_INVALID,
        _ ("Only a site can be switched to other addresses. Add the chain to one first."));
  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  plan = tw_own_addresses_plan_new (cli->site, cli->targets);
  tw_cli_run_plan (cli, plan);
  addresses = tw_own_addresses_list (cli->site, plan);
  if (addresses->len == 0)
    tw_output_remark ("%s", _ ("None of these displays shares a network address with another."));
  else if (tw_own_addresses_count_offers (addresses) > 0 && cli->options.yes)
    switch_addresses (cli, addresses);
  else if (tw_own_addresses_count_offers (addresses) > 0)
    tw_output_remark ("%s",
                      _ ("Add --yes to contact these addresses, and to switch the site to them."));
  g_ptr_array_foreach (addresses, report_own_address, cli);
  return TRUE;
}

gboolean
tw_cli_auto_ip (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) chains = NULL;
  g_autoptr (GError) failure = NULL;
  g_autofree char *outcome = NULL;
  const TwChain *chain;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  chains = tw_chains_collect (cli->targets, cli->site);
  if (chains->len != 1)
    return tw_fail (
        error, TW_ERROR_INVALID,
        _ ("Auto IP works on one chain at a time. Name its first display with --display."));
  chain = chains->pdata[0];
  if (!tw_auto_ip_check (cli->site, chain, cli->arguments[0], error) ||
      !tw_cli_require_yes (cli, _ ("This changes the IP address of every display on the chain."),
                           chain->displays, error))
    return FALSE;

  tw_auto_ip_async (tw_cli_get_job (cli), chain, cli->arguments[0], tw_cli_on_ready, cli);
  if (tw_auto_ip_finish (tw_cli_wait (cli), &outcome, &failure))
    tw_output_add_displays (cli->output, chain->displays);
  else
    tw_output_add_result (cli->output, tw_chain_get_head (chain), "auto-ip", NULL, failure);
  if (outcome != NULL)
    tw_output_remark ("%s", outcome);
  tw_cli_save_site_after_sending (cli);
  return TRUE;
}
