/* SPDX-License-Identifier: MIT */

#include "ui/addressing/tw-address-actions.h"

#include "addressing/tw-auto-ip.h"
#include "addressing/tw-own-address.h"
#include "base/tw-error.h"
#include "link/tw-address.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-widget-util.h"

#include <glib/gi18n.h>

#define NAMES_LISTED 3

/* Either action, from its question to its outcome. */
typedef struct
{
  GWeakRef window;
  TwWorkspace *workspace;
  TwActivity *activity;
  GPtrArray *addresses; /* Only for a switch */
  GPtrArray *chains;    /* Only for Auto IP, as are the rest */
  TwPoller *poller;
  char *first_address;
  GtkLabel *hint;
} Job;

static Job *
job_new (TwWindow *window)
{
  Job *job = g_rc_box_new0 (Job);

  g_weak_ref_init (&job->window, window);
  job->workspace = g_object_ref (tw_window_get_workspace (window));
  return job;
}

static void
job_clear (gpointer data)
{
  Job *job = data;

  g_weak_ref_clear (&job->window);
  g_object_unref (job->workspace);
  g_clear_pointer (&job->addresses, g_ptr_array_unref);
  g_clear_pointer (&job->chains, g_ptr_array_unref);
  g_clear_object (&job->poller);
  g_free (job->first_address);
}

static void
release (gpointer job, GClosure *closure)
{
  g_rc_box_release_full (job, job_clear);
}

static GPtrArray *
collect_chains (TwWorkspace *workspace)
{
  return tw_chains_collect (tw_workspace_get_selection (workspace),
                            tw_workspace_get_site (workspace));
}

/* NULL if nothing is wrong with any. */
static char *
describe_first_failure (GPtrArray *addresses)
{
  for (guint i = 0; i < addresses->len; i++)
    {
      const TwOwnAddress *own = addresses->pdata[i];

      if (own->error != NULL)
        return g_strdup_printf ("%s: %s", tw_display_get_name (own->display), own->error->message);
    }
  return NULL;
}

static void
finish (Job *job, const char *summary)
{
  g_autofree char *failure = describe_first_failure (job->addresses);
  g_autofree char *outcome = g_strjoin (" ", summary, failure, NULL);

  tw_activity_finish (job->activity, failure == NULL ? TW_ACTIVITY_SUCCEEDED : TW_ACTIVITY_FAILED,
                      outcome);
}

static void
on_switched (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *summary = NULL;
  guint n_switched = 0;

  for (guint i = 0; i < job->addresses->len; i++)
    n_switched += ((const TwOwnAddress *) job->addresses->pdata[i])->is_switched ? 1 : 0;
  summary = g_strdup_printf (ngettext ("Switched %u display to its own address.",
                                       "Switched %u displays to their own addresses.", n_switched),
                             n_switched);
  if (!tw_own_addresses_switch_finish (result, &error) && tw_error_is_cancelled (error))
    tw_activity_finish_with_error (job->activity, error, NULL);
  else
    finish (job, summary);
  release (job, NULL);
}

static void
on_switch_confirmed (Job *job)
{
  job->activity = tw_workspace_begin (job->workspace, _ ("Own addresses"));
  tw_own_addresses_switch_async (
      tw_workspace_get_pool (job->workspace), tw_workspace_get_site (job->workspace),
      job->addresses, tw_activity_get_progress (job->activity),
      tw_activity_get_cancellable (job->activity), on_switched, g_rc_box_acquire (job));
}

static void
offer_switch (Job *job, GtkWidget *window)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  AdwMessageDialog *dialog = tw_ask (
      window, job->workspace, _ ("Use These Addresses?"),
      _ ("At their own addresses, the displays answer all at once. Tilewright contacts each "
         "address, and switches to it only if the same unit answers."),
      _ ("_Switch"));

  for (guint i = 0; i < job->addresses->len; i++)
    {
      const TwOwnAddress *own = job->addresses->pdata[i];

      g_string_append_printf (lines, "%s%s: %s", i > 0 ? "\n" : "",
                              tw_display_get_name (own->display),
                              own->error != NULL ? own->error->message : own->address);
    }
  tw_ask_add_lines (dialog, lines->str);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_SUGGESTED);
  g_signal_connect_data (dialog, "response::confirm", G_CALLBACK (on_switch_confirmed),
                         g_rc_box_acquire (job), release, G_CONNECT_SWAPPED);
}

static void
on_asked (GObject *plan, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;
  g_autoptr (GtkWidget) window = g_weak_ref_get (&job->window);
  g_autofree char *summary = NULL;
  guint n_offers;

  /* Each display's failure is listed with it. */
  tw_plan_run_finish (TW_PLAN (plan), result, NULL);
  if (window == NULL || g_cancellable_is_cancelled (tw_activity_get_cancellable (job->activity)))
    {
      tw_activity_finish (job->activity, TW_ACTIVITY_FAILED, _ ("Cancelled."));
      release (job, NULL);
      return;
    }

  job->addresses = tw_own_addresses_list (tw_workspace_get_site (job->workspace), TW_PLAN (plan));
  n_offers = tw_own_addresses_count_offers (job->addresses);
  summary = g_strdup_printf (ngettext ("%u display has another address to offer.",
                                       "%u displays have other addresses to offer.", n_offers),
                             n_offers);
  finish (job, summary);
  if (n_offers > 0)
    offer_switch (job, window);
  release (job, NULL);
}

