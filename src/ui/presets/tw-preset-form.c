/* SPDX-License-Identifier: MIT */

#include "ui/presets/tw-preset-form.h"

#include "presets/tw-presets.h"
#include "site/tw-layout.h"

#include <glib/gi18n.h>

/* Has the button say whether the name is taken, and returns whether it will do. */
gboolean
tw_preset_form_check_name (TwWorkspace *workspace, GtkEditable *name, GtkButton *save_button)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (name)));
  gboolean is_taken = tw_presets_find (tw_workspace_get_site (workspace), text) != NULL;

  gtk_button_set_label (save_button, is_taken ? _ ("_Replace") : _ ("_Save"));
  return tw_presets_check_name (text, NULL);
}

/* Returns the site's walls, and appends them to @names. @likeliest is the first selected display's.
 */
GPtrArray *
tw_preset_form_list_walls (TwWorkspace *workspace, GtkStringList *names, guint *likeliest)
{
  TwSite *site = tw_workspace_get_site (workspace);
  GPtrArray *selection = tw_workspace_get_selection (workspace);
  GPtrArray *walls =
      g_ptr_array_copy (tw_site_get_walls (site), (GCopyFunc) (GCallback) g_object_ref, NULL);

  *likeliest = 0;
  if (selection->len > 0)
    g_ptr_array_find (walls, tw_layout_find_wall (site, selection->pdata[0]), likeliest);
  for (guint i = 0; i < walls->len; i++)
    gtk_string_list_take (names,
                          g_strdup_printf (_ ("Wall “%s”"), tw_wall_get_name (walls->pdata[i])));
  return walls;
}
