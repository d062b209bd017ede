/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-progress.h"
#include "link/tw-link-pool.h"
#include "site/tw-site.h"

/* Looks for displays, by reading only. Emits "progress". */
#define TW_TYPE_SCAN (tw_scan_get_type ())
G_DECLARE_FINAL_TYPE (TwScan, tw_scan, TW, SCAN, GObject)

TwScan *tw_scan_new (TwLinkPool *pool, TwSite *known);
void tw_scan_expect_units_of (TwScan *self, GPtrArray *displays);
void tw_sighting_expect (TwDisplay *sighting, GPtrArray *displays);
gboolean tw_sighting_take_unit (TwDisplay *sighting);
void tw_scan_add_address (TwScan *self, const char *address, GArray *ids);
void tw_scan_add_chain (TwScan *self, const char *address, GArray *ids);
void tw_scan_add_line_of (TwScan *self, TwDisplay *display, GArray *ids);
void tw_scan_run_async (TwScan *self,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data);
gboolean tw_scan_run_finish (TwScan *self, GAsyncResult *result, GError **error);

GPtrArray *tw_scan_list_sightings (TwScan *self);
GPtrArray *tw_scan_list_found (TwScan *self);
GPtrArray *tw_scan_list_moves (TwScan *self);
double tw_scan_get_fraction (TwScan *self);
void tw_scan_report_to (TwScan *self, TwProgress *progress);
guint tw_scan_count_sightings (TwScan *self);
guint tw_scan_count_known (TwScan *self);
const GError *tw_scan_get_failure (TwScan *self);
char *tw_scan_describe_duplicates (TwScan *self);

void tw_scan_follow (TwScan *self);
gboolean tw_scan_add_to_site (TwScan *self, GPtrArray *found, GError **error);
void tw_scan_name_displays (GPtrArray *found, TwSite *site, const char *stem);
