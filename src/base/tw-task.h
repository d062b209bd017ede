/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

/* The beginning and the end of every async operation. An operation reports its own cancellation,
 * because it knows whether that came in time; GTask would hide a success behind a late one. */

GTask *tw_task_new (gpointer source,
                    gpointer tag,
                    GCancellable *cancellable,
                    GAsyncReadyCallback callback,
                    gpointer user_data);
gboolean tw_task_is_cancelled (GTask *task);
void tw_task_return (GTask *task, GError *error);
void tw_task_end (GTask *task, GError *error);
gboolean tw_task_finish (GAsyncResult *result, gpointer tag, GError **error);

/* Waits for several branches of work that run at once. The caller counts as the first branch, so
 * that one which ends at once cannot end the whole early:
 *
 *   tw_fan_out_begin (&job->fan_out, on_all_done, job);
 *   for (…)
 *     start_branch (…, tw_fan_out_add (&job->fan_out));   // Ends with tw_fan_out_release()
 *   tw_fan_out_release (&job->fan_out);
 */
typedef void (*TwFanOutFunc) (gpointer user_data);

typedef struct
{
  guint n_branches;
  TwFanOutFunc on_done;
  gpointer user_data;
} TwFanOut;

void tw_fan_out_begin (TwFanOut *self, TwFanOutFunc on_done, gpointer user_data);
TwFanOut *tw_fan_out_add (TwFanOut *self);
void tw_fan_out_release (TwFanOut *self);
