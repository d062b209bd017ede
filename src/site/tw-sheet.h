/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-csv.h"

G_BEGIN_DECLS

/* A list of displays as somebody saved or copied it, with its columns worked out. */
typedef struct _TwSheet TwSheet;

typedef enum
{
  TW_COLUMN_NAME,
  TW_COLUMN_ADDRESS,
  TW_COLUMN_PORT,
  TW_COLUMN_SERIAL_PORT,
  TW_COLUMN_ID,
  TW_COLUMN_WALL,
  TW_COLUMN_ROW,
  TW_COLUMN_COLUMN,
  TW_COLUMN_NOTES,
  TW_N_COLUMNS,
} TwColumn;

const char *tw_column_get_header (TwColumn column);

TwSheet *tw_sheet_parse (GBytes *bytes, GError **error);
void tw_sheet_free (TwSheet *self);
GPtrArray *tw_sheet_get_rows (const TwSheet *self);
const char *tw_sheet_get_cell (const TwSheet *self, const TwCsvRow *row, TwColumn column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSheet, tw_sheet_free)

G_END_DECLS
