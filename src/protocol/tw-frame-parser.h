/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"

typedef enum
{
  TW_CHUNK_FRAME,
  TW_CHUNK_DAMAGED, /* Shaped like a frame, but the BCC is wrong */
  TW_CHUNK_NOISE,
} TwChunkKind;

/* A stretch of the byte stream. Its pointers last only for the call that receives it. */
typedef struct
{
  TwChunkKind kind;
  const guint8 *bytes;
  gsize length;
  const TwFrame *frame; /* NULL for noise */
} TwChunk;

typedef void (*TwChunkFunc) (const TwChunk *chunk, gpointer user_data);

/* Cuts a byte stream into frames in constant memory. A zeroed parser is ready for use. */
typedef struct
{
  guint8 pending[2 * TW_FRAME_MAX];
  gsize n_pending;
} TwFrameParser;

void tw_frame_parser_feed (
    TwFrameParser *self, const guint8 *bytes, gsize length, TwChunkFunc func, gpointer user_data);
