/* SPDX-License-Identifier: MIT */

/* A snapshot is refused with a cause, or restores nothing that could cut a link. */

#include "snapshot/tw-snapshot-file.h"
#include "tw-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_parse (bytes, &error);
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_COMPARE);

  g_assert ((snapshot == NULL) == (error != NULL));
  for (guint i = 0; snapshot != NULL && i < snapshot->entries->len; i++)
    {
      const TwSnapshotEntry *entry = snapshot->entries->pdata[i];

      tw_snapshot_entry_add_to_plan (entry, plan, entry->display, TW_SCOPE_RESTORABLE);
    }
  for (guint i = 0; i < tw_plan_get_steps (plan)->len; i++)
    g_assert (
        !tw_setting_is_dangerous (((const TwStep *) tw_plan_get_steps (plan)->pdata[i])->setting));
  return 0;
}
