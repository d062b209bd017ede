/* SPDX-License-Identifier: MIT */

#include "ui/addressing/tw-auto-id-prompt.h"

#include "ui/base/tw-dialogs.h"

#include <glib/gi18n.h>

/* Auto ID, from the question to the outcome. */
typedef struct
{
  GWeakRef window;
  TwWorkspace *workspace;
  TwPoller *poller;
  TwActivity *activity;
  GPtrArray *chains;
  TwAutoIdAction action;

} Numbering;

static void
numbering_clear (gpointer data)
{
  Numbering *self = data;

  g_weak_ref_clear (&self->window);
  g_object_unref (self->workspace);
  g_clear_object (&self->poller);
  g_ptr_array_unref (self->chains);
}

static void
release (gpointer self, GClosure *closure)
{
  g_rc_box_release_full (self, numbering_clear);
}

static void ask (gpointer widget,
                 TwWorkspace *workspace,
                 GPtrArray *displays,
                 TwAutoIdAction action,
                 const char *heading,
                 const char *warning);

/* The chains may have left the site meanwhile, or the site the window. */
static void
offer_to_renumber (Numbering *self)
{
  g_autoptr (GtkWidget) window = g_weak_ref_get (&self->window);
  g_autoptr (GPtrArray) reset = tw_displays_new ();

  for (guint i = 0; i < self->chains->len; i++)
    {
      const TwChain *chain = self->chains->pdata[i];

      if (chain->error == NULL)
        g_ptr_array_extend_and_steal (reset, tw_displays_dup (chain->displays));
    }
  if (window != NULL && !g_cancellable_is_cancelled (tw_activity_get_cancellable (self->activity)))
    ask (window, self->workspace, reset, TW_AUTO_ID_RUN, _ ("Number the Chain Again?"),
         _ ("The reset may have changed the IDs. Auto ID numbers these displays from 1, in the "
            "order of the cable:"));
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Numbering *self = user_data;
  g_autoptr (GString) outcome = g_string_new (NULL);
  gboolean has_succeeded = tw_auto_id_finish (result, NULL);

  for (guint i = 0; i < self->chains->len; i++)
    {
      const TwChain *chain = self->chains->pdata[i];
      g_autofree char *text = tw_chain_describe_result (chain, self->action);

      g_string_append_printf (outcome, "%s%s: %s", i > 0 ? "\n" : "",
                              tw_display_get_address (tw_chain_get_head (chain)), text);
    }
  if (self->action == TW_AUTO_ID_RESET)
    offer_to_renumber (self);

  tw_poller_resume (self->poller);
  tw_activity_finish (self->activity, has_succeeded ? TW_ACTIVITY_SUCCEEDED : TW_ACTIVITY_FAILED,
                      outcome->str);
  release (self, NULL);
}

static void
on_confirmed (Numbering *self)
{
  self->activity = tw_workspace_begin (
      self->workspace, self->action == TW_AUTO_ID_RUN ? _ ("Auto ID") : _ ("Auto ID reset"));
  self->poller = g_object_ref (tw_workspace_get_poller (self->workspace));
  tw_poller_pause (self->poller);
  tw_auto_id_async (tw_workspace_get_pool (self->workspace),
                    tw_workspace_get_site (self->workspace), self->chains, self->action,
                    tw_activity_get_progress (self->activity),
                    tw_activity_get_cancellable (self->activity), on_done, g_rc_box_acquire (self));
}

static void
ask (gpointer widget,
     TwWorkspace *workspace,
     GPtrArray *displays,
     TwAutoIdAction action,
     const char *heading,
     const char *warning)
{
  Numbering *self = g_rc_box_new0 (Numbering);
  g_autoptr (GPtrArray) affected = NULL;

  g_weak_ref_init (&self->window, gtk_widget_get_root (widget));
  self->workspace = g_object_ref (workspace);
  self->chains = tw_chains_collect (displays, tw_workspace_get_site (workspace));
  self->action = action;

  affected = tw_chains_list_displays (self->chains);
  if (affected->len == 0)
    {
      release (self, NULL);
      return;
    }

  g_signal_connect_data (
      tw_ask_about_displays (widget, workspace, heading, warning, affected,
                             action == TW_AUTO_ID_RUN ? _ ("_Run Auto ID") : _ ("_Reset")),
      "response::confirm", G_CALLBACK (on_confirmed), self, release, G_CONNECT_SWAPPED);
}

/* Asks first, naming every display on the chains of @displays. */
void
tw_auto_id_prompt_ask (gpointer widget,
                       TwWorkspace *workspace,
                       GPtrArray *displays,
                       TwAutoIdAction action)
{
  if (action == TW_AUTO_ID_RUN)
    ask (widget, workspace, displays, action, _ ("Run Auto ID?"),
         _ ("Every display on the chain gets a new monitor ID, from 1 in the order of the cable:"));
  else
    ask (widget, workspace, displays, action, _ ("Reset Auto ID?"),
         _ ("Every display on the chain may lose its monitor ID:"));
}
