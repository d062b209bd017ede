/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-progress.h"
#include "protocol/tw-play-log-codec.h"

/* The proof-of-play log of one display, and the dialogue that starts, stops or fetches it. */

typedef enum
{
  TW_PLAY_LOG_START,
  TW_PLAY_LOG_STOP,
  TW_PLAY_LOG_FETCH,
} TwPlayLogAction;

typedef struct
{
  TwDisplay *display;
  char *serial; /* Of the unit that answered; NULL if it gave none */
  TwPlayLogStatus status;
  gboolean was_switched; /* FALSE if it was started or stopped already */
  GArray *entries;       /* TwPlayLogEntry, the oldest first. Whole only without an error */
  GError *error;         /* TW_ERROR_UNSUPPORTED if the display keeps no log */
} TwPlayLog;

typedef void (*TwPlayLogProgressFunc) (gpointer user_data);

TwPlayLog *tw_play_log_new (TwDisplay *display);
void tw_play_log_free (TwPlayLog *self);
char *tw_play_log_describe (const TwPlayLog *self, TwPlayLogAction action);

void tw_play_log_run_async (TwPlayLog *self,
                            TwPlayLogAction action,
                            TwLinkPool *pool,
                            TwSite *site,
                            GCancellable *cancellable,
                            TwPlayLogProgressFunc on_progress,
                            GAsyncReadyCallback callback,
                            gpointer user_data);
gboolean tw_play_log_run_finish (GAsyncResult *result, GError **error);
