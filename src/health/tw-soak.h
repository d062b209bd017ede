/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-poller.h"
#include "health/tw-soak-record.h"

/* One run of a soak test: has a poller keep the displays read, tells their events, and adds to the
 * site's record. A site without a file has its record only in memory.
 *
 * Signals:
 *   "event"     with the TwDisplay, or NULL for a gap, and the TwSoakEvent, which is lent
 *   "trouble"   saving has begun to fail, or works again
 *   "advanced"  the record has grown; about once a second
 *   "result"    the site has a new result, and should be saved; see tw-soak-result.h */
#define TW_TYPE_SOAK (tw_soak_get_type ())
G_DECLARE_FINAL_TYPE (TwSoak, tw_soak, TW, SOAK, GObject)

#define TW_SOAK_DEFAULT_INTERVAL 5000
#define TW_SOAK_ENDLESS 0

typedef struct
{
  gint64 duration;        /* Milliseconds for which the computer is awake, or TW_SOAK_ENDLESS */
  guint interval;         /* Milliseconds between two looks at a display */
  gint temperature_limit; /* TW_SOAK_NO_TEMPERATURE keeps the record's, if it has one */
  gboolean starts_over;   /* Replaces the site's record */
  TwSoakRecord *earlier;  /* To go on with in place of what the file holds, or NULL */
  gint64 (*get_real_time) (void); /* NULL for the computer's clock */
} TwSoakOptions;

TwSoak *tw_soak_new (TwPoller *poller, TwSite *site, const TwSoakOptions *options);
void tw_soak_set_displays (TwSoak *self, GPtrArray *displays);
void tw_soak_run_async (TwSoak *self,
                        GCancellable *stop,
                        GAsyncReadyCallback callback,
                        gpointer user_data);
gboolean tw_soak_run_finish (TwSoak *self, GAsyncResult *result, GError **error);

TwSoakRecord *tw_soak_get_record (TwSoak *self);
const char *tw_soak_get_path (TwSoak *self);
const char *tw_soak_get_trouble (TwSoak *self);
gint64 tw_soak_get_deadline (TwSoak *self);
guint tw_soak_count_unread (TwSoak *self);
guint tw_soak_count_unmeasured (TwSoak *self);
