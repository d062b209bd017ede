/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak.h"

/* The soak test of the open site: the one that runs, or else the last record. It is no activity,
 * since other work goes on beside it. The owner ends it with g_object_run_dispose().
 *
 * Signals:
 *   "changed"          something that is shown may have changed
 *   "running-changed"
 */
#define TW_TYPE_SOAK_KEEPER (tw_soak_keeper_get_type ())
G_DECLARE_FINAL_TYPE (TwSoakKeeper, tw_soak_keeper, TW, SOAK_KEEPER, GObject)

TwSoakKeeper *tw_soak_keeper_new (TwPoller *poller, TwSite *site);
void tw_soak_keeper_reload (TwSoakKeeper *self);
void tw_soak_keeper_start (TwSoakKeeper *self, const TwSoakOptions *options);
void tw_soak_keeper_stop (TwSoakKeeper *self);

gboolean tw_soak_keeper_is_running (TwSoakKeeper *self);
gint64 tw_soak_keeper_get_deadline (TwSoakKeeper *self);
TwSoakRecord *tw_soak_keeper_get_record (TwSoakKeeper *self);
TwSoakRecord *tw_soak_keeper_get_unsaved_record (TwSoakKeeper *self);
const char *tw_soak_keeper_get_trouble (TwSoakKeeper *self);
