/* SPDX-License-Identifier: MIT */

#include "ui/addressing/tw-address-actions.h"

#include "addressing/tw-auto-ip.h"
#include "addressing/tw-own-address.h"
#include "base/tw-error.h"
#include "base/tw-text.h"
#include "link/tw-address.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-widget-util.h"
#include "ui/base/tw-window-job.h"

#include <glib/gi18n.h>

#define NAMES_LISTED 3

/* Either action, from its question to its outcome. */
typedef struct
{
  TwWindowJob base;
  GPtrArray *addresses; /* Only for a switch */
  GPtrArray *chains;    /* Only for Auto IP, as are the rest */

  char *first_address;
  GtkLabel *hint;
} Job;

static void
job_clear (gpointer data)
{
  Job *job = data;

  g_clear_pointer (&job->addresses, g_ptr_array_unref);
  g_clear_pointer (&job->chains, g_ptr_array_unref);

  g_free (job->first_address);
}

static Job *
job_new (TwWindow *window)
{
  return tw_window_job_new (sizeof (Job), job_clear, window, tw_window_get_workspace (window));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, tw_window_job_unref)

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

  tw_activity_finish (job->base.activity,
                      failure == NULL ? TW_ACTIVITY_SUCCEEDED : TW_ACTIVITY_FAILED, outcome);
}

static void
on_switched (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Job) job = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *summary = NULL;
  guint n_switched = 0;

  for (guint i = 0; i < job->addresses->len; i++)
    n_switched += ((const TwOwnAddress *) job->addresses->pdata[i])->is_switched ? 1 : 0;
  summary = g_strdup_printf (ngettext ("Switched %u display to its own address.",
                                       "Switched %u displays to their own addresses.", n_switched),
                             n_switched);
  if (!tw_own_addresses_switch_finish (result, &error) && tw_error_is_cancelled (error))
    tw_activity_finish_with_error (job->base.activity, error, NULL);
  else
    finish (job, summary);
}

static void
on_switch_confirmed (Job *job)
{
  tw_window_job_begin (job, _ ("Own addresses"));
  tw_own_addresses_switch_async (tw_activity_get_job (job->base.activity), job->addresses,
                                 on_switched, tw_window_job_ref (job));
}

static void
offer_switch (Job *job, GtkWidget *window)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  AdwMessageDialog *dialog = tw_ask (
      window, job->base.workspace, _ ("Use These Addresses?"),
      _ ("At their own addresses, the displays answer all at once. Tilewright contacts each "
         "address, and switches to it only if the same unit answers."),
      _ ("_Switch"));

  for (guint i = 0; i < job->addresses->len; i++)
    {
      const TwOwnAddress *own = job->addresses->pdata[i];

      tw_text_append (lines, "\n", "%s: %s", tw_display_get_name (own->display),
                      own->error != NULL ? own->error->message : own->address);
    }
  tw_ask_add_lines (dialog, lines->str);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_SUGGESTED);
  tw_window_job_on_confirm (job, dialog, G_CALLBACK (on_switch_confirmed));
}

static void
on_asked (gpointer user_data, GtkWidget *window, TwPlan *plan, const GError *failure)
{
  Job *job = user_data;
  g_autofree char *summary = NULL;
  guint n_offers;

  /* Each display's failure is listed with it. */
  job->addresses = tw_own_addresses_list (tw_workspace_get_site (job->base.workspace), plan);
  n_offers = tw_own_addresses_count_offers (job->addresses);
  summary = g_strdup_printf (ngettext ("%u display has an address of its own.",
                                       "%u displays have addresses of their own.", n_offers),
                             n_offers);
  finish (job, summary);
  if (n_offers > 0)
    offer_switch (job, window);
}

static void
use_own_addresses (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autoptr (Job) job = job_new (window);
  g_autoptr (GPtrArray) chains = collect_chains (job->base.workspace);
  g_autoptr (GPtrArray) displays = tw_chains_list_displays (chains);
  g_autoptr (TwPlan) plan =
      tw_own_addresses_plan_new (tw_workspace_get_site (job->base.workspace), displays);

  tw_window_job_read (job, _ ("Own addresses"), plan, on_asked);
}

static void
on_auto_ip_done (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Job) job = user_data;
  g_autoptr (GError) error = NULL;
  g_autofree char *outcome = NULL;

  tw_auto_ip_finish (result, &outcome, &error);

  tw_activity_finish_with_error (job->base.activity, error, outcome);
}

static void
on_auto_ip_confirmed (Job *job)
{
  tw_window_job_begin (job, _ ("Auto IP"));

  tw_auto_ip_async (tw_activity_get_job (job->base.activity), job->chains->pdata[0],
                    job->first_address, on_auto_ip_done, tw_window_job_ref (job));
}

static void
on_first_address_changed (Job *job, GtkEditable *entry)
{
  g_autoptr (GError) error = NULL;

  g_free (job->first_address);
  job->first_address = g_strdup (gtk_editable_get_text (entry));
  adw_message_dialog_set_response_enabled (
      ADW_MESSAGE_DIALOG (gtk_widget_get_root (GTK_WIDGET (entry))), "confirm",
      tw_auto_ip_check (tw_workspace_get_site (job->base.workspace), job->chains->pdata[0],
                        job->first_address, &error));
  gtk_label_set_text (job->hint, error != NULL ? error->message : "");
}

static void
run_auto_ip (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autoptr (Job) job = job_new (window);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "name", "first-address", "placeholder-text",
                                   _ ("First address"), NULL);
  g_autofree char *names = NULL;
  g_autofree char *body = NULL;
  AdwMessageDialog *dialog;

  job->chains = collect_chains (job->base.workspace);
  names = tw_displays_list_names (((TwChain *) job->chains->pdata[0])->displays, NAMES_LISTED);
  /* Translators: %s is the names of displays. */
  body = g_strdup_printf (
      _ ("Every display on the chain of %s gets a new IP address, counting up from "
         "the first. Tilewright then looks for them there, so choose free addresses that this "
         "computer can reach."),
      names);
  dialog = tw_ask (window, job->base.workspace, _ ("Run Auto IP?"), body, _ ("_Run Auto IP"));
  adw_message_dialog_set_response_enabled (dialog, "confirm", FALSE);

  job->hint = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, "xalign", 0.0,
                            "css-classes", (const char *[]){ "caption", "dim-label", NULL }, NULL);
  tw_widget_set_accessible_label (entry, _ ("First address"));
  gtk_box_append (GTK_BOX (box), entry);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (job->hint));
  adw_message_dialog_set_extra_child (dialog, box);
  gtk_widget_grab_focus (entry);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_first_address_changed), job);
  tw_window_job_on_confirm (job, dialog, G_CALLBACK (on_auto_ip_confirmed));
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

  tw_action_set_enabled (window, "own-addresses",
                         n_chained > 1 && tw_setting_exists_on (tw_setting_get ("ip-address"),
                                                                tw_display_get_model (first)));
  tw_action_set_enabled (window, "auto-ip",
                         is_one_chain && n_chained > 0 && tw_auto_ip_is_offered (first));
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
