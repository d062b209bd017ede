/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"

/* Gets the displays of a preset ready, and returns the plan that recalls it, which is an ordinary
 * one. Getting ready is finding out what is not known yet, and switching on what is off, so that
 * the plan can change a whole chain at once. */

typedef enum
{
  TW_PRESET_RECALL_PLAIN,
  TW_PRESET_RECALL_WITH_UNDO, /* Also reads the values from before, where they are not known */
} TwPresetRecallMode;

void tw_preset_recall_prepare_async (TwJob *job,
                                     GPtrArray *entries,
                                     TwPresetRecallMode mode,
                                     GAsyncReadyCallback callback,
                                     gpointer user_data);
TwPlan *tw_preset_recall_prepare_finish (GAsyncResult *result, GError **error);
