/* SPDX-License-Identifier: MIT */

/* A site file is refused with a cause, or each of its walls can be laid out and planned. */

#include "site/tw-site-file.h"
#include "tw-fuzz.h"
#include "wall/tw-wall-plan.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSite) site = tw_site_parse (bytes, &error);

  g_assert ((site == NULL) == (error != NULL));
  for (guint i = 0; site != NULL && i < tw_site_get_walls (site)->len; i++)
    {
      g_autoptr (GError) cause = NULL;
      g_autoptr (TwPlan) plan =
          tw_wall_plan_new (site, tw_site_get_walls (site)->pdata[i], TW_WALL_PLAN_VERIFY, &cause);

      g_assert ((plan == NULL) == (cause != NULL));
    }
  return 0;
}
