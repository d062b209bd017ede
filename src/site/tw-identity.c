/* SPDX-License-Identifier: MIT */

#include "site/tw-identity.h"

#include "site/tw-site-private.h"

#include <glib/gi18n.h>

static void
index_display (gpointer display, gpointer index)
{
  const TwUnit *unit = tw_display_get_unit (display);
  GPtrArray *holders = g_hash_table_lookup (index, unit->serial);

  if (!tw_display_has_unit (display))
    return;
  if (holders == NULL)
    {
      holders = g_ptr_array_new ();
      g_hash_table_insert (index, g_strdup (unit->serial), holders);
    }
  if (!g_ptr_array_find (holders, display, NULL))
    g_ptr_array_add (holders, display);
}

/* The displays whose unit on record may be @unit. The list holds no references. */
GPtrArray *
tw_identity_list_lookalikes (TwSite *site, const TwUnit *unit, TwDisplay *except)
{
  GPtrArray *lookalikes = g_ptr_array_new ();
  GPtrArray *holders;

  if (site->units == NULL)
    {
      site->units = g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                           (GDestroyNotify) g_ptr_array_unref);
      g_ptr_array_foreach (site->displays, index_display, site->units);
    }
  holders = g_hash_table_lookup (site->units, unit->serial);
  for (guint i = 0; holders != NULL && i < holders->len; i++)
    if (holders->pdata[i] != except && tw_display_has_unit (holders->pdata[i]) &&
        tw_unit_may_be (tw_display_get_unit (holders->pdata[i]), unit))
      g_ptr_array_add (lookalikes, holders->pdata[i]);
  return lookalikes;
}

/* The display that is on record with @unit. NULL if none is, or if that cannot be told. */
TwDisplay *
tw_identity_find_owner (TwSite *site, const TwUnit *unit)
{
  g_autoptr (GPtrArray) lookalikes = tw_identity_list_lookalikes (site, unit, NULL);
  TwDisplay *owner = NULL;

  if (lookalikes->len == 1 && !tw_display_get_flag (lookalikes->pdata[0], TW_DISPLAY_WEAK_SERIAL))
    return lookalikes->pdata[0];
  for (guint i = 0; *unit->mac != '\0' && i < lookalikes->len; i++)
    if (*tw_display_get_unit (lookalikes->pdata[i])->mac != '\0')
      {
        if (owner != NULL)
          return NULL;
        owner = lookalikes->pdata[i];
      }
  return owner;
}

static gboolean
answers_in_own_place (TwDisplay *display)
{
  return tw_display_get_answering_unit (display) != NULL && !tw_display_has_other_unit (display);
}

/* The other display of the site whose unit now answers at the address and ID of @display, or NULL.
 * A unit that still answers in its own place has not moved: two units share its serial number. */
TwDisplay *
tw_identity_find_visitor (TwSite *site, TwDisplay *display)
{
  const TwUnit *unit = tw_display_get_answering_unit (display);
  g_autoptr (GPtrArray) lookalikes = NULL;
  TwDisplay *owner;

  if (!tw_display_has_other_unit (display))
    return NULL;
  owner = tw_identity_find_owner (site, unit);
  if (owner != NULL && owner != display)
    return *unit->mac != '\0' || !answers_in_own_place (owner) ? owner : NULL;

  lookalikes = tw_identity_list_lookalikes (site, unit, display);
  for (guint i = 0; i < lookalikes->len; i++)
    if (tw_display_has_other_unit (lookalikes->pdata[i]))
      return lookalikes->pdata[i];
  return NULL;
}

/* Whether the unit on record could be told from any other that took its place. */
gboolean
tw_identity_is_certain (TwSite *site, TwDisplay *display)
{
  return tw_identity_find_owner (site, tw_display_get_unit (display)) == display;
}

/* Says why the unit of @display cannot be identified. NULL if it can, or has not been asked. */
const char *
tw_identity_describe_doubt (TwSite *site, TwDisplay *display)
{
  if (tw_identity_is_certain (site, display) ||
      (!tw_display_has_unit (display) && !tw_display_lacks (display, tw_setting_get ("serial"))))
    return NULL;
  return *tw_display_get_unit (display)->serial == '\0'
             ? _ ("It cannot be identified: it gives no serial number. A swap would go unnoticed.")
             : _ ("It cannot be identified: another unit gives the same serial number. A swap "
                  "would go unnoticed.");
}

/* Those of @displays that are known only by their address and ID. */
GPtrArray *
tw_identity_list_uncertain (TwSite *site, GPtrArray *displays)
{
  GPtrArray *uncertain = tw_displays_new ();

  for (guint i = 0; i < displays->len; i++)
    if (displays->pdata[i] != NULL && !tw_identity_is_certain (site, displays->pdata[i]))
      g_ptr_array_add (uncertain, g_object_ref (displays->pdata[i]));
  return uncertain;
}

/* Marks every display that shares its serial number, so that its MAC address is read. */
static void
mark_twins (TwSite *site, TwDisplay *display)
{
  g_autoptr (GPtrArray) twins = NULL;
  TwUnit serial_only;

  tw_unit_init (&serial_only, tw_display_get_unit (display)->serial, "");
  twins = tw_identity_list_lookalikes (site, &serial_only, NULL);
  for (guint i = 0; twins->len > 1 && i < twins->len; i++)
    tw_display_set_flag (twins->pdata[i], TW_DISPLAY_WEAK_SERIAL, TRUE);
}

/* For the site, whenever @display has changed. The first unit that answers for a display is that
 * display, unless it belongs to another. */
void
tw_identity_note_change (TwSite *site, TwDisplay *display)
{
  const TwUnit *answering = tw_display_get_answering_unit (display);
  const TwUnit *recorded = tw_display_get_unit (display);

  if (site->units != NULL)
    index_display (display, site->units);
  if (answering == NULL)
    return;

  if (!tw_display_has_unit (display))
    {
      if (tw_identity_find_visitor (site, display) == NULL)
        tw_display_set_unit (display, answering);
    }
  else if (!tw_display_get_flag (display, TW_DISPLAY_WEAK_SERIAL))
    mark_twins (site, display);
  else if (*recorded->mac == '\0' && *answering->mac != '\0' &&
           tw_unit_may_be (answering, recorded))
    tw_display_set_unit (display, answering);
}
