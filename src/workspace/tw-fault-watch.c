/* SPDX-License-Identifier: MIT */

#include "workspace/tw-fault-watch.h"

#include "base/tw-text.h"
#include "health/tw-health.h"

#include <glib/gi18n.h>

#define FAULTS_LISTED 5

struct _TwFaultWatch
{
  GObject parent_instance;
  TwWorkspace *workspace;
  GHashTable *reported; /* The displays whose defect is known */
  GString *news;
  guint n_new;
};

G_DEFINE_FINAL_TYPE (TwFaultWatch, tw_fault_watch, G_TYPE_OBJECT)

static guint faults_signal;

static void
on_display_changed (TwFaultWatch *self, TwDisplay *display)
{
  g_autofree char *defect = tw_health_describe_defect (display);

  /* Only the display's own word ends a defect; silence does not. */
  if (defect == NULL && tw_display_get_fresh (display, "diagnosis") != NULL)
    g_hash_table_remove (self->reported, display);
  if (defect == NULL || !g_hash_table_add (self->reported, g_object_ref (display)))
    return;

  if (self->n_new++ < FAULTS_LISTED)
    tw_text_append (self->news, "\n", "%s: %s", tw_display_get_name (display), defect);
}

static void
announce (TwFaultWatch *self)
{
  g_autofree char *title = NULL;

  if (self->n_new == 0)
    return;
  title = g_strdup_printf (
      ngettext ("%u display reports a fault", "%u displays report a fault", self->n_new),
      self->n_new);
  g_signal_emit (self, faults_signal, 0, title, self->news->str);
  g_string_truncate (self->news, 0);
  self->n_new = 0;
}

static void
on_site_changed (TwFaultWatch *self)
{
  g_hash_table_remove_all (self->reported);
  g_signal_connect_object (tw_workspace_get_site (self->workspace), "display-changed",
                           G_CALLBACK (on_display_changed), self, G_CONNECT_SWAPPED);
}

static void
tw_fault_watch_finalize (GObject *object)
{
  TwFaultWatch *self = TW_FAULT_WATCH (object);

  g_hash_table_unref (self->reported);
  g_string_free (self->news, TRUE);

  G_OBJECT_CLASS (tw_fault_watch_parent_class)->finalize (object);
}

static void
tw_fault_watch_class_init (TwFaultWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_fault_watch_finalize;
  faults_signal = g_signal_new ("faults", TW_TYPE_FAULT_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
tw_fault_watch_init (TwFaultWatch *self)
{
  self->reported = g_hash_table_new_full (NULL, NULL, g_object_unref, NULL);
  self->news = g_string_new (NULL);
}

TwFaultWatch *
tw_fault_watch_new (TwWorkspace *workspace)
{
  TwFaultWatch *self = g_object_new (TW_TYPE_FAULT_WATCH, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "site-changed", G_CALLBACK (on_site_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "refresh", G_CALLBACK (announce), self, G_CONNECT_SWAPPED);
  on_site_changed (self);
  return self;
}
