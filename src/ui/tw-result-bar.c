/* SPDX-License-Identifier: MIT */

#include "ui/tw-result-bar.h"

#include "config.h"

#include "ui/base/tw-review-dialog.h"
#include "ui/base/tw-status-badge.h"

struct _TwResultBar
{
  AdwBin parent_instance;
  TwWorkspace *workspace;
  TwActivity *activity;
  TwPlan *retry;           /* NULL if it would do nothing */
  GBindingGroup *bindings; /* From the activity to the widgets */

  GtkStack *stack; /* Keeps its room while idle, so that the page above holds still */
  GtkProgressBar *progress;
  GtkSpinner *spinner;
  GtkImage *icon;
  GtkLabel *title;
  GtkLabel *outcome;
  GtkWidget *details_button;
  GtkWidget *retry_button;
  GtkWidget *undo_button;
};

G_DEFINE_FINAL_TYPE (TwResultBar, tw_result_bar, ADW_TYPE_BIN)

static gboolean
is_in_state (TwResultBar *self, TwActivityState state)
{
  return self->activity != NULL && tw_activity_get_state (self->activity) == state;
}

/* Takes @plan. */
static TwPlan *
unless_empty (TwPlan *plan)
{
  if (tw_plan_get_steps (plan)->len == 0)
    g_clear_object (&plan);
  return plan;
}

/* The button runs the window's Undo, so it is shown only if that would undo this activity. */
static void
update_undo (TwResultBar *self)
{
  gtk_widget_set_visible (
      self->undo_button,
      self->activity != NULL && !is_in_state (self, TW_ACTIVITY_RUNNING) &&
          tw_history_would_undo (tw_workspace_get_history (self->workspace), self->activity));
}

static void
show_activity (TwResultBar *self, TwActivity *activity)
{
  gboolean running = tw_activity_get_state (activity) == TW_ACTIVITY_RUNNING;
  gboolean failed = tw_activity_get_state (activity) == TW_ACTIVITY_FAILED;
  TwPlan *plan = running ? NULL : tw_activity_get_plan (activity);
  TwStatusBadge look = { failed ? "dialog-warning-symbolic" : "object-select-symbolic",
                         failed ? "warning" : "success", "" };

  g_set_object (&self->activity, activity);
  g_binding_group_set_source (self->bindings, activity);
  g_clear_object (&self->retry);
  if (plan != NULL && tw_plan_mode_writes (tw_plan_get_mode (plan)))
    self->retry = unless_empty (tw_plan_new_retry (plan));

  tw_status_badge_show_icon (&look, self->icon);
  gtk_widget_set_visible (self->details_button, plan != NULL);
  gtk_widget_set_visible (self->retry_button, self->retry != NULL);
  update_undo (self);
  gtk_stack_set_visible_child_name (self->stack, "activity");
}

/* An older activity comes back to the bar to report a failure, but never hides one. */
static void
on_finished (TwResultBar *self, TwActivity *activity)
{
  gboolean failed = tw_activity_get_state (activity) == TW_ACTIVITY_FAILED;

  if (activity == self->activity || (!tw_activity_is_cancelled (activity) &&
                                     (failed || is_in_state (self, TW_ACTIVITY_SUCCEEDED))))
    show_activity (self, activity);
}

static void
on_started (TwResultBar *self, TwActivity *activity)
{
  g_signal_connect_object (activity, "finished", G_CALLBACK (on_finished), self, G_CONNECT_SWAPPED);
  show_activity (self, activity);
}

static void
dismiss (TwResultBar *self)
{
  g_clear_object (&self->activity);
  g_clear_object (&self->retry);
  g_binding_group_set_source (self->bindings, NULL);
  gtk_spinner_stop (self->spinner);
  gtk_stack_set_visible_child_name (self->stack, "idle");
}

