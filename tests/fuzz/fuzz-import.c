/* SPDX-License-Identifier: MIT */

/* A spreadsheet is refused with a cause, or imports its good rows, and those only once. */

#include "import/tw-import.h"
#include "tw-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (TwSite) site = tw_site_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (TwImport) first = tw_import_new (site, bytes, NULL, &error);
  g_autoptr (TwImport) second = NULL;

  g_assert ((first == NULL) == (error != NULL));
  if (first == NULL)
    return 0;
  tw_import_apply (first, site, &error);
  g_assert_no_error (error);
  second = tw_import_new (site, bytes, NULL, &error);
  g_assert_no_error (error);
  g_assert (second->displays->len == 0);
  return 0;
}
