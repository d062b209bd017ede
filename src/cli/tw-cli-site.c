/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "protocol/tw-error.h"

#include <glib/gi18n.h>

gboolean
tw_cli_add (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) displays = NULL;

  if (!tw_cli_has_direct_target (cli))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("Say where the display is, with --host or --serial."));
  displays = tw_cli_parse_direct_target (cli, error);
  if (displays == NULL)
    return FALSE;

  tw_displays_name_after (displays, cli->arguments[0]);
  if (!tw_cli_open_site (cli, TW_SITE_OPEN_MAY_BE_NEW | TW_SITE_OPEN_LOCKED, error) ||
      !tw_site_add_displays (cli->site, displays, error) || !tw_site_save (cli->site, error))
    return FALSE;

  tw_output_add_displays (cli->output, displays);
  return TRUE;
}

gboolean
tw_cli_remove (TwCli *cli, GError **error)
{
  cli->options.displays = g_strdupv ((char **) cli->arguments);
  if (!tw_cli_open_site (cli, TW_SITE_OPEN_LOCKED, error) || !tw_cli_narrow_site (cli, error))
    return FALSE;

  g_array_unref (tw_site_remove_displays (cli->site, cli->targets));
  if (!tw_site_save (cli->site, error))
    return FALSE;

  tw_output_add_displays (cli->output, cli->targets);
  return TRUE;
}

gboolean
tw_cli_list (TwCli *cli, GError **error)
{
  if (!tw_cli_open_site (cli, TW_SITE_OPEN_EXISTING, error) || !tw_cli_narrow_site (cli, error))
    return FALSE;

  tw_output_add_displays (cli->output, cli->targets);
  return TRUE;
}
