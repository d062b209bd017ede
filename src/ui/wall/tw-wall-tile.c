/* SPDX-License-Identifier: MIT */

#include "ui/wall/tw-wall-tile.h"

#include "config.h"

#include "base/tw-error.h"
#include "health/tw-health.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

struct _TwWallTile
{
  GtkButton parent_instance;
  guint index;
  gboolean is_empty;

  GtkLabel *name;
  GtkImage *icon;
  GtkLabel *value;
  GtkLabel *details;
};

G_DEFINE_FINAL_TYPE (TwWallTile, tw_wall_tile, GTK_TYPE_BUTTON)

enum
{
  SWAP,
  MOVE,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static GdkContentProvider *
on_drag_prepare (TwWallTile *self, double x, double y, GtkDragSource *source)
{
  g_autoptr (GdkPaintable) picture = gtk_widget_paintable_new (GTK_WIDGET (self));

  if (self->is_empty)
    return NULL;
  gtk_drag_source_set_icon (source, picture, (int) x, (int) y);
  return gdk_content_provider_new_typed (G_TYPE_UINT, self->index);
}

static gboolean
on_drop (TwWallTile *self, const GValue *value)
{
  g_signal_emit (self, signals[SWAP], 0, g_value_get_uint (value));
  return TRUE;
}

static void
bind_move (GtkWidgetClass *widget_class, guint key, GtkDirectionType direction)
{
  gtk_widget_class_add_binding_signal (widget_class, key, GDK_SHIFT_MASK, "move", "(u)", direction);
}

static void
tw_wall_tile_class_init (TwWallTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  signals[SWAP] = g_signal_new ("swap", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  signals[MOVE] = g_signal_new ("move", TW_TYPE_WALL_TILE, G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION, 0,
                                NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  bind_move (widget_class, GDK_KEY_Left, GTK_DIR_LEFT);
  bind_move (widget_class, GDK_KEY_Right, GTK_DIR_RIGHT);
  bind_move (widget_class, GDK_KEY_Up, GTK_DIR_UP);
  bind_move (widget_class, GDK_KEY_Down, GTK_DIR_DOWN);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-wall-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWallTile, name);
  gtk_widget_class_bind_template_child (widget_class, TwWallTile, icon);
  gtk_widget_class_bind_template_child (widget_class, TwWallTile, value);
  gtk_widget_class_bind_template_child (widget_class, TwWallTile, details);
  gtk_widget_class_bind_template_callback (widget_class, on_drag_prepare);
}

static void
tw_wall_tile_init (TwWallTile *self)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_UINT, GDK_ACTION_MOVE);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}

GtkWidget *
tw_wall_tile_new (guint index)
{
  TwWallTile *self = g_object_new (TW_TYPE_WALL_TILE, NULL);

  self->index = index;
  return GTK_WIDGET (self);
}

guint
tw_wall_tile_get_index (TwWallTile *self)
{
  return self->index;
}

static void
show_empty (TwWallTile *self)
{
  g_autofree char *label = g_strdup_printf (_ ("Position %u, empty"), self->index + 1);

  gtk_label_set_text (self->name, TW_NO_VALUE);
  tw_label_show (self->value, NULL);
  tw_label_show (self->details, NULL);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), label);
  tw_widget_set_accessible_label (self, label);
}

/* In a word or two, for a tile that has no room for the explanation. */
static const char *
name_failure (const TwTileLook *look)
{
  const TwStep *step = look->failure;

  if (tw_display_has_other_unit (look->display) ||
      (step->setting->access == TW_ACCESS_POWER && tw_step_is_mismatch (step)))
    return look->state.word;
  if (tw_error_is_cancelled (tw_step_get_error (step)))
    return _ ("Cancelled");
  if (tw_error_is_unanswered (tw_step_get_error (step)))
    return _ ("No reply");
  if (tw_step_is_mismatch (step))
    return step->setting->access == TW_ACCESS_SIGNAL ? _ ("No signal")
                                                     : tw_setting_get_label (step->setting);
  if (tw_step_is_unsaved (step) || (tw_step_is (step, TW_STEP_MUST_BE_SAVED) &&
                                    tw_display_get_flag (look->display, TW_DISPLAY_UNSAVED)))
    return _ ("Not saved");
  return _ ("Refused");
}

/* A display that cannot be reached fails at everything, which says nothing about its settings. */
static gboolean
is_unreachable (const TwTileLook *look)
{
  return look->display != NULL && tw_display_get_problem (look->display) != NULL;
}

static gboolean
has_failed (const TwTileLook *look)
{
  return look->failure != NULL && !is_unreachable (look);
}

static const TwStatusBadge *
choose_badge (const TwTileLook *look)
{
  static const TwStatusBadge done = { .icon_name = "object-select-symbolic", .style = "success" };
  static const TwStatusBadge failed = { .icon_name = "dialog-error-symbolic", .style = "error" };
  static const TwStatusBadge unreachable = { .icon_name = "network-offline-symbolic" };

  if (is_unreachable (look))
    return &unreachable;
  if (has_failed (look))
    return &failed;
  return look->is_done ? &done : &look->state;
}

static void
show_display (TwWallTile *self, const TwTileLook *look)
{
  const char *state = has_failed (look) ? name_failure (look) : look->state.word;
  const char *value = look->value != NULL ? look->value : state;
  const char *name = tw_display_get_name (look->display);
  g_autofree char *details = look->failure != NULL
                                 ? tw_step_explain (look->failure)
                                 : g_strdup_printf (_ ("ID %u"), tw_display_get_id (look->display));
  /* Translators: a tile's position, its display's name, its state, and its ID or a failure. */
  g_autofree char *label =
      g_strdup_printf (_ ("Position %u: %s, %s. %s"), self->index + 1, name, value, details);

  tw_status_badge_show_icon (choose_badge (look), self->icon);
  gtk_label_set_text (self->name, name);
  tw_label_show (self->value, value);
  tw_label_show (self->details, look->is_small ? NULL : details);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), label);
  tw_widget_set_accessible_label (self, label);
}

void
tw_wall_tile_show (TwWallTile *self, const TwTileLook *look)
{
  self->is_empty = look->display == NULL;
  if (self->is_empty)
    show_empty (self);
  else
    show_display (self, look);

  gtk_widget_set_visible (GTK_WIDGET (self->icon),
                          !self->is_empty && !(look->is_small && has_failed (look)));
  tw_widget_set_style (self, self->is_empty ? "vacant" : look->heat_style);
  tw_widget_toggle_style (self, "failed", has_failed (look));
  tw_widget_toggle_style (self, "unreachable", is_unreachable (look));
  tw_widget_toggle_style (self, "selected", look->is_selected);
  tw_widget_toggle_style (self, "small", look->is_small);
}
