/* SPDX-License-Identifier: MIT */

#pragma once

#include "import/tw-sheet.h"
#include "site/tw-site.h"

/* What became of one row. */
typedef struct
{
  guint line;
  TwDisplay *display; /* NULL if the row is bad, or is passed over */
  gboolean is_bad;
  char *name;   /* As the row has it, or "" */
  char *remark; /* What is wrong with it, or was changed or assumed; or NULL */
} TwImportRow;

/* What a spreadsheet would add to a site. Making one changes, resolves and contacts nothing. */
typedef struct
{
  TwSheet *sheet;
  GPtrArray *rows; /* All but the empty and the known ones */
  GPtrArray *displays;
  guint n_known; /* Rows whose address and ID the site has already */
  guint n_bad;
} TwImport;

TwImport *
tw_import_new (TwSite *site, GBytes *bytes, const TwSheetOptions *options, GError **error);
void tw_import_free (TwImport *self);
gboolean tw_import_check_columns (const TwImport *self, GError **error);
gboolean tw_import_apply (const TwImport *self, TwSite *site, GError **error);

char *tw_import_row_describe (const TwImportRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImport, tw_import_free)
