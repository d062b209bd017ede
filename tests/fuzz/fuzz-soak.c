/* SPDX-License-Identifier: MIT */

/* A soak test's record is refused with a cause, or can be described, written and read again. */

#include "health/tw-soak-format.h"
#include "health/tw-soak-summary.h"
#include "tw-fuzz.h"

static void
describe (const TwSoakRecord *record, TwSoakTrack *track)
{
  g_autoptr (TwSoakSummary) summary = tw_soak_summary_new_for_track (record, track);

  g_free (tw_soak_summary_describe (summary));
  g_free (tw_soak_summary_describe_details (summary));
  for (guint i = 0; i < track->log.events->len; i++)
    g_free (tw_soak_entry_describe (&(TwSoakEntry){ track, track->log.events->pdata[i] }));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSoakRecord) record = tw_soak_format_parse (bytes, &error);
  g_autoptr (GBytes) written = record != NULL ? tw_soak_format_write (record) : NULL;
  g_autoptr (TwSoakRecord) again = written != NULL ? tw_soak_format_parse (written, NULL) : NULL;

  g_assert ((again == NULL) == (error != NULL));
  g_assert (again == NULL || again->n_damaged_lines == record->n_damaged_lines);
  for (guint i = 0; record != NULL && i < record->tracks->len; i++)
    describe (record, record->tracks->pdata[i]);
  return 0;
}
