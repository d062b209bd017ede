/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "site/tw-wall.h"

/* The wall that displays are set up as already. Nothing is written to them. */

typedef struct
{
  TwDisplay *display; /* NULL for a position without one */
  const TwSetting *setting;
  GError *error;
} TwClash;

typedef struct
{
  TwPlan *reading;
  guint columns; /* As most displays have them; 0 if none is part of a wall */
  guint rows;
  gboolean compensates;
  GPtrArray *tiles;    /* The display at each position, or NULL */
  GPtrArray *unplaced; /* Of this wall, but with a position that cannot be theirs */
  guint n_unread;
  GPtrArray *clashes;
} TwWallReadback;

TwPlan *tw_wall_readback_plan_new (TwSite *site, GPtrArray *displays);
TwWallReadback *tw_wall_readback_new (TwPlan *reading);
void tw_wall_readback_free (TwWallReadback *self);
char *tw_clash_describe (const TwClash *clash);
TwWall *tw_wall_readback_commit (const TwWallReadback *self,
                                 TwSite *site,
                                 TwWall *wall,
                                 const char *name,
                                 gboolean is_portrait,
                                 GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwWallReadback, tw_wall_readback_free)
