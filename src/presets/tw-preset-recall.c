/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-recall.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "presets/tw-presets.h"
#include "site/tw-identity.h"

typedef enum
{
  STAGE_LOOK,
  STAGE_POWER_ON,
  STAGE_LOOK_AGAIN,
  N_STAGES,
} Stage;

typedef struct
{
  TwJob *job;
  GPtrArray *entries;
  TwPresetRecallMode mode;
  gint64 started_at;
  Stage stage;
  GPtrArray *switched_on;
} Recall;

static void take_stage (GTask *task);

static void
recall_free (gpointer data)
{
  Recall *self = data;

  g_ptr_array_unref (self->entries);
  g_ptr_array_unref (self->switched_on);
  g_free (self);
}

/* Writing one of these again would blank the display, and keep it from answering for a while. */
static gboolean
starts_a_hold (const TwSetting *setting)
{
  return setting->access == TW_ACCESS_POWER || setting == tw_setting_get ("input");
}

static void
add_unknown (const Recall *self, TwPlan *plan, const TwPresetEntry *entry)
{
  if (tw_display_get_fresh (entry->display, "power") == NULL)
    tw_plan_add_reading (plan, entry->display, tw_setting_get ("power"));
  for (guint i = 0; i < entry->values->len; i++)
    {
      const TwSetting *setting = g_array_index (entry->values, TwAssignment, i).setting;

      if ((starts_a_hold (setting) || self->mode == TW_PRESET_RECALL_WITH_UNDO) &&
          tw_display_get_fresh (entry->display, setting->name) == NULL &&
          !tw_display_is_asleep (entry->display))
        tw_plan_add_reading (plan, entry->display, setting);
    }
}

static TwPlan *
plan_stage (Recall *self)
{
  TwPlan *plan = tw_plan_new_checked (self->stage == STAGE_POWER_ON ? TW_PLAN_WRITE : TW_PLAN_READ,
                                      self->job->site, TW_CHECK_UNLESS_KNOWN);
  const TwSetting *power = tw_setting_get ("power");

  for (guint i = 0; i < self->entries->len; i++)
    {
      const TwPresetEntry *entry = self->entries->pdata[i];
      const TwValue *wanted = tw_preset_entry_find (entry, power);

      if (self->stage == STAGE_POWER_ON && wanted != NULL && wanted->number == TW_POWER_ON &&
          tw_display_is_asleep (entry->display) &&
          tw_identity_find_visitor (self->job->site, entry->display) == NULL)
        {
          tw_plan_add (plan, entry->display, power, wanted, TW_STEP_DEFAULT);
          g_ptr_array_add (self->switched_on, entry->display);
        }
      else if (self->stage == STAGE_LOOK ||
               (self->stage == STAGE_LOOK_AGAIN &&
                g_ptr_array_find (self->switched_on, entry->display, NULL)))
        add_unknown (self, plan, entry);
    }
  return plan;
}

static void
add_value (const Recall *self,
           TwPlan *plan,
           const TwPresetEntry *entry,
           const TwAssignment *assignment)
{
  const TwSetting *setting = assignment->setting;
  const TwReading *reading = tw_display_get_reading (entry->display, setting);
  gboolean is_presumed = reading->state == TW_READING_FRESH && starts_a_hold (setting) &&
                         tw_value_equal (&reading->value, &assignment->value, setting);
  const TwStep *step;

  if (is_presumed && reading->asked_at >= self->started_at)
    {
      tw_plan_add_held (plan, entry->display, setting);
      return;
    }

  step = tw_plan_add (plan, entry->display, setting, &assignment->value,
                      is_presumed ? TW_STEP_PRESUMED : TW_STEP_DEFAULT);

  /* A new input would put the readings in doubt before their steps could note them. */
  if (reading->state == TW_READING_FRESH)
    tw_plan_set_before (plan, step, &reading->value);
}

static TwPlan *
plan_recall (const Recall *self)
{
  TwPlan *plan = tw_plan_new_checked (TW_PLAN_WRITE, self->job->site, TW_CHECK_UNLESS_KNOWN);

  for (guint i = 0; i < self->entries->len; i++)
    {
      const TwPresetEntry *entry = self->entries->pdata[i];

      for (guint k = 0; k < entry->values->len; k++)
        add_value (self, plan, entry, &g_array_index (entry->values, TwAssignment, k));
    }
  return plan;
}

/* A display that has failed will do so again in the plan, which is where that is told. */
static void
on_stage_taken (GObject *plan, GAsyncResult *result, gpointer task)
{
  Recall *self = g_task_get_task_data (task);

  tw_plan_run_finish (TW_PLAN (plan), result, NULL);
  self->stage++;
  take_stage (task);
}

/* Takes @task. */
static void
take_stage (GTask *task)
{
  Recall *self = g_task_get_task_data (task);
  g_autoptr (TwPlan) plan = NULL;

  if (self->stage < N_STAGES && !tw_task_is_cancelled (task))
    {
      plan = plan_stage (self);
      tw_job_run_plan (self->job, plan, on_stage_taken, task);
      return;
    }

  if (tw_task_is_cancelled (task))
    g_task_return_error (task, tw_error_new_cancelled ());
  else
    g_task_return_pointer (task, plan_recall (self), g_object_unref);
  g_object_unref (task);
}

/* @entries are from tw_presets_resolve(). */
void
tw_preset_recall_prepare_async (TwJob *job,
                                GPtrArray *entries,
                                TwPresetRecallMode mode,
                                GAsyncReadyCallback callback,
                                gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_preset_recall_prepare_async, callback, user_data);
  Recall *self = g_new (Recall, 1);

  *self = (Recall){ job,        g_ptr_array_ref (entries), mode, g_get_monotonic_time (),
                    STAGE_LOOK, g_ptr_array_new () };
  g_task_set_task_data (task, self, recall_free);
  take_stage (task);
}

/* Fails only if it was cancelled. The plan is to be run at once. */
TwPlan *
tw_preset_recall_prepare_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, tw_preset_recall_prepare_async), NULL);

  return g_task_propagate_pointer (G_TASK (result), error);
}
