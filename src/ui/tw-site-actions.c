/* SPDX-License-Identifier: MIT */

#include "ui/tw-site-actions.h"

#include "import/tw-export.h"
#include "site/tw-site-file.h"
#include "ui/base/tw-demo-site.h"
#include "ui/base/tw-dialogs.h"
#include "ui/base/tw-save-output.h"
#include "ui/base/tw-window-job.h"
#include "ui/tw-leave-prompt.h"

#include <glib/gi18n.h>

#define RECENT_LIMIT 8
#define SITE_SUFFIXES TW_SUFFIXES ("tilewright")

static void
remember (TwWindow *window)
{
  GSettings *settings = tw_window_get_settings (window);
  const char *path = tw_site_get_path (tw_window_get_site (window));
  g_autofree char *default_path = tw_site_dup_default_path ();
  g_auto (GStrv) before = g_settings_get_strv (settings, "recent-sites");
  g_autoptr (GPtrArray) after = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  gboolean is_default = g_str_equal (path, default_path);

  if (!g_utf8_validate (path, -1, NULL))
    return;
  if (!is_default)
    g_ptr_array_add (after, (gpointer) path);
  for (guint i = 0; before[i] != NULL && after->len < RECENT_LIMIT; i++)
    if (!g_str_equal (before[i], path))
      g_ptr_array_add (after, before[i]);
  g_settings_set_strv (settings, "recent-sites", (const char *const *) after->pdata);
  g_settings_set_string (settings, "last-site", is_default ? "" : path);
}

/* Shows the cause if it fails. */
static TwSite *
read_site (TwWindow *window, const char *path)
{
  g_autoptr (GError) error = NULL;
  TwSite *site = tw_site_open (path, TW_SITE_OPEN_EXISTING, &error);

  if (site == NULL)
    tw_show_error (window, _ ("Cannot Open the Site"), error);
  return site;
}

static gboolean
switch_to (TwWindow *window, const char *path)
{
  g_autoptr (TwSite) site = read_site (window, path);

  if (site == NULL)
    return FALSE;
  tw_workspace_set_site (tw_window_get_workspace (window), site);
  remember (window);
  return TRUE;
}

static void
enter_site (TwWindow *window, gboolean may_go, gpointer path)
{
  if (may_go)
    switch_to (window, path);
}

/* Opens @path once the present site can be left. */
void
tw_site_actions_open (TwWindow *window, const char *path)
{
  /* No work is stopped for a file that will not open. */
  if (tw_workspace_is_busy (tw_window_get_workspace (window)) ||
      tw_workspace_is_soaking (tw_window_get_workspace (window)))
    {
      g_autoptr (TwSite) trial = read_site (window, path);

      if (trial == NULL)
        return;
    }
  tw_leave_prompt_start (window, TW_LEAVE_PROMPT_LEAVE_SITE, enter_site, g_strdup (path), g_free);
}

static void
enter_last_site (TwWindow *window, gboolean may_go, gpointer unused)
{
  g_autofree char *path = g_settings_get_string (tw_window_get_settings (window), "last-site");
  g_autofree char *default_path = tw_site_dup_default_path ();
  g_autoptr (TwSite) empty = tw_site_new ();

  if (may_go && (*path == '\0' || !switch_to (window, path)) && !switch_to (window, default_path))
    tw_workspace_set_site (tw_window_get_workspace (window), empty);
}

/* Falls back to the default site, and from there to one without a file. */
void
tw_site_actions_open_last (TwWindow *window)
{
  tw_leave_prompt_start (window, TW_LEAVE_PROMPT_LEAVE_SITE, enter_last_site, NULL, NULL);
}

static void
open_chosen_site (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_site_actions_open (user_data, g_variant_get_string (parameter, NULL));
}

static void
open_default_site (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autofree char *path = tw_site_dup_default_path ();

  tw_site_actions_open (user_data, path);
}

static void
choose_site (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_choose_file (user_data,
                  &(TwFileRequest){ _ ("Open Site"), GTK_FILE_CHOOSER_ACTION_OPEN,
                                    _ ("Tilewright sites"), SITE_SUFFIXES, NULL, "win.open-from" });
}

/* For a callback that @window may not live to see. The application does. */
static TwWindowJob *
watch_window (TwWindow *window)
{
  g_application_hold (g_application_get_default ());
  return tw_window_job_new (sizeof (TwWindowJob), NULL, window, tw_window_get_workspace (window));
}

/* Takes @watch, and returns its window, or NULL if that has been closed. */
static TwWindow *
end_watch (TwWindowJob *watch)
{
  g_autoptr (TwWindowJob) job = watch;

  g_application_release (g_application_get_default ());
  return TW_WINDOW (tw_window_job_dup_widget (job));
}

