/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef struct
{
  guint line; /* On which the row begins */
  GPtrArray *cells;
} TwCsvRow;

GPtrArray *tw_csv_parse (const char *text, char separator, guint row_limit, GError **error);
const char *tw_csv_row_get (const TwCsvRow *self, guint column);

GString *tw_csv_new (void);
void tw_csv_append_row (GString *csv, char separator, const char *const *cells);
