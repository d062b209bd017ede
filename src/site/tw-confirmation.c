/* SPDX-License-Identifier: MIT */

#include "site/tw-confirmation.h"

#include "site/tw-layout.h"

#define DIGEST_LENGTH 16

/* Covers all that the user has seen, and that no reading could tell. */
static char *
digest_layout (TwSite *site, TwWall *wall)
{
  g_autoptr (GPtrArray) tiles = tw_layout_map_tiles (site, wall);
  g_autoptr (GString) text = g_string_new (NULL);
  char *digest;

  g_string_printf (text, "%u %u %u", tw_wall_get_columns (wall), tw_wall_get_rows (wall),
                   tw_wall_get_number (wall, TW_WALL_PORTRAIT));
  for (guint i = 0; i < tiles->len; i++)
    {
      TwDisplay *display = tiles->pdata[i];

      g_string_append_c (text, '\n');
      if (display != NULL)
        g_string_append_printf (text, "%s %u %s", tw_display_get_address (display),
                                tw_display_get_id (display),
                                tw_display_get_text (display, TW_DISPLAY_SERIAL));
    }

  digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, (gssize) text->len);
  digest[DIGEST_LENGTH] = '\0';
  return digest;
}

static void
store_digest (TwSite *site, TwWall *wall)
{
  g_autofree char *digest = digest_layout (site, wall);

  tw_wall_set_text (wall, TW_WALL_CONFIRMED_LAYOUT, digest);
}

void
tw_confirmation_record (TwSite *site, TwWall *wall)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%d %H:%M");

  tw_wall_set_text (wall, TW_WALL_CONFIRMED_TIME, time);
  store_digest (site, wall);
}

gboolean
tw_confirmation_holds (TwSite *site, TwWall *wall)
{
  g_autofree char *digest = digest_layout (site, wall);

  return g_str_equal (digest, tw_wall_get_text (wall, TW_WALL_CONFIRMED_LAYOUT));
}

/* The walls whose confirmation holds, for tw_confirmation_carry_over(). */
GPtrArray *
tw_confirmation_list_walls (TwSite *site)
{
  GPtrArray *walls = tw_site_get_walls (site);
  GPtrArray *confirmed = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < walls->len; i++)
    if (tw_confirmation_holds (site, walls->pdata[i]))
      g_ptr_array_add (confirmed, g_object_ref (walls->pdata[i]));

  return confirmed;
}

/* Keeps @walls confirmed after a change of addresses, when the same units are known to hang in the
 * same places. */
void
tw_confirmation_carry_over (TwSite *site, GPtrArray *walls)
{
  for (guint i = 0; i < walls->len; i++)
    store_digest (site, walls->pdata[i]);
}
