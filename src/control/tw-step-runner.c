/* SPDX-License-Identifier: MIT */

#include "control/tw-step-runner.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-checked-write.h"
#include "control/tw-control.h"
#include "control/tw-put-back.h"
#include "protocol/tw-command.h"

#include <glib/gi18n.h>

#define READS_WORTH_IDENTIFYING 3

typedef struct
{
  TwDisplayRun *share;
  const TwPlanRun *run;
  TwDisplay *display;
  GPtrArray *steps; /* The share's, in the order in which they are taken */
  guint next;
  TwStep *step;
  guint checked_before; /* The step, from 1, before which the unit was last checked here */
  gboolean may_have_mended;
  guint written_groups;
  gboolean needs_saving;
  gboolean has_saved;
  guint first_unsaved;
  gboolean mute_while_off;
} Runner;

static void advance (Runner *runner);

static void
read_setting (Runner *runner,
              const TwSetting *setting,
              TwExchangeFlags flags,
              GAsyncReadyCallback callback)
{
  tw_control_read_async (runner->run->pool, runner->display, setting, flags,
                         runner->run->cancellable, callback, runner);
}

/* Takes @error, or succeeds for NULL. */
static void
record (Runner *runner, TwStep *step, GError *error)
{
  if (step->written)
    {
      runner->needs_saving |= !tw_setting_is (step->setting, TW_SETTING_TRANSIENT);
      runner->written_groups |= 1U << step->setting->group;
    }
  if (step->state != TW_STEP_SKIPPED)
    tw_step_end (step, error);
  tw_put_back_note_step (step);
  runner->run->on_step_ended (step, runner->run->user_data);
}

static GError *
explain_sleep (void)
{
  return g_error_new_literal (TW_ERROR, TW_ERROR_TIMEOUT, tw_error_describe_asleep ());
}

static void
on_life_checked (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Runner *runner = user_data;

  tw_control_finish (result, NULL, &runner->share->dead_end);
  runner->mute_while_off = tw_display_is_asleep (runner->display);
  if (runner->mute_while_off && runner->step != NULL && !runner->step->written)
    tw_step_end (runner->step, explain_sleep ());
  advance (runner);
}

/* After silence, one question settles whether to go on, instead of a timeout for each step. */
static void
carry_on_after (Runner *runner, const TwSetting *setting, const GError *error)
{
  gboolean is_silence = g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT);

  if (tw_error_is_link_down (error) || (is_silence && setting->access == TW_ACCESS_POWER))
    runner->share->dead_end = g_error_copy (error);
  else if (is_silence && (runner->steps->len > 1 || runner->run->mode == TW_PLAN_WRITE ||
                          tw_display_is_asleep (runner->display)))
    {
      read_setting (runner, tw_setting_get ("power"), TW_EXCHANGE_DEFAULT, on_life_checked);
      return;
    }
  advance (runner);
}

static void
end_step (Runner *runner, GError *error)
{
  record (runner, runner->step, error);
  carry_on_after (runner, runner->step->setting, error);
}

static void
on_written (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Runner *runner = user_data;
  GError *error = NULL;

  tw_checked_write_finish (result, &error);
  runner->may_have_mended |= runner->step->ahead != TW_AHEAD_ACKNOWLEDGED;
  end_step (runner, error);
}

static void
write_step (Runner *runner)
{
  /* Mending an earlier value, such as the input, can undo those that went ahead with it. */
  if (runner->may_have_mended && runner->step->ahead == TW_AHEAD_ACKNOWLEDGED)
    runner->step->ahead = TW_AHEAD_UNSURE;

  tw_checked_write_async (runner->run->pool, runner->step, runner->run->mode != TW_PLAN_SEND,
                          runner->run->cancellable, on_written, runner);
}

/* Takes @error, which is NULL if the step has its actual value. */
static void
act_on_reading (Runner *runner, GError *error)
{
  TwStep *step = runner->step;
  TwPlanMode mode = runner->run->mode;

  if (error != NULL || mode == TW_PLAN_READ || step->only_read)
    end_step (runner, error);
  else if (mode == TW_PLAN_COMPARE)
    end_step (runner, tw_step_compare (step));
  else if ((mode == TW_PLAN_UPDATE || step->is_presumed) && !step->forced &&
           tw_value_equal (&step->actual, &step->wanted, step->setting))
    end_step (runner, NULL);
  else
    write_step (runner);
}

static void
on_read (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Runner *runner = user_data;
  GError *error = NULL;

  runner->step->has_actual = tw_control_finish (result, &runner->step->actual, &error);
  act_on_reading (runner, error);
}

/* Writing one setting can change the others of its group. */
static gboolean
is_known (const Runner *runner, const TwSetting *setting)
{
  if (setting == tw_setting_get ("serial"))
    return runner->share->is_checked && runner->share->serial != NULL;
  return tw_display_run_trusts (runner->share, setting) &&
         (runner->written_groups & 1U << setting->group) == 0;
}

