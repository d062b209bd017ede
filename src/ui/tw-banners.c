/* SPDX-License-Identifier: MIT */

#include "ui/tw-banners.h"

#include "addressing/tw-follow.h"
#include "site/tw-identity.h"
#include "snapshot/tw-replacement.h"
#include "ui/base/tw-demo-site.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

#define MOVES_LISTED 2

/* From top to bottom. Those from UNSAVED on are announced to screen readers as alerts. */
typedef enum
{
  DEMO,
  OFFLINE,
  UNSAVED,
  SOAK_TROUBLE,
  MOVED,
  REPLACED,
  N_BANNERS
} Banner;

static const struct
{
  Banner banner;
  const char *label;
  const char *action;
  const char *style;
} buttons[] = {
  { DEMO, N_ ("Leave Demo"), "win.leave-demo", "flat" },
  { OFFLINE, N_ ("Go Online"), "win.online", "flat" },
  { UNSAVED, N_ ("Save _As…"), "win.save-as", "flat" },
  { MOVED, N_ ("_Follow"), "win.follow", NULL },
  { REPLACED, N_ ("Leave as It Is"), "win.accept-replacement('')", "flat" },
  { REPLACED, N_ ("Review…"), "win.replace('')", NULL },
};

struct _TwBanners
{
  GtkBox parent_instance;
  TwWorkspace *workspace;

  GtkWidget *boxes[N_BANNERS];
  GtkLabel *labels[N_BANNERS];
  GtkActionable *buttons[G_N_ELEMENTS (buttons)];
};

G_DEFINE_FINAL_TYPE (TwBanners, tw_banners, GTK_TYPE_BOX)

/* Hides the banner if @text is NULL. */
static void
show (TwBanners *self, Banner banner, const char *text)
{
  tw_label_show (self->labels[banner], text);
  gtk_widget_set_visible (self->boxes[banner], text != NULL);
}

static void
show_replacement (TwBanners *self)
{
  TwSite *site = tw_workspace_get_site (self->workspace);
  GPtrArray *displays = tw_site_get_displays (site);
  const TwUnit *unit;
  g_autofree char *serial = NULL;
  TwDisplay *replaced = NULL;
  g_autofree char *text = NULL;

  for (guint i = 0; replaced == NULL && i < displays->len; i++)
    if (tw_replacement_is_pending (site, displays->pdata[i]))
      replaced = displays->pdata[i];

  if (replaced == NULL)
    {
      show (self, REPLACED, NULL);
      return;
    }
  unit = tw_display_get_answering_unit (replaced);
  serial = tw_unit_describe (unit != NULL ? unit : tw_display_get_unit (replaced));
  text = g_strdup_printf (
      _ ("Another unit, %s, answers as “%s”. Give it the old one’s position and settings?"), serial,
      tw_display_get_name (replaced));
  show (self, REPLACED, text);
  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    if (buttons[i].banner == REPLACED)
      gtk_actionable_set_action_target (self->buttons[i], "s", tw_display_get_name (replaced));
}

static char *
describe_moves (TwSite *site, GPtrArray *suspects)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *names = NULL;
  guint n_moves = 0;

  for (guint i = 0; i < suspects->len; i++)
    {
      TwDisplay *visitor = tw_identity_find_visitor (site, suspects->pdata[i]);

      if (visitor == NULL || n_moves++ >= MOVES_LISTED)
        continue;
      g_string_append_printf (text, _ ("“%s” answers where “%s” was."),
                              tw_display_get_name (visitor),
                              tw_display_get_name (suspects->pdata[i]));
      g_string_append_c (text, ' ');
    }
  if (n_moves > 0)
    return g_strconcat (text->str, n_moves > MOVES_LISTED ? "… " : "",
                        _ ("Follow them? They keep their names and their places on the wall."),
                        NULL);

  names = tw_displays_list_names (suspects, 1);
  return g_strdup_printf (_ ("The monitor IDs may have changed for %s. Run Auto ID, or follow the "
                             "displays by their serial numbers."),
                          names);
}

/* Hidden while work runs, since work such as Auto ID may still change the IDs. */
static void
show_moves (TwBanners *self)
{
  TwSite *site = tw_workspace_get_site (self->workspace);
  g_autoptr (GPtrArray) suspects = tw_follow_list_suspects (site);
  g_autofree char *text = suspects->len > 0 ? describe_moves (site, suspects) : NULL;

  show (self, MOVED, tw_workspace_is_busy (self->workspace) ? NULL : text);
}

/* The Health page shows this too, but is usually not open during a soak test. */
static void
show_soak_trouble (TwBanners *self)
{
  const char *trouble = tw_soak_keeper_get_trouble (tw_workspace_get_soak_keeper (self->workspace));

  show (self, SOAK_TROUBLE, tw_workspace_is_soaking (self->workspace) ? trouble : NULL);
}

static void
refresh (TwBanners *self)
{
  gboolean is_demo = tw_demo_site_get (self->workspace) != NULL;
  gboolean is_online = tw_link_pool_get_online (tw_workspace_get_pool (self->workspace));
  const char *trouble = tw_workspace_get_trouble (self->workspace);
  g_autofree char *text =
      trouble != NULL ? g_strdup_printf (_ ("Changes are not being saved. %s"), trouble) : NULL;

  show (self, DEMO,
        is_demo ? _ ("Demo: these displays are simulated, and nothing is saved.") : NULL);
  show (self, OFFLINE,
        is_online ? NULL : _ ("Offline: every link is released for other control systems."));
  show (self, UNSAVED, text);
  show_soak_trouble (self);
  show_moves (self);
  show_replacement (self);
}

static void
tw_banners_class_init (TwBannersClass *klass)
{
}

static void
tw_banners_init (TwBanners *self)
{
  for (Banner i = 0; i < N_BANNERS; i++)
    {
      GtkAccessibleRole role = i >= UNSAVED
                                   ? GTK_ACCESSIBLE_ROLE_ALERT
                                   : gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (self));

      self->boxes[i] = g_object_new (GTK_TYPE_BOX, "spacing", 6, "accessible-role", role, NULL);
      self->labels[i] = g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 0.0, "wrap", TRUE,
                                      "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
      gtk_widget_add_css_class (self->boxes[i], "banner");
      tw_widget_toggle_style (self->boxes[i], "alert", i != DEMO);
      gtk_box_append (GTK_BOX (self->boxes[i]), GTK_WIDGET (self->labels[i]));
      gtk_box_append (GTK_BOX (self), self->boxes[i]);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    {
      self->buttons[i] = g_object_new (GTK_TYPE_BUTTON, "label", _ (buttons[i].label),
                                       "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
      gtk_actionable_set_detailed_action_name (self->buttons[i], buttons[i].action);
      tw_widget_set_style (self->buttons[i], buttons[i].style);
      gtk_box_append (GTK_BOX (self->boxes[buttons[i].banner]), GTK_WIDGET (self->buttons[i]));
    }
}

GtkWidget *
tw_banners_new (TwWorkspace *workspace)
{
  TwBanners *self = g_object_new (TW_TYPE_BANNERS, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
