/* SPDX-License-Identifier: MIT */

#include "addressing/tw-auto-id-command.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "control/tw-exchange.h"
#include "protocol/tw-auto-id-codec.h"

#include <glib/gi18n.h>

/* How many timeouts a notice is still awaited, once there is reason to stop. */
#define GRACE 2

typedef enum
{
  STEP_PREPARE,
  STEP_START_SEARCH,
  STEP_POLL,
  STEP_CHANGE,
  STEP_AWAIT_NOTICE,
} Step;

typedef struct
{
  TwLinkPool *pool;
  TwLink *link; /* While its traffic is listened to */
  TwDisplay *head;
  TwAutoIdAction action;
  char *ip_preparation; /* Only for Auto IP */
  guint n_free_addresses;
  Step step;
  gint64 deadline;
  TwAutoIdProgress progress;
  TwIdFate fate;
  GError *unanswered; /* What became of the command, unless it was acknowledged */
} Dialogue;

static gboolean take_step (gpointer user_data);

static void
dialogue_free (gpointer data)
{
  Dialogue *dialogue = data;

  g_clear_error (&dialogue->unanswered);
  g_object_unref (dialogue->pool);
  g_free (dialogue->ip_preparation);
  g_free (dialogue);
}

/* Takes @task and @error, and succeeds for NULL. */
static void
finish (GTask *task, GError *error)
{
  Dialogue *dialogue = g_task_get_task_data (task);

  if (dialogue->link != NULL)
    g_signal_handlers_disconnect_by_data (dialogue->link, dialogue);
  g_clear_object (&dialogue->link);
  tw_task_end (task, error);
}

static gboolean
is_polled (const Dialogue *dialogue)
{
  return tw_display_get_model (dialogue->head)->polled_auto_id;
}

static void
on_traffic (Dialogue *dialogue, const TwTraffic *traffic, TwLink *link)
{
  TwAutoIdProgress progress;
  TwFrame answer;

  if (traffic->kind != TW_TRAFFIC_OTHER || traffic->chunk->kind != TW_CHUNK_FRAME ||
      dialogue->progress.is_complete ||
      !tw_auto_id_decode_notice (&traffic->chunk->frame->message, &progress))
    return;

  dialogue->progress = progress;
  if (tw_auto_id_build_acknowledgement (traffic->chunk->frame, &answer))
    tw_link_post (link, &answer);
}

static GError *
check_progress (const TwAutoIdProgress *progress)
{
  if (progress->status != 0)
    return g_error_new (
        TW_ERROR, TW_ERROR_REJECTED,
        _ ("Auto ID failed, with error status %02X. Check the cables between the displays."),
        progress->status);
  if (progress->count == 0 || progress->count > TW_MONITOR_ID_MAX)
    return g_error_new (TW_ERROR, TW_ERROR_BAD_REPLY, _ ("Auto ID reported %u displays."),
                        progress->count);
  return NULL;
}

static GError *
check_search (const Dialogue *dialogue)
{
  if (dialogue->ip_preparation == NULL || dialogue->progress.count <= dialogue->n_free_addresses)
    return check_progress (&dialogue->progress);
  return g_error_new (TW_ERROR, TW_ERROR_INVALID,
                      _ ("The chain needs %u addresses, but the free ones in a row from there are "
                         "only %u. Nothing was changed."),
                      dialogue->progress.count, dialogue->n_free_addresses);
}

static const char *
get_preparation (const Dialogue *dialogue)
{
  if (dialogue->ip_preparation != NULL)
    return dialogue->ip_preparation;
  return dialogue->action == TW_AUTO_ID_RESET ? TW_COMMAND_POLLED_AUTO_ID_RESET_IDS_ONLY
                                              : TW_COMMAND_POLLED_AUTO_ID_PREPARE;
}

static GError *
explain_silence (void)
{
  return g_error_new_literal (TW_ERROR, TW_ERROR_TIMEOUT,
                              _ ("Auto ID started, but did not report that it finished. Check the "
                                 "cables between the displays."));
}

