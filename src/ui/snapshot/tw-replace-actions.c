/* SPDX-License-Identifier: MIT */

#include "ui/snapshot/tw-replace-actions.h"

#include "snapshot/tw-replacement.h"
#include "snapshot/tw-snapshot-file.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-review-dialog.h"
#include "ui/base/tw-window-job.h"

#include <glib/gi18n.h>

/* The window's data: the display that the user is finding settings for. */
#define REPLACED "tw-replaced"

/* A neighbor or a snapshot being read. */
typedef struct
{
  TwWindowJob job;
  TwDisplay *replaced;
  char *path; /* Of the snapshot */
} Reading;

static void review (TwWindow *window,
                    TwDisplay *display,
                    TwPlan *plan,
                    const char *source,
                    const GError *shortfall);

static TwDisplay *
get_replaced (TwWindow *window)
{
  return g_object_get_data (G_OBJECT (window), REPLACED);
}

static void
set_replaced (TwWindow *window, TwDisplay *display)
{
  g_object_set_data_full (G_OBJECT (window), REPLACED, g_object_ref (display), g_object_unref);
}

static gboolean
is_in_site (TwWindow *window, TwDisplay *display)
{
  return g_ptr_array_find (tw_site_get_displays (tw_window_get_site (window)), display, NULL);
}

static void
reading_clear (gpointer self)
{
  g_object_unref (((Reading *) self)->replaced);
  g_free (((Reading *) self)->path);
}

static void
on_neighbor_read (gpointer job, GtkWidget *widget, TwPlan *original, const GError *failure)
{
  const Reading *self = job;
  TwWindow *window = TW_WINDOW (widget);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwPlan) plan = NULL;

  if (failure == NULL && is_in_site (window, self->replaced))
    plan = tw_replacement_plan_like (tw_window_get_site (window), self->replaced, original, &error);
  if (plan != NULL)
    review (window, self->replaced, plan, tw_activity_get_title (self->job.activity), NULL);
  tw_activity_finish_with_error (self->job.activity, failure != NULL ? failure : error,
                                 _ ("Its settings have been read."));
}

static void
on_neighbor_chosen (AdwMessageDialog *dialog, const char *response, TwWindow *window)
{
  TwDisplay *neighbor = tw_ask_get_chosen_display (dialog);
  g_autoptr (TwPlan) plan =
      tw_snapshot_plan_reading_one (tw_window_get_site (window), neighbor, TW_SCOPE_INHERITABLE);
  g_autofree char *title = g_strdup_printf (_ ("Settings of “%s”"), tw_display_get_name (neighbor));
  g_autoptr (TwWindowJob) job =
      tw_window_job_new (sizeof (Reading), reading_clear, window, tw_window_get_workspace (window));

  ((Reading *) job)->replaced = g_object_ref (get_replaced (window));
  tw_window_job_read (job, title, plan, on_neighbor_read);
}

static void
choose_neighbor (TwWindow *window)
{
  g_autoptr (GPtrArray) others =
      tw_displays_dup (tw_site_get_displays (tw_window_get_site (window)));
  AdwMessageDialog *dialog =
      tw_ask (window, tw_window_get_workspace (window), _ ("Copy a Neighbor’s Settings"),
              _ ("The new unit keeps its own ID and place. You will see what differs before "
                 "anything is written. Copy from:"),
              _ ("C_ompare"));

  g_ptr_array_remove (others, get_replaced (window));
  tw_ask_add_display_choice (
      dialog, others,
      tw_replacement_find_neighbor (tw_window_get_site (window), get_replaced (window)));
  g_signal_connect (dialog, "response::confirm", G_CALLBACK (on_neighbor_chosen), window);
}

static void
choose_snapshot (TwWindow *window)
{
  tw_choose_file (window, &(TwFileRequest){ .title = _ ("Replace Display"),
                                            .action = GTK_FILE_CHOOSER_ACTION_OPEN,
                                            .filter_name = _ ("Snapshots"),
                                            .suffixes = TW_SUFFIXES ("snapshot"),
                                            .action_name = "win.replace-from" });
}

