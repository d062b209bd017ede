/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-step.h"
#include "site/tw-display.h"
#include "ui/base/tw-status-badge.h"

#include <adwaita.h>

/* One place on the drawn wall. Emits "swap" with the tile to swap with, after a drop, and "move"
 * with a GtkDirectionType, after Shift and an arrow key. */
#define TW_TYPE_WALL_TILE (tw_wall_tile_get_type ())
G_DECLARE_FINAL_TYPE (TwWallTile, tw_wall_tile, TW, WALL_TILE, GtkButton)

typedef struct
{
  TwDisplay *display; /* NULL for an empty place */
  TwStatusBadge state;
  const char *value;      /* Replaces the state's word, if set */
  const char *heat_style; /* A style class, or NULL */
  const TwStep *failure;
  gboolean is_done;
  gboolean is_selected;
  gboolean is_small;
} TwTileLook;

GtkWidget *tw_wall_tile_new (guint index);
guint tw_wall_tile_get_index (TwWallTile *self);
void tw_wall_tile_show (TwWallTile *self, const TwTileLook *look);
