/* SPDX-License-Identifier: MIT */

#include "control/tw-display-run.h"

/* Whether the display's reading of @setting may stand in for asking. */
gboolean
tw_display_run_trusts (const TwDisplayRun *self, const TwSetting *setting)
{
  const TwReading *reading = tw_display_get_reading (self->display, setting);

  return self->run->trusts_readings && reading->state == TW_READING_FRESH &&
         g_get_monotonic_time () <
             reading->asked_at + tw_milliseconds (tw_link_pool_get_timing (self->run->pool)->trust);
}

/* Takes the unit for the one that the review has seen. If the user has been looking at the review,
 * it is still checked, but that need not hold up the picture. */
void
tw_display_run_rely_on_review (TwDisplayRun *self)
{
  if (!tw_display_run_trusts (self, tw_setting_get ("serial")) ||
      tw_display_get_flag (self->display, TW_DISPLAY_ID_IN_DOUBT) ||
      !tw_unit_check_judge (self->display, &self->rules, NULL))
    return;
  self->serial = g_strdup (tw_display_get_answering_serial (self->display));
  self->is_checked = self->run->follows_at_once;
}

/* A wall or a restore must not pass for finished between its first write and its save. */
void
tw_display_run_mark_unsaved (TwDisplayRun *self)
{
  self->is_marked_unsaved = self->run->mode == TW_PLAN_UPDATE &&
                            self->rules.adoption != TW_ADOPT_NOT &&
                            !((const TwStep *) self->steps->pdata[0])->only_read &&
                            !tw_display_get_flag (self->display, TW_DISPLAY_UNSAVED);
  if (self->is_marked_unsaved)
    tw_display_set_flag (self->display, TW_DISPLAY_UNSAVED, TRUE);
}
