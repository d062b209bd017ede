/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"
#include "site/tw-preset.h"
#include "site/tw-wall.h"

#include <gio/gio.h>

/* The displays, walls and presets of one job. As a GListModel it lists the displays.
 * Emits "edited" when there is something to save, "display-changed" with a display whose fields
 * or readings changed, "walls-changed" and "presets-changed". */
#define TW_TYPE_SITE (tw_site_get_type ())
G_DECLARE_FINAL_TYPE (TwSite, tw_site, TW, SITE, GObject)

#define TW_SITE_DISPLAY_LIMIT 10000
#define TW_SITE_NAME_LIMIT 200

/* What the handover report says about the job. */
typedef enum
{
  TW_SITE_TITLE,
  TW_SITE_CLIENT,
  TW_SITE_LOCATION,
  TW_SITE_JOB_NUMBER,
  TW_SITE_INSTALLER,
  TW_SITE_REMARKS,
  TW_SITE_LOGO, /* A PNG file in Base64, so that it travels with the site */
  TW_N_SITE_DETAILS,
} TwSiteDetail;

TwSite *tw_site_new (void);
GPtrArray *tw_site_get_displays (TwSite *self);
TwDisplay *tw_site_find_display (TwSite *self, const char *name);
TwDisplay *tw_site_find_at (TwSite *self, const char *address, guint monitor_id, TwDisplay *except);
GPtrArray *tw_site_list_chain (TwSite *self, const char *address);
void tw_site_gather_chain (TwSite *self, const char *address);
char *tw_site_make_name (TwSite *self, const char *stem, guint *next_number);

gboolean tw_site_check_name (const char *name, GError **error);
gboolean
tw_site_check_displays (TwSite *self, GPtrArray *displays, TwDisplay *replaced, GError **error);
gboolean tw_site_add_displays (TwSite *self, GPtrArray *displays, GError **error);
gboolean tw_site_edit_display (TwSite *self, TwDisplay *display, TwDisplay *wanted, GError **error);
void tw_site_remove_displays (TwSite *self, GPtrArray *displays);
gboolean
tw_site_return_displays (TwSite *self, GPtrArray *displays, GPtrArray *order, GError **error);

GPtrArray *tw_site_get_walls (TwSite *self);
TwWall *tw_site_find_wall (TwSite *self, const char *name);
gboolean tw_site_add_wall (TwSite *self, TwWall *wall, GError **error);
void tw_site_remove_wall (TwSite *self, TwWall *wall);

GPtrArray *tw_site_get_presets (TwSite *self);
TwPreset *tw_site_find_preset (TwSite *self, const char *name);
gboolean
tw_site_check_preset_name (TwSite *self, const char *name, TwPreset *preset, GError **error);
gboolean tw_site_add_preset (TwSite *self, TwPreset *preset, GError **error);
void tw_site_remove_preset (TwSite *self, TwPreset *preset);

const char *tw_site_detail_get_key (TwSiteDetail detail);
const char *tw_site_detail_get_label (TwSiteDetail detail);
const char *tw_site_get_detail (TwSite *self, TwSiteDetail detail);
void tw_site_set_detail (TwSite *self, TwSiteDetail detail, const char *text);

const char *tw_site_get_id (TwSite *self);
const char *tw_site_ensure_id (TwSite *self);
const char *tw_site_get_soak_record (TwSite *self);
void tw_site_set_soak_record (TwSite *self, const char *name);
char *tw_site_dup_last_snapshot (TwSite *self);
void tw_site_set_last_snapshot (TwSite *self, const char *path);