/* A job that a quicker one has pushed aside comes back, so that it can be watched and cancelled. */
static void
on_close (TwResultBar *self)
{
  g_autoptr (GPtrArray) jobs = tw_workspace_list_jobs (self->workspace);

  if (jobs->len > 0)
    show_activity (self, jobs->pdata[jobs->len - 1]);
  else
    dismiss (self);
}

static void
on_cancel (TwResultBar *self)
{
  if (self->activity != NULL)
    tw_activity_cancel (self->activity);
}

static void
on_retry (TwResultBar *self)
{
  g_autoptr (TwActivity) failed = g_steal_pointer (&self->activity);
  g_autoptr (TwPlan) plan = g_steal_pointer (&self->retry);

  if (plan != NULL)
    tw_activity_set_wall (tw_workspace_run (self->workspace, tw_activity_get_title (failed), plan),
                          tw_activity_get_wall (failed));
}

static void
on_undo (TwResultBar *self)
{
  update_undo (self);
  if (gtk_widget_get_visible (self->undo_button))
    gtk_widget_activate_action (GTK_WIDGET (self), "win.undo", NULL);
}

static void
on_details (TwResultBar *self)
{
  if (self->activity != NULL)
    tw_review_dialog_show_results (self, self->workspace, tw_activity_get_title (self->activity),
                                   tw_activity_get_plan (self->activity));
}

static void
tw_result_bar_dispose (GObject *object)
{
  TwResultBar *self = TW_RESULT_BAR (object);

  g_clear_object (&self->bindings);
  g_clear_object (&self->activity);
  g_clear_object (&self->retry);

  G_OBJECT_CLASS (tw_result_bar_parent_class)->dispose (object);
}

static void
tw_result_bar_class_init (TwResultBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_result_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-result-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, stack);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, progress);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, spinner);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, icon);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, title);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, outcome);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, details_button);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, retry_button);
  gtk_widget_class_bind_template_child (widget_class, TwResultBar, undo_button);
  gtk_widget_class_bind_template_callback (widget_class, on_close);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
  gtk_widget_class_bind_template_callback (widget_class, on_details);
  gtk_widget_class_bind_template_callback (widget_class, on_retry);
  gtk_widget_class_bind_template_callback (widget_class, on_undo);
}

/* The bar keeps its room while it has nothing to show. */
static gboolean
fraction_to_opacity (GBinding *binding, const GValue *fraction, GValue *opacity, gpointer unused)
{
  g_value_set_double (opacity, g_value_get_double (fraction) > 0 ? 1 : 0);
  return TRUE;
}

static void
tw_result_bar_init (TwResultBar *self)
{
  GBindingGroup *bindings = g_binding_group_new ();

  gtk_widget_init_template (GTK_WIDGET (self));

  g_binding_group_bind (bindings, "title", self->title, "label", G_BINDING_DEFAULT);
  g_binding_group_bind (bindings, "status", self->outcome, "label", G_BINDING_DEFAULT);
  g_binding_group_bind (bindings, "status", self->outcome, "tooltip-text", G_BINDING_DEFAULT);
  g_binding_group_bind (bindings, "fraction", self->progress, "fraction", G_BINDING_DEFAULT);
  g_binding_group_bind_full (bindings, "fraction", self->progress, "opacity", G_BINDING_DEFAULT,
                             fraction_to_opacity, NULL, NULL, NULL);
  g_binding_group_bind (bindings, "running", self->spinner, "spinning", G_BINDING_DEFAULT);
  g_binding_group_bind (bindings, "running", self->spinner, "visible", G_BINDING_DEFAULT);
  g_binding_group_bind (bindings, "running", self->icon, "visible", G_BINDING_INVERT_BOOLEAN);
  self->bindings = bindings;
}

GtkWidget *
tw_result_bar_new (TwWorkspace *workspace)
{
  TwResultBar *self = g_object_new (TW_TYPE_RESULT_BAR, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace, "activity-started", G_CALLBACK (on_started), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "site-changed", G_CALLBACK (dismiss), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "notify::can-undo", G_CALLBACK (update_undo), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
