/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "addressing/tw-follow.h"
#include "addressing/tw-identify.h"
#include "addressing/tw-scan.h"
#include "base/tw-error.h"
#include "link/tw-address-range.h"
#include "link/tw-address.h"

#include <glib/gi18n.h>

static GPtrArray *
list_addresses (TwCli *cli, GError **error)
{
  guint port = TW_DEFAULT_PORT;

  if ((cli->arguments[0] != NULL) == tw_cli_has_direct_target (cli))
    return tw_fail_null (error, TW_ERROR_INVALID,
                         _ ("Give either a range to scan, or a chain with --host or --serial."));

  if (cli->arguments[0] == NULL && cli->options.port != NULL)
    return tw_fail_null (error, TW_ERROR_INVALID,
                         _ ("--port goes with a range. For one host, give HOST:PORT."));
  if (cli->arguments[0] == NULL)
    return tw_cli_parse_addresses (cli, error);

  return tw_cli_parse_number ("--port", cli->options.port, G_MAXUINT16, &port, error)
             ? tw_address_range_parse (cli->arguments[0], (guint16) port, error)
             : NULL;
}

static void
report_scan (TwCli *cli, TwScan *scan, GPtrArray *found)
{
  g_autofree char *duplicates = tw_scan_describe_duplicates (scan);
  g_autoptr (GPtrArray) moves = tw_scan_list_moves (scan);
  guint n_known = tw_scan_count_known (scan);

  tw_output_add_displays (cli->output, found);
  tw_output_add_moves (cli->output, moves);
  if (moves->len > 0 && !cli->options.add)
    tw_output_remark ("%s", _ ("Add --add to follow the displays that have moved."));
  if (duplicates != NULL)
    tw_output_remark ("%s", duplicates);

  if (n_known > 0)
    tw_cli_remark_on_known (n_known);
  if (n_known > 0 || moves->len > 0 || found->len > 0)
    return;

  if (cli->arguments[0] == NULL && tw_scan_get_failure (scan) != NULL)
    tw_output_fail (cli->output, tw_scan_get_failure (scan)->message);
  else
    tw_output_remark ("%s", _ ("No display was found."));
}

static void
note_edit (gboolean *is_edited)
{
  *is_edited = TRUE;
}

static void
add_to_site (TwCli *cli, TwScan *scan, GPtrArray *found)
{
  g_autoptr (GError) error = NULL;
  gboolean is_edited = FALSE;
  gulong handler =
      g_signal_connect_swapped (cli->site, "edited", G_CALLBACK (note_edit), &is_edited);

  if (tw_scan_add_to_site (scan, found, &error) && !g_cancellable_is_cancelled (cli->interrupted))
    tw_cli_record_whole_chain (cli, found);
  if (error != NULL || (is_edited && !tw_site_save (cli->site, &error)))
    tw_output_fail (cli->output, error->message);
  g_signal_handler_disconnect (cli->site, handler);
}

gboolean
tw_cli_scan (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) addresses = list_addresses (cli, error);
  g_autoptr (GArray) ids = NULL;
  g_autoptr (TwScan) scan = NULL;
  g_autoptr (GPtrArray) found = NULL;
  g_autoptr (GError) failure = NULL;

  if (addresses == NULL || !tw_cli_open_site (cli, TW_SITE_OPEN_MAY_BE_NEW, error))
    return FALSE;

  ids = cli->options.ids != NULL ? tw_monitor_ids_parse (cli->options.ids, error) : NULL;
  if (cli->options.ids != NULL && ids == NULL)
    return FALSE;

  scan = tw_scan_new (cli->pool, cli->site);
  for (guint i = 0; i < addresses->len; i++)
    if (cli->arguments[0] == NULL || addresses->len == 1)
      tw_scan_add_chain (scan, addresses->pdata[i], ids);
    else
      tw_scan_add_address (scan, addresses->pdata[i], ids);

  tw_scan_report_to (scan, tw_cli_get_job (cli)->progress);
  tw_scan_run_async (scan, cli->interrupted, tw_cli_on_ready, cli);
  if (!tw_scan_run_finish (scan, tw_cli_wait (cli), &failure))
    tw_output_fail (cli->output, failure->message);

  found = tw_scan_list_found (scan);
  report_scan (cli, scan, found);
  if (cli->options.add)
    add_to_site (cli, scan, found);

  return TRUE;
}

gboolean
tw_cli_follow (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) moves = NULL;
  g_autoptr (GError) failure = NULL;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  tw_follow_async (tw_cli_get_job (cli), cli->targets, tw_cli_on_ready, cli);
  if (!tw_follow_finish (tw_cli_wait (cli), &moves, &failure))
    tw_output_fail (cli->output, failure->message);

  tw_output_add_moves (cli->output, moves);
  if (moves->len > 0)
    tw_cli_save_site_after_sending (cli);
  else if (failure == NULL)
    tw_output_remark ("%s", _ ("No display has moved."));
  return TRUE;
}

/* For the end of any command that has failed. */
void
tw_cli_offer_to_follow (TwCli *cli)
{
  GPtrArray *displays = cli->site != NULL && tw_site_get_path (cli->site) != NULL
                            ? tw_site_get_displays (cli->site)
                            : NULL;

  for (guint i = 0; displays != NULL && i < displays->len; i++)
    if (!tw_unit_check_judge (displays->pdata[i],
                              &(TwUnitRules){ .site = cli->site, .adoption = TW_ADOPT_AS_NEW },
                              NULL))
      {
        tw_output_remark (
            "%s", _ ("Displays have moved. “tilewright-cli follow” gives them their new addresses "
                     "and IDs; they keep their names and their places on the wall."));
        return;
      }
}

static void
report_identified (TwDisplay *display, const GError *error, gpointer user_data)
{
  TwCli *cli = user_data;
  guint index;

  tw_output_add_result (cli->output, display, "identify", _ ("done"), error);

  if (g_ptr_array_find (cli->targets, display, &index) && index + 1 < cli->targets->len)
    cli->subject = tw_display_get_name (cli->targets->pdata[index + 1]);
  tw_cli_update_progress (cli);
}

gboolean
tw_cli_identify (TwCli *cli, GError **error)
{
  g_autoptr (GError) failure = NULL;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  cli->subject = tw_display_get_name (cli->targets->pdata[0]);
  tw_cli_update_progress (cli);
  tw_identify_in_turn_async (tw_cli_get_job (cli), cli->targets, report_identified, tw_cli_on_ready,
                             cli);
  if (!tw_identify_in_turn_finish (tw_cli_wait (cli), &failure) && tw_error_is_cancelled (failure))
    tw_output_fail (cli->output, failure->message);
  return TRUE;
}
