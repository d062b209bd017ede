/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-record.h"

/* A look that displays can be given again, as the site file has it. What its values mean is in
 * presets/tw-preset-entry.h. */
#define TW_TYPE_PRESET (tw_preset_get_type ())
G_DECLARE_FINAL_TYPE (TwPreset, tw_preset, TW, PRESET, TwRecord)

typedef enum
{
  TW_PRESET_NAME,
  TW_PRESET_VALUES,
} TwPresetField;

TwPreset *tw_preset_new (const char *name, const char *values);

const char *tw_preset_get_name (TwPreset *self);
const char *tw_preset_get_values (TwPreset *self);
void tw_preset_set_text (TwPreset *self, TwPresetField field, const char *text);
