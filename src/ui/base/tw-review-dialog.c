/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-review-dialog.h"

#include "config.h"

#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-widget-util.h"
#include "ui/base/tw-wrap-box.h"

struct _TwReviewDialog
{
  AdwWindow parent_instance;
  TwWorkspace *workspace;

  GtkLabel *source;
  TwReviewView *view;
  GtkWidget *alternatives;
  GtkButton *apply_button;
};

G_DEFINE_FINAL_TYPE (TwReviewDialog, tw_review_dialog, ADW_TYPE_WINDOW)

static guint apply_signal;

static void
on_checked (TwReviewDialog *self)
{
  gtk_widget_set_sensitive (GTK_WIDGET (self->apply_button),
                            tw_review_has_work (tw_review_view_get_review (self->view)));
}

static void
on_apply (TwReviewDialog *self)
{
  g_autoptr (TwPlan) plan = NULL;
  gboolean is_handled = FALSE;

  g_signal_emit (self, apply_signal, 0, &is_handled);
  if (!is_handled)
    {
      plan = tw_review_plan_update (tw_review_view_get_review (self->view));
      tw_workspace_run (self->workspace, gtk_window_get_title (GTK_WINDOW (self)), plan);
    }
  gtk_window_close (GTK_WINDOW (self));
}

static void
tw_review_dialog_class_init (TwReviewDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  apply_signal = g_signal_new ("apply", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0,
                               g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 0);
  g_type_ensure (TW_TYPE_REVIEW_VIEW);
  g_type_ensure (TW_TYPE_WRAP_BOX);
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-review-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, view);
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, source);
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, alternatives);
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, apply_button);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_checked);
  gtk_widget_class_bind_template_callback (widget_class, tw_review_view_stop);
}

static void
tw_review_dialog_init (TwReviewDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* Without @apply_label, it only shows. */
TwReviewDialog *
tw_review_dialog_show (gpointer widget,
                       TwWorkspace *workspace,
                       const char *title,
                       TwPlan *comparison,
                       const char *apply_label)
{
  TwReviewDialog *self = g_object_new (TW_TYPE_REVIEW_DIALOG, "title", title, NULL);

  self->workspace = workspace;
  if (apply_label != NULL)
    {
      gtk_button_set_label (self->apply_button, apply_label);
      gtk_widget_set_visible (GTK_WIDGET (self->apply_button), TRUE);
    }
  tw_review_view_check (self->view, tw_workspace_get_pool (workspace), comparison);
  tw_dialog_present (self, widget, workspace);
  return self;
}

TwReviewView *
tw_review_dialog_get_view (TwReviewDialog *self)
{
  return self->view;
}

/* Says what the displays are compared with. */
void
tw_review_dialog_set_source (TwReviewDialog *self, const char *text)
{
  g_return_if_fail (TW_IS_REVIEW_DIALOG (self));

  tw_label_show (self->source, text);
}

/* Adds a button that closes the dialog, and lends it. */
GtkWidget *
tw_review_dialog_add_alternative (TwReviewDialog *self, const char *label)
{
  GtkWidget *button;

  g_return_val_if_fail (TW_IS_REVIEW_DIALOG (self), NULL);

  button = gtk_button_new_with_label (label);
  g_signal_connect_object (button, "clicked", G_CALLBACK (gtk_window_close), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_widget_set_parent (button, self->alternatives);
  gtk_widget_set_visible (self->alternatives, TRUE);
  return button;
}

/* For a plan that has run already. */
void
tw_review_dialog_show_results (gpointer widget,
                               TwWorkspace *workspace,
                               const char *title,
                               TwPlan *plan)
{
  TwReviewDialog *self = g_object_new (TW_TYPE_REVIEW_DIALOG, "title", title, NULL);

  tw_review_view_show_results (self->view, plan);
  tw_dialog_present (self, widget, workspace);
}
