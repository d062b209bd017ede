/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-display-run.h"

/* Sets the displays of a plan going, line by line. */
typedef struct _TwDispatch TwDispatch;

TwDispatch *tw_dispatch_start (const TwPlanRun *plan,
                               GPtrArray *displays,
                               GHashTable *steps_by_display,
                               const TwUnitRules *rules);
void tw_dispatch_free (TwDispatch *self);
