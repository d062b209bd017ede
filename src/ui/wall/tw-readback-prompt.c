/* SPDX-License-Identifier: MIT */

#include "ui/wall/tw-readback-prompt.h"

#include "base/tw-text.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-window-job.h"
#include "wall/tw-wall-readback.h"

#include <glib/gi18n.h>

typedef struct
{
  TwWindowJob job;
  TwTakenOverFunc on_taken_over;

  TwWall *wall;
  TwWall *draft;
  TwWallReadback *readback;
} Prompt;

static void
prompt_clear (gpointer data)
{
  Prompt *self = data;

  g_clear_object (&self->wall);
  g_object_unref (self->draft);
  g_clear_pointer (&self->readback, tw_wall_readback_free);
}

static void
commit (Prompt *self)
{
  g_autoptr (GtkWidget) widget = tw_window_job_dup_widget (self);
  g_autoptr (GError) error = NULL;
  TwEditScope *scope;
  TwWall *wall;

  if (widget == NULL)
    return;
  scope = tw_workspace_begin_edit (self->job.workspace, _ ("Read Existing Wall"));
  wall = tw_wall_readback_commit (self->readback, tw_workspace_get_site (self->job.workspace),
                                  self->wall, tw_wall_get_name (self->draft),
                                  tw_wall_get_number (self->draft, TW_WALL_PORTRAIT) != 0, &error);
  tw_edit_scope_end (scope);
  if (wall != NULL)
    self->on_taken_over (wall, widget);
  else
    tw_show_error (widget, _ ("Cannot Take Over the Wall"), error);
}

static void
ask_about_clashes (Prompt *self, GtkWidget *widget)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  AdwMessageDialog *dialog = tw_ask (
      widget, self->job.workspace, _ ("Use the Displays That Fit?"),
      _ ("The displays’ settings do not make a whole wall. You can place the others afterwards."),
      _ ("_Take Over"));

  for (guint i = 0; i < self->readback->clashes->len; i++)
    {
      g_autofree char *text = tw_clash_describe (self->readback->clashes->pdata[i]);

      tw_text_append (lines, "\n", "%s", text);
    }
  tw_ask_add_lines (dialog, lines->str);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_SUGGESTED);
  tw_window_job_on_confirm (self, dialog, G_CALLBACK (commit));
}

/* What has failed on a display is one of the clashes. */
static void
on_read (gpointer job, GtkWidget *widget, TwPlan *plan, const GError *failure)
{
  Prompt *self = job;
  TwWallReadback *readback = tw_wall_readback_new (plan);
  g_autofree char *first_clash =
      readback->clashes->len > 0 ? tw_clash_describe (readback->clashes->pdata[0]) : NULL;
  g_autofree char *finding =
      readback->tiles->len > 0
          ? g_strdup_printf (_ ("The displays are set for a %u×%u wall."), readback->columns,
                             readback->rows)
          : g_strdup (_ ("None of the displays was found to be part of a wall."));
  g_autofree char *outcome = g_strjoin (" ", finding, first_clash, NULL);

  self->readback = readback;
  tw_activity_finish (self->job.activity,
                      first_clash == NULL ? TW_ACTIVITY_SUCCEEDED : TW_ACTIVITY_FAILED, outcome);
  if (first_clash == NULL)
    commit (self);
  else if (readback->tiles->len > 0)
    ask_about_clashes (self, widget);
}

/* @wall is the one to replace, or NULL. @draft gives the name, and whether the displays hang
 * upright. Lends the activity that reads. */
TwActivity *
tw_readback_prompt_start (gpointer widget,
                          TwWorkspace *workspace,
                          TwWall *wall,
                          TwWall *draft,
                          TwTakenOverFunc on_taken_over)
{
  g_autoptr (TwPlan) plan = tw_wall_readback_plan_new (tw_workspace_get_site (workspace),
                                                       tw_workspace_get_selection (workspace));
  g_autoptr (TwWindowJob) job =
      tw_window_job_new (sizeof (Prompt), prompt_clear, widget, workspace);
  Prompt *self = (Prompt *) job;

  self->on_taken_over = on_taken_over;

  g_set_object (&self->wall, wall);
  self->draft = g_object_ref (draft);
  tw_window_job_read (self, _ ("Read Existing Wall"), plan, on_read);
  return self->job.activity;
}
