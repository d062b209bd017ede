/* SPDX-License-Identifier: MIT */

#include "tw-parity.h"

#include "ui/base/tw-review-view.h"

/* The window reads again only when a case asks it to. */
#define POLL_INTERVAL_MS 600000

static const char *commands_run; /* Each after a line feed */
static TwActivityState outcome;  /* Of the last activity, until it has been looked at */

static void
keep_outcome (TwActivity *activity)
{
  outcome = tw_activity_get_state (activity);
}

static void
on_activity_started (TwWorkspace *workspace, TwActivity *activity)
{
  outcome = TW_ACTIVITY_RUNNING;
  g_signal_connect (activity, "finished", G_CALLBACK (keep_outcome), NULL);
}

/* Saves the site of @rig, and opens it in the window with all its displays selected. */
void
tw_parity_start (TwFrontEnd front_end, TwRig *rig)
{
  commands_run = "";
  outcome = TW_ACTIVITY_RUNNING;
  if (front_end == ON_COMMAND_LINE)
    {
      tw_rig_save (rig);
      return;
    }

  tw_driver_open (rig);
  tw_workspace_set_poll_interval (tw_driver_get_workspace (), POLL_INTERVAL_MS);
  g_signal_connect (tw_driver_get_workspace (), "activity-started",
                    G_CALLBACK (on_activity_started), NULL);
  tw_parity_select_all ();
}

/* Before the start: the site knows which unit belongs where. */
void
tw_parity_record_serials (TwRig *rig)
{
  for (guint i = 0; i < rig->units->len; i++)
    tw_display_set_text (tw_rig_get_display (rig, i), TW_DISPLAY_SERIAL,
                         tw_rig_get_unit (rig, i)->serial);
}

/* The arguments that run @command on the site. @command begins with its name, and counts as run. */
const char *
tw_parity_compose (const char *command)
{
  commands_run = tw_test_printf ("%s\n%s ", commands_run, command);
  return tw_test_printf ("--site job.tilewright %s", command);
}

gboolean
tw_parity_has_run (const char *command)
{
  return strstr (commands_run, tw_test_printf ("\n%s ", command)) != NULL;
}

/* Runs a command on the site, which must exit with @status. */
const TwRun *
tw_parity_run (int status, const char *format, ...)
{
  g_autofree char *command = NULL;
  va_list arguments;

  va_start (arguments, format);
  command = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return tw_run (status, "%s", tw_parity_compose (command));
}

const char *
tw_parity_get_option (TwIntent intent)
{
  return intent == DRY_RUN ? "--dry-run" : "";
}

/* What a command with --json has changed or would change, in the form of tw_parity_await_review().
 */
const char *
tw_parity_get_changes (const TwRun *run)
{
  return tw_run_pick (run, "display setting");
}

/* Waits for the window's next activity, which must succeed just where a command's exit @status is
 * 0. */
void
tw_parity_await (int status)
{
  tw_wait_until (outcome != TW_ACTIVITY_RUNNING);
  g_assert_cmpint (outcome, ==, status == 0 ? TW_ACTIVITY_SUCCEEDED : TW_ACTIVITY_FAILED);
  outcome = TW_ACTIVITY_RUNNING;
}

void
tw_parity_select_all (void)
{
  guint n_displays = tw_site_get_displays (tw_workspace_get_site (tw_driver_get_workspace ()))->len;

  if (n_displays > 0)
    tw_select (0, n_displays);
}

/* Has the window read all displays again, as every command does. */
void
tw_parity_refresh (void)
{
  tw_parity_select_all ();
  tw_act ("win.refresh", NULL);
}

