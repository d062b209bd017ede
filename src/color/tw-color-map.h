/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color.h"
#include "site/tw-site.h"

#define TW_TILE_LIMIT (TW_WALL_SIDE_MAX * TW_WALL_SIDE_MAX)

/* The whites of a wall, tile by tile. It owns no memory, and borrows the displays. */
typedef struct
{
  guint columns;
  guint rows;
  double tile_aspect;
  TwDisplay *displays[TW_TILE_LIMIT]; /* NULL where none hangs */
  TwColor colors[TW_TILE_LIMIT];      /* Not known where there is no reading */
} TwColorMap;

/* Two neighbours that both have a reading. */
typedef struct
{
  guint tile;
  guint other_tile; /* To its right, or below it */
  double difference;
} TwSeam;

void tw_color_map_init (TwColorMap *self, TwSite *site, TwWall *wall);
guint tw_color_map_count_readings (const TwColorMap *self);
GArray *tw_color_map_list_seams (const TwColorMap *self);
double tw_color_map_find_worst_seam (const TwColorMap *self);
double tw_color_map_find_worst_pair (const TwColorMap *self);
gboolean tw_seam_is_within (double difference, double tolerance);

double tw_color_map_get_aspect (const TwColorMap *self);
