/* SPDX-License-Identifier: MIT */

#include "workspace/tw-put-back-watch.h"

#include "control/tw-plan.h"
#include "control/tw-put-back.h"

struct _TwPutBackWatch
{
  GObject parent_instance;
  TwLinkPool *pool;
  TwSite *site;
  GHashTable *tried; /* Each display gets one try for each time that it comes back */
};

G_DEFINE_FINAL_TYPE (TwPutBackWatch, tw_put_back_watch, G_TYPE_OBJECT)

static void
on_display_changed (TwPutBackWatch *self, TwDisplay *display)
{
  g_autoptr (TwPlan) plan = NULL;

  if (!tw_put_back_is_overdue (display) || tw_display_get_problem (display) != NULL ||
      tw_display_is_asleep (display) || !tw_link_pool_get_online (self->pool))
    {
      g_hash_table_remove (self->tried, display);
      return;
    }
  if (!tw_display_is_on (display) || !g_hash_table_add (self->tried, g_object_ref (display)))
    return;

  plan = tw_plan_new_checked (TW_PLAN_UPDATE, self->site, TW_CHECK_UNLESS_KNOWN);
  tw_plan_add_put_back (plan, display);
  tw_plan_run_async (plan, self->pool, NULL, NULL, NULL);
}

static void
tw_put_back_watch_finalize (GObject *object)
{
  TwPutBackWatch *self = TW_PUT_BACK_WATCH (object);

  g_hash_table_unref (self->tried);
  g_object_unref (self->site);
  g_object_unref (self->pool);
  G_OBJECT_CLASS (tw_put_back_watch_parent_class)->finalize (object);
}

static void
tw_put_back_watch_class_init (TwPutBackWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_put_back_watch_finalize;
}

static void
tw_put_back_watch_init (TwPutBackWatch *self)
{
  self->tried = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
}

TwPutBackWatch *
tw_put_back_watch_new (TwLinkPool *pool, TwSite *site)
{
  TwPutBackWatch *self = g_object_new (TW_TYPE_PUT_BACK_WATCH, NULL);

  self->pool = g_object_ref (pool);
  self->site = g_object_ref (site);
  g_signal_connect_object (site, "display-changed", G_CALLBACK (on_display_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}
