/* SPDX-License-Identifier: MIT */

#include "addressing/tw-chain.h"

#include "base/tw-error.h"

#include <glib/gi18n.h>

static void
chain_free (gpointer data)
{
  TwChain *chain = data;

  g_ptr_array_unref (chain->displays);
  g_clear_error (&chain->error);
  g_free (chain);
}

/* Returns a TwChain for each line that @displays are on, with all that @site has on that line. A
 * line on which it has nothing any more is left out. */
GPtrArray *
tw_chains_collect (GPtrArray *displays, TwSite *site)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);
  GPtrArray *chains = g_ptr_array_new_with_free_func (chain_free);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      TwChain *chain = g_new0 (TwChain, 1);

      chain->displays = tw_site_list_chain (site, tw_display_get_address (line->pdata[0]));
      if (chain->displays->len > 0)
        g_ptr_array_add (chains, chain);
      else
        chain_free (chain);
    }
  return chains;
}

GPtrArray *
tw_chains_list_displays (GPtrArray *chains)
{
  GPtrArray *displays = tw_displays_new ();

  for (guint i = 0; i < chains->len; i++)
    g_ptr_array_extend_and_steal (displays,
                                  tw_displays_dup (((TwChain *) chains->pdata[i])->displays));
  return displays;
}

TwDisplay *
tw_chain_get_head (const TwChain *chain)
{
  return chain->displays->pdata[0];
}

/* Fails with the chain's own error, or if a run has numbered fewer displays than were known. */
gboolean
tw_chain_check_result (const TwChain *chain, TwAutoIdAction action, GError **error)
{
  if (chain->error != NULL)
    {
      g_propagate_error (error, g_error_copy (chain->error));
      return FALSE;
    }
  return action == TW_AUTO_ID_RESET || chain->count >= chain->displays->len ||
         tw_fail (
             error, TW_ERROR_MISMATCH,
             ngettext (
                 "Numbered %u display, but %u were expected. Check the cable after the last one.",
                 "Numbered %u displays, but %u were expected. Check the cable after the last one.",
                 chain->count),
             chain->count, chain->displays->len);
}

char *
tw_chain_describe_result (const TwChain *chain, TwAutoIdAction action)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *answering = NULL;

  if (!tw_chain_check_result (chain, action, &error))
    return g_strdup (error->message);
  if (action == TW_AUTO_ID_RUN)
    return g_strdup_printf (
        ngettext ("Numbered %u display.", "Numbered %u displays.", chain->count), chain->count);

  answering = g_strdup_printf (ngettext ("%u ID answers now.", "%u IDs answer now.", chain->count),
                               chain->count);
  return g_strjoin (
      " ", _ ("Reset. The monitor IDs may have changed; run Auto ID to number the chain again."),
      answering, NULL);
}
