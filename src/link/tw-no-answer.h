/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame-parser.h"

/* Puts into words why a request got no answer. */

/* The first of the bytes that have come since the last good frame. Zeroed, it is empty. */
typedef struct
{
  guint8 bytes[TW_FRAME_MAX];
  gsize length;
} TwNoise;

typedef enum
{
  TW_NOISE_NONE,
  TW_NOISE_LOGIN,
  TW_NOISE_TELNET,
  TW_NOISE_GARBLED,
} TwNoiseKind;

typedef struct
{
  const char *address;
  guint8 station;
  TwNoiseKind noise;
  gboolean saw_damage;
  gboolean others_answer;
} TwNoAnswer;

void tw_noise_note_chunk (TwNoise *self, const TwChunk *chunk);
TwNoiseKind tw_noise_get_kind (const TwNoise *self);

GError *tw_no_answer_explain (const TwNoAnswer *self);
GError *tw_no_answer_explain_hang_up (const char *address, TwNoiseKind noise);
