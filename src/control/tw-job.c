/* SPDX-License-Identifier: MIT */

#include "control/tw-job.h"

#include "base/tw-task.h"
#include "site/tw-site-file.h"

/* For a NULL @cancellable, the job gets one of its own. */
TwJob *
tw_job_new (TwLinkPool *pool, TwSite *site, GCancellable *cancellable)
{
  TwJob *self = g_rc_box_new (TwJob);

  *self = (TwJob){ g_object_ref (pool), g_object_ref (site),
                   cancellable != NULL ? g_object_ref (cancellable) : g_cancellable_new (),
                   tw_progress_new (g_get_monotonic_time ()) };
  return self;
}

static void
job_clear (gpointer data)
{
  TwJob *self = data;

  g_object_unref (self->progress);
  g_object_unref (self->cancellable);
  g_object_unref (self->site);
  g_object_unref (self->pool);
}

void
tw_job_unref (TwJob *self)
{
  g_rc_box_release_full (self, job_clear);
}

gboolean
tw_job_is_cancelled (TwJob *self)
{
  return g_cancellable_is_cancelled (self->cancellable);
}

const TwTiming *
tw_job_get_timing (TwJob *self)
{
  return tw_link_pool_get_timing (self->pool);
}

/* Like tw_task_new(). The job outlives the task and its data, which need no reference to it. */
GTask *
tw_job_new_task (TwJob *self, gpointer tag, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = tw_task_new (NULL, tag, self->cancellable, callback, user_data);

  g_object_set_data_full (G_OBJECT (task), "tw-job", g_rc_box_acquire (self),
                          (GDestroyNotify) tw_job_unref);
  return task;
}

/* Like tw_plan_run_async(), and the job's progress is that of @plan from now on. */
void
tw_job_run_plan (TwJob *self, TwPlan *plan, GAsyncReadyCallback callback, gpointer user_data)
{
  tw_progress_follow_plan (self->progress, plan, tw_job_get_timing (self), g_get_monotonic_time ());
  tw_plan_run_async (plan, self->pool, self->cancellable, callback, user_data);
}

typedef struct
{
  GAsyncReadyCallback callback;
  gpointer user_data;
  TwSite *site;
  GAsyncResult *result; /* Of the plan */
} Capture;

static void
on_site_reloaded (GObject *site, GAsyncResult *result, gpointer user_data)
{
  g_autofree Capture *capture = user_data;
  g_autoptr (GObject) plan = g_async_result_get_source_object (capture->result);

  tw_site_reload_finish (capture->site, result, NULL);
  capture->callback (plan, capture->result, capture->user_data);
  g_object_unref (capture->result);
  g_object_unref (capture->site);
}

static void
on_captured (GObject *plan, GAsyncResult *result, gpointer user_data)
{
  Capture *capture = user_data;

  capture->result = g_object_ref (result);
  tw_site_reload_async (capture->site, on_site_reloaded, capture);
}

/* Like tw_job_run_plan(), for values that are to be kept. Another program may have begun to try
 * values out meanwhile, so the site's notes of those are read anew before @callback is called. */
void
tw_job_run_capture (TwJob *self, TwPlan *plan, GAsyncReadyCallback callback, gpointer user_data)
{
  Capture *capture = g_new (Capture, 1);

  *capture = (Capture){ callback, user_data, g_object_ref (self->site), NULL };
  tw_job_run_plan (self, plan, on_captured, capture);
}
