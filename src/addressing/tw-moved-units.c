/* SPDX-License-Identifier: MIT */

#include "addressing/tw-moved-units.h"

#include "base/tw-text.h"
#include "site/tw-identity.h"

#include <glib/gi18n.h>

static void
move_free (gpointer data)
{
  TwMove *move = data;

  g_object_unref (move->display);
  g_object_unref (move->sighting);
  g_object_unref (move->origin);
  g_free (move);
}

static TwDisplay *
find_listed_at (TwSite *site, TwDisplay *sighting)
{
  return tw_site_find_at (site, tw_display_get_address (sighting), tw_display_get_id (sighting),
                          NULL);
}

/* Then it is open which of the two is the unit on record. */
static gboolean
is_sighted_twice (GPtrArray *sightings, TwDisplay *sighting)
{
  const TwUnit *unit = tw_display_get_unit (sighting);

  for (guint i = 0; *unit->mac == '\0' && i < sightings->len; i++)
    if (tw_display_get_id (sightings->pdata[i]) != tw_display_get_id (sighting) &&
        tw_unit_may_be (unit, tw_display_get_unit (sightings->pdata[i])))
      return TRUE;
  return FALSE;
}

/* Returns a TwMove for each unit of @site that was sighted elsewhere, and not in its own place. One
 * that answers in both is reachable in two ways, or has no serial number of its own. */
GPtrArray *
tw_moved_units_list (TwSite *site, GPtrArray *sightings)
{
  GPtrArray *moves = g_ptr_array_new_with_free_func (move_free);
  g_autoptr (GHashTable) accounted_for = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < sightings->len; i++)
    {
      TwDisplay *listed = find_listed_at (site, sightings->pdata[i]);

      if (listed != NULL && tw_display_has_unit (sightings->pdata[i]) &&
          tw_unit_may_be (tw_display_get_unit (listed), tw_display_get_unit (sightings->pdata[i])))
        g_hash_table_add (accounted_for, listed);
    }

  for (guint i = 0; i < sightings->len; i++)
    {
      TwDisplay *sighting = sightings->pdata[i];
      TwDisplay *owner = tw_identity_find_owner (site, tw_display_get_unit (sighting));
      TwMove *move;

      if (owner == NULL || !g_hash_table_add (accounted_for, owner) ||
          is_sighted_twice (sightings, sighting))
        continue;
      move = g_new (TwMove, 1);
      *move = (TwMove){ g_object_ref (owner), g_object_ref (sighting),
                        tw_display_new_on_line (owner, tw_display_get_id (owner)) };
      g_ptr_array_add (moves, move);
    }
  return moves;
}

/* The line's own properties stay with the line. */
static void
relocate (TwDisplay *display, TwDisplay *place)
{
  tw_display_set_text (display, TW_DISPLAY_ADDRESS, tw_display_get_address (place));
  tw_display_set_number (display, TW_DISPLAY_ID, tw_display_get_id (place));
  tw_display_set_flag (display, TW_DISPLAY_PACE_LINE,
                       tw_display_get_flag (place, TW_DISPLAY_PACE_LINE));
}

/* Gives each display its new address and ID; its name and its place on a wall stay. A display that
 * is in the way gets what the other leaves, so that no two share one. */
void
tw_moved_units_follow (TwSite *site, GPtrArray *moves)
{
  for (guint i = 0; i < moves->len; i++)
    {
      const TwMove *move = moves->pdata[i];
      TwDisplay *in_the_way = find_listed_at (site, move->sighting);
      g_autoptr (TwDisplay) left =
          tw_display_new_on_line (move->display, tw_display_get_id (move->display));

      if (in_the_way != NULL && in_the_way != move->display)
        {
          relocate (move->display, in_the_way);
          relocate (in_the_way, left);
        }
      else if (in_the_way == NULL)
        relocate (move->display, move->sighting);

      if (!tw_text_is_empty (tw_display_get_text (move->sighting, TW_DISPLAY_MODEL)))
        tw_display_set_text (move->display, TW_DISPLAY_MODEL,
                             tw_display_get_text (move->sighting, TW_DISPLAY_MODEL));
    }
}

/* Once the moves are followed, a display at whose ID something answered is known to have it. */
void
tw_moved_units_end_doubt (TwSite *site, GPtrArray *sightings)
{
  for (guint i = 0; i < sightings->len; i++)
    {
      TwDisplay *listed = find_listed_at (site, sightings->pdata[i]);

      if (listed != NULL &&
          (!tw_display_has_unit (listed) || tw_display_has_unit (sightings->pdata[i])))
        tw_display_set_flag (listed, TW_DISPLAY_ID_IN_DOUBT, FALSE);
    }
}

gboolean
tw_moved_units_have_sighting (GPtrArray *moves, TwDisplay *sighting)
{
  for (guint i = 0; i < moves->len; i++)
    if (((const TwMove *) moves->pdata[i])->sighting == sighting)
      return TRUE;
  return FALSE;
}

char *
tw_move_describe (const TwMove *move)
{
  g_autofree char *origin = tw_display_describe_location (move->origin);
  g_autofree char *destination = tw_display_describe_location (move->sighting);

  /* Translators: a display's name, and two addresses with an ID. */
  return g_strdup_printf (_ ("“%s” has moved from %s to %s."), tw_display_get_name (move->display),
                          origin, destination);
}
