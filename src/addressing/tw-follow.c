/* SPDX-License-Identifier: MIT */

#include "addressing/tw-follow.h"

#include "addressing/tw-scan.h"
#include "base/tw-error.h"
#include "base/tw-task.h"
#include "site/tw-identity.h"

#include <glib/gi18n.h>

typedef struct
{
  GPtrArray *displays;
  GPtrArray *moves;
  TwJob *job;
  guint n_expected;
} Follow;

static void
follow_free (gpointer data)
{
  Follow *follow = data;

  g_ptr_array_unref (follow->displays);
  g_clear_pointer (&follow->moves, g_ptr_array_unref);

  g_free (follow);
}

/* The displays whose ID is in doubt, or for which another display's unit is known to answer. */
GPtrArray *
tw_follow_list_suspects (TwSite *site)
{
  GPtrArray *all = tw_site_get_displays (site);
  GPtrArray *suspects = tw_displays_new ();

  for (guint i = 0; i < all->len; i++)
    if (tw_display_get_flag (all->pdata[i], TW_DISPLAY_ID_IN_DOUBT) ||
        tw_identity_find_visitor (site, all->pdata[i]) != NULL)
      g_ptr_array_add (suspects, g_object_ref (all->pdata[i]));
  return suspects;
}

static gboolean
is_at_same_place (gconstpointer sighting, gconstpointer display)
{
  return tw_display_is_at ((TwDisplay *) sighting, tw_display_get_address ((TwDisplay *) display),
                           tw_display_get_id ((TwDisplay *) display));
}

static GError *
explain_missing (TwScan *scan, GPtrArray *displays)
{
  g_autoptr (GPtrArray) sightings = tw_scan_list_sightings (scan);
  g_autoptr (GPtrArray) missing = g_ptr_array_new ();
  const GError *failure = tw_scan_get_failure (scan);
  g_autofree char *names = NULL;

  for (guint i = 0; i < displays->len; i++)
    if (!g_ptr_array_find_with_equal_func (sightings, displays->pdata[i], is_at_same_place, NULL))
      g_ptr_array_add (missing, displays->pdata[i]);
  if (missing->len == 0 || failure == NULL)
    return NULL;

  names = tw_displays_list_names (missing, 3);
  /* Translators: names of displays, and why. */
  return g_error_new (failure->domain, failure->code, _ ("Not found: %s. %s"), names,
                      failure->message);
}

static void
on_scanned (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Follow *follow = g_task_get_task_data (task);
  TwScan *scan = TW_SCAN (source);
  g_autofree char *duplicates = tw_scan_describe_duplicates (scan);
  GError *error = NULL;

  if (tw_scan_run_finish (scan, result, &error))
    {
      follow->moves = tw_scan_list_moves (scan);
      tw_scan_follow (scan);
      for (guint i = 0; i < follow->displays->len; i++)
        tw_display_doubt (follow->displays->pdata[i], tw_setting_get ("serial"));
      error = duplicates != NULL ? g_error_new_literal (TW_ERROR, TW_ERROR_MISMATCH, duplicates)
                                 : explain_missing (scan, follow->displays);
    }

  tw_task_return (task, error);
}

static void
on_progress (TwScan *scan, GTask *task)
{
  const Follow *follow = g_task_get_task_data (task);
  guint n_seen = tw_scan_count_sightings (scan);

  tw_progress_set (follow->job->progress, n_seen, MAX (n_seen, follow->n_expected));
}

/* Where the IDs are in doubt, a unit may have one that the site does not list. */
static void
add_line (TwScan *scan, GPtrArray *line)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean is_in_doubt = FALSE;

  for (guint i = 0; i < line->len; i++)
    {
      guint id = tw_display_get_id (line->pdata[i]);

      g_array_append_val (ids, id);
      is_in_doubt |= tw_display_get_flag (line->pdata[i], TW_DISPLAY_ID_IN_DOUBT);
    }
  tw_scan_add_line_of (scan, line->pdata[0], is_in_doubt ? NULL : ids);
}

/* Looks along the whole chains of @displays, which must not be empty. */
void
tw_follow_async (TwJob *job, GPtrArray *displays, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_follow_async, callback, user_data);
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);
  g_autoptr (TwScan) scan = tw_scan_new (job->pool, job->site);
  Follow *follow = g_new (Follow, 1);

  *follow = (Follow){ .job = job, .displays = tw_displays_dup (displays) };
  g_task_set_task_data (task, follow, follow_free);
  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      g_autoptr (GPtrArray) chain =
          tw_site_list_chain (job->site, tw_display_get_address (line->pdata[0]));

      add_line (scan, chain->len > 0 ? chain : line);
      follow->n_expected += MAX (chain->len, line->len);
    }

  tw_progress_set (job->progress, 0, follow->n_expected);
  g_signal_connect_object (scan, "progress", G_CALLBACK (on_progress), task, G_CONNECT_DEFAULT);
  tw_scan_run_async (scan, job->cancellable, on_scanned, task);
}

/* Fails if it was cancelled, which changes nothing, or if a display was not found. In either case
 * @moves gets a list of the TwMoves that were followed. */
gboolean
tw_follow_finish (GAsyncResult *result, GPtrArray **moves, GError **error)
{
  const Follow *follow = g_task_get_task_data (G_TASK (result));

  *moves = follow->moves != NULL ? g_ptr_array_ref (follow->moves) : g_ptr_array_new ();
  return tw_task_finish (result, tw_follow_async, error);
}
