/* SPDX-License-Identifier: MIT */

#include "control/tw-lock-notes.h"

#include "base/tw-text.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

static void
note_free (gpointer data)
{
  TwLockNote *note = data;

  g_ptr_array_unref (note->displays);
  g_free (note);
}

/* Whether @step is to lock something wholly. */
gboolean
tw_lock_notes_cover (const TwStep *step)
{
  TwValue locked;

  g_return_val_if_fail (step != NULL, FALSE);

  return !tw_step_is (step, TW_STEP_READ_ONLY) &&
         tw_locks_get_covered (step->setting) != TW_LOCK_NONE &&
         tw_value_parse (&locked, step->setting, "locked", NULL) &&
         tw_value_equal (&step->wanted, &locked, step->setting);
}

static TwLockNote
judge (TwPlan *compared, TwPlan *update, TwDisplay *display)
{
  GPtrArray *steps = tw_plan_get_steps_of (compared, display);
  TwLockNote note = { .displays = NULL };

  for (guint i = 0; i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      const TwStep *later;
      TwLockTarget covered = tw_locks_get_covered (step->setting);

      if (!tw_lock_notes_cover (step))
        continue;
      if (!tw_step_is_skipped (step) && tw_step_get_actual (step) == NULL)
        return (TwLockNote){ .displays = NULL };

      later = update != NULL ? tw_plan_find_step (update, display, step->setting) : NULL;
      if (tw_step_is_skipped (step))
        note.impossible |= covered;
      else if (tw_step_is_done (later != NULL ? later : step))
        note.locked |= covered;
      else
        note.open |= covered;
    }

  note.open &= ~note.locked;
  note.impossible &= ~(note.locked | note.open);
  return note;
}

static gboolean
are_alike (gconstpointer one, gconstpointer another)
{
  const TwLockNote *note = one;
  const TwLockNote *other = another;

  return note->locked == other->locked && note->open == other->open &&
         note->impossible == other->impossible;
}

/* A TwLockNote for each outcome. @update is the plan that has mended @compared, or NULL. Displays
 * that were not to be locked, or could not be read, are in none. */
GPtrArray *
tw_lock_notes_list (TwPlan *compared, TwPlan *update)
{
  GPtrArray *displays;
  GPtrArray *notes;

  g_return_val_if_fail (TW_IS_PLAN (compared), NULL);

  displays = tw_plan_get_displays (compared);
  notes = g_ptr_array_new_with_free_func (note_free);
  for (guint i = 0; i < displays->len; i++)
    {
      TwLockNote note = judge (compared, update, displays->pdata[i]);
      guint index;

      if ((note.locked | note.open | note.impossible) == TW_LOCK_NONE)
        continue;
      if (!g_ptr_array_find_with_equal_func (notes, &note, are_alike, &index))
        {
          index = notes->len;
          note.displays = tw_displays_new ();
          g_ptr_array_add (notes, g_memdup2 (&note, sizeof note));
        }
      g_ptr_array_add (((TwLockNote *) notes->pdata[index])->displays,
                       g_object_ref (displays->pdata[i]));
    }
  return notes;
}

char *
tw_lock_note_describe (const TwLockNote *self)
{
  static const char *const sentences[][TW_LOCK_BOTH] = {
    { N_ ("The keys are locked."), N_ ("The remote control is locked."),
      N_ ("The keys and the remote control are locked.") },
    { N_ ("The keys are not locked yet."), N_ ("The remote control is not locked yet."),
      N_ ("The keys and the remote control are not locked yet.") },
    { N_ ("The keys cannot be locked on this model."),
      N_ ("The remote control cannot be locked on this model."),
      N_ ("Neither the keys nor the remote control can be locked on this model.") },
  };
  const TwLockTarget targets[] = { self->locked, self->open, self->impossible };
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (targets); i++)
    if (targets[i] != TW_LOCK_NONE)
      tw_text_append (text, " ", "%s", _ (sentences[i][targets[i] - 1]));
  return g_string_free (text, FALSE);
}
