/* SPDX-License-Identifier: MIT */

#include "addressing/tw-renumber.h"

#include "base/tw-text.h"
#include "link/tw-address.h"
#include "protocol/tw-monitor-id.h"
#include "site/tw-identity.h"

/* The display whose unit @sighting is. NULL also if another of @found could be that unit. */
static TwDisplay *
find_owner (TwSite *site, GPtrArray *found, TwDisplay *sighting)
{
  const TwUnit *unit = tw_display_get_unit (sighting);

  for (guint i = 0; i < found->len; i++)
    if (found->pdata[i] != sighting && tw_display_has_unit (found->pdata[i]) &&
        tw_unit_may_be (unit, tw_display_get_unit (found->pdata[i])))
      return NULL;
  return tw_identity_find_owner (site, unit);
}

/* "Lobby 1" gives "Lobby", so that the rest of the chain is named to match. */
static char *
dup_name_stem (TwDisplay *display)
{
  char *stem = g_strdup (tw_display_get_name (display));
  char *space = strrchr (stem, ' ');
  guint number;

  if (space != NULL && tw_text_parse_number (space + 1, 0, G_MAXUINT, &number))
    *space = '\0';
  return stem;
}

/* @sighting is NULL if nothing answered at the display's new ID. */
static void
take_identity (TwDisplay *display, TwDisplay *sighting, gboolean is_on_chain)
{
  gboolean is_certain = sighting != NULL && tw_display_get_problem (sighting) == NULL &&
                        (!tw_display_has_unit (display) || tw_display_has_unit (sighting));

  tw_display_set_flag (display, TW_DISPLAY_ID_IN_DOUBT, is_on_chain && !is_certain);
  if (sighting != NULL && tw_text_is_empty (tw_display_get_text (display, TW_DISPLAY_MODEL)))
    tw_display_set_text (display, TW_DISPLAY_MODEL,
                         tw_display_get_text (sighting, TW_DISPLAY_MODEL));
  if (sighting != NULL && tw_display_has_unit (sighting) && !tw_display_has_unit (display))
    tw_display_set_unit (display, tw_display_get_unit (sighting));
}

/* Of the displays that no unit has claimed, the first whose unit @sighting may be. */
static TwDisplay *
steal_lookalike (GPtrArray *unplaced, TwDisplay *sighting)
{
  for (guint i = 0; sighting != NULL && tw_display_has_unit (sighting) && i < unplaced->len; i++)
    if (tw_display_has_unit (unplaced->pdata[i]) &&
        tw_unit_may_be (tw_display_get_unit (unplaced->pdata[i]), tw_display_get_unit (sighting)))
      return g_ptr_array_steal_index (unplaced, i);
  return NULL;
}

/* A display of a LAN chain that the site reaches at its own address only takes its new ID. */
static TwDisplay *
find_listed_elsewhere (TwSite *site, TwDisplay *owner, TwDisplay *sighting)
{

  g_autoptr (GPtrArray) line =
      owner != NULL ? tw_site_list_chain (site, tw_display_get_address (owner)) : NULL;

  if (line == NULL || line->len > 1 ||
      tw_address_is_same_line (tw_display_get_address (owner), tw_display_get_address (sighting)))
    return NULL;
  return owner;
}

/* Makes @site match a chain that Auto ID has numbered from 1 to @count. @listed is what the site
 * had on that chain, by rising ID, and @found what has answered since.
 *
 * A display keeps its name and place by following its unit. Those without a match take
 * the free IDs in their old order, and new displays fill the rest. Any left over are not on the
 * chain; they stay in the site, with IDs beyond its end. The site then lists the chain in cable
 * order. Displays that were removed from the site meanwhile stay so, if that was all of them. */
gboolean
tw_renumber_chain (TwSite *site, GPtrArray *listed, guint count, GPtrArray *found, GError **error)
{
  g_autoptr (GPtrArray) unplaced = g_ptr_array_new ();
  g_autoptr (GPtrArray) added = tw_displays_new ();
  g_autofree char *stem = dup_name_stem (listed->pdata[0]);
  TwDisplay *answering[TW_MONITOR_ID_MAX + 1] = { NULL };
  TwDisplay *placed[TW_MONITOR_ID_MAX + 1] = { NULL };
  guint name_number = listed->len + 1;

  for (guint i = 0; i < listed->len; i++)
    if (g_ptr_array_find (tw_site_get_displays (site), listed->pdata[i], NULL))
      g_ptr_array_add (unplaced, listed->pdata[i]);
  if (unplaced->len == 0)
    return TRUE;

  for (guint i = 0; i < found->len; i++)
    {
      guint id = tw_display_get_id (found->pdata[i]);
      TwDisplay *owner = find_owner (site, found, found->pdata[i]);

      answering[id] = found->pdata[i];
      placed[id] = g_ptr_array_remove (unplaced, owner)
                       ? owner
                       : find_listed_elsewhere (site, owner, answering[id]);
    }
  for (guint id = 1; id <= count; id++)
    if (placed[id] == NULL)
      placed[id] = steal_lookalike (unplaced, answering[id]);

  for (guint id = 1; id <= TW_MONITOR_ID_MAX; id++)
    {
      if (placed[id] == NULL && unplaced->len > 0)
        placed[id] = g_ptr_array_steal_index (unplaced, 0);

      if (placed[id] == NULL && id <= count)
        {
          g_autofree char *name = tw_site_make_name (site, stem, &name_number);

          placed[id] = tw_display_new (name, tw_display_get_address (listed->pdata[0]), id);
          g_ptr_array_add (added, placed[id]);
        }

      if (placed[id] != NULL)
        {
          tw_display_set_number (placed[id], TW_DISPLAY_ID, id);
          take_identity (placed[id], answering[id], id <= count);
        }
    }
  if (!tw_site_add_displays (site, added, error))
    return FALSE;
  tw_site_gather_chain (site, tw_display_get_address (listed->pdata[0]));
  return TRUE;
}
