/* SPDX-License-Identifier: MIT */

#include "base/tw-task.h"

/* @source may be NULL. @tag is the function that starts the operation. */
GTask *
tw_task_new (gpointer source,
             gpointer tag,
             GCancellable *cancellable,
             GAsyncReadyCallback callback,
             gpointer user_data)
{
  GTask *task = g_task_new (source, cancellable, callback, user_data);

  g_task_set_source_tag (task, tag);
  g_task_set_check_cancellable (task, FALSE);
  return task;
}

gboolean
tw_task_is_cancelled (GTask *task)
{
  return g_cancellable_is_cancelled (g_task_get_cancellable (task));
}

/* Takes @error and fails with it, or succeeds for NULL. */
void
tw_task_return (GTask *task, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

/* The same, and takes @task too. */
void
tw_task_end (GTask *task, GError *error)
{
  tw_task_return (task, error);
  g_object_unref (task);
}

gboolean
tw_task_finish (GAsyncResult *result, gpointer tag, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, tag), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

/* @on_done may free @self, or begin it again. */
void
tw_fan_out_begin (TwFanOut *self, TwFanOutFunc on_done, gpointer user_data)
{
  *self = (TwFanOut){ 1, on_done, user_data };
}

/* Returns @self. */
TwFanOut *
tw_fan_out_add (TwFanOut *self)
{
  self->n_branches++;
  return self;
}

void
tw_fan_out_release (TwFanOut *self)
{
  g_return_if_fail (self->n_branches > 0);

  if (--self->n_branches == 0)
    self->on_done (self->user_data);
}
