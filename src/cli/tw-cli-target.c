/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "link/tw-address.h"
#include "link/tw-serial-stream.h"
#include "site/tw-line.h"

#include <glib/gi18n.h>

gboolean
tw_cli_has_direct_target (TwCli *cli)
{
  return cli->options.hosts != NULL || cli->options.serials != NULL;
}

/* Takes @address, and fails if it is NULL. */
static gboolean
add_address (GPtrArray *addresses, GHashTable *lines, char *address)
{
  if (address == NULL)
    return FALSE;
  if (g_hash_table_add (lines, tw_address_dup_line (address)))
    g_ptr_array_add (addresses, address);
  else
    g_free (address);
  return TRUE;
}

/* Returns the addresses of --host and --serial, each once. */
GPtrArray *
tw_cli_parse_addresses (TwCli *cli, GError **error)
{
  g_autoptr (GPtrArray) addresses = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (cli->options.hosts != NULL && cli->options.serials != NULL)
    return tw_fail_null (error, TW_ERROR_INVALID, _ ("Give either --host or --serial, not both."));

  for (char **host = cli->options.hosts; host != NULL && *host != NULL; host++)
    if (!add_address (addresses, lines, tw_address_from_host (*host, TW_DEFAULT_PORT, error)))
      return NULL;
  for (char **path = cli->options.serials; path != NULL && *path != NULL; path++)
    if (tw_serial_path_is_no_terminal (*path, error) ||
        !add_address (addresses, lines, tw_address_from_device (*path, error)))
      return NULL;
  return g_steal_pointer (&addresses);
}

/* Returns a display for each ID of --id on each address. */
GPtrArray *
tw_cli_parse_direct_target (TwCli *cli, GError **error)
{
  g_autoptr (GArray) ids =
      tw_monitor_ids_parse (cli->options.ids != NULL ? cli->options.ids : "1", error);
  g_autoptr (GPtrArray) addresses = ids != NULL ? tw_cli_parse_addresses (cli, error) : NULL;
  GPtrArray *displays;

  if (addresses == NULL)
    return NULL;

  displays = tw_displays_new ();
  for (guint i = 0; i < addresses->len * ids->len; i++)
    {
      TwDisplay *display = tw_display_new (NULL, addresses->pdata[i / ids->len],
                                           g_array_index (ids, guint, i % ids->len));

      tw_display_set_number (display, TW_DISPLAY_PACE_LINE, cli->options.pace_line ? 1 : 0);
      g_ptr_array_add (displays, display);
    }
  return displays;
}

gboolean
tw_cli_open_site (TwCli *cli, TwSiteOpenFlags flags, GError **error)
{
  g_autofree char *default_path = tw_site_dup_default_path ();

  cli->site =
      tw_site_open (cli->options.site != NULL ? cli->options.site : default_path, flags, error);
  if (cli->site == NULL)
    return FALSE;
  if (cli->options.whole_chain)
    tw_lines_assume_whole (cli->site);
  if ((flags & TW_SITE_OPEN_LOCKED) == 0)
    tw_cli_keep_notes_saved (cli);
  return TRUE;
}

TwDisplay *
tw_cli_find_display (TwCli *cli, const char *name, GError **error)
{
  TwDisplay *display = tw_site_find_display (cli->site, name);

  if (display == NULL)
    tw_fail (error, TW_ERROR_INVALID, _ ("The site has no display named “%s”."), name);
  return display;
}

/* Sets the targets to the displays that --display and --wall leave, in the site's order. */
gboolean
tw_cli_narrow_site (TwCli *cli, GError **error)
{
  const char *const *names = (const char *const *) cli->options.displays;
  const char *wall = cli->options.wall;
  GPtrArray *all = tw_site_get_displays (cli->site);

  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    if (tw_cli_find_display (cli, names[i], error) == NULL)
      return FALSE;

  cli->targets = tw_displays_new ();
  for (guint i = 0; i < all->len; i++)
    if ((names == NULL || g_strv_contains (names, tw_display_get_name (all->pdata[i]))) &&
        (wall == NULL || g_str_equal (wall, tw_display_get_text (all->pdata[i], TW_DISPLAY_WALL))))
      g_ptr_array_add (cli->targets, g_object_ref (all->pdata[i]));

  if (wall != NULL && cli->targets->len == 0)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("The site has no such displays in a wall named “%s”."), wall);
  return TRUE;
}

static gboolean
find_direct_targets (TwCli *cli, GError **error)
{
  if (cli->options.site != NULL || cli->options.displays != NULL || cli->options.wall != NULL)
    return tw_fail (
        error, TW_ERROR_INVALID,
        _ ("Name the displays either by --host or --serial, or by --site, --display and --wall."));

  cli->site = tw_site_new ();
  if (cli->options.whole_chain)
    tw_lines_assume_whole (cli->site);
  cli->targets = tw_cli_parse_direct_target (cli, error);
  return cli->targets != NULL && tw_site_add_displays (cli->site, cli->targets, error);
}

/* Sets the site and the targets. Displays named by address get a site that has no file. */
gboolean
tw_cli_find_targets (TwCli *cli, GError **error)
{
  if (tw_cli_has_direct_target (cli))
    return find_direct_targets (cli, error);
  if (cli->options.ids != NULL || cli->options.pace_line)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("--id and --pace-line go with --host or --serial."));

  if (!tw_cli_open_site (cli, TW_SITE_OPEN_EXISTING, error) || !tw_cli_narrow_site (cli, error))
    return FALSE;
  return cli->targets->len > 0 ||
         tw_fail (error, TW_ERROR_INVALID,
                  _ ("The site has no displays. Give --host or --serial, or add one with “add”."));
}

/* Leaves @number alone if the option was not given. */
gboolean
tw_cli_parse_number (
    const char *option, const char *text, guint maximum, guint *number, GError **error)
{
  return text == NULL || tw_text_parse_number (text, 1, maximum, number) ||
         tw_fail (error, TW_ERROR_INVALID, _ ("%s must be 1 to %u, not “%s”."), option, maximum,
                  text);
}

/* Leaves @index alone if the option was not given. */
gboolean
tw_cli_parse_word (
    const char *option, const char *text, const char *const *words, guint *index, GError **error)
{
  g_autofree char *allowed = NULL;

  if (text == NULL)
    return TRUE;
  for (*index = 0; words[*index] != NULL; (*index)++)
    if (g_str_equal (words[*index], text))
      return TRUE;

  allowed = g_strjoinv (", ", (char **) words);
  return tw_fail (error, TW_ERROR_INVALID, _ ("%s cannot be set to “%s”. Allowed: %s."), option,
                  text, allowed);
}

gboolean
tw_cli_require_yes (TwCli *cli, const char *warning, GPtrArray *displays, GError **error)
{
  g_autofree char *names = tw_displays_list_names (displays, TW_MONITOR_ID_MAX);

  /* Translators: a warning, and then the names of displays. */
  return cli->options.yes ||
         tw_fail (error, TW_ERROR_INVALID, _ ("%s It affects: %s. Add --yes to go ahead."), warning,
                  names);
}

/* A command that describes the site records what --whole-chain says; to others it is for once. */
void
tw_cli_record_whole_chain (TwCli *cli, GPtrArray *displays)
{
  if (cli->options.whole_chain)
    tw_lines_set_whole (cli->site, displays, TRUE);
}
