/* SPDX-License-Identifier: MIT */

/* Keeps the site file true to what a command has done to the displays. */

#include "cli/tw-cli.h"

/* The displays have changed by now, so a failure here cannot be reported as bad input. */
void
tw_cli_save_site_after_sending (TwCli *cli)
{
  g_autoptr (GError) error = NULL;

  cli->has_new_notes = FALSE;
  if (!tw_site_save (cli->site, &error))
    tw_output_fail (cli->output, error->message);
}

/* For what the site has only learned: one that cannot be written does not spoil the work. */
void
tw_cli_save_site_if_possible (TwCli *cli)
{
  g_autoptr (GError) error = NULL;

  cli->has_new_notes = FALSE;
  if (!tw_site_save (cli->site, &error))
    tw_output_remark ("%s", error->message);
}

/* What the next command has to know of a display, however this one ends. */
static char *
dup_notes (TwDisplay *display)
{
  return g_strdup_printf ("%u %u %d %d %u %u %s/%s", tw_display_get_id (display),
                          tw_display_get_number (display, TW_DISPLAY_CHAIN_LENGTH),
                          tw_display_get_flag (display, TW_DISPLAY_ID_IN_DOUBT),
                          tw_display_get_flag (display, TW_DISPLAY_UNSAVED),
                          tw_display_get_number (display, TW_DISPLAY_SWAPS),
                          tw_display_get_number (display, TW_DISPLAY_POWER_ON_DELAY),
                          tw_display_get_text (display, TW_DISPLAY_PUT_BACK),
                          tw_display_get_text (display, TW_DISPLAY_HANDOVER_CHANGES));
}

static gboolean
is_at_risk (TwDisplay *display)
{
  return tw_display_get_flag (display, TW_DISPLAY_ID_IN_DOUBT) ||
         tw_display_get_flag (display, TW_DISPLAY_UNSAVED);
}

static gboolean
save_now (gpointer user_data)
{
  TwCli *cli = user_data;

  cli->notes_source = 0;
  if (!tw_site_is_busy (cli->site))
    tw_site_save (cli->site, NULL);
  return G_SOURCE_REMOVE;
}

static void
on_display_changed (TwCli *cli, TwDisplay *display)
{
  g_autofree char *notes = dup_notes (display);

  if (g_strcmp0 (notes, g_hash_table_lookup (cli->saved_notes, display)) == 0)
    return;
  g_hash_table_insert (cli->saved_notes, display, g_steal_pointer (&notes));
  cli->has_new_notes = TRUE;
  /* Ahead of the link's next turn. That a note is void can wait for the end. */
  if (cli->notes_source == 0 && is_at_risk (display))
    cli->notes_source = g_idle_add_full (G_PRIORITY_HIGH, save_now, cli, NULL);
}

/* Saves the site as soon as there is something that must outlive the program, such as a change
 * that the display has yet to save. A command that has nothing of the kind leaves the file alone.
 */
void
tw_cli_keep_notes_saved (TwCli *cli)
{
  GPtrArray *displays = tw_site_get_displays (cli->site);

  cli->saved_notes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint i = 0; i < displays->len; i++)
    g_hash_table_insert (cli->saved_notes, displays->pdata[i], dup_notes (displays->pdata[i]));
  g_signal_connect_swapped (cli->site, "display-changed", G_CALLBACK (on_display_changed), cli);
}

/* Ends that, and reports if it has not worked. */
void
tw_cli_save_notes (TwCli *cli)
{
  if (cli->saved_notes == NULL)
    return;
  g_signal_handlers_disconnect_by_func (cli->site, on_display_changed, cli);
  g_clear_handle_id (&cli->notes_source, g_source_remove);
  if (cli->has_new_notes && !cli->options.dry_run)
    tw_cli_save_site_if_possible (cli);
}