static void
await_notice (GTask *task)
{
  Dialogue *dialogue = g_task_get_task_data (task);
  const TwTiming *timing = tw_link_pool_get_timing (dialogue->pool);
  gboolean is_cancelled = tw_task_is_cancelled (task);
  gint64 now = g_get_monotonic_time ();
  GError *error = NULL;

  if (is_cancelled || dialogue->unanswered != NULL)
    dialogue->deadline = MIN (dialogue->deadline, now + tw_milliseconds (GRACE * timing->timeout));

  if (dialogue->progress.is_complete)
    {
      error = check_progress (&dialogue->progress);
      dialogue->fate = error == NULL ? TW_IDS_CHANGED : TW_IDS_UNCERTAIN;
    }
  else if (now < dialogue->deadline && tw_link_pool_get_online (dialogue->pool))
    {
      g_timeout_add (timing->gap / 4 + 1, take_step, task);
      return;
    }
  else if (is_cancelled)
    tw_fail_cancelled (&error);
  else
    error =
        dialogue->unanswered != NULL ? g_steal_pointer (&dialogue->unanswered) : explain_silence ();
  finish (task, error);
}

static void
on_changed (GObject *head, GAsyncResult *result, gpointer task)
{
  Dialogue *dialogue = g_task_get_task_data (task);
  GError *error = NULL;

  if (!tw_exchange_finish (result, NULL, &error) && !tw_error_is_unanswered (error))
    {
      finish (task, error);
      return;
    }

  dialogue->fate = error == NULL && dialogue->link == NULL ? TW_IDS_CHANGED : TW_IDS_UNCERTAIN;
  if (dialogue->link == NULL)
    {
      finish (task, error);
      return;
    }
  dialogue->unanswered = error;
  dialogue->step = STEP_AWAIT_NOTICE;
  take_step (task);
}

static void
on_reply (GObject *head, GAsyncResult *result, gpointer task)
{
  Dialogue *dialogue = g_task_get_task_data (task);
  gboolean was_poll = dialogue->step == STEP_POLL;
  GError *error = NULL;
  TwFrame reply;

  if (!tw_exchange_finish (result, &reply, &error) ||
      (was_poll && !tw_auto_id_decode_status (&reply.message, &dialogue->progress, &error)) ||
      (was_poll && dialogue->progress.is_complete && (error = check_search (dialogue)) != NULL))
    finish (task, error);
  else if (was_poll && !dialogue->progress.is_complete &&
           g_get_monotonic_time () >= dialogue->deadline)
    finish (task, explain_silence ());
  else if (was_poll && !dialogue->progress.is_complete)
    g_timeout_add (tw_link_pool_get_timing (dialogue->pool)->gap, take_step, task);
  else
    {
      dialogue->step = dialogue->action == TW_AUTO_ID_RESET ? STEP_CHANGE : dialogue->step + 1;
      take_step (task);
    }
}

/* It cannot be called back, so its answer is awaited even after a cancellation. */
static void
send_change (GTask *task)
{
  Dialogue *dialogue = g_task_get_task_data (task);
  gboolean resets = dialogue->action == TW_AUTO_ID_RESET;
  const char *command = resets ? TW_COMMAND_AUTO_ID_RESET : TW_COMMAND_AUTO_ID_RUN;
  GError *error = NULL;

  if (tw_task_is_cancelled (task))
    {
      tw_fail_cancelled (&error);
      finish (task, error);
      return;
    }

  if (is_polled (dialogue))
    command = resets ? TW_COMMAND_POLLED_AUTO_ID_RESET : TW_COMMAND_POLLED_AUTO_ID_APPLY;
  else if (!resets)
    {
      dialogue->link = g_object_ref (tw_exchange_get_link (dialogue->pool, dialogue->head));
      g_signal_connect_swapped (dialogue->link, "traffic", G_CALLBACK (on_traffic), dialogue);
    }
  tw_exchange_command_async (dialogue->pool, dialogue->head, command, NULL, on_changed, task);
}

