/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "control/tw-poller.h"
#include "link/tw-link-pool.h"
#include "link/tw-timing.h"
#include "site/tw-site.h"
#include "workspace/tw-activity.h"
#include "workspace/tw-autosave.h"
#include "workspace/tw-history.h"
#include "workspace/tw-soak-keeper.h"

/* What all parts of the window work on: the open site, its links, the selection, and the
 * activities. It outlives every widget, so they need no reference to it.
 *
 * Properties, none of them writable:
 *   "selection"       a GPtrArray of displays
 *   "has-selection"
 *   "busy"            an activity is running
 *   "can-undo"        each is notified whenever the history's next step changes
 *   "can-redo"
 *
 * Signals:
 *   "site-changed"                      another site is open
 *   "refresh"                           readings or the site may have changed; at most 10 a second
 *   "activity-started" (TwActivity *)
 *   "work-changed"                      an activity, a soak test or a save has begun or ended
 */
#define TW_TYPE_WORKSPACE (tw_workspace_get_type ())
G_DECLARE_FINAL_TYPE (TwWorkspace, tw_workspace, TW, WORKSPACE, GObject)

TwWorkspace *tw_workspace_new (const TwTiming *timing);
TwLinkPool *tw_workspace_get_pool (TwWorkspace *self);
TwPoller *tw_workspace_get_poller (TwWorkspace *self);
TwHistory *tw_workspace_get_history (TwWorkspace *self);
TwSoakKeeper *tw_workspace_get_soak_keeper (TwWorkspace *self);
TwEditScope *tw_workspace_begin_edit (TwWorkspace *self, const char *title);
void tw_workspace_set_poll_interval (TwWorkspace *self, guint milliseconds);
guint tw_workspace_get_poll_interval (TwWorkspace *self);
void tw_workspace_queue_refresh (TwWorkspace *self);

TwSite *tw_workspace_get_site (TwWorkspace *self);
void tw_workspace_set_site (TwWorkspace *self, TwSite *site);
void tw_workspace_set_scratch_site (TwWorkspace *self, TwSite *site);
TwAutosave *tw_workspace_get_autosave (TwWorkspace *self);
gboolean tw_workspace_has_unsaved_edits (TwWorkspace *self);
const char *tw_workspace_get_trouble (TwWorkspace *self);

GPtrArray *tw_workspace_get_selection (TwWorkspace *self);
void tw_workspace_select (TwWorkspace *self, GPtrArray *displays);
gboolean tw_workspace_add_displays (TwWorkspace *self, GPtrArray *displays, GError **error);

TwActivity *tw_workspace_begin (TwWorkspace *self, const char *title);
TwActivity *tw_workspace_run (TwWorkspace *self, const char *title, TwPlan *plan);
void tw_workspace_cancel_all (TwWorkspace *self);
gboolean tw_workspace_is_busy (TwWorkspace *self);
gboolean tw_workspace_is_soaking (TwWorkspace *self);
GPtrArray *tw_workspace_list_jobs (TwWorkspace *self);

void tw_workspace_write_async (TwWorkspace *self,
                               const char *path,
                               GBytes *contents,
                               GAsyncReadyCallback callback,
                               gpointer user_data);
gboolean tw_workspace_write_finish (TwWorkspace *self, GAsyncResult *result, GError **error);
gboolean tw_workspace_is_writing (TwWorkspace *self);
