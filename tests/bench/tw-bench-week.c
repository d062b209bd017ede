/* SPDX-License-Identifier: MIT */

/* A week's soak test of 1,000 displays, through the real record and its file, with made-up times.
 */

#include "tw-bench-week.h"

#include "health/tw-soak-file.h"
#include "health/tw-soak.h"
#include "site/tw-site-file.h"
#include "tw-farm.h"

#include <glib/gstdio.h>
#include <malloc.h>

#define N_DISPLAYS 1000
#define START G_GINT64_CONSTANT (1700000000000)
#define HOUR G_GINT64_CONSTANT (3600000)
#define DAY (24 * HOUR)
#define MEGABYTE (1024.0 * 1024.0)

typedef struct
{
  TwSoakRecord *record;
  TwSoakFile *file;
  double size;      /* Of the file, in megabytes */
  double peak_size; /* With the old file beside the one that replaces it */
} Week;

static void
keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static GAsyncResult *
await (GAsyncResult **slot)
{
  while (*slot == NULL)
    g_main_context_iteration (NULL, TRUE);
  return *slot;
}

static TwSoakFile *
open_file (const char *site_path, TwSoakFileMode mode)
{
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (TwSite) site = tw_site_open (site_path, TW_SITE_OPEN_EXISTING, NULL);
  TwSoakFile *file;

  tw_site_set_soak_record (site, "week");
  tw_soak_file_open_async (site, mode, NULL, keep_result, &result);
  file = tw_soak_file_open_finish (await (&result), NULL);
  g_assert_nonnull (file);
  return file;
}

static void
save (Week *week)
{
  g_autoptr (GAsyncResult) result = NULL;
  double before = week->size;
  GStatBuf info;

  tw_soak_file_save_async (week->file, week->record, keep_result, &result);
  g_assert_true (tw_soak_file_save_finish (week->file, await (&result), NULL));
  g_assert_no_errno (g_stat (tw_soak_file_get_path (week->file), &info));
  week->size = (double) info.st_size / MEGABYTE;
  week->peak_size = MAX (week->peak_size, week->size + (week->size < before ? before : 0));
}

/* Each display's temperature wanders, and it loses or regains its signal once an hour. */
static void
look (TwSoakRecord *record)
{
  gint64 since = record->end;

  tw_soak_record_extend (record, since + TW_SOAK_DEFAULT_INTERVAL);
  for (guint i = 0; i < N_DISPLAYS; i++)
    {
      gint64 own_time = record->end - START + (gint64) i * TW_SOAK_DEFAULT_INTERVAL;
      g_autoptr (TwSoakEvent) event = NULL;

      tw_soak_record_add_reading (record, record->tracks->pdata[i], since, TRUE);
      tw_soak_record_add_temperature (record, record->tracks->pdata[i], since,
                                      (gint) (90 + own_time / 100000 % 30));
      if (own_time % HOUR != 0)
        continue;
      event = tw_soak_event_new (
          record->end, own_time / HOUR % 2 == 0 ? TW_SOAK_SIGNAL_LOST : TW_SOAK_SIGNAL_BACK,
          "none");
      tw_soak_record_add_event (record, record->tracks->pdata[i], event);
    }
}

/* Returns the most memory that was in use before any save of the day, in megabytes. */
static double
run_day (Week *week)
{
  double peak = 0;

  for (gint64 end = week->record->end + DAY; week->record->end < end;)
    {
      gint64 save_due = week->record->end + tw_soak_file_get_save_interval (week->record);
      struct mallinfo2 heap;

      while (week->record->end < save_due)
        look (week->record);
      heap = mallinfo2 ();
      peak = MAX (peak, (double) (heap.uordblks + heap.hblkhd) / MEGABYTE);
      save (week);
    }
  return peak;
}

void
tw_bench_week (void)
{
  g_autoptr (TwFarm) farm = tw_farm_new ("P463", 0, 0);
  g_autoptr (TwSoakRecord) record = tw_soak_record_new (START);
  g_autoptr (TwSoakFile) writer = open_file (farm->site_path, TW_SOAK_FILE_WRITE);
  g_autofree char *lock = g_strconcat (tw_soak_file_get_path (writer), ".lock", NULL);
  g_autoptr (TwSoakFile) reader = NULL;
  g_autoptr (TwSoakRecord) loaded = NULL;
  Week week = { record, writer, 0, 0 };
  double memory[7];

  for (guint i = 0; i < N_DISPLAYS; i++)
    {
      g_autofree char *name = g_strdup_printf ("Display %u", i + 1);

      tw_soak_track_set_label (tw_soak_record_add_track (record), name, "127.0.0.1:7142", 1);
    }
  for (gsize day = 0; day < G_N_ELEMENTS (memory); day++)
    memory[day] = run_day (&week);

  reader = open_file (farm->site_path, TW_SOAK_FILE_READ);
  loaded = tw_soak_file_steal_record (reader);
  g_assert_cmpint (loaded->end, ==, START + 7 * DAY);
  g_assert_cmpuint (loaded->tracks->len, ==, N_DISPLAYS);
  g_assert_cmpuint (loaded->n_damaged_lines, ==, 0);
  g_unlink (tw_soak_file_get_path (writer));
  g_unlink (lock);

  tw_farm_print_ratio ("A week's soak of 1,000: peak on disk, against 50 MB", week.peak_size, 50,
                       "MB", 1);
  tw_farm_print_ratio ("A week's soak of 1,000: memory on day 7 against 1", memory[6], memory[0],
                       "MB", 1.05);
}
