/* SPDX-License-Identifier: MIT */

#include "control/tw-checked-write.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "control/tw-control.h"

#include <glib/gi18n.h>

#define READS_AFTER_HOLD 3
#define SENDS_TO_A_LIVE_DISPLAY 3
#define SENDS_TO_A_SILENT_DISPLAY 2

typedef struct
{
  GTask *task;
  TwLinkPool *pool;
  TwStep *step;
  TwDisplay *display;
  gboolean reads_back;

  guint n_sends; /* 0 while it is unsure of a value that went ahead */
  guint n_reads; /* Since the last send */
  gint64 sent_at;
  GError *unanswered; /* What became of the last send, unless it was acknowledged */
  guint old_id;
} Write;

static void send_value (Write *write);
static gboolean read_back (gpointer user_data);

static gboolean
changes_id (const Write *write)
{
  return tw_setting_is_monitor_id (write->step->setting) && write->step->wanted.number >= 1 &&
         write->step->wanted.number <= TW_MONITOR_ID_MAX &&
         (guint) write->step->wanted.number != write->old_id;
}

/* Takes @error, or succeeds for NULL. */
static void
finish (Write *write, GError *error)
{
  g_autoptr (GTask) task = write->task;

  g_clear_error (&write->unanswered);
  g_object_unref (write->pool);
  g_free (write);
  tw_task_return (task, error);
}

static gboolean
started_a_hold (const Write *write)
{
  return tw_display_get_hold_end (write->display) > write->sent_at;
}

/* A display can need far longer than its hold to start or stop, and is silent or busy until then.
 * Without an acknowledgement it may as well not be there, and gets less patience. */
static gboolean
may_still_settle (const Write *write, const GError *error)
{
  const TwTiming *timing = tw_link_pool_get_timing (write->pool);

  if (error->domain != TW_ERROR || !started_a_hold (write) ||
      !tw_link_pool_get_online (write->pool) || (write->n_sends == 0 && write->step->has_actual))
    return FALSE;
  if (write->unanswered != NULL)
    return error->code != TW_ERROR_MISMATCH && write->n_reads < READS_AFTER_HOLD &&
           (write->n_sends > 1 || error->code != TW_ERROR_TIMEOUT);
  if (write->step->setting->access == TW_ACCESS_POWER && error->code != TW_ERROR_MISMATCH)
    return g_get_monotonic_time () < write->sent_at + tw_milliseconds (timing->settle_limit);
  return write->n_reads < READS_AFTER_HOLD;
}

/* Some displays answer nothing while they are off, so silence can mean that they did not hear. */
static gboolean
may_send_again (const Write *write, const GError *error)
{
  if (write->n_sends == 0)
    return write->step->has_actual;
  if (write->unanswered == NULL)
    return FALSE;
  if (write->step->has_actual)
    return write->n_sends < SENDS_TO_A_LIVE_DISPLAY;
  return started_a_hold (write) && g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) &&
         write->n_sends < SENDS_TO_A_SILENT_DISPLAY;
}

/* A display may acknowledge a new ID and stay at the old one, or take it without a word. So it is
 * looked for at both; if both are silent, the acknowledgement or its lack counts. */
static gboolean
try_other_id (Write *write, const GError *error)
{
  guint new_id = (guint) write->step->wanted.number;

  if (!changes_id (write) || write->step->has_actual)
    return FALSE;
  if (g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) && write->n_reads == 1)
    {
      tw_display_set_number (write->display, TW_DISPLAY_ID,
                             write->unanswered != NULL ? new_id : write->old_id);
      return TRUE;
    }
  tw_display_set_number (write->display, TW_DISPLAY_ID,
                         write->unanswered != NULL ? write->old_id : new_id);
  tw_display_set_flag (write->display, TW_DISPLAY_ID_IN_DOUBT, TRUE);
  return FALSE;
}

