/* SPDX-License-Identifier: MIT */

#include "ui/wall/tw-wall-view.h"

#include "config.h"

#include "health/tw-health.h"
#include "site/tw-layout.h"
#include "ui/base/tw-status-badge.h"
#include "ui/wall/tw-heat-map.h"
#include "ui/wall/tw-wall-tile.h"

#include <glib/gi18n.h>

#define SIDE_OF_SMALL_TILES 6

struct _TwWallView
{
  AdwBin parent_instance;
  TwWorkspace *workspace;
  TwWall *wall;
  const TwSetting *colored_by;
  TwPlan *results;
  GPtrArray *picked; /* While picking: the displays that have been placed */
  GPtrArray *tiles;
  guint columns;
  guint anchor; /* Where a selection with Shift starts */

  GtkAspectFrame *frame;
  GtkGrid *grid;
};

G_DEFINE_FINAL_TYPE (TwWallView, tw_wall_view, ADW_TYPE_BIN)

static guint picked_signal;

static GPtrArray *
map_tiles (TwWallView *self)
{
  return tw_layout_map_tiles (tw_workspace_get_site (self->workspace), self->wall);
}

static gboolean
is_between (guint number, guint one_end, guint other_end)
{
  return number >= MIN (one_end, other_end) && number <= MAX (one_end, other_end);
}

static void
select_block (TwWallView *self, guint from, guint to)
{
  g_autoptr (GPtrArray) displays = map_tiles (self);
  g_autoptr (GPtrArray) block = g_ptr_array_new ();

  for (guint i = 0; i < displays->len; i++)
    if (displays->pdata[i] != NULL &&
        is_between (i / self->columns, from / self->columns, to / self->columns) &&
        is_between (i % self->columns, from % self->columns, to % self->columns))
      g_ptr_array_add (block, displays->pdata[i]);
  tw_workspace_select (self->workspace, block);
}

static void
toggle_selected (TwWallView *self, guint index)
{
  g_autoptr (GPtrArray) displays = map_tiles (self);
  g_autoptr (GPtrArray) selection = tw_displays_dup (tw_workspace_get_selection (self->workspace));

  if (displays->pdata[index] != NULL && !g_ptr_array_remove (selection, displays->pdata[index]))
    g_ptr_array_add (selection, g_object_ref (displays->pdata[index]));
  tw_workspace_select (self->workspace, selection);
}

static GdkModifierType
get_modifiers (TwWallView *self)
{
  GdkSeat *seat = gdk_display_get_default_seat (gtk_widget_get_display (GTK_WIDGET (self)));
  GdkDevice *keyboard = seat != NULL ? gdk_seat_get_keyboard (seat) : NULL;

  return keyboard != NULL ? gdk_device_get_modifier_state (keyboard) : 0;
}

static void
on_clicked (TwWallView *self, TwWallTile *tile)
{
  guint index = tw_wall_tile_get_index (tile);
  GdkModifierType modifiers = get_modifiers (self);

  if ((modifiers & GDK_SHIFT_MASK) == 0)
    self->anchor = index;

  if (self->picked != NULL)
    g_signal_emit (self, picked_signal, 0, index);
  else if ((modifiers & GDK_CONTROL_MASK) != 0)
    toggle_selected (self, index);
  else
    select_block (self, self->anchor, index);
}

static void
swap (TwWallView *self, guint from, guint to)
{
  G_GNUC_UNUSED g_autoptr (TwEditScope) scope =
      tw_workspace_begin_edit (self->workspace, _ ("Swap Tiles"));
  g_autoptr (GPtrArray) displays = map_tiles (self);

  if (MAX (from, to) >= displays->len || displays->pdata[from] == NULL || from == to)
    return;
  tw_layout_place (tw_workspace_get_site (self->workspace), self->wall, displays->pdata[from], to);
  gtk_widget_grab_focus (self->tiles->pdata[to]);
}

static void
on_swap (TwWallView *self, guint from, TwWallTile *tile)
{
  swap (self, from, tw_wall_tile_get_index (tile));
}

static void
on_move (TwWallView *self, GtkDirectionType direction, TwWallTile *tile)
{
  guint from = tw_wall_tile_get_index (tile);
  guint column = from % self->columns;

  if (direction == GTK_DIR_LEFT && column > 0)
    swap (self, from, from - 1);
  else if (direction == GTK_DIR_RIGHT && column + 1 < self->columns)
    swap (self, from, from + 1);
  else if (direction == GTK_DIR_UP && from >= self->columns)
    swap (self, from, from - self->columns);
  else if (direction == GTK_DIR_DOWN)
    swap (self, from, from + self->columns);
}