static void
on_site_created (GObject *source, GAsyncResult *result, gpointer watch)
{
  g_autoptr (TwWindow) window = end_watch (watch);
  g_autoptr (GError) error = NULL;

  if (window == NULL)
    return;
  if (tw_site_save_finish (TW_SITE (source), result, &error))
    tw_site_actions_open (window, tw_site_get_path (TW_SITE (source)));
  else
    tw_show_error (window, _ ("Cannot Save the Site"), error);
}

static void
write_empty_site (TwWindow *window, gboolean may_go, gpointer path)
{
  g_autoptr (TwSite) site = tw_site_new ();

  if (may_go)
    tw_site_save_async (site, path, on_site_created, watch_window (window));
}

static void
create_site (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_leave_prompt_start (user_data, TW_LEAVE_PROMPT_LEAVE_SITE, write_empty_site,
                         g_variant_dup_string (parameter, NULL), g_free);
}

static void
choose_new_site (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_choose_file (user_data, &(TwFileRequest){ _ ("New Site"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                               _ ("Tilewright sites"), SITE_SUFFIXES,
                                               _ ("New Site"), "win.new-site-at" });
}

static void
on_saved_as (GObject *source, GAsyncResult *result, gpointer watch)
{
  g_autoptr (TwWindow) window = end_watch (watch);
  g_autoptr (GError) error = NULL;

  if (window == NULL)
    return;
  if (tw_autosave_move_finish (TW_AUTOSAVE (source), result, &error))
    remember (window);
  else
    tw_show_error (window, _ ("Cannot Save the Site"), error);
}

static void
save_site_to (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  TwAutosave *autosave = tw_workspace_get_autosave (tw_window_get_workspace (user_data));

  if (autosave != NULL)
    tw_autosave_move_async (autosave, g_variant_get_string (parameter, NULL), on_saved_as,
                            watch_window (user_data));
}

static void
choose_save_as (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autofree char *title = tw_window_dup_site_title (user_data);

  tw_choose_file (user_data,
                  &(TwFileRequest){ _ ("Save Site As"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                    _ ("Tilewright sites"), SITE_SUFFIXES, title, "win.save-to" });
}

static void
export_to (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  TwWorkspace *workspace = tw_window_get_workspace (user_data);
  const char *path = g_variant_get_string (parameter, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) list =
      tw_export_serialize (tw_site_get_displays (tw_workspace_get_site (workspace)), path, &error);

  if (list != NULL)
    tw_save_output (user_data, workspace, path, list, _ ("Cannot Export the Displays"));
  else
    tw_show_error (user_data, _ ("Cannot Export the Displays"), error);
}

static void
choose_export (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autofree char *title = tw_window_dup_site_title (user_data);

  tw_choose_file (user_data, &(TwFileRequest){ _ ("Export Displays"), GTK_FILE_CHOOSER_ACTION_SAVE,
                                               _ ("Spreadsheets"), TW_SUFFIXES ("csv", "tsv"),
                                               title, "win.export-to" });
}

static void
enter_demo (TwWindow *window, gboolean may_go, gpointer unused)
{
  g_autoptr (GError) error = NULL;
  TwDemo *demo;

  if (!may_go)
    return;
  demo = tw_demo_new (&tw_sim_timing_default, 0, &error);
  if (demo != NULL)
    tw_demo_site_open (tw_window_get_workspace (window), demo);
  else
    tw_show_error (window, _ ("Cannot Start the Demo"), error);
}

static void
start_demo (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_leave_prompt_start (user_data, TW_LEAVE_PROMPT_LEAVE_SITE, enter_demo, NULL, NULL);
}

static void
leave_demo (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  tw_site_actions_open_last (user_data);
}

void
tw_site_actions_install (TwWindow *window)
{
  static const GActionEntry entries[] = {
    { .name = "new-site", .activate = choose_new_site },
    { .name = "new-site-at", .activate = create_site, .parameter_type = "s" },
    { .name = "open", .activate = choose_site },
    { .name = "open-from", .activate = open_chosen_site, .parameter_type = "s" },
    { .name = "open-default", .activate = open_default_site },
    { .name = "save-as", .activate = choose_save_as },
    { .name = "save-to", .activate = save_site_to, .parameter_type = "s" },
    { .name = "export", .activate = choose_export },
    { .name = "export-to", .activate = export_to, .parameter_type = "s" },
    { .name = "demo", .activate = start_demo },
    { .name = "leave-demo", .activate = leave_demo },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
}
