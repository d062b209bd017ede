/* SPDX-License-Identifier: MIT */

#include "ui/health/tw-survey-actions.h"

#include "base/tw-file.h"
#include "health/tw-survey-job.h"
#include "ui/base/tw-dialogs.h"

#include <glib/gi18n.h>

static void
on_saved (GObject *display, GAsyncResult *result, gpointer activity)
{
  g_autoptr (GError) error = NULL;

  tw_survey_job_run_finish (result, &error);
  tw_activity_finish_with_error (activity, error,
                                 _ ("Saved, with the serial number and addresses masked."));
}

static void
save_survey (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  TwWorkspace *workspace = tw_window_get_workspace (window);
  GPtrArray *displays = tw_workspace_get_selection (workspace);
  const char *path = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;
  g_autofree char *title = NULL;
  TwActivity *activity;

  if (displays->len != 1)
    return;
  if (!tw_file_check_output (path, &error))
    {
      tw_show_error (window, _ ("Cannot Save the Survey"), error);
      return;
    }

  title = g_strdup_printf (_ ("Survey of “%s”"), tw_display_get_name (displays->pdata[0]));
  activity = tw_workspace_begin (workspace, title);
  tw_survey_job_run_async (tw_activity_get_job (activity), displays->pdata[0], path, on_saved,
                           activity);
}

/* The file is named after the model, as the display's name may tell where it hangs. */
static void
choose_survey (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GPtrArray *displays = tw_window_get_selection (window);
  const char *model =
      displays->len > 0 ? tw_display_get_text (displays->pdata[0], TW_DISPLAY_MODEL) : "";

  tw_choose_file (window,
                  &(TwFileRequest){ _ ("Save Display Survey"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                    _ ("Display surveys"), TW_SUFFIXES ("survey"),
                                    *model != '\0' ? model : _ ("Display"), "win.survey-to" });
}

void
tw_survey_actions_install (TwWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "survey", .activate = choose_survey },
    { .name = "survey-to", .activate = save_survey, .parameter_type = "s" },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
