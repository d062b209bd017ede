/* SPDX-License-Identifier: MIT */

#include "ui/health/tw-play-log-actions.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "health/tw-play-log-job.h"
#include "ui/base/tw-dialogs.h"

#include <glib/gi18n.h>

typedef struct
{
  TwActivity *activity;
  TwPlayLogAction action;
} Work;

static char *
sum_up (GPtrArray *logs, TwPlayLogAction action)
{
  guint n_good = 0;
  guint n_entries = 0;

  for (guint i = 0; i < logs->len; i++)
    {
      const TwPlayLog *log = logs->pdata[i];

      n_good += log->error == NULL ? 1 : 0;
      n_entries += log->error == NULL ? log->entries->len : 0;
    }

  if (action == TW_PLAY_LOG_FETCH)
    return g_strdup_printf (ngettext ("Saved %u entry.", "Saved %u entries.", n_entries),
                            n_entries);
  return g_strdup_printf (
      action == TW_PLAY_LOG_START
          ? ngettext ("Running on %u of %u display.", "Running on %u of %u displays.", logs->len)
          : ngettext ("Stopped on %u of %u display.", "Stopped on %u of %u displays.", logs->len),
      n_good, logs->len);
}

/* The higher, the more the user needs to hear of it. */
static guint
rank (const TwPlayLog *log, TwPlayLogAction action)
{
  if (log->error != NULL)
    return g_error_matches (log->error, TW_ERROR, TW_ERROR_UNSUPPORTED) ? 2 : 3;
  return action == TW_PLAY_LOG_FETCH && log->status.has_lost_entries ? 1 : 0;
}

static void
on_done (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Work *work = user_data;
  g_autoptr (GPtrArray) logs = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) outcome = NULL;
  g_autofree char *summary = tw_play_log_job_run_finish (result, &logs, &error)
                                 ? sum_up (logs, work->action)
                                 : g_strdup (error->message);
  const TwPlayLog *worst = logs->pdata[0];

  for (guint i = 1; i < logs->len; i++)
    if (rank (logs->pdata[i], work->action) > rank (worst, work->action))
      worst = logs->pdata[i];

  outcome = g_string_new (summary);
  if (rank (worst, work->action) > 0 && !tw_error_is_cancelled (error))
    {
      g_autofree char *detail = tw_play_log_describe (worst, work->action);

      g_string_append_printf (outcome, " %s: %s", tw_display_get_name (worst->display), detail);
    }
  tw_activity_finish (work->activity,
                      error == NULL && worst->error == NULL ? TW_ACTIVITY_SUCCEEDED
                                                            : TW_ACTIVITY_FAILED,
                      outcome->str);
}

static void
run (TwWindow *window, const char *title, TwPlayLogAction action, const char *path)
{
  TwWorkspace *workspace = tw_window_get_workspace (window);
  GPtrArray *displays = tw_workspace_get_selection (workspace);
  Work *work;

  if (displays->len == 0)
    return;

  work = g_new (Work, 1);
  *work = (Work){ tw_workspace_begin (workspace, title), action };
  tw_play_log_job_run_async (tw_activity_get_job (work->activity), displays, action, path, on_done,
                             work);
}

static void
start (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  run (window, _ ("Start Proof of Play"), TW_PLAY_LOG_START, NULL);
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  run (window, _ ("Stop Proof of Play"), TW_PLAY_LOG_STOP, NULL);
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  const char *path = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;

  if (tw_file_check_output (path, &error))
    run (window, _ ("Save Proof of Play"), TW_PLAY_LOG_FETCH, path);
  else
    tw_show_error (window, _ ("Cannot Save the Proof of Play"), error);
}

static void
choose_file (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *date = g_date_time_format (now, "%F");
  /* Translators: a file name, with a date. */
  g_autofree char *name = g_strdup_printf (_ ("Proof of play %s"), date);

  tw_choose_file (window, &(TwFileRequest){ _ ("Save Proof of Play"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                            _ ("Spreadsheets"), TW_SUFFIXES ("csv"), name,
                                            "win.play-log-to" });
}

void
tw_play_log_actions_install (TwWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "start-play-log", .activate = start },
    { .name = "stop-play-log", .activate = stop },
    { .name = "play-log", .activate = choose_file },
    { .name = "play-log-to", .activate = save, .parameter_type = "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
