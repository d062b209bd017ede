/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

G_BEGIN_DECLS

/* What a spreadsheet would add to a site. Making one changes nothing. */
typedef struct
{
  GPtrArray *displays;
  guint n_known; /* Rows whose address and ID the site has already */
} TwImport;

TwImport *tw_import_new (TwSite *site, GBytes *bytes, GError **error);
TwImport *tw_import_new_from_file (TwSite *site, const char *path, GError **error);
void tw_import_free (TwImport *self);
gboolean tw_import_apply (const TwImport *self, TwSite *site, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImport, tw_import_free)

G_END_DECLS