/* The changes of the review that the window shows, as "Display 1 backlight; Display 2 volume". */
const char *
tw_parity_await_review (void)
{
  TwReviewView *view = TW_REVIEW_VIEW (tw_find ("#TwReviewView"));
  GString *text = g_string_new (NULL);
  const TwReview *review;

  tw_wait_until ((review = tw_review_view_get_review (view)) != NULL);
  for (guint i = 0; i < review->changes->len; i++)
    {
      const TwStep *step = review->changes->pdata[i];

      g_string_append_printf (text, "%s%s %s", i > 0 ? "; " : "",
                              tw_display_get_name (step->display), step->setting->name);
    }
  return tw_test_keep (g_string_free (text, FALSE));
}

/* Closes the review dialog, or applies it with @button. Returns its changes. */
const char *
tw_parity_review (TwIntent intent, const char *button)
{
  const char *changes = tw_parity_await_review ();

  if (intent == DRY_RUN)
    tw_act ("window.close", NULL);
  else
    {
      tw_click (button);
      tw_parity_await (0);
    }
  return changes;
}

/* A file in the test's folder, once the window, if there is one, has done its work and saved. */
const char *
tw_parity_read (const char *name)
{
  if (tw_driver_is_open ())
    {
      TwWorkspace *workspace = tw_driver_get_workspace ();
      TwAutosave *autosave = tw_workspace_get_autosave (workspace);
      g_autoptr (GAsyncResult) result = NULL;

      tw_wait_until (!tw_workspace_is_busy (workspace) && !tw_workspace_is_writing (workspace));
      tw_autosave_flush_async (autosave, tw_test_keep_result, &result);
      tw_wait_until (result != NULL);
      g_assert_true (tw_autosave_flush_finish (autosave, result, NULL));
    }
  return tw_test_read (tw_test_get_path (name));
}

const char *
tw_parity_read_site (void)
{
  return tw_parity_read ("job.tilewright");
}

/* Lists @keys of each group of that @kind in the site file, with "-" for one that is left out. For
 * "display" and "id row" that is "1 1; 2 -". */
const char *
tw_parity_pick (const char *kind, const char *keys)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_auto (GStrv) names = g_strsplit (keys, " ", -1);
  g_auto (GStrv) groups = NULL;
  GString *text = g_string_new (NULL);

  g_assert_true (
      g_key_file_load_from_data (file, tw_parity_read_site (), (gsize) -1, G_KEY_FILE_NONE, NULL));
  groups = g_key_file_get_groups (file, NULL);
  for (guint i = 0; groups[i] != NULL; i++)
    for (guint k = 0; g_str_has_prefix (groups[i], kind) && names[k] != NULL; k++)
      {
        g_autofree char *value = g_key_file_get_string (file, groups[i], names[k], NULL);

        if (text->len > 0)
          g_string_append (text, k == 0 ? "; " : " ");
        g_string_append (text, value != NULL ? value : "-");
      }
  return tw_test_keep (g_string_free (text, FALSE));
}

/* What each unit holds, as "70 33". */
const char *
tw_parity_list_values (TwRig *rig, guint op_code)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < rig->units->len; i++)
    g_string_append_printf (text, "%s%u", i > 0 ? " " : "",
                            tw_sim_display_get (tw_rig_get_unit (rig, i), op_code));
  return tw_test_keep (g_string_free (text, FALSE));
}

guint
tw_parity_count_writes (TwRig *rig)
{
  guint count = 0;

  for (guint i = 0; i < rig->units->len; i++)
    count += tw_rig_get_unit (rig, i)->n_writes;
  return count;
}

/* Each unit that has been written to would come through a power cut as it is. */
void
tw_parity_assert_saved (TwRig *rig)
{
  for (guint i = 0; i < rig->units->len; i++)
    {
      const TwSimDisplay *unit = tw_rig_get_unit (rig, i);

      if (unit->n_writes > 0)
        g_assert_cmpstr (tw_test_keep (tw_sim_display_describe (unit, TW_SIM_SAVED)), ==,
                         tw_test_keep (tw_sim_display_describe (unit, TW_SIM_WORKING)));
    }
}
