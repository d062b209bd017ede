/* SPDX-License-Identifier: MIT */

#include "control/tw-timetable.h"

#include "base/tw-error.h"
#include "protocol/tw-schedule-codec.h"

#include <glib/gi18n.h>

/* The slots follow each other in the table of settings. */
static const TwSetting *
get_slot_setting (guint index)
{
  return tw_setting_get ("schedule-1") + index;
}

GPtrArray *
tw_timetable_list_settings (void)
{
  GPtrArray *settings = g_ptr_array_new ();

  while (get_slot_setting (settings->len)->access == TW_ACCESS_SCHEDULE)
    g_ptr_array_add (settings, (gpointer) get_slot_setting (settings->len));

  return settings;
}

/* Where no manual tells the number, the first slot that the display refuses ends them. */
static guint
count_slots (TwDisplay *display)
{
  const TwModel *model = tw_display_get_model (display);
  guint most = tw_model_get_n_schedule_slots (model);

  for (guint i = 1; model->n_schedule_slots == 0 && i < most; i++)
    if (tw_display_lacks (display, get_slot_setting (i)))
      return i;
  return most;
}

static gboolean
completes (const TwScheduleSlot *first, const TwScheduleSlot *second)
{
  return first->off == TW_SCHEDULE_NO_TIME && second->on == TW_SCHEDULE_NO_TIME &&
         first->days == second->days && first->once == second->once &&
         first->disabled == second->disabled && first->kinds == second->kinds && !first->dated &&
         !second->dated && second->input == 0 && second->picture_mode == 0 &&
         first->extra.form == TW_FORM_NONE && second->extra.form == TW_FORM_NONE;
}

static void
append_slot (GArray *timetable, TwScheduleSlot slot)
{
  TwScheduleSlot *last =
      timetable->len > 0 ? &g_array_index (timetable, TwScheduleSlot, timetable->len - 1) : NULL;

  if (tw_schedule_slot_is_empty (&slot))
    return;

  tw_schedule_slot_spell_out_daily (&slot);
  if (last != NULL && completes (last, &slot))
    last->off = slot.off;
  else
    g_array_append_val (timetable, slot);
}

/* Returns NULL unless every slot has been read. */
GArray *
tw_timetable_from_display (TwDisplay *display)
{
  g_autoptr (GArray) timetable = g_array_new (FALSE, FALSE, sizeof (TwScheduleSlot));
  guint n_slots = count_slots (display);

  for (guint i = 0; i < n_slots; i++)
    {
      const TwValue *value = tw_display_get_fresh (display, get_slot_setting (i)->name);
      TwScheduleSlot slot;

      if (value == NULL || !tw_schedule_slot_parse (&slot, value->text))
        return NULL;
      append_slot (timetable, slot);
    }

  return g_steal_pointer (&timetable);
}

static GArray *
fit_to_model (GArray *timetable, const TwModel *model)
{
  GArray *slots = g_array_new (FALSE, FALSE, sizeof (TwScheduleSlot));
  TwForm form = tw_model_get_form (model, TW_TOPIC_SCHEDULE);

  for (guint i = 0; i < timetable->len; i++)
    {
      TwScheduleSlot slot = g_array_index (timetable, TwScheduleSlot, i);

      if (form == TW_FORM_SCHEDULE_SHORT || !tw_model_has (model, TW_FEATURE_SCHEDULE_PICTURE_MODE))
        slot.picture_mode = 0;
      if (slot.extra.form != form)
        slot.extra = (TwScheduleExtra){ .form = TW_FORM_NONE };

      if (form == TW_FORM_SCHEDULE_EVENTS && slot.on != TW_SCHEDULE_NO_TIME &&
          slot.off != TW_SCHEDULE_NO_TIME)
        {
          TwScheduleSlot turning_on = slot;

          turning_on.off = TW_SCHEDULE_NO_TIME;
          g_array_append_val (slots, turning_on);
          slot.on = TW_SCHEDULE_NO_TIME;
          slot.input = 0;
          slot.picture_mode = 0;
        }

      g_array_append_val (slots, slot);
    }

  return slots;
}

/* Adds a step for every slot of @display, whose model must be known by now. */
gboolean
tw_timetable_add_to_plan (GArray *timetable, TwPlan *plan, TwDisplay *display, GError **error)
{
  const TwModel *model = tw_display_get_model (display);
  g_autoptr (GArray) slots = fit_to_model (timetable, model);
  guint n_slots = count_slots (display);

  if (slots->len > n_slots)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("This schedule needs %u slots on “%s”, which has %u."), slots->len,
                    tw_display_get_name (display), n_slots);

  for (guint i = 0; i < n_slots; i++)
    {
      g_autofree char *text = tw_schedule_slot_to_string (
          i < slots->len ? &g_array_index (slots, TwScheduleSlot, i) : &TW_SCHEDULE_SLOT_EMPTY);
      TwValue value = { 0 };

      tw_value_set_text (&value, text);
      /* A slot that the display turns out to lack needs no emptying. */
      tw_plan_add (plan, display, get_slot_setting (i), &value,
                   i > 0 && i >= slots->len ? TW_STEP_OPTIONAL : TW_STEP_DEFAULT);
    }

  return TRUE;
}

