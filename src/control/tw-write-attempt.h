/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-step-private.h"
#include "link/tw-link-pool.h"
#include "site/tw-site.h"

/* The rules for a write whose read-back has not shown the value: whether to wait and read again,
 * to send it again, or to give up. No I/O. */

typedef enum
{
  TW_ATTEMPT_READ_AGAIN,
  TW_ATTEMPT_SEND_AGAIN,
  TW_ATTEMPT_GIVE_UP,
} TwAttemptAdvice;

typedef struct
{
  const TwStepRun *step;
  guint old_id;    /* The display's, before the write */
  GTimeSpan delay; /* That the display may wait before it starts */
  guint n_sends;   /* 0 while it is unsure of a value that went ahead */
  guint n_reads;   /* Since the last send */
  gint64 sent_at;
  GError *unanswered; /* What became of the last send, unless it was acknowledged */
} TwWriteAttempt;

void tw_write_attempt_begin (TwWriteAttempt *self, const TwStepRun *step, TwSite *site);
void tw_write_attempt_note_sent (TwWriteAttempt *self, GError *unanswered);
gboolean tw_write_attempt_changes_id (const TwWriteAttempt *self);
gboolean tw_write_attempt_expects_silence (const TwWriteAttempt *self);
TwAttemptAdvice
tw_write_attempt_advise (TwWriteAttempt *self, TwLinkPool *pool, const GError *error);
GError *tw_write_attempt_explain (const TwWriteAttempt *self, const GError *error);
