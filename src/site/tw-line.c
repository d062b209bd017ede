/* SPDX-License-Identifier: MIT */

#include "site/tw-line.h"

#include "link/tw-address.h"
#include "protocol/tw-monitor-id.h"

#define ASSUMED_WHOLE_KEY "tw-line-assumed-whole"

/* @line is all that @site has on one line. */
gboolean
tw_line_is_whole (TwSite *site, GPtrArray *line)
{
  gboolean is_assumed = g_object_get_data (G_OBJECT (site), ASSUMED_WHOLE_KEY) != NULL;

  for (guint i = 0; i < line->len; i++)
    if (tw_display_get_flag (line->pdata[i], TW_DISPLAY_ID_IN_DOUBT) ||
        (!is_assumed &&
         tw_display_get_number (line->pdata[i], TW_DISPLAY_CHAIN_LENGTH) != line->len))
      return FALSE;
  return TRUE;
}

/* Whether @display is the first of several at one network address. In a LAN chain it holds the
 * others' addresses, which only Auto ID gives it. */
gboolean
tw_line_has_lan_head (TwSite *site, TwDisplay *display)
{
  g_autoptr (GPtrArray) line = tw_site_list_chain (site, tw_display_get_address (display));

  return line->len > 1 && line->pdata[0] == display &&
         !tw_address_is_serial (tw_display_get_address (display));
}

/* Returns a list of all the site's displays for each line that any of @displays is on. */
GPtrArray *
tw_lines_list (TwSite *site, GPtrArray *displays)
{
  g_autoptr (GPtrArray) all = tw_displays_group_by_line (tw_site_get_displays (site));
  g_autoptr (GHashTable) wanted = tw_displays_to_set (displays);
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);

  for (guint i = 0; i < all->len; i++)
    {
      GPtrArray *line = all->pdata[i];
      guint k = 0;

      while (k < line->len && !g_hash_table_contains (wanted, line->pdata[k]))
        k++;
      if (k < line->len)
        g_ptr_array_add (lines, g_ptr_array_ref (line));
    }
  return lines;
}

/* Of the lines of @displays. One with a single display has no use for "all", and does not count. */
gboolean
tw_lines_are_whole (TwSite *site, GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = tw_lines_list (site, displays);

  for (guint i = 0; i < lines->len; i++)
    if (((GPtrArray *) lines->pdata[i])->len > 1 && !tw_line_is_whole (site, lines->pdata[i]))
      return FALSE;
  return TRUE;
}

/* Records it for the lines of @displays. */
void
tw_lines_set_whole (TwSite *site, GPtrArray *displays, gboolean is_whole)
{
  g_autoptr (GPtrArray) lines = tw_lines_list (site, displays);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];

      for (guint k = 0; k < line->len; k++)
        tw_display_set_number (line->pdata[k], TW_DISPLAY_CHAIN_LENGTH,
                               is_whole && line->len <= TW_MONITOR_ID_MAX ? line->len : 0);
    }
}

/* Takes every line of @site for whole, without recording that. */
void
tw_lines_assume_whole (TwSite *site)
{
  g_object_set_data (G_OBJECT (site), ASSUMED_WHOLE_KEY, GINT_TO_POINTER (TRUE));
}
