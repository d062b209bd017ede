/* SPDX-License-Identifier: MIT */

#include "ui/tw-banners.h"

#include "addressing/tw-follow.h"
#include "snapshot/tw-replacement.h"
#include "ui/base/tw-widget-util.h"

#include "config.h"
#include "ui/base/tw-demo-site.h"

#include <glib/gi18n.h>

#define MOVES_LISTED 2

struct _TwBanners
{
  GtkBox parent_instance;
  TwWorkspace *workspace;

  GtkWidget *demo_banner;
  GtkWidget *offline_banner;
  GtkWidget *trouble_banner;
  GtkLabel *trouble_label;
  GtkWidget *soak_banner;
  GtkLabel *soak_label;
  GtkWidget *moved_banner;
  GtkLabel *moved_label;
  GtkWidget *replaced_banner;
  GtkLabel *replaced_label;
  GtkActionable *replace_button;
  GtkActionable *accept_button;
};

G_DEFINE_FINAL_TYPE (TwBanners, tw_banners, GTK_TYPE_BOX)

static void
show_replacement (TwBanners *self)
{
  TwSite *site = tw_workspace_get_site (self->workspace);
  GPtrArray *displays = tw_site_get_displays (site);
  const char *serial;
  TwDisplay *replaced = NULL;
  g_autofree char *text = NULL;

  for (guint i = 0; replaced == NULL && i < displays->len; i++)
    if (tw_replacement_is_pending (site, displays->pdata[i]))
      replaced = displays->pdata[i];

  gtk_widget_set_visible (self->replaced_banner, replaced != NULL);
  if (replaced == NULL)
    return;
  serial = tw_display_get_answering_serial (replaced);
  text = g_strdup_printf (
      _ ("Another unit, %s, answers as “%s”. Give it the old one’s position and settings?"),
      serial != NULL ? serial : tw_display_get_text (replaced, TW_DISPLAY_SERIAL),
      tw_display_get_name (replaced));
  gtk_label_set_text (self->replaced_label, text);
  gtk_actionable_set_action_target (self->replace_button, "s", tw_display_get_name (replaced));
  gtk_actionable_set_action_target (self->accept_button, "s", tw_display_get_name (replaced));
}

static char *
describe_moves (TwSite *site, GPtrArray *suspects)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *names = NULL;
  guint n_moves = 0;

  for (guint i = 0; i < suspects->len; i++)
    {
      TwDisplay *visitor = tw_site_find_visitor (site, suspects->pdata[i]);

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

/* Work that is under way, such as Auto ID, is still to settle who is where. */
static void
show_moves (TwBanners *self)
{
  TwSite *site = tw_workspace_get_site (self->workspace);
  g_autoptr (GPtrArray) suspects = tw_follow_list_suspects (site);
  g_autofree char *text = suspects->len > 0 ? describe_moves (site, suspects) : NULL;

  gtk_widget_set_visible (self->moved_banner,
                          text != NULL && !tw_workspace_is_busy (self->workspace));
  tw_label_show (self->moved_label, text);
}

/* The Health page says so too, but a soak test runs while nobody looks at that. */
static void
show_soak_trouble (TwBanners *self)
{
  const char *trouble = tw_soak_keeper_get_trouble (tw_workspace_get_soak_keeper (self->workspace));

  gtk_widget_set_visible (self->soak_banner,
                          trouble != NULL && tw_workspace_is_soaking (self->workspace));
  tw_label_show (self->soak_label, trouble);
}

static void
refresh (TwBanners *self)
{
  const char *trouble = tw_workspace_get_trouble (self->workspace);
  g_autofree char *text =
      trouble != NULL ? g_strdup_printf (_ ("Changes are not being saved. %s"), trouble) : NULL;

  gtk_widget_set_visible (self->demo_banner, tw_demo_site_get (self->workspace) != NULL);
  gtk_widget_set_visible (self->offline_banner,
                          !tw_link_pool_get_online (tw_workspace_get_pool (self->workspace)));
  gtk_widget_set_visible (self->trouble_banner, trouble != NULL);
  tw_label_show (self->trouble_label, text);
  show_soak_trouble (self);
  show_moves (self);
  show_replacement (self);
}

static void
tw_banners_class_init (TwBannersClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-banners.ui");
  gtk_widget_class_bind_template_child (widget_class, TwBanners, demo_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, offline_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, trouble_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, trouble_label);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, soak_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, soak_label);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, moved_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, moved_label);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, replaced_banner);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, replaced_label);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, replace_button);
  gtk_widget_class_bind_template_child (widget_class, TwBanners, accept_button);
}

static void
tw_banners_init (TwBanners *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
tw_banners_new (TwWorkspace *workspace)
{
  TwBanners *self = g_object_new (TW_TYPE_BANNERS, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
