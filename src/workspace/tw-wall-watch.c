/* SPDX-License-Identifier: MIT */

#include "workspace/tw-wall-watch.h"

#include "wall/tw-wall-plan.h"

/* A reset or another unit shows in these, and then all else is read again. So only they are read
 * often, which leaves a long chain time for the user. */
static const char *const telltales[] = { "tile-matrix", "tile-position", "picture-mute", "signal",
                                         NULL };

struct _TwWallWatch
{
  TwPoller *poller;
  TwSite *site;
  TwWall *wall;
  GPtrArray *displays; /* As the poller was last told */
  GPtrArray *often;
  GPtrArray *seldom;
};

/* For the site that is open now. */
TwWallWatch *
tw_wall_watch_new (TwWorkspace *workspace, TwWall *wall)
{
  TwWallWatch *self = g_new (TwWallWatch, 1);

  *self = (TwWallWatch){ g_object_ref (tw_workspace_get_poller (workspace)),
                         g_object_ref (tw_workspace_get_site (workspace)),
                         g_object_ref (wall),
                         tw_displays_new (),
                         g_ptr_array_new (),
                         g_ptr_array_new () };
  return self;
}

void
tw_wall_watch_free (TwWallWatch *self)
{
  tw_poller_unwatch (self->poller, &self->often);
  tw_poller_unwatch (self->poller, &self->seldom);
  g_ptr_array_unref (self->displays);
  g_ptr_array_unref (self->often);
  g_ptr_array_unref (self->seldom);
  g_object_unref (self->wall);
  g_object_unref (self->site);
  g_object_unref (self->poller);
  g_free (self);
}

/* Returns whether that is a change. */
static gboolean
set_list (GPtrArray **place, GPtrArray *list)
{
  if ((*place)->len == list->len &&
      (list->len == 0 || memcmp ((*place)->pdata, list->pdata, list->len * sizeof (gpointer)) == 0))
    return FALSE;
  g_ptr_array_unref (*place);
  *place = g_ptr_array_ref (list);
  return TRUE;
}

static void
watch_steps (TwWallWatch *self, TwPlan *plan)
{
  GPtrArray *steps = tw_plan_get_steps (plan);
  g_autoptr (GPtrArray) often = g_ptr_array_new ();
  g_autoptr (GPtrArray) seldom = g_ptr_array_new ();
  gboolean has_changed = set_list (&self->displays, tw_plan_get_displays (plan));

  for (guint i = 0; i < steps->len; i++)
    {
      const TwSetting *setting = ((const TwStep *) steps->pdata[i])->setting;
      GPtrArray *list = g_strv_contains (telltales, setting->name) ? often : seldom;

      if (!g_ptr_array_find (list, setting, NULL))
        g_ptr_array_add (list, (gpointer) setting);
    }
  has_changed |= set_list (&self->often, often);
  has_changed |= set_list (&self->seldom, seldom);
  if (!has_changed)
    return;

  tw_poller_watch (self->poller, &self->often, self->displays, self->often);
  tw_poller_watch_lazily (self->poller, &self->seldom, self->displays, self->seldom);
}

/* Returns the comparison that @verdict rests on, or fails as tw_wall_plan_new() does. */
TwPlan *
tw_wall_watch_judge (TwWallWatch *self, TwVerdict *verdict, GError **error)
{
  TwPlan *plan = tw_wall_plan_new (self->site, self->wall, TW_WALL_PLAN_VERIFY, error);

  if (plan == NULL)
    return NULL;
  watch_steps (self, plan);
  tw_plan_compare_with_readings (plan);
  tw_verdict_init (verdict, self->site, self->wall, plan);
  return plan;
}

/* For a wall that is still being laid out, and may be a draft: has the poller read on @members what
 * the plan to apply it will need. */
void
tw_wall_watch_read_ahead (TwWallWatch *self, GPtrArray *members)
{
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_COMPARE);

  for (guint i = 0; i < members->len; i++)
    {
      tw_plan_add_reading (plan, members->pdata[i], tw_setting_get ("serial"));
      tw_wall_plan_add (plan, self->wall, members->pdata[i], TW_WALL_PLAN_APPLY, NULL);
    }
  watch_steps (self, plan);
}

static gboolean
is_accounted_for (TwPlan *plan, TwDisplay *display)
{
  gboolean is_identified = tw_display_get_fresh (display, "serial") != NULL ||
                           tw_display_lacks (display, tw_setting_get ("serial"));

  return tw_plan_has_ended_on (plan, display) &&
         (is_identified || tw_display_get_problem (display) != NULL);
}

/* Returns the plan to apply the wall, compared with the readings; or NULL unless those tell all. */
TwPlan *
tw_wall_watch_compare (TwWallWatch *self)
{
  g_autoptr (TwPlan) plan = tw_wall_plan_new (self->site, self->wall, TW_WALL_PLAN_APPLY, NULL);

  if (plan == NULL)
    return NULL;
  tw_plan_compare_with_readings (plan);
  for (guint i = 0; i < tw_plan_get_displays (plan)->len; i++)
    if (!is_accounted_for (plan, tw_plan_get_displays (plan)->pdata[i]))
      return NULL;
  return g_steal_pointer (&plan);
}
