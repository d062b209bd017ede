/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* The state of work that a widget has started and may not outlive: from a question, through
 * activities, to an outcome. A caller's own struct begins with a TwWindowJob, and is counted:
 *
 *   g_autoptr (TwWindowJob) job = tw_window_job_new (sizeof (Mine), mine_clear, widget, workspace);
 */

typedef struct
{
  TwWorkspace *workspace;
  TwActivity *activity; /* The one that was begun last, or NULL */

  /* Private */
  GWeakRef widget;
  GDestroyNotify clear;
  GCallback on_read;
} TwWindowJob;

/* Has to finish the job's activity. @error is that of tw_plan_run_finish(). */
typedef void (*TwWindowJobReadFunc) (gpointer job,
                                     GtkWidget *widget,
                                     TwPlan *plan,
                                     const GError *error);

gpointer
tw_window_job_new (gsize size, GDestroyNotify clear, gpointer widget, TwWorkspace *workspace);
gpointer tw_window_job_ref (gpointer self);
void tw_window_job_unref (gpointer self);
GtkWidget *tw_window_job_dup_widget (gpointer self);
TwActivity *tw_window_job_begin (gpointer self, const char *title);
void
tw_window_job_read (gpointer self, const char *title, TwPlan *plan, TwWindowJobReadFunc on_read);
void tw_window_job_on_confirm (gpointer self, AdwMessageDialog *dialog, GCallback on_confirmed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwWindowJob, tw_window_job_unref)