/* @source and @shortfall may be NULL. */
static void
review (
    TwWindow *window, TwDisplay *display, TwPlan *plan, const char *source, const GError *shortfall)
{
  TwReviewDialog *dialog = tw_review_dialog_show (window, tw_window_get_workspace (window),
                                                  _ ("Replace Display"), plan, _ ("_Apply"));
  const char *follow_up = tw_replacement_describe_follow_up (tw_window_get_site (window), display);

  set_replaced (window, display);
  tw_review_dialog_set_source (dialog, source);
  if (follow_up != NULL)
    tw_review_view_add_warning (tw_review_dialog_get_view (dialog),
                                _ ("Auto ID may be needed afterwards"), follow_up);
  if (shortfall != NULL)
    tw_review_view_add_warning (tw_review_dialog_get_view (dialog),
                                _ ("Without a snapshot, it gets only its place on the wall"),
                                shortfall->message);

  g_signal_connect_swapped (tw_review_dialog_add_alternative (dialog, _ ("Choose a Snapshot…")),
                            "clicked", G_CALLBACK (choose_snapshot), window);
  if (tw_replacement_find_neighbor (tw_window_get_site (window), display) != NULL)
    g_signal_connect_swapped (tw_review_dialog_add_alternative (dialog, _ ("Copy a Neighbor…")),
                              "clicked", G_CALLBACK (choose_neighbor), window);
}

static void
ask_for_source (TwWindow *window, const GError *cause)
{
  g_autofree char *body = g_utf8_make_valid (cause->message, -1);
  AdwMessageDialog *dialog =
      tw_ask (window, tw_window_get_workspace (window), _ ("Where Should Its Settings Come From?"),
              body, _ ("Choose a Snapshot…"));

  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_DEFAULT);
  g_signal_connect_swapped (dialog, "response::confirm", G_CALLBACK (choose_snapshot), window);
  if (tw_replacement_find_neighbor (tw_window_get_site (window), get_replaced (window)) == NULL)
    return;
  adw_message_dialog_add_response (dialog, "neighbor", _ ("Copy a Neighbor…"));
  g_signal_connect_swapped (dialog, "response::neighbor", G_CALLBACK (choose_neighbor), window);
}

static void
on_snapshot_opened (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwWindowJob) job = user_data;
  const Reading *self = user_data;
  g_autoptr (TwWindow) window = TW_WINDOW (tw_window_job_dup_widget (job));
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_open_finish (result, &error);
  g_autoptr (TwPlan) plan = NULL;
  g_autofree char *words = NULL;

  if (window == NULL || !is_in_site (window, self->replaced))
    return;
  if (snapshot != NULL)
    plan = tw_replacement_plan_from_snapshot (tw_window_get_site (window), self->replaced, snapshot,
                                              &error);
  if (plan == NULL)
    {
      ask_for_source (window, error);
      return;
    }
  words = tw_snapshot_describe (snapshot, self->path);
  review (window, self->replaced, plan, words, NULL);
}

static void
replace_from_snapshot (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  Reading *self;

  if (!is_in_site (window, get_replaced (window)))
    return;
  self =
      tw_window_job_new (sizeof (Reading), reading_clear, window, tw_window_get_workspace (window));
  self->replaced = g_object_ref (get_replaced (window));
  self->path = g_variant_dup_string (parameter, NULL);
  tw_snapshot_open_async (self->path, on_snapshot_opened, self);
}

static void
replace_display (GSimpleAction *action, GVariant *name, gpointer window)
{
  TwDisplay *display =
      tw_site_find_display (tw_window_get_site (window), g_variant_get_string (name, NULL));
  g_autoptr (GError) shortfall = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (TwPlan) plan = NULL;

  if (display == NULL)
    return;

  set_replaced (window, display);
  plan = tw_replacement_plan (tw_window_get_site (window), display, &shortfall, &error);
  if (plan != NULL)
    review (window, display, plan, NULL, shortfall);
  else
    ask_for_source (window, error);
}

/* A unit that cannot be identified gets no banner, so the user has to say that it is new. */
static void
replace_selected (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GPtrArray *selection = tw_workspace_get_selection (tw_window_get_workspace (window));

  if (selection->len == 1)
    g_action_group_activate_action (
        window, "replace", g_variant_new_string (tw_display_get_name (selection->pdata[0])));
  else
    tw_show_toast (window, _ ("Select the one display that has a new unit."));
}

static void
accept_replacement (GSimpleAction *action, GVariant *name, gpointer window)
{
  TwDisplay *display =
      tw_site_find_display (tw_window_get_site (window), g_variant_get_string (name, NULL));

  if (display != NULL)
    tw_replacement_accept (tw_window_get_site (window), display);
}

void
tw_replace_actions_install (TwWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "replace", .activate = replace_display, .parameter_type = "s" },
    { .name = "replace-selected", .activate = replace_selected },
    { .name = "replace-from", .activate = replace_from_snapshot, .parameter_type = "s" },
    { .name = "accept-replacement", .activate = accept_replacement, .parameter_type = "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