static void
read_step (Runner *runner)
{
  TwStep *step = runner->step;

  if (!is_known (runner, step->setting))
    {
      read_setting (runner, step->setting, TW_EXCHANGE_DEFAULT, on_read);
      return;
    }
  step->has_actual = TRUE;
  step->actual = tw_display_get_reading (runner->display, step->setting)->value;
  act_on_reading (runner, NULL);
}

static gboolean
has_failed (const Runner *runner)
{
  for (guint i = 0; i < runner->steps->len; i++)
    if (((const TwStep *) runner->steps->pdata[i])->state == TW_STEP_FAILED)
      return TRUE;
  return FALSE;
}

/* Such work is finished by running it again, and the last run may have ended just before saving. */
static gboolean
completes_the_display (const Runner *runner)
{
  return runner->run->mode >= TW_PLAN_UPDATE && runner->share->rules.adoption != TW_ADOPT_NOT;
}

static void
finish (Runner *runner)
{
  const TwDisplayRun *share = runner->share;

  if (share->is_marked_unsaved && runner->written_groups == 0)
    tw_display_set_flag (share->display, TW_DISPLAY_UNSAVED, FALSE);
  if (completes_the_display (runner) && !has_failed (runner))
    tw_unit_adopt (share->rules.site, share->display, share->serial, share->rules.adoption);

  g_ptr_array_unref (runner->steps);
  g_free (runner);
  share->run->on_display_ended (share->run->user_data);
}

static void
fail_as_unsaved (TwStep *step, const char *message, const GError *cause)
{
  tw_step_end (step, g_error_copy (cause));
  g_prefix_error (&step->error, "%s ", message);
  step->state = TW_STEP_FAILED;
  step->is_unsaved = TRUE;
}

static void
fail_unsaved_steps (Runner *runner, const GError *error)
{
  const char *message =
      has_failed (runner)
          ? _ ("The work on this display was cut short, and nothing of it is saved.")
          : _ ("The change was made, but not saved in the display. Set it again.");

  for (guint i = runner->first_unsaved; i < runner->next; i++)
    {
      TwStep *step = runner->steps->pdata[i];

      if (!step->written || tw_setting_is (step->setting, TW_SETTING_TRANSIENT))
        continue;
      tw_display_set_flag (runner->display, TW_DISPLAY_UNSAVED, TRUE);
      if (step->state == TW_STEP_DONE)
        fail_as_unsaved (step, message, error);
    }
  if (!has_failed (runner))
    fail_as_unsaved (runner->steps->pdata[runner->steps->len - 1],
                     _ ("The display did not save its settings."), error);
}

static void
on_saved (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Runner *runner = user_data;
  g_autoptr (GError) error = NULL;

  if (tw_exchange_finish (result, NULL, &error))
    tw_display_set_flag (runner->display, TW_DISPLAY_UNSAVED, FALSE);
  else
    fail_unsaved_steps (runner, error);
  runner->needs_saving = FALSE;
  runner->has_saved = TRUE;
  runner->first_unsaved = runner->next;
  advance (runner);
}

static void
save (Runner *runner)
{
  tw_exchange_command_async (runner->run->pool, runner->display, TW_COMMAND_SAVE, NULL, on_saved,
                             runner);
}

static void
save_and_finish (Runner *runner)
{
  gboolean would_wait = runner->run->mode == TW_PLAN_SEND &&
                        tw_display_get_hold_end (runner->display) > g_get_monotonic_time ();

  runner->needs_saving |=
      completes_the_display (runner) && !runner->has_saved && !has_failed (runner);
  runner->needs_saving &= !runner->run->leaves_unsaved;
  if (runner->needs_saving && runner->share->dead_end != NULL)
    fail_unsaved_steps (runner, runner->share->dead_end);
  if (runner->needs_saving && runner->share->dead_end == NULL && !would_wait)
    save (runner);
  else
    finish (runner);
}

/* A display that is off may not take the command to save. */
static gboolean
must_save_before (const Runner *runner, const TwStep *step)
{
  return runner->needs_saving && runner->share->dead_end == NULL &&
         step->setting->access == TW_ACCESS_POWER && step->wanted.number != TW_POWER_ON;
}

static GError *
find_obstacle (const Runner *runner, const TwStep *step)
{
  if (runner->share->dead_end != NULL)
    return g_error_copy (runner->share->dead_end);
  if (g_cancellable_is_cancelled (runner->run->cancellable))
    return tw_error_new_cancelled ();
  if (runner->mute_while_off && tw_display_is_asleep (runner->display) &&
      !tw_setting_is (step->setting, TW_SETTING_WHILE_OFF))
    return explain_sleep ();
  return NULL;
}

/* The clock is always read first, for its summer time flag. */
static gboolean
starts_with_reading (const Runner *runner, const TwStep *step)
{
  if (step->ahead != TW_AHEAD_NOT)
    return FALSE;
  return runner->run->mode <= TW_PLAN_UPDATE || step->only_read || step->is_presumed ||
         step->setting->access == TW_ACCESS_CLOCK;
}

/* Reading the power comes before the check, as a display that is off may not tell its serial
 * number. For the same reason, switching it on does not wait for one. */
