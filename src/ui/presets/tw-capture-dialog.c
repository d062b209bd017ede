/* SPDX-License-Identifier: MIT */

#include "ui/presets/tw-capture-dialog.h"

#include "config.h"

#include "presets/tw-presets.h"
#include "site/tw-layout.h"
#include "ui/base/tw-dialogs.h"
#include "ui/presets/tw-preset-form.h"
#include "workspace/tw-preset-jobs.h"

#include <glib/gi18n.h>

struct _TwCaptureDialog
{
  AdwWindow parent_instance;

  TwWorkspace *workspace;
  GPtrArray *walls;   /* The selection comes after them in the list */
  GHashTable *checks; /* TwSetting → its GtkCheckButton, which the tile settings share */

  GtkButton *save_button;
  GtkEditable *name_row;
  AdwComboRow *scope_row;
  AdwPreferencesGroup *settings_group;
};

G_DEFINE_FINAL_TYPE (TwCaptureDialog, tw_capture_dialog, ADW_TYPE_WINDOW)

static GPtrArray *
list_checked (TwCaptureDialog *self)
{
  GPtrArray *settings = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer setting, check;

  g_hash_table_iter_init (&iter, self->checks);
  while (g_hash_table_iter_next (&iter, &setting, &check))
    if (gtk_check_button_get_active (check))
      g_ptr_array_add (settings, setting);
  return settings;
}

static GPtrArray *
list_displays (TwCaptureDialog *self)
{
  guint index = adw_combo_row_get_selected (self->scope_row);

  if (index >= self->walls->len)
    return g_ptr_array_ref (tw_workspace_get_selection (self->workspace));
  return tw_layout_list_members (tw_workspace_get_site (self->workspace),
                                 tw_wall_get_name (self->walls->pdata[index]));
}

static void
update (TwCaptureDialog *self)
{
  g_autoptr (GPtrArray) settings = list_checked (self);

  gtk_widget_set_sensitive (
      GTK_WIDGET (self->save_button),
      tw_preset_form_check_name (self->workspace, self->name_row, self->save_button) &&
          settings->len > 0 &&
          adw_combo_row_get_selected (self->scope_row) != GTK_INVALID_LIST_POSITION);
}

static void
on_save (TwCaptureDialog *self)
{
  g_autoptr (GPtrArray) settings = list_checked (self);
  g_autoptr (GPtrArray) displays = list_displays (self);
  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_sensitive (GTK_WIDGET (self->save_button)))
    return;
  if (tw_preset_jobs_save (self->workspace, gtk_editable_get_text (self->name_row), displays,
                           settings, &error))
    gtk_window_close (GTK_WINDOW (self));
  else
    tw_show_error (self, _ ("Cannot Save the Preset"), error);
}

static GtkWidget *
new_row (TwCaptureDialog *self, const TwSetting *setting, gboolean is_checked)
{
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "active", is_checked, "valign", GTK_ALIGN_CENTER, NULL);
  AdwActionRow *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable-widget", check, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), tw_setting_get_label (setting));
  adw_action_row_add_prefix (row, check);
  g_hash_table_insert (self->checks, (gpointer) setting, check);
  g_signal_connect_swapped (check, "toggled", G_CALLBACK (update), self);
  return GTK_WIDGET (row);
}

/* There are a hundred, so they are made only if somebody looks. */
static void
list_others (TwCaptureDialog *self, GParamSpec *unused, AdwExpanderRow *expander)
{
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (guint i = 0; i < n_settings; i++)
    if (tw_preset_can_hold (&settings[i]) && settings[i].access != TW_ACCESS_SCHEDULE &&
        !g_hash_table_contains (self->checks, &settings[i]))
      adw_expander_row_add_row (expander, new_row (self, &settings[i], FALSE));
}

static void
list_settings (TwCaptureDialog *self)
{
  g_autoptr (GPtrArray) usual = tw_presets_list_default_settings ();
  const TwSetting *matrix = tw_setting_get ("tile-matrix");
  GtkWidget *others = g_object_new (ADW_TYPE_EXPANDER_ROW, "title", _ ("Other settings"), NULL);

  for (guint i = 0; i < usual->len; i++)
    if (usual->pdata[i] == matrix || ((const TwSetting *) usual->pdata[i])->group != matrix->group)
      adw_preferences_group_add (self->settings_group, new_row (self, usual->pdata[i], TRUE));
  for (guint i = 0; i < usual->len; i++)
    if (!g_hash_table_contains (self->checks, usual->pdata[i]))
      g_hash_table_insert (self->checks, usual->pdata[i],
                           g_hash_table_lookup (self->checks, matrix));

  g_signal_connect_swapped (others, "notify::expanded", G_CALLBACK (list_others), self);
  adw_preferences_group_add (self->settings_group, others);
}

static void
list_scopes (TwCaptureDialog *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  GPtrArray *selection = tw_workspace_get_selection (self->workspace);
  guint likeliest;

  self->walls = tw_preset_form_list_walls (self->workspace, names, &likeliest);
  if (selection->len > 0)
    gtk_string_list_take (names, g_strdup_printf (ngettext ("%u display selected",
                                                            "%u displays selected", selection->len),
                                                  selection->len));
  adw_combo_row_set_model (self->scope_row, G_LIST_MODEL (names));
  adw_combo_row_set_selected (self->scope_row, likeliest);
}

static void
tw_capture_dialog_finalize (GObject *object)
{
  TwCaptureDialog *self = TW_CAPTURE_DIALOG (object);

  g_hash_table_unref (self->checks);
  g_ptr_array_unref (self->walls);

  G_OBJECT_CLASS (tw_capture_dialog_parent_class)->finalize (object);
}

static void
tw_capture_dialog_class_init (TwCaptureDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_capture_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, RESOURCE_PATH "/tw-capture-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwCaptureDialog, save_button);
  gtk_widget_class_bind_template_child (widget_class, TwCaptureDialog, name_row);
  gtk_widget_class_bind_template_child (widget_class, TwCaptureDialog, scope_row);
  gtk_widget_class_bind_template_child (widget_class, TwCaptureDialog, settings_group);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
  gtk_widget_class_bind_template_callback (widget_class, update);
}

static void
tw_capture_dialog_init (TwCaptureDialog *self)
{
  self->checks = g_hash_table_new (NULL, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_capture_dialog_show (gpointer widget, TwWorkspace *workspace)
{
  TwCaptureDialog *self = g_object_new (TW_TYPE_CAPTURE_DIALOG, NULL);

  self->workspace = workspace;
  list_scopes (self);
  list_settings (self);
  update (self);
  tw_dialog_present (self, widget, workspace);
  gtk_widget_grab_focus (GTK_WIDGET (self->name_row));
}
