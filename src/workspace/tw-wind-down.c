/* SPDX-License-Identifier: MIT */

#include "workspace/tw-wind-down.h"

#include "base/tw-error.h"
#include "base/tw-task.h"

typedef struct
{
  TwWindDownFlags flags;
  gboolean is_out_of_patience;
  gboolean is_flushing;
  gboolean is_over;
  GError *error;
  guint look_source;
  guint limit_source;
} WindDown;

static void
wind_down_free (gpointer data)
{
  WindDown *wind_down = data;

  g_clear_error (&wind_down->error);
  g_free (wind_down);
}

static gboolean look (gpointer task);

/* Never at once: whoever has just finished an activity may have more to do. */
static void
queue_look (GTask *task)
{
  WindDown *wind_down = g_task_get_task_data (task);

  if (wind_down->look_source == 0 && !wind_down->is_over)
    wind_down->look_source = g_idle_add_full (G_PRIORITY_DEFAULT, look, task, NULL);
}

static gboolean
on_limit (gpointer task)
{
  WindDown *wind_down = g_task_get_task_data (task);

  wind_down->limit_source = 0;
  wind_down->is_out_of_patience = TRUE;
  queue_look (task);
  return G_SOURCE_REMOVE;
}

/* Whoever chose to wait for a job must get to see that it failed. */
static void
on_job_finished (GTask *task, TwActivity *job)
{
  WindDown *wind_down = g_task_get_task_data (task);

  if (wind_down->error == NULL && tw_activity_get_state (job) == TW_ACTIVITY_FAILED &&
      !tw_activity_is_cancelled (job))
    g_set_error_literal (&wind_down->error, G_IO_ERROR, G_IO_ERROR_CANCELLED,
                         tw_activity_get_title (job));
}

static void
attend_to_jobs (GTask *task)
{
  const WindDown *wind_down = g_task_get_task_data (task);
  g_autoptr (GPtrArray) jobs = tw_workspace_list_jobs (g_task_get_source_object (task));

  for (guint i = 0; i < jobs->len; i++)
    if ((wind_down->flags & TW_WIND_DOWN_STOP) != 0)
      tw_activity_cancel (jobs->pdata[i]);
    else if (g_signal_handler_find (jobs->pdata[i], G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, task) ==
             0)
      g_signal_connect_object (jobs->pdata[i], "finished", G_CALLBACK (on_job_finished), task,
                               G_CONNECT_SWAPPED);
}

static void
on_flushed (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  WindDown *wind_down = g_task_get_task_data (task);

  wind_down->is_flushing = FALSE;
  tw_autosave_flush_finish (TW_AUTOSAVE (source), result,
                            wind_down->error == NULL ? &wind_down->error : NULL);
  queue_look (task);
}

/* Returns whether there is nothing left to wait for. */
static gboolean
advance (GTask *task)
{
  TwWorkspace *workspace = g_task_get_source_object (task);
  TwAutosave *autosave = tw_workspace_get_autosave (workspace);
  WindDown *wind_down = g_task_get_task_data (task);

  attend_to_jobs (task);
  if (tw_workspace_is_busy (workspace) && !wind_down->is_out_of_patience)
    return FALSE;
  if ((wind_down->flags & TW_WIND_DOWN_SAVE) == 0)
    return TRUE;
  tw_soak_keeper_stop (tw_workspace_get_soak_keeper (workspace));
  if (wind_down->is_flushing || tw_workspace_is_writing (workspace) ||
      tw_workspace_is_soaking (workspace))
    return FALSE;

  if (autosave != NULL && tw_autosave_is_pending (autosave))
    {
      wind_down->is_flushing = TRUE;
      tw_autosave_flush_async (autosave, on_flushed, g_object_ref (task));
      return FALSE;
    }
  if (tw_workspace_has_unsaved_edits (workspace))
    tw_fail (&wind_down->error, TW_ERROR_INVALID, "%s", tw_workspace_get_trouble (workspace));
  return TRUE;
}

static gboolean
look (gpointer task)
{
  WindDown *wind_down = g_task_get_task_data (task);
  GCancellable *cancellable = g_task_get_cancellable (task);

  wind_down->look_source = 0;
  if (wind_down->error == NULL && !g_cancellable_is_cancelled (cancellable) && !advance (task))
    return G_SOURCE_REMOVE;

  wind_down->is_over = TRUE;
  g_clear_handle_id (&wind_down->look_source, g_source_remove);
  g_clear_handle_id (&wind_down->limit_source, g_source_remove);
  g_signal_handlers_disconnect_by_data (g_task_get_source_object (task), task);
  if (cancellable != NULL)
    g_signal_handlers_disconnect_by_data (cancellable, task);

  tw_task_end (task, g_steal_pointer (&wind_down->error));
  return G_SOURCE_REMOVE;
}

gboolean
tw_wind_down_is_needed (TwWorkspace *workspace, TwWindDownFlags flags)
{
  g_return_val_if_fail (TW_IS_WORKSPACE (workspace), FALSE);

  return tw_workspace_is_busy (workspace) ||
         ((flags & TW_WIND_DOWN_SAVE) != 0 &&
          (tw_workspace_is_writing (workspace) || tw_workspace_is_soaking (workspace) ||
           tw_workspace_has_unsaved_edits (workspace)));
}

/* A limit that outlasts the slowest job to stop: Auto ID must hear its chain out, and then find
 * out who is where. */
guint
tw_wind_down_get_patience (TwWorkspace *workspace)
{
  const TwTiming *timing;

  g_return_val_if_fail (TW_IS_WORKSPACE (workspace), 0);

  timing = tw_link_pool_get_timing (tw_workspace_get_pool (workspace));
  return timing->auto_id_limit + timing->settle_limit;
}

/* Waits until every activity has finished, but goes on without them after @limit milliseconds.
 * Nothing happens between reaching that state and @callback. */
void
tw_wind_down_async (TwWorkspace *workspace,
                    TwWindDownFlags flags,
                    guint limit,
                    GCancellable *cancellable,
                    GAsyncReadyCallback callback,
                    gpointer user_data)
{
  WindDown *wind_down;
  GTask *task;

  g_return_if_fail (TW_IS_WORKSPACE (workspace));

  wind_down = g_new0 (WindDown, 1);
  wind_down->flags = flags;
  task = g_task_new (workspace, cancellable, callback, user_data);
  g_task_set_source_tag (task, tw_wind_down_async);
  g_task_set_task_data (task, wind_down, wind_down_free);

  if (limit != TW_WIND_DOWN_NO_LIMIT)
    wind_down->limit_source = g_timeout_add (limit, on_limit, task);
  g_signal_connect_swapped (workspace, "work-changed", G_CALLBACK (queue_look), task);
  if (cancellable != NULL)
    g_signal_connect_swapped (cancellable, "cancelled", G_CALLBACK (queue_look), task);
  attend_to_jobs (task);
  queue_look (task);
}

/* Fails if the site could not be saved. It counts as cancelled, too, if a job that was waited for
 * has failed. */
gboolean
tw_wind_down_finish (TwWorkspace *workspace, GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_wind_down_async, error);
}
