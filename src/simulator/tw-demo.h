/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-meter.h"
#include "simulator/tw-sim-chain.h"
#include "site/tw-site.h"
#include "wall/tw-pattern.h"

#define TW_DEMO_WALL_SIDE 3

/* A simulated building: a freshly hung 3×3 wall, cabled as a snake from the top left, and a few
 * single displays of different generations. */
typedef struct _TwDemo TwDemo;

TwDemo *tw_demo_new (const TwSimTiming *timing, guint16 wall_port, GError **error);
void tw_demo_free (TwDemo *self);
TwSite *tw_demo_get_site (TwDemo *self);
TwSimChain *tw_demo_get_wall (TwDemo *self);
GPtrArray *tw_demo_get_chains (TwDemo *self);
const char *tw_demo_get_serial_port (TwDemo *self);

TwMeter *tw_demo_get_meter (TwDemo *self);
void tw_demo_place_meter (TwDemo *self, TwDisplay *display);
const TwPattern *tw_demo_get_pattern (TwDemo *self);
void tw_demo_set_pattern (TwDemo *self, const TwPattern *pattern);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwDemo, tw_demo_free)
