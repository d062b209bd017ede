/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "site/tw-wall.h"

/* What the displays of a wall should be like, as a plan that compares. */

typedef enum
{
  TW_WALL_PLAN_APPLY,  /* What can be written; see tw_review_plan_update() */
  TW_WALL_PLAN_VERIFY, /* Also that each is the unit on record, has saved, and has a signal. What a
                        * preset has set passes */
} TwWallPlanPurpose;

TwPlan *tw_wall_plan_new (TwSite *site, TwWall *wall, TwWallPlanPurpose purpose, GError **error);
gboolean tw_wall_plan_add (
    TwPlan *plan, TwWall *wall, TwDisplay *display, TwWallPlanPurpose purpose, GError **error);
