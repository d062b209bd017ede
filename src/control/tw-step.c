/* SPDX-License-Identifier: MIT */

#include "control/tw-step.h"

#include "base/tw-error.h"
#include "protocol/tw-diagnosis.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>

/* To be called just before the value is written. */
void
tw_step_note_before (TwStep *self)
{
  const TwReading *reading = tw_display_get_reading (self->display, self->setting);

  if (reading->state != TW_READING_FRESH && reading->state != TW_READING_STALE)
    return;
  self->wanted.summer_time = reading->value.summer_time;
  if (self->keeps_before)
    return;
  self->has_before = reading->state == TW_READING_FRESH;
  self->before = reading->value;
}

static GError *
explain_mismatch (const TwStep *self)
{
  g_autofree char *actual = tw_value_describe (&self->actual, self->setting);
  g_autofree char *wanted = tw_value_describe (&self->wanted, self->setting);

  if (self->setting == tw_setting_get ("serial"))
    return g_error_new (TW_ERROR, TW_ERROR_MISMATCH,
                        _ ("Another unit answers here: %s instead of %s."), actual, wanted);
  return g_error_new (TW_ERROR, TW_ERROR_MISMATCH,
                      self->written ? _ ("%s is %s, although the display accepted %s.")
                                    : _ ("%s is %s, but should be %s."),
                      tw_setting_get_label (self->setting), actual, wanted);
}

/* Returns how the value that was read differs from the one that is wanted, or NULL. Of a signal,
 * all that is wanted is that there is one. */
GError *
tw_step_compare (const TwStep *self)
{
  if (self->only_read)
    return NULL;
  if (self->setting->access == TW_ACCESS_SIGNAL)
    return tw_signal_is_present (&self->actual)
               ? NULL
               : g_error_new_literal (TW_ERROR, TW_ERROR_MISMATCH,
                                      _ ("The display has no steady signal."));
  if (!tw_value_equal (&self->actual, &self->wanted, self->setting))
    return explain_mismatch (self);
  if (self->must_be_saved && tw_display_get_flag (self->display, TW_DISPLAY_UNSAVED))
    return g_error_new_literal (
        TW_ERROR, TW_ERROR_REJECTED,
        _ ("The display has not saved its last changes. Apply the wall again."));
  return NULL;
}

/* Takes @error, or succeeds for NULL. */
void
tw_step_end (TwStep *self, GError *error)
{
  gboolean is_lacking = g_error_matches (error, TW_ERROR, TW_ERROR_UNSUPPORTED) &&
                        !tw_display_is_asleep (self->display);

  g_clear_error (&self->error);
  self->error = error;
  if (error == NULL)
    self->state = TW_STEP_DONE;
  else if (is_lacking && self->optional && !self->has_before)
    self->state = TW_STEP_SKIPPED;
  else
    self->state = TW_STEP_FAILED;
}

/* Compares with what is known of the display, without asking it. The step stays waiting if that is
 * not known just now. */
void
tw_step_end_from_reading (TwStep *self)
{
  const TwReading *reading = tw_display_get_reading (self->display, self->setting);
  const GError *problem = tw_display_get_problem (self->display);

  self->has_actual = reading->state == TW_READING_FRESH;
  self->actual = reading->value;
  if (problem != NULL)
    tw_step_end (self, g_error_copy (problem));
  else if (self->has_actual)
    tw_step_end (self, tw_step_compare (self));
  else if (tw_display_lacks (self->display, self->setting))
    tw_step_end (self,
                 g_error_new (TW_ERROR, TW_ERROR_UNSUPPORTED, _ ("This model does not have “%s”."),
                              tw_setting_get_label (self->setting)));
  else if (reading->asked_at != 0)
    tw_step_end (self, g_error_new (TW_ERROR, TW_ERROR_TIMEOUT, _ ("“%s” could not be read."),
                                    tw_setting_get_label (self->setting)));
}

gboolean
tw_step_is_mismatch (const TwStep *self)
{
  return g_error_matches (self->error, TW_ERROR, TW_ERROR_MISMATCH);
}

/* Says why a step failed or was skipped, without the display's name. */
char *
tw_step_explain (const TwStep *self)
{
  gboolean is_lacking = g_error_matches (self->error, TW_ERROR, TW_ERROR_UNSUPPORTED) &&
                        !tw_display_is_asleep (self->display);

  if (self->setting->access == TW_ACCESS_POWER && tw_step_is_mismatch (self) && !self->written)
    return g_strdup (tw_error_describe_asleep ());

  if (is_lacking && self->setting == tw_setting_get ("tile-columns"))
    return g_strdup (_ ("This display has no tile matrix."));

  if (is_lacking && self->was_supported)
    return g_strdup_printf (
        _ ("The display refuses “%s”, which it had when the snapshot was taken."),
        tw_setting_get_label (self->setting));
  if (self->state == TW_STEP_SKIPPED)
    return g_strdup_printf (_ ("“%s” is left out, because the display lacks it."),
                            tw_setting_get_label (self->setting));

  return g_strdup (self->error->message);
}
