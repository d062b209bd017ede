/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-assignment.h"
#include "site/tw-basis.h"

/* What a preset gives one display. */
typedef struct
{
  TwDisplay *display;
  guint row; /* Its place when the preset was saved, or 0 */
  guint column;
  guint rows; /* The size of its wall then, or 0 if that is not known */
  guint columns;
  TwBasis unit;       /* That it was saved from */
  gint matched_light; /* Where its last match had left the light then, or -1 */
  GArray *values;     /* Of TwAssignment, in the order of writing */
} TwPresetEntry;

gboolean tw_preset_can_hold (const TwSetting *setting);

GPtrArray *tw_preset_entries_new (void);
TwPresetEntry *tw_preset_entries_add (GPtrArray *entries, TwDisplay *display);
GPtrArray *tw_preset_entries_parse (TwPreset *preset, TwSite *site, GError **error);
char *tw_preset_entries_format (GPtrArray *entries);
GPtrArray *tw_preset_entries_list_displays (GPtrArray *entries);
GPtrArray *tw_preset_entries_list_settings (GPtrArray *entries);

void tw_preset_entry_set (TwPresetEntry *self, const TwSetting *setting, const TwValue *value);
void tw_preset_entry_set_choice (TwPresetEntry *self, const char *setting, const char *choice);
TwValue *tw_preset_entry_find (const TwPresetEntry *self, const TwSetting *setting);
gboolean tw_preset_entry_turns_off (const TwPresetEntry *self, const char *setting);