static void
use_own_addresses (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Job *job = job_new (window);
  g_autoptr (GPtrArray) chains = collect_chains (job->workspace);
  g_autoptr (GPtrArray) displays = tw_chains_list_displays (chains);
  g_autoptr (TwPlan) plan =
      tw_own_addresses_plan_new (tw_workspace_get_site (job->workspace), displays);

  job->activity = tw_workspace_begin (job->workspace, _ ("Own addresses"));
  tw_activity_follow_plan (job->activity, plan);
  tw_plan_run_async (plan, tw_workspace_get_pool (job->workspace),
                     tw_activity_get_cancellable (job->activity), on_asked, job);
}

static void
on_auto_ip_done (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Job *job = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *outcome = NULL;

  tw_auto_ip_finish (result, &outcome, &error);
  tw_poller_resume (job->poller);
  tw_activity_finish_with_error (job->activity, error, outcome);
  release (job, NULL);
}

static void
on_auto_ip_confirmed (Job *job)
{
  job->activity = tw_workspace_begin (job->workspace, _ ("Auto IP"));
  job->poller = g_object_ref (tw_workspace_get_poller (job->workspace));
  tw_poller_pause (job->poller);
  tw_auto_ip_async (
      tw_workspace_get_pool (job->workspace), tw_workspace_get_site (job->workspace),
      job->chains->pdata[0], job->first_address, tw_activity_get_progress (job->activity),
      tw_activity_get_cancellable (job->activity), on_auto_ip_done, g_rc_box_acquire (job));
}

static void
on_first_address_changed (Job *job, GtkEditable *entry)
{
  g_autoptr (GError) error = NULL;

  g_free (job->first_address);
  job->first_address = g_strdup (gtk_editable_get_text (entry));
  adw_message_dialog_set_response_enabled (
      ADW_MESSAGE_DIALOG (gtk_widget_get_root (GTK_WIDGET (entry))), "confirm",
      tw_auto_ip_check (tw_workspace_get_site (job->workspace), job->chains->pdata[0],
                        job->first_address, &error));
  gtk_label_set_text (job->hint, error != NULL ? error->message : "");
}

static void
run_auto_ip (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Job *job = job_new (window);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "first-address", "placeholder-text",
                                   _ ("First address"), NULL);
  g_autofree char *names = NULL;
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  job->chains = collect_chains (job->workspace);
  names = tw_displays_list_names (((TwChain *) job->chains->pdata[0])->displays, NAMES_LISTED);
  /* Translators: %s is the names of displays. */
  body = g_strdup_printf (
      _ ("Every display on the chain of %s gets a new IP address, counting up from "
         "the first. Tilewright then looks for them there, so choose free addresses that this "
         "computer can reach."),
      names);
  dialog = tw_ask (window, job->workspace, _ ("Run Auto IP?"), body, _ ("_Run Auto IP"));
  adw_message_dialog_set_response_enabled (dialog, "confirm", FALSE);

  job->hint = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, "xalign", 0.0,
                            "css-classes", (const char *[]){ "caption", "dim-label", NULL }, NULL);
  tw_widget_set_accessible_label (entry, _ ("First address"));
  gtk_box_append (GTK_BOX (box), entry);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (job->hint));
  adw_message_dialog_set_extra_child (dialog, box);
  gtk_widget_grab_focus (entry);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_first_address_changed), job);
  g_signal_connect_data (dialog, "response::confirm", G_CALLBACK (on_auto_ip_confirmed), job,
                         release, G_CONNECT_SWAPPED);
}

static void
enable (TwWindow *window, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), name)), enabled);
}

/* Only the first selected display is looked at, which keeps this cheap on a large site. */
static void
update_actions (TwWindow *window)
{
  TwWorkspace *workspace = tw_window_get_workspace (window);
  GPtrArray *selection = tw_workspace_get_selection (workspace);
  TwDisplay *first = selection->len > 0 ? selection->pdata[0] : NULL;
  GPtrArray *all = tw_site_get_displays (tw_workspace_get_site (workspace));
  gboolean is_on_network = first != NULL && !tw_address_is_serial (tw_display_get_address (first));
  gboolean is_one_chain = is_on_network;
  guint n_chained = 0;

  for (guint i = 0; is_on_network && i < all->len && n_chained < 2; i++)
    n_chained +=
        g_str_equal (tw_display_get_address (all->pdata[i]), tw_display_get_address (first)) ? 1
                                                                                             : 0;
  for (guint i = 1; is_one_chain && i < selection->len; i++)
    is_one_chain =
        g_str_equal (tw_display_get_address (selection->pdata[i]), tw_display_get_address (first));

  enable (window, "own-addresses",
          n_chained > 1 &&
              tw_setting_exists_on (tw_setting_get ("ip-address"), tw_display_get_model (first)));
  enable (window, "auto-ip", is_one_chain && n_chained > 0 && tw_auto_ip_is_offered (first));
}

void
tw_address_actions_install (TwWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "own-addresses", .activate = use_own_addresses },
    { .name = "auto-ip", .activate = run_auto_ip },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  g_signal_connect_object (tw_window_get_workspace (window), "refresh", G_CALLBACK (update_actions),
                           window, G_CONNECT_SWAPPED);
  update_actions (window);
}
