/* SPDX-License-Identifier: MIT */

#pragma once

#include "presets/tw-preset-entry.h"

/* Finding, saving and judging the presets of a site. */

typedef enum
{
  TW_PRESET_DIFFERS,
  TW_PRESET_UNKNOWN, /* Nothing is known to differ, but not all is known */
  TW_PRESET_CURRENT,
} TwPresetState;

TwPreset *tw_presets_find (TwSite *site, const char *name);
TwPreset *tw_presets_dup_named (TwSite *site, const char *name, GError **error);
GPtrArray *tw_presets_list_power (TwSite *site);
GPtrArray *tw_presets_resolve (TwSite *site, TwPreset *preset, GError **error);

gboolean tw_presets_check_name (const char *name, GError **error);
TwPreset *tw_presets_store (TwSite *site, const char *name, GPtrArray *entries, GError **error);
gboolean tw_presets_rename (TwSite *site, TwPreset *preset, const char *name, GError **error);

GPtrArray *tw_presets_list_default_settings (void);
TwPlan *
tw_presets_plan_capture (TwSite *site, GPtrArray *displays, GPtrArray *settings, GError **error);
GPtrArray *tw_presets_list_captured (TwPlan *capture, GPtrArray *settings, GError **error);
char *tw_presets_describe_left_out (TwPlan *capture, GPtrArray *settings);

gboolean tw_presets_entry_wants (const TwPresetEntry *entry,
                                 const TwSetting *setting,
                                 const TwValue *actual);
void tw_presets_add_readings (TwPlan *plan, GPtrArray *entries);
TwPresetState tw_presets_judge (TwSite *site, GPtrArray *entries);
char *tw_presets_describe (TwSite *site, GPtrArray *entries);
