/* SPDX-License-Identifier: MIT */

#include "ui/wall/tw-wall-controls.h"

#include "config.h"

#include "site/tw-layout.h"
#include "ui/base/tw-wrap-box.h"
#include "ui/control/tw-choice-list.h"
#include "ui/control/tw-setting-prompt.h"
#include "ui/control/tw-setting-row.h"

#include <glib/gi18n.h>

struct _TwWallControls
{
  AdwBin parent_instance;
  TwWorkspace *workspace;
  TwWall *wall;
  GPtrArray *targets;
  GPtrArray *settings;
  GPtrArray *rows; /* One for each setting */

  AdwPreferencesRow *target_row;
  GtkWidget *all_button;
  GtkWidget *on_button;
  GtkListBox *input_list;
  GtkListBox *backlight_list;
};

G_DEFINE_FINAL_TYPE (TwWallControls, tw_wall_controls, ADW_TYPE_BIN)

static GPtrArray *
list_selected (TwWallControls *self, GPtrArray *members)
{
  GPtrArray *selected = tw_displays_new ();

  for (guint i = 0; i < members->len; i++)
    if (g_ptr_array_find (tw_workspace_get_selection (self->workspace), members->pdata[i], NULL))
      g_ptr_array_add (selected, g_object_ref (members->pdata[i]));
  return selected;
}

static void
set_targets (TwWallControls *self, GPtrArray *targets)
{
  if (targets->len == self->targets->len &&
      (targets->len == 0 ||
       memcmp (targets->pdata, self->targets->pdata, targets->len * sizeof (gpointer)) == 0))
    return;

  g_ptr_array_unref (self->targets);
  self->targets = g_ptr_array_ref (targets);
  for (guint i = 0; i < self->rows->len; i++)
    tw_setting_row_set_displays (self->rows->pdata[i], targets);
  tw_poller_watch_lazily (tw_workspace_get_poller (self->workspace), self, targets, self->settings);
  tw_choice_list_watch_inputs (self->workspace, self->input_list, targets);
}

static char *
describe_part (GPtrArray *displays)
{
  if (displays->len == 1)
    return g_strdup (tw_display_get_name (displays->pdata[0]));
  return g_strdup_printf (ngettext ("%u tile", "%u tiles", displays->len), displays->len);
}

static void
refresh (TwWallControls *self)
{
  g_autoptr (GPtrArray) members = NULL;
  g_autoptr (GPtrArray) selected = NULL;
  g_autofree char *part = NULL;

  if (self->wall == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  members = tw_layout_list_members (tw_workspace_get_site (self->workspace),
                                    tw_wall_get_name (self->wall));
  selected = list_selected (self, members);
  if (selected->len > 0 && selected->len < members->len)
    part = describe_part (selected);
  set_targets (self, part != NULL ? selected : members);

  adw_preferences_row_set_title (self->target_row, part != NULL ? part : _ ("Whole wall"));
  gtk_widget_set_visible (self->all_button, part != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self), members->len > 0);
  for (guint i = 0; i < self->rows->len; i++)
    tw_setting_row_refresh (self->rows->pdata[i]);
}

static void
on_unmap (TwWallControls *self)
{
  g_autoptr (GPtrArray) none = tw_displays_new ();

  set_targets (self, none);
  tw_poller_unwatch (tw_workspace_get_poller (self->workspace), self);
  tw_poller_unwatch (tw_workspace_get_poller (self->workspace), self->input_list);
}

static void
on_power (TwWallControls *self, GtkWidget *button)
{
  tw_setting_prompt_run (
      self, self->workspace, self->targets, tw_setting_get ("power"),
      &(TwValue){ .number = button == self->on_button ? TW_POWER_ON : TW_POWER_OFF });
}

static void
add_row (TwWallControls *self, GtkListBox *list, const char *setting_name)
{
  const TwSetting *setting = tw_setting_get (setting_name);
  GtkWidget *row = tw_setting_row_new (self->workspace, setting);

  g_object_set (row, "title-lines", 1, "subtitle-lines", 1, "focusable", FALSE, NULL);
  tw_setting_row_set_displays (TW_SETTING_ROW (row), self->targets);
  gtk_list_box_append (list, row);
  g_ptr_array_add (self->rows, row);
  g_ptr_array_add (self->settings, (gpointer) setting);
}

static void
tw_wall_controls_finalize (GObject *object)
{
  TwWallControls *self = TW_WALL_CONTROLS (object);

  g_clear_object (&self->wall);
  g_ptr_array_unref (self->targets);
  g_ptr_array_unref (self->settings);
  g_ptr_array_unref (self->rows);

  G_OBJECT_CLASS (tw_wall_controls_parent_class)->finalize (object);
}

static void
tw_wall_controls_class_init (TwWallControlsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_wall_controls_finalize;
  g_type_ensure (TW_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-wall-controls.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWallControls, target_row);
  gtk_widget_class_bind_template_child (widget_class, TwWallControls, all_button);
  gtk_widget_class_bind_template_child (widget_class, TwWallControls, on_button);
  gtk_widget_class_bind_template_child (widget_class, TwWallControls, input_list);
  gtk_widget_class_bind_template_child (widget_class, TwWallControls, backlight_list);
  gtk_widget_class_bind_template_callback (widget_class, on_power);
  gtk_widget_class_bind_template_callback (widget_class, on_unmap);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
}

static void
tw_wall_controls_init (TwWallControls *self)
{
  self->targets = tw_displays_new ();
  self->settings = g_ptr_array_new ();
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_wall_controls_set_up (TwWallControls *self, TwWorkspace *workspace)
{
  g_return_if_fail (TW_IS_WALL_CONTROLS (self));

  self->workspace = workspace;
  add_row (self, self->input_list, "input");
  add_row (self, self->backlight_list, "backlight");
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::selection", G_CALLBACK (refresh), self,
                           G_CONNECT_SWAPPED);
}

/* @wall may be NULL. */
void
tw_wall_controls_set_wall (TwWallControls *self, TwWall *wall)
{
  g_return_if_fail (TW_IS_WALL_CONTROLS (self));

  if (g_set_object (&self->wall, wall))
    refresh (self);
}