static void
create_tiles (TwWallView *self)
{
  for (guint i = 0; i < self->tiles->len; i++)
    gtk_grid_remove (self->grid, self->tiles->pdata[i]);
  g_ptr_array_set_size (self->tiles, 0);

  self->columns = tw_wall_get_columns (self->wall);
  self->anchor = 0;
  for (guint i = 0; i < tw_wall_get_n_tiles (self->wall); i++)
    {
      GtkWidget *tile = tw_wall_tile_new (i);

      g_signal_connect_object (tile, "clicked", G_CALLBACK (on_clicked), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (tile, "swap", G_CALLBACK (on_swap), self, G_CONNECT_SWAPPED);
      g_signal_connect_object (tile, "move", G_CALLBACK (on_move), self, G_CONNECT_SWAPPED);
      gtk_grid_attach (self->grid, tile, (int) (i % self->columns), (int) (i / self->columns), 1,
                       1);
      g_ptr_array_add (self->tiles, tile);
    }
}

static gboolean
is_done (TwWallView *self, TwDisplay *display)
{
  if (self->picked != NULL)
    return g_ptr_array_find (self->picked, display, NULL);
  return self->results != NULL && tw_plan_has_ended_on (self->results, display);
}

static void
show_tile (TwWallView *self, TwWallTile *tile, TwDisplay *display, const TwHeatMap *heat_map)
{
  const TwStep *failed = self->results != NULL && self->picked == NULL
                             ? tw_plan_find_failure (self->results, display)
                             : NULL;

  g_autofree char *value = NULL;
  TwTileLook look = {
    .display = display,
    .failure = failed,
    .is_done = is_done (self, display),
    .is_selected = g_ptr_array_find (tw_workspace_get_selection (self->workspace), display, NULL),
    .is_small = MAX (self->columns, tw_wall_get_rows (self->wall)) >= SIDE_OF_SMALL_TILES,
  };

  if (display != NULL)
    tw_status_badge_init (&look.state, display, tw_workspace_get_pool (self->workspace));
  if (display != NULL && self->colored_by != NULL)
    {
      look.value = value = tw_health_describe_setting (display, self->colored_by->name);
      look.heat_style = tw_heat_map_get_style (heat_map, display);
    }
  tw_wall_tile_show (tile, &look);
}

static void
refresh (TwWallView *self)
{
  g_autoptr (GPtrArray) displays = NULL;
  TwHeatMap heat_map;

  if (self->wall == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->columns != tw_wall_get_columns (self->wall) ||
      self->tiles->len != tw_wall_get_n_tiles (self->wall))
    create_tiles (self);
  gtk_aspect_frame_set_ratio (self->frame, (float) (tw_wall_get_tile_aspect (self->wall) *
                                                    self->columns / tw_wall_get_rows (self->wall)));

  displays = map_tiles (self);
  if (self->colored_by != NULL)
    tw_heat_map_init (&heat_map, displays, self->colored_by);
  for (guint i = 0; i < displays->len; i++)
    show_tile (self, self->tiles->pdata[i], displays->pdata[i], &heat_map);
}

static void
watch_color (TwWallView *self)
{
  TwPoller *poller = tw_workspace_get_poller (self->workspace);
  g_autoptr (GPtrArray) settings = g_ptr_array_new ();
  g_autoptr (GPtrArray) members = NULL;

  tw_poller_unwatch (poller, self);
  if (self->wall != NULL && self->colored_by != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    {
      members = tw_layout_list_members (tw_workspace_get_site (self->workspace),
                                        tw_wall_get_name (self->wall));
      g_ptr_array_add (settings, (gpointer) self->colored_by);
      tw_poller_watch (poller, self, members, settings);
    }
  refresh (self);
}

static void
tw_wall_view_finalize (GObject *object)
{
  TwWallView *self = TW_WALL_VIEW (object);

  g_clear_object (&self->wall);
  g_clear_object (&self->results);
  g_clear_pointer (&self->picked, g_ptr_array_unref);
  g_ptr_array_unref (self->tiles);

  G_OBJECT_CLASS (tw_wall_view_parent_class)->finalize (object);
}

static void
tw_wall_view_class_init (TwWallViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_wall_view_finalize;
  picked_signal = g_signal_new ("picked", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-wall-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWallView, frame);
  gtk_widget_class_bind_template_child (widget_class, TwWallView, grid);
  gtk_widget_class_bind_template_callback (widget_class, watch_color);
}

static void
tw_wall_view_init (TwWallView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->tiles = g_ptr_array_new ();
}

void
tw_wall_view_set_up (TwWallView *self, TwWorkspace *workspace)
{
  self->workspace = workspace;
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
}

void
tw_wall_view_set_wall (TwWallView *self, TwWall *wall)
{
  if (g_set_object (&self->wall, wall))
    g_clear_object (&self->results);
  watch_color (self);
}

/* NULL shows each display's state. */
void
tw_wall_view_color_by (TwWallView *self, const TwSetting *setting)
{
  self->colored_by = setting;
  watch_color (self);
}

/* Marks each tile as done or failed, as the steps of @plan are at each refresh. It may be NULL. */
void
tw_wall_view_set_results (TwWallView *self, TwPlan *plan)
{
  if (g_set_object (&self->results, plan))
    refresh (self);
}

/* NULL ends the picking. */
void
tw_wall_view_set_picking (TwWallView *self, GPtrArray *picked)
{
  g_clear_pointer (&self->picked, g_ptr_array_unref);
  self->picked = picked != NULL ? g_ptr_array_ref (picked) : NULL;
  refresh (self);
}

void
tw_wall_view_focus_first (TwWallView *self)
{
  g_return_if_fail (TW_IS_WALL_VIEW (self));

  if (self->tiles->len > 0)
    gtk_widget_grab_focus (self->tiles->pdata[0]);
}
