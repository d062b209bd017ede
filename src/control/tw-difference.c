/* SPDX-License-Identifier: MIT */

#include "control/tw-difference.h"

static void
difference_free (gpointer data)
{
  TwDifference *self = data;

  g_ptr_array_unref (self->displays);
  g_free (self);
}

static gboolean
all_want_the_same (GPtrArray *steps)
{
  const TwStep *first = steps->pdata[0];

  for (guint i = 1; i < steps->len; i++)
    if (!tw_value_equal (&((const TwStep *) steps->pdata[i])->wanted, &first->wanted,
                         first->setting))
      return FALSE;
  return TRUE;
}

static gboolean
takes_in (gconstpointer difference, gconstpointer candidate)
{
  const TwDifference *self = difference;
  const TwStep *step = candidate;

  return self->step->setting == step->setting &&
         tw_value_equal (&self->step->wanted, &step->wanted, step->setting) &&
         (self->is_on_all || tw_value_equal (tw_step_get_actual (self->step),
                                             tw_step_get_actual (step), step->setting));
}

/* @steps are the changes of one setting. */
static void
add_setting (GPtrArray *differences, GPtrArray *steps, guint n_ready)
{
  gboolean is_on_all = n_ready > 1 && steps->len == n_ready && all_want_the_same (steps);

  for (guint i = 0; i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      guint index = differences->len;
      TwDifference *difference;

      if (g_ptr_array_find_with_equal_func (differences, step, takes_in, &index))
        difference = differences->pdata[index];
      else
        {
          difference = g_new (TwDifference, 1);
          *difference = (TwDifference){ step, tw_displays_new (), is_on_all, FALSE };
          g_ptr_array_add (differences, difference);
        }
      difference->is_mixed |= !tw_value_equal (tw_step_get_actual (difference->step),
                                               tw_step_get_actual (step), step->setting);
      g_ptr_array_add (difference->displays, g_object_ref (step->display));
    }
}

/* Sums up the changes of @review, in the order of the table of settings. */
GPtrArray *
tw_difference_list (const TwReview *review)
{
  GPtrArray *differences = g_ptr_array_new_with_free_func (difference_free);
  guint n_ready = tw_plan_get_displays (review->compared)->len - review->obstacles->len;
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (const TwSetting *setting = settings; setting < settings + n_settings; setting++)
    {
      g_autoptr (GPtrArray) steps = g_ptr_array_new ();

      for (guint i = 0; i < review->changes->len; i++)
        if (((const TwStep *) review->changes->pdata[i])->setting == setting)
          g_ptr_array_add (steps, review->changes->pdata[i]);
      add_setting (differences, steps, n_ready);
    }
  return differences;
}
