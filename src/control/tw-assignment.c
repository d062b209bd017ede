/* SPDX-License-Identifier: MIT */

#include "control/tw-assignment.h"

#include "base/tw-error.h"
#include "site/tw-line.h"

#include <glib/gi18n.h>

#define DISPLAYS_WITHOUT_A_RIPPLE 3

static gboolean
check_new_id (TwSite *site, GPtrArray *displays, guint monitor_id, GError **error)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);

  if (lines->len < displays->len)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("Select one display of a chain to set its ID by hand, or run Auto ID."));

  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];
      TwDisplay *holder =
          tw_site_find_at (site, tw_display_get_address (display), monitor_id, display);

      if (holder != NULL)
        return tw_fail (error, TW_ERROR_INVALID, _ ("“%s” already has ID %u on %s."),
                        tw_display_get_name (holder), monitor_id, tw_display_get_address (holder));
    }
  return TRUE;
}

/* Returns a plan that writes @assignments to each of @displays, or fails with TW_ERROR_INVALID. */
TwPlan *
tw_assignment_plan (TwSite *site,
                    GPtrArray *displays,
                    const TwAssignment *assignments,
                    guint n_assignments,
                    TwPlanMode mode,
                    GError **error)
{
  TwPlan *plan;

  g_return_val_if_fail (tw_plan_mode_writes (mode), NULL);

  for (guint k = 0; k < n_assignments; k++)
    if (tw_setting_is_monitor_id (assignments[k].setting) &&
        !check_new_id (site, displays, (guint) assignments[k].value.number, error))
      return NULL;

  plan = tw_plan_new (mode);
  for (guint i = 0; i < displays->len; i++)
    for (guint k = 0; k < n_assignments; k++)
      tw_plan_add (plan, displays->pdata[i], assignments[k].setting, &assignments[k].value,
                   TW_STEP_DEFAULT);
  tw_assignment_guard (plan, site);
  return plan;
}

static gboolean
are_alike (GPtrArray *steps, GPtrArray *others)
{
  for (guint i = 0; i < steps->len && steps->len == others->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      const TwStep *other = others->pdata[i];

      if (step->setting != other->setting || tw_setting_is_dangerous (step->setting) ||
          !tw_value_equal (&step->wanted, &other->wanted, step->setting))
        return FALSE;
    }
  return steps->len == others->len;
}

static gboolean
covers_whole_chains (TwPlan *plan, TwSite *site)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (tw_site_get_displays (site));

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      guint n_covered = 0;

      for (guint k = 0; k < line->len; k++)
        n_covered += tw_plan_get_steps_of (plan, line->pdata[k]) != NULL ? 1 : 0;
      if (n_covered > 0 && n_covered < MAX (line->len, 2))
        return FALSE;
    }
  return TRUE;
}

/* Units can trade IDs along a chain, or addresses within a site. */
static gboolean
is_same_on_any_unit (TwPlan *plan, TwSite *site)
{
  GPtrArray *displays = tw_plan_get_displays (plan);

  for (guint i = 0; i < displays->len; i++)
    if (!are_alike (tw_plan_get_steps_of (plan, displays->pdata[0]),
                    tw_plan_get_steps_of (plan, displays->pdata[i])))
      return FALSE;
  return displays->len == tw_site_get_displays (site)->len || covers_whole_chains (plan, site);
}

/* Has @plan check each unit before it writes, unless it would make no difference which is which. */
void
tw_assignment_guard (TwPlan *plan, TwSite *site)
{
  tw_plan_set_rules (plan, &(TwUnitRules){ .site = site,
                                           .check = is_same_on_any_unit (plan, site)
                                                        ? TW_CHECK_IF_IN_DOUBT
                                                        : TW_CHECK_UNLESS_KNOWN });
}

/* Whether one value would reach all of @displays as good as at once, so that they could follow a
 * slider. */
gboolean
tw_assignment_is_instant (TwSite *site, GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      g_autoptr (GPtrArray) chain =
          line->len > DISPLAYS_WITHOUT_A_RIPPLE
              ? tw_site_list_chain (site, tw_display_get_address (line->pdata[0]))
              : NULL;

      if (chain != NULL && (chain->len != line->len || !tw_line_is_whole (site, chain)))
        return FALSE;
    }
  return TRUE;
}
