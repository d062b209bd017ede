/* SPDX-License-Identifier: MIT */

#include "protocol/tw-model.h"

#define NAMES(...) ((const char *const[]){ __VA_ARGS__, NULL })
#define POWER_SAVE_COMMANDS                                                                        \
  (TW_FEATURE_POWER_SAVE_MODE | TW_FEATURE_AUTO_POWER_SAVE_TIME | TW_FEATURE_AUTO_STANDBY)

static const TwInputQuirk hdmi_as_04[] = { { 0x11, 0x0060, 0x04 }, { 0 } };
static const TwInputQuirk uhd_inputs[] = { { 0x82, 0x1106, 0x82 }, { 0x83, 0x1106, 0x83 }, { 0 } };

static const TwModel models[] = {
  {
      .patterns = NAMES ("LCD??10*", "LCD??20*", "M40-2*", "M46-2*"),
      .lacks = POWER_SAVE_COMMANDS | TW_FEATURE_AUTO_ID,
  },
  {
      .patterns = NAMES ("P401*", "P461*", "P521*", "S401*", "S461*", "S521*", "X461*"),
      .lacks = POWER_SAVE_COMMANDS,
      .input_quirks = hdmi_as_04,
  },
  {
      .patterns = NAMES ("P402*", "P462*", "P552*", "V323*", "V423*", "V463*"),
      .lacks = POWER_SAVE_COMMANDS,
  },
  {
      .patterns = NAMES ("P403*", "P463*", "P553*"),
      .lacks = TW_FEATURE_NONE,
  },
  {
      .patterns = NAMES ("X651UHD*", "X841UHD*", "X981UHD*"),
      .lacks = TW_FEATURE_TILE_MATRIX,
      .input_quirks = uhd_inputs,
      .paced_by_reply = TRUE,
  },
  {
      .patterns = NAMES (
          "UN552*", "UN492*", "UN462*", "P404*", "P484*", "P554*", "V404*", "V484*", "V554*"),
      .lacks = TW_FEATURE_AUTO_STANDBY,
      .paced_by_reply = TRUE,
  },
  {
      .patterns =
          NAMES ("M431*", "M491*", "M551*", "M651*", "ME431*", "ME501*", "ME551*", "ME651*"),
      .lacks = TW_FEATURE_POWER_SAVE_MODE | TW_FEATURE_AUTO_STANDBY | TW_FEATURE_AUTO_ID,
      .m_series_commands = TRUE,
      .n_schedule_slots = 10,
  },
  {
      .patterns = NAMES ("M751*", "M861*", "M981*"),
      .lacks = TW_FEATURE_AUTO_STANDBY,
      .paced_by_reply = TRUE,
      .polled_auto_id = TRUE,
      .m_series_commands = TRUE,
      .n_schedule_slots = 14,
  },
};

/* A model that we do not know is paced with care, and left to say what it lacks. */
static const TwModel unknown_model = { .lacks = TW_FEATURE_NONE };

/* Never returns NULL. */
const TwModel *
tw_model_lookup (const char *name)
{
  for (gsize i = 0; name != NULL && i < G_N_ELEMENTS (models); i++)
    for (const char *const *pattern = models[i].patterns; *pattern != NULL; pattern++)
      if (**pattern == *name && g_pattern_match_simple (*pattern, name))
        return &models[i];
  return &unknown_model;
}

gboolean
tw_model_has (const TwModel *self, TwFeature feature)
{
  return (self->lacks & feature) == 0;
}
