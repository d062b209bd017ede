/* SPDX-License-Identifier: MIT */

#include "color/tw-meter.h"

G_DEFINE_ABSTRACT_TYPE (TwMeter, tw_meter, G_TYPE_OBJECT)

/* clang-format off */
G_DEFINE_QUARK (tw-meter-error-quark, tw_meter_error)
/* clang-format on */

static void
tw_meter_class_init (TwMeterClass *klass)
{
}

static void
tw_meter_init (TwMeter *self)
{
}

void
tw_meter_request_async (TwMeter *self,
                        TwMeterRequest request,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task;

  g_return_if_fail (TW_IS_METER (self));

  task = g_task_new (self, cancellable, callback, user_data);
  g_task_set_source_tag (task, tw_meter_request_async);
  TW_METER_GET_CLASS (self)->request (self, request, task);
}

/* Fails in TW_METER_ERROR, or as cancelled. @reading is not known after getting ready. */
gboolean
tw_meter_request_finish (TwMeter *self, GAsyncResult *result, TwColor *reading, GError **error)
{
  g_autofree TwColor *color = NULL;

  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  color = g_task_propagate_pointer (G_TASK (result), error);
  if (color != NULL)
    *reading = *color;
  return color != NULL;
}

/* Takes @task. */
void
tw_meter_return (GTask *task, const TwColor *reading)
{
  g_task_return_pointer (task, g_memdup2 (reading, sizeof (TwColor)), g_free);
  g_object_unref (task);
}
