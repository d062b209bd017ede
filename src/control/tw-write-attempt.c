/* SPDX-License-Identifier: MIT */

#include "control/tw-write-attempt.h"

#include "base/tw-error.h"
#include "protocol/tw-monitor-id.h"
#include "site/tw-layout.h"

#include <glib/gi18n.h>

#define READS_AFTER_HOLD 3
#define SENDS_TO_A_LIVE_DISPLAY 3
#define SENDS_TO_A_SILENT_DISPLAY 2

/* @self is zeroed, or has been used for an earlier step. Whoever is done with it frees its error.
 * @site may be NULL. */
void
tw_write_attempt_begin (TwWriteAttempt *self, const TwStepRun *step, TwSite *site)
{
  g_clear_error (&self->unanswered);
  *self = (TwWriteAttempt){ .step = step,
                            .old_id = tw_display_get_id (step->asked.display),
                            .sent_at = step->sent_ahead_at };
  if (step->asked.setting->access == TW_ACCESS_POWER && step->asked.wanted.number == TW_POWER_ON)
    self->delay = tw_layout_get_power_on_delay (site, step->asked.display) * G_TIME_SPAN_SECOND;
}

/* Takes @unanswered, which is NULL if the display has acknowledged the value. */
void
tw_write_attempt_note_sent (TwWriteAttempt *self, GError *unanswered)
{
  self->n_sends++;
  self->n_reads = 0;
  self->sent_at = g_get_monotonic_time ();
  g_clear_error (&self->unanswered);
  self->unanswered = unanswered;
}

gboolean
tw_write_attempt_changes_id (const TwWriteAttempt *self)
{
  const TwStep *step = &self->step->asked;

  return tw_setting_is_monitor_id (step->setting) && step->wanted.number >= 1 &&
         step->wanted.number <= TW_MONITOR_ID_MAX && (guint) step->wanted.number != self->old_id;
}

static gboolean
started_a_hold (const TwWriteAttempt *self)
{
  return tw_display_get_hold_end (self->step->asked.display) > self->sent_at;
}

gboolean
tw_write_attempt_expects_silence (const TwWriteAttempt *self)
{
  return started_a_hold (self) || self->unanswered != NULL;
}

/* A display may acknowledge a new ID and stay at the old one, or take it without a word. So it is
 * looked for at both; if both are silent, the acknowledgement or its lack decides. */
static gboolean
try_other_id (const TwWriteAttempt *self, const GError *error)
{
  TwDisplay *display = self->step->asked.display;
  guint new_id = (guint) self->step->asked.wanted.number;

  if (!tw_write_attempt_changes_id (self) || self->step->has_actual)
    return FALSE;

  if (g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) && self->n_reads == 1)
    {
      tw_display_set_number (display, TW_DISPLAY_ID,
                             self->unanswered != NULL ? new_id : self->old_id);
      return TRUE;
    }

  tw_display_set_number (display, TW_DISPLAY_ID, self->unanswered != NULL ? self->old_id : new_id);
  tw_display_set_flag (display, TW_DISPLAY_ID_IN_DOUBT, TRUE);
  return FALSE;
}

/* A display can need far longer than its hold to start or stop, and is silent or busy until then.
 * One that has not acknowledged may not be there at all, and gets fewer reads. */
static gboolean
may_still_settle (const TwWriteAttempt *self, TwLinkPool *pool, const GError *error)
{
  if (error->domain != TW_ERROR || !started_a_hold (self) || !tw_link_pool_get_online (pool) ||
      (self->n_sends == 0 && self->step->has_actual))
    return FALSE;
  /* During its power-on delay, a display may be silent or say that it is off. */
  if (self->delay > 0 && !tw_error_is_link_down (error) &&
      (self->unanswered == NULL || !self->step->has_actual) &&
      g_get_monotonic_time () < self->sent_at + self->delay +
                                    tw_milliseconds (tw_link_pool_get_timing (pool)->settle_limit))
    return TRUE;
  if (self->unanswered != NULL)
    return error->code != TW_ERROR_MISMATCH && self->n_reads < READS_AFTER_HOLD &&
           (self->n_sends > 1 || error->code != TW_ERROR_TIMEOUT);
  if (self->step->asked.setting->access == TW_ACCESS_POWER && error->code != TW_ERROR_MISMATCH)
    return g_get_monotonic_time () <
           self->sent_at + self->delay +
               tw_milliseconds (tw_link_pool_get_timing (pool)->settle_limit);
  return self->n_reads < READS_AFTER_HOLD;
}

/* Some displays answer nothing while they are off, so silence can mean that they did not hear. */
static gboolean
may_send_again (const TwWriteAttempt *self, const GError *error)
{
  if (self->n_sends == 0)
    return self->step->has_actual;
  if (self->unanswered == NULL)
    return FALSE;
  if (self->step->has_actual)
    return self->n_sends < SENDS_TO_A_LIVE_DISPLAY;
  return started_a_hold (self) && g_error_matches (error, TW_ERROR, TW_ERROR_TIMEOUT) &&
         self->n_sends < SENDS_TO_A_SILENT_DISPLAY;
}

/* Counts a read-back that has ended with @error. After a write of the monitor ID, this may give the
 * display the other ID to be looked for at. */
TwAttemptAdvice
tw_write_attempt_advise (TwWriteAttempt *self, TwLinkPool *pool, const GError *error)
{
  self->n_reads++;
  if (try_other_id (self, error) || may_still_settle (self, pool, error))
    return TW_ATTEMPT_READ_AGAIN;
  return may_send_again (self, error) ? TW_ATTEMPT_SEND_AGAIN : TW_ATTEMPT_GIVE_UP;
}

/* The error to give up with, after a last read-back that has ended with @error. */
GError *
tw_write_attempt_explain (const TwWriteAttempt *self, const GError *error)
{
  if (self->unanswered != NULL && !tw_error_is_cancelled (error))
    return g_error_copy (self->unanswered);
  if (self->step->has_actual || self->step->write != TW_WRITE_MADE)
    return g_error_copy (error);
  return g_error_new (error->domain, error->code, "%s %s",
                      _ ("The display accepted the change, but it could not be confirmed."),
                      error->message);
}
