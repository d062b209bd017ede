/* SPDX-License-Identifier: MIT */

#include "workspace/tw-put-back-watch.h"

#include "control/tw-plan.h"
#include "control/tw-put-back.h"
#include "site/tw-site-file.h"

struct _TwPutBackWatch
{
  GObject parent_instance;
  TwLinkPool *pool;
  TwSite *site;
  guint timer;       /* While a job has settings borrowed: if it dies, nothing else would tell */
  GQueue due;        /* One display for each reload that is under way */
  GHashTable *tried; /* Each display gets one try for each time that it comes back */
};

G_DEFINE_FINAL_TYPE (TwPutBackWatch, tw_put_back_watch, G_TYPE_OBJECT)

#define OWNER_CHECK_INTERVAL_MS 2000

static void on_display_changed (TwPutBackWatch *self, TwDisplay *display);

static gboolean
on_timer (gpointer user_data)
{
  TwPutBackWatch *self = user_data;
  GPtrArray *displays = tw_site_get_displays (self->site);

  self->timer = 0;
  for (guint i = 0; i < displays->len; i++)
    on_display_changed (self, displays->pdata[i]);
  return G_SOURCE_REMOVE;
}

static void
on_reloaded (GObject *site, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwPutBackWatch) self = user_data;
  g_autoptr (TwDisplay) display = g_queue_pop_head (&self->due);
  g_autoptr (TwPlan) plan = tw_plan_new_checked (TW_PLAN_UPDATE, self->site, TW_CHECK_UNLESS_KNOWN);

  tw_site_reload_finish (self->site, result, NULL);
  tw_plan_add_put_back (plan, display);
  tw_plan_run_async (plan, self->pool, NULL, NULL, NULL);
}

/* Another program may have kept its values and ended just now, so the file is read again first. */
static void
on_display_changed (TwPutBackWatch *self, TwDisplay *display)
{
  gboolean is_overdue = tw_put_back_is_overdue (display);

  if (!is_overdue && self->timer == 0 &&
      *tw_display_get_text (display, TW_DISPLAY_PUT_BACK) != '\0')
    self->timer = g_timeout_add (OWNER_CHECK_INTERVAL_MS, on_timer, self);
  if (!is_overdue || tw_display_get_problem (display) != NULL || tw_display_is_asleep (display) ||
      !tw_link_pool_get_online (self->pool))
    {
      g_hash_table_remove (self->tried, display);
      return;
    }
  if (!tw_display_is_on (display) || !g_hash_table_add (self->tried, g_object_ref (display)))
    return;

  g_queue_push_tail (&self->due, g_object_ref (display));
  tw_site_reload_async (self->site, on_reloaded, g_object_ref (self));
}

static void
tw_put_back_watch_finalize (GObject *object)
{
  TwPutBackWatch *self = TW_PUT_BACK_WATCH (object);

  g_clear_handle_id (&self->timer, g_source_remove);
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