/* Replaces the whole schedule of each display. */
TwPlan *
tw_timetable_plan (GArray *timetable, GPtrArray *displays, GError **error)
{
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_UPDATE);

  for (guint i = 0; i < displays->len; i++)
    if (!tw_timetable_add_to_plan (timetable, plan, displays->pdata[i], error))
      return NULL;

  return g_steal_pointer (&plan);
}

static gboolean
get_wanted_slot (const TwStep *step, TwScheduleSlot *slot)
{
  return step->setting->access == TW_ACCESS_SCHEDULE && !tw_step_is (step, TW_STEP_READ_ONLY) &&
         tw_schedule_slot_parse (slot, step->wanted.text) && !tw_schedule_slot_is_empty (slot);
}

static gboolean
holds_both_times (gconstpointer step, gconstpointer unused)
{
  TwScheduleSlot slot;

  return get_wanted_slot (step, &slot) && slot.on != TW_SCHEDULE_NO_TIME &&
         slot.off != TW_SCHEDULE_NO_TIME;
}

/* Slots that were recorded elsewhere may take more room on @display, which only the comparison will
 * tell. So @plan gets to read the other slots too, for tw_timetable_refit(). */
void
tw_timetable_add_spare_slots (TwPlan *plan, TwDisplay *display)
{
  GPtrArray *steps;

  g_return_if_fail (TW_IS_PLAN (plan) && TW_IS_DISPLAY (display));

  steps = tw_plan_get_steps_of (plan, display);
  if (steps == NULL || !g_ptr_array_find_with_equal_func (steps, NULL, holds_both_times, NULL))
    return;
  for (guint i = 0; get_slot_setting (i)->access == TW_ACCESS_SCHEDULE; i++)
    tw_plan_add_reading (plan, display, get_slot_setting (i));
}

/* Whether it is about a slot that nothing is lost without. */
gboolean
tw_timetable_is_spare (const TwStep *step)
{
  TwScheduleSlot slot;

  g_return_val_if_fail (step != NULL, FALSE);

  return step->setting->access == TW_ACCESS_SCHEDULE && !get_wanted_slot (step, &slot);
}

/* What @steps want, or NULL if the display can take each slot as it is. */
static GArray *
list_misfitting_slots (GPtrArray *steps, TwDisplay *display)
{
  g_autoptr (GArray) timetable = g_array_new (FALSE, FALSE, sizeof (TwScheduleSlot));
  guint n_slots = count_slots (display);
  gboolean fits = TRUE;

  for (guint i = 0; i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      TwScheduleSlot slot;
      TwMessage request;

      if (!get_wanted_slot (step, &slot))
        continue;
      fits &= step->setting->index < n_slots &&
              tw_schedule_slot_encode (&slot, step->setting->index, tw_display_get_model (display),
                                       &request, NULL);
      append_slot (timetable, slot);
    }
  return fits ? NULL : g_steal_pointer (&timetable);
}

/* @compared has run, and so the form of @display is known. If its slots were recorded in another
 * one, they are laid out anew, and held against what was read. */
void
tw_timetable_refit (TwPlan *compared, TwDisplay *display)
{
  g_autoptr (TwPlan) fitted = NULL;
  g_autoptr (GArray) timetable = NULL;
  const TwStep *first;
  GPtrArray *steps;

  g_return_if_fail (TW_IS_PLAN (compared) && TW_IS_DISPLAY (display));

  first = tw_plan_find_step (compared, display, get_slot_setting (0));
  if (first == NULL || tw_step_get_actual (first) == NULL)
    return;

  steps = tw_plan_get_steps_of (compared, display);
  timetable = list_misfitting_slots (steps, display);
  fitted = tw_plan_new (TW_PLAN_COMPARE);
  if (timetable == NULL || !tw_timetable_add_to_plan (timetable, fitted, display, NULL))
    return;

  for (guint i = 0; i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      const TwStep *model = tw_plan_find_step (fitted, display, step->setting);

      if (step->setting->access == TW_ACCESS_SCHEDULE)
        tw_plan_change_wanted (compared, step, model != NULL ? &model->wanted : NULL);
    }
}
