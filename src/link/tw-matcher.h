/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"

/* Tells the answer to a request from late, doubled and unasked frames. It relies on each display
 * answering in the order that it was asked. */
typedef struct _TwMatcher TwMatcher;

typedef enum
{
  TW_MATCH_NONE,
  TW_MATCH_ANSWER,
  TW_MATCH_NULL,
  TW_MATCH_DOUBTFUL_NULL, /* It may belong to an earlier request; wait for something better */
} TwReplyMatch;

TwMatcher *tw_matcher_new (void);
void tw_matcher_free (TwMatcher *self);

TwReplyMatch tw_matcher_judge (TwMatcher *self, const TwFrame *in_flight, const TwFrame *received);
void tw_matcher_note_finished (TwMatcher *self, const TwFrame *request, gboolean answered);
