/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-demo-site.h"

#define DEMO_KEY "tw-demo"

static void
free_demo (gpointer demo, GClosure *closure)
{
  g_object_set_data (G_OBJECT (tw_demo_get_site (demo)), DEMO_KEY, NULL);
  tw_demo_free (demo);
}

static void
on_site_changed (TwWorkspace *workspace, TwDemo *demo)
{
  g_signal_handlers_disconnect_by_func (workspace, on_site_changed, demo);
}

/* Takes @demo. */
void
tw_demo_site_open (TwWorkspace *workspace, TwDemo *demo)
{
  g_object_set_data (G_OBJECT (tw_demo_get_site (demo)), DEMO_KEY, demo);
  tw_workspace_set_scratch_site (workspace, tw_demo_get_site (demo));
  g_signal_connect_data (workspace, "site-changed", G_CALLBACK (on_site_changed), demo, free_demo,
                         0);
}

/* Returns NULL unless the open site is the demo's. */
TwDemo *
tw_demo_site_get (TwWorkspace *workspace)
{
  return g_object_get_data (G_OBJECT (tw_workspace_get_site (workspace)), DEMO_KEY);
}
