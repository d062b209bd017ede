/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef enum
{
  TW_FEATURE_NONE = 0,
  TW_FEATURE_POWER_SAVE_MODE = 1 << 0,
  TW_FEATURE_AUTO_POWER_SAVE_TIME = 1 << 1,
  TW_FEATURE_AUTO_STANDBY = 1 << 2, /* The mode and its time */
  TW_FEATURE_AUTO_ID = 1 << 3,
  TW_FEATURE_TILE_MATRIX = 1 << 4,
} TwFeature;

/* An input that is selected by another op code or value than it reads back as. */
typedef struct
{
  guint16 input;
  guint16 op_code;
  guint16 value;
} TwInputQuirk;

/* A family of displays that behave alike. */
typedef struct
{
  const char *const *patterns;      /* Model names, as globs */
  const TwInputQuirk *input_quirks; /* Ends with input 0 */
  TwFeature lacks;
  guint8 n_schedule_slots;    /* Where it is not the usual 7 */
  gboolean paced_by_reply;    /* Needs no gap once it has answered */
  gboolean polled_auto_id;    /* Reports Auto ID when asked, not with a notice */
  gboolean m_series_commands; /* Has the later MAC and schedule commands */
} TwModel;

const TwModel *tw_model_lookup (const char *name);
gboolean tw_model_has (const TwModel *self, TwFeature feature);