static void
send_harmless (GTask *task, const char *command)
{
  Dialogue *dialogue = g_task_get_task_data (task);

  tw_exchange_command_async (dialogue->pool, dialogue->head, command, g_task_get_cancellable (task),
                             on_reply, task);
}

static gboolean
take_step (gpointer user_data)
{
  GTask *task = user_data;
  const Dialogue *dialogue = g_task_get_task_data (task);

  switch (dialogue->step)
    {
    case STEP_PREPARE:
      send_harmless (task, get_preparation (dialogue));
      break;
    case STEP_START_SEARCH:
      send_harmless (task, TW_COMMAND_POLLED_AUTO_ID_START);
      break;
    case STEP_POLL:
      send_harmless (task, TW_COMMAND_POLLED_AUTO_ID_STATUS);
      break;
    case STEP_CHANGE:
      send_change (task);
      break;
    case STEP_AWAIT_NOTICE:
      await_notice (task);
      break;
    }
  return G_SOURCE_REMOVE;
}

static GTask *
task_new (TwLinkPool *pool,
          TwDisplay *head,
          TwAutoIdAction action,
          GCancellable *cancellable,
          GAsyncReadyCallback callback,
          gpointer user_data)
{
  const TwTiming *timing = tw_link_pool_get_timing (pool);
  GTask *task = tw_task_new (head, tw_auto_id_command_async, cancellable, callback, user_data);
  Dialogue *dialogue = g_new (Dialogue, 1);

  *dialogue = (Dialogue){
    .pool = g_object_ref (pool),
    .head = head,
    .action = action,
    .deadline = g_get_monotonic_time () + tw_milliseconds (timing->auto_id_limit + timing->timeout),
  };
  dialogue->step = is_polled (dialogue) ? STEP_PREPARE : STEP_CHANGE;
  g_task_set_task_data (task, dialogue, dialogue_free);
  return task;
}

/* The model of @head decides on the form of the dialogue. */
void
tw_auto_id_command_async (TwLinkPool *pool,
                          TwDisplay *head,
                          TwAutoIdAction action,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data)
{
  GTask *task = task_new (pool, head, action, cancellable, callback, user_data);

  if (tw_model_has (tw_display_get_model (head), TW_FEATURE_AUTO_ID))
    take_step (task);
  else
    finish (task, g_error_new (TW_ERROR, TW_ERROR_UNSUPPORTED,
                               _ ("The %s has no Auto ID. Set its monitor ID by hand."),
                               tw_display_get_text (head, TW_DISPLAY_MODEL)));
}

/* The same dialogue, but for addresses from @first upwards. It changes nothing on a chain of more
 * than @n_free displays. Ends with tw_auto_id_command_finish(). */
void
tw_auto_ip_command_async (TwLinkPool *pool,
                          TwDisplay *head,
                          GInetAddress *first,
                          guint n_free,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data)
{
  GTask *task = task_new (pool, head, TW_AUTO_ID_RUN, cancellable, callback, user_data);
  Dialogue *dialogue = g_task_get_task_data (task);

  dialogue->ip_preparation = tw_auto_ip_build_preparation (g_inet_address_to_bytes (first));
  dialogue->n_free_addresses = n_free;
  if (is_polled (dialogue))
    take_step (task);
  else
    finish (task, g_error_new (TW_ERROR, TW_ERROR_UNSUPPORTED, _ ("The %s has no Auto IP."),
                               tw_display_get_text (head, TW_DISPLAY_MODEL)));
}

/* Succeeds if the IDs have changed, even if that was cancelled too late. @fate is always set, and
 * @count to the displays that a run has numbered, or that Auto IP has found. */
gboolean
tw_auto_id_command_finish (GAsyncResult *result, TwIdFate *fate, guint *count, GError **error)
{
  const Dialogue *dialogue = g_task_get_task_data (G_TASK (result));

  *fate = dialogue->fate;
  *count = dialogue->fate == TW_IDS_CHANGED || dialogue->ip_preparation != NULL
               ? dialogue->progress.count
               : 0;
  return tw_task_finish (result, tw_auto_id_command_async, error);
}