static gboolean
needs_known_unit (const Runner *runner, const TwStep *step)
{
  return step->setting->access != TW_ACCESS_POWER ||
         (runner->run->mode > TW_PLAN_COMPARE && step->wanted.number != TW_POWER_ON);
}

/* The check is repeated if its answer has come into doubt since, as by a new connection. */
static gboolean
must_check_unit (const Runner *runner)
{
  if (runner->checked_before == runner->next + 1 || runner->share->dead_end != NULL ||
      g_cancellable_is_cancelled (runner->run->cancellable))
    return FALSE;
  if (runner->share->is_checked)
    return runner->share->serial != NULL &&
           tw_display_get_fresh (runner->display, "serial") == NULL &&
           !tw_display_is_asleep (runner->display);
  return runner->next < runner->steps->len &&
         needs_known_unit (runner, runner->steps->pdata[runner->next]) &&
         tw_unit_check_is_due (runner->display, &runner->share->rules);
}

/* What was done since the last check may have been done to either unit. */
static void
disown_steps (Runner *runner)
{
  for (guint i = 0; i < runner->next; i++)
    {
      TwStep *step = runner->steps->pdata[i];

      if (step->state == TW_STEP_DONE)
        tw_step_end (step, g_error_copy (runner->share->dead_end));
    }
}

static void
on_unit_checked (GObject *display, GAsyncResult *result, gpointer user_data)
{
  Runner *runner = user_data;
  const char *serial = tw_display_get_answering_serial (runner->display);
  gboolean may_go_on = tw_unit_check_finish (result, &runner->share->dead_end);

  runner->share->is_checked = TRUE;

  if (runner->share->serial != NULL && serial != NULL &&
      !g_str_equal (runner->share->serial, serial))
    {
      if (may_go_on)
        tw_fail_other_unit (&runner->share->dead_end, TW_ERROR_MOVED, serial,
                            runner->share->serial);
      disown_steps (runner);
    }
  else if (may_go_on && runner->share->serial == NULL)
    runner->share->serial = g_strdup (serial);
  advance (runner);
}

static gboolean
checks_unit_first (Runner *runner)
{
  if (!must_check_unit (runner))
    return FALSE;
  runner->checked_before = runner->next + 1;
  tw_unit_check_async (runner->run->pool, runner->display, &runner->share->rules,
                       runner->run->cancellable, on_unit_checked, runner);
  return TRUE;
}

static gboolean
is_not_worth_asking (const Runner *runner, const TwStep *step)
{
  return step->is_last_resort && has_failed (runner) &&
         tw_display_get_reading (runner->display, step->setting)->state == TW_READING_UNKNOWN;
}

static void
advance (Runner *runner)
{
  while (runner->next < runner->steps->len)
    {
      TwStep *step = runner->steps->pdata[runner->next];
      GError *obstacle;

      if (checks_unit_first (runner))
        return;
      if (must_save_before (runner, step))
        {
          save (runner);
          return;
        }

      runner->next++;
      runner->step = step;
      obstacle = find_obstacle (runner, step);
      if (obstacle == NULL && is_not_worth_asking (runner, step))
        step->state = TW_STEP_SKIPPED;
      if (obstacle != NULL || step->state != TW_STEP_WAITING)
        {
          step->written |= step->ahead != TW_AHEAD_NOT;
          record (runner, step, obstacle);
          continue;
        }

      if (starts_with_reading (runner, step))
        read_step (runner);
      else
        write_step (runner);
      return;
    }
  if (!runner->needs_saving || !checks_unit_first (runner))
    save_and_finish (runner);
}

static void
on_identified (GObject *display, GAsyncResult *result, gpointer runner)
{
  g_autoptr (GError) error = NULL;

  tw_control_finish (result, NULL, &error);
  carry_on_after (runner, tw_setting_get ("model"), error);
}

/* If the plan reads the model anyway, doing that first costs nothing. */
static gboolean
move_model_first (GPtrArray *steps)
{
  for (guint i = 0; i < steps->len; i++)
    if (((TwStep *) steps->pdata[i])->setting == tw_setting_get ("model"))
      {
        g_ptr_array_insert (steps, 0, g_ptr_array_remove_index (steps, i));
        return TRUE;
      }
  return FALSE;
}

/* @share must outlive the run, which ends with on_display_ended(). */
void
tw_step_runner_start (TwDisplayRun *share)
{
  Runner *runner = g_new0 (Runner, 1);

  runner->share = share;
  runner->run = share->run;
  runner->display = share->display;
  runner->steps = g_ptr_array_copy (share->steps, NULL, NULL);
  runner->needs_saving = share->run->owes_saving;

  if (share->run->mode <= TW_PLAN_UPDATE && !move_model_first (runner->steps) &&
      share->gaps_cost_time && share->dead_end == NULL &&
      runner->steps->len >= READS_WORTH_IDENTIFYING &&
      tw_text_is_empty (tw_display_get_text (runner->display, TW_DISPLAY_MODEL)))
    read_setting (runner, tw_setting_get ("model"), TW_EXCHANGE_DEFAULT, on_identified);
  else
    advance (runner);
}