static void
on_read_back (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Write *write = user_data;
  TwStep *step = write->step;
  g_autoptr (GError) error = NULL;

  step->has_actual = tw_control_finish (result, &step->actual, &error);
  if (step->has_actual)
    error = tw_step_compare (step);
  step->written |= error == NULL;

  if (error == NULL)
    finish (write, NULL);
  else if (try_other_id (write, error) || may_still_settle (write, error))
    g_timeout_add (tw_link_pool_get_timing (write->pool)->null_rest, read_back, write);
  else if (may_send_again (write, error))
    send_value (write);
  else if (write->unanswered != NULL && !tw_error_is_cancelled (error))
    finish (write, g_steal_pointer (&write->unanswered));
  else
    {
      if (!step->has_actual && step->written)
        g_prefix_error (&error, "%s ",
                        _ ("The display accepted the change, but it could not be confirmed."));
      finish (write, g_steal_pointer (&error));
    }
}

/* The link keeps the read waiting for as long as the display is on hold. A new ID is looked for
 * even after a cancellation, or the display would be lost. */
static gboolean
read_back (gpointer user_data)
{
  Write *write = user_data;
  gboolean is_silence_likely = started_a_hold (write) || write->unanswered != NULL;

  write->n_reads++;
  tw_control_read_async (write->pool, write->display, write->step->setting,
                         is_silence_likely ? TW_EXCHANGE_PROBE : TW_EXCHANGE_DEFAULT,
                         changes_id (write) ? NULL : g_task_get_cancellable (write->task),
                         on_read_back, write);
  return G_SOURCE_REMOVE;
}

static void
on_sent (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Write *write = user_data;
  TwStep *step = write->step;
  GError *error = NULL;

  step->written |= tw_control_finish (result, NULL, &error);
  step->has_actual = FALSE;
  write->sent_at = g_get_monotonic_time ();
  write->n_reads = 0;
  g_clear_error (&write->unanswered);

  if (tw_error_is_unanswered (error))
    tw_display_doubt (write->display, step->setting);
  if (!write->reads_back || (error != NULL && !tw_error_is_unanswered (error)))
    {
      finish (write, error);
      return;
    }
  write->unanswered = error;
  read_back (write);
}

static void
send_value (Write *write)
{
  write->n_sends++;
  tw_control_write_async (write->pool, write->display, write->step->setting, &write->step->wanted,
                          g_task_get_cancellable (write->task), on_sent, write);
}

static void
on_new_id_probed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Write *write = user_data;
  TwDisplay *holder = TW_DISPLAY (source);
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  if (tw_error_is_link_down (error) || tw_error_is_cancelled (error))
    finish (write, g_steal_pointer (&error));
  else if (g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT))
    send_value (write);
  else
    finish (write, g_error_new (TW_ERROR, TW_ERROR_INVALID,
                                _ ("Another display on %s answers to ID %u already."),
                                tw_display_get_address (holder), tw_display_get_id (holder)));
}

/* Two displays with one ID cannot be told apart again, and the site need not know the whole chain.
 */
static void
probe_new_id (Write *write)
{
  g_autoptr (TwDisplay) holder =
      tw_display_new_on_line (write->display, (guint) write->step->wanted.number);

  tw_control_read_async (write->pool, holder, tw_setting_get ("power"), TW_EXCHANGE_PROBE,
                         g_task_get_cancellable (write->task), on_new_id_probed, write);
}

/* Fills in what @step had before and has now; it must outlive the write. The callback's source
 * object is the step's display. A value that went ahead is only read back, and sent if it is not
 * there. */
void
tw_checked_write_async (TwLinkPool *pool,
                        TwStep *step,
                        gboolean reads_back,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  Write *write = g_new (Write, 1);

  *write = (Write){
    .task = g_task_new (step->display, cancellable, callback, user_data),
    .pool = g_object_ref (pool),
    .step = step,
    .display = step->display,
    .reads_back = reads_back && !tw_setting_is (step->setting, TW_SETTING_WRITE_ONLY),
    .old_id = tw_display_get_id (step->display),
  };
  g_task_set_source_tag (write->task, tw_checked_write_async);
  g_task_set_check_cancellable (write->task, FALSE);

  if (step->ahead != TW_AHEAD_NOT)
    {
      write->n_sends = step->ahead == TW_AHEAD_ACKNOWLEDGED ? 1 : 0;
      write->sent_at = step->sent_at;
      read_back (write);
      return;
    }

  tw_step_note_before (step);
  if (changes_id (write))
    probe_new_id (write);
  else
    send_value (write);
}

gboolean
tw_checked_write_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_checked_write_async, error);
}
