/* SPDX-License-Identifier: MIT */

#include "workspace/tw-autosave.h"

#include "base/tw-file.h"
#include "base/tw-task.h"
#include "link/tw-timing.h"
#include "site/tw-site-file.h"

/* An edit is saved at once, but a stream of them only this often. */
#define SAVE_INTERVAL G_TIME_SPAN_SECOND
#define RETRY_INTERVAL (5 * G_TIME_SPAN_SECOND)

struct _TwAutosave
{
  GObject parent_instance;
  TwSite *site;
  gboolean is_disposed;
  char *trouble;

  gboolean has_edits; /* That no save has set out with */
  gboolean is_saving;
  guint n_moves;
  guint save_timer;
  gint64 saved_at;
  GPtrArray *flushes; /* The tasks that wait for everything to be saved */

  GFileMonitor *path_monitor;
  GFileMonitor *target_monitor; /* If the path leads through a symbolic link */
  char *target;
  guint check_timer;
  gboolean is_checking;
  gboolean checks_again;
};

G_DEFINE_FINAL_TYPE (TwAutosave, tw_autosave, G_TYPE_OBJECT)

static guint changed_signal;

static void save (TwAutosave *self);

static void
set_trouble (TwAutosave *self, const GError *error)
{
  const char *trouble = error != NULL ? error->message : NULL;

  if (g_strcmp0 (trouble, self->trouble) == 0)
    return;
  g_free (self->trouble);
  self->trouble = g_strdup (trouble);
  g_signal_emit (self, changed_signal, 0);
}

static void
end_flushes (TwAutosave *self, const GError *error)
{
  g_autoptr (GPtrArray) flushes = self->flushes;

  self->flushes = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < flushes->len; i++)
    if (error != NULL)
      g_task_return_error (flushes->pdata[i], g_error_copy (error));
    else
      g_task_return_boolean (flushes->pdata[i], TRUE);
}

static gboolean
on_save_timer (gpointer user_data)
{
  TwAutosave *self = user_data;

  self->save_timer = 0;
  save (self);
  return G_SOURCE_REMOVE;
}

/* Does what is due next, unless a save is under way, which comes back here. */
static void
advance (TwAutosave *self)
{
  if (self->is_saving || self->n_moves > 0)
    return;

  if (!self->has_edits)
    end_flushes (self, NULL);
  else if (self->flushes->len > 0)
    save (self);
  else if (self->save_timer == 0 && !self->is_disposed)
    self->save_timer = tw_timeout_add_at (
        self->saved_at + (self->trouble != NULL ? RETRY_INTERVAL : SAVE_INTERVAL), on_save_timer,
        self);
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwAutosave) self = user_data;
  g_autoptr (GError) error = NULL;

  if (!tw_site_save_finish (self->site, result, &error))
    self->has_edits = TRUE;
  self->is_saving = FALSE;
  self->saved_at = g_get_monotonic_time ();
  set_trouble (self, error);
  g_signal_emit (self, changed_signal, 0);

  /* A move to another file may yet save the edits. */
  if (error != NULL && self->n_moves == 0)
    end_flushes (self, error);
  advance (self);
}

static void
save (TwAutosave *self)
{
  g_clear_handle_id (&self->save_timer, g_source_remove);
  self->has_edits = FALSE;
  self->is_saving = TRUE;
  tw_site_save_async (self->site, NULL, on_saved, g_object_ref (self));
}

static void
on_edited (TwAutosave *self)
{
  if (self->has_edits)
    return;
  self->has_edits = TRUE;
  advance (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_file_changed (TwAutosave *self, GFile *file, GFile *other, GFileMonitorEvent event)
{
  if (event == G_FILE_MONITOR_EVENT_CHANGES_DONE_HINT)
    tw_autosave_check_file (self);
}

static GFileMonitor *
monitor_new (TwAutosave *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GFileMonitor *monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);

  if (monitor != NULL)
    g_signal_connect_object (monitor, "changed", G_CALLBACK (on_file_changed), self,
                             G_CONNECT_SWAPPED);
  return monitor;
}

static void
stop_monitoring (TwAutosave *self)
{
  g_clear_object (&self->path_monitor);
  g_clear_object (&self->target_monitor);
  g_clear_pointer (&self->target, g_free);
}

/* A monitor of a symbolic link hears when it is retargeted, but not when its target changes. */
static void
update_monitors (TwAutosave *self)
{
  const char *path = tw_site_get_path (self->site);
  g_autofree char *target = path != NULL ? tw_file_resolve (path) : NULL;

  if (self->is_disposed || target == NULL || g_strcmp0 (target, self->target) == 0)
    return;

  stop_monitoring (self);
  self->path_monitor = monitor_new (self, path);
  if (g_strcmp0 (target, path) != 0)
    self->target_monitor = monitor_new (self, target);
  self->target = g_steal_pointer (&target);
}

static void
on_checked (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwAutosave) self = user_data;
  g_autoptr (GError) error = NULL;

  tw_site_reload_finish (self->site, result, &error);
  self->is_checking = FALSE;
  if (!tw_autosave_is_pending (self))
    set_trouble (self, error);
  if (self->checks_again)
    tw_autosave_check_file (self);
}

static gboolean
on_check_timer (gpointer self)
{
  tw_autosave_check_file (self);
  return G_SOURCE_CONTINUE;
}

static void
tw_autosave_dispose (GObject *object)
{
  TwAutosave *self = TW_AUTOSAVE (object);

  self->is_disposed = TRUE;
  g_clear_handle_id (&self->save_timer, g_source_remove);
  g_clear_handle_id (&self->check_timer, g_source_remove);
  stop_monitoring (self);

  G_OBJECT_CLASS (tw_autosave_parent_class)->dispose (object);
}

static void
tw_autosave_finalize (GObject *object)
{
  TwAutosave *self = TW_AUTOSAVE (object);

  g_ptr_array_unref (self->flushes);
  g_object_unref (self->site);
  g_free (self->trouble);

  G_OBJECT_CLASS (tw_autosave_parent_class)->finalize (object);
}

static void
tw_autosave_class_init (TwAutosaveClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tw_autosave_dispose;
  G_OBJECT_CLASS (klass)->finalize = tw_autosave_finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
tw_autosave_init (TwAutosave *self)
{
  self->flushes = g_ptr_array_new_with_free_func (g_object_unref);
}

/* A site without a file is saved once tw_autosave_move_async() has given it one. */
TwAutosave *
tw_autosave_new (TwSite *site, guint check_interval)
{
  TwAutosave *self;

  g_return_val_if_fail (TW_IS_SITE (site), NULL);

  self = g_object_new (TW_TYPE_AUTOSAVE, NULL);
  self->site = g_object_ref (site);
  g_signal_connect_object (site, "edited", G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
  update_monitors (self);
  tw_autosave_set_check_interval (self, check_interval);
  return self;
}

/* File monitors stay silent in the document portal and on network shares, so the file is also
 * looked at this often. */
void
tw_autosave_set_check_interval (TwAutosave *self, guint milliseconds)
{
  g_return_if_fail (TW_IS_AUTOSAVE (self));
  g_return_if_fail (milliseconds > 0);

  g_clear_handle_id (&self->check_timer, g_source_remove);
  self->check_timer = g_timeout_add (milliseconds, on_check_timer, self);
}

/* Sets out to take in what other programs have changed. */
void
tw_autosave_check_file (TwAutosave *self)
{
  g_return_if_fail (TW_IS_AUTOSAVE (self));

  self->checks_again = self->is_checking;
  update_monitors (self);

  /* The save that is due takes the file's changes in too. */
  if (self->is_checking || self->has_edits || self->is_disposed)
    return;
  self->is_checking = TRUE;
  tw_site_reload_async (self->site, on_checked, g_object_ref (self));
}

/* Why the site and its file differ, or NULL. */
const char *
tw_autosave_get_trouble (TwAutosave *self)
{
  g_return_val_if_fail (TW_IS_AUTOSAVE (self), NULL);

  return self->trouble;
}

/* Whether a save is due or under way. */
gboolean
tw_autosave_is_pending (TwAutosave *self)
{
  g_return_val_if_fail (TW_IS_AUTOSAVE (self), FALSE);

  return self->has_edits || self->is_saving || self->n_moves > 0;
}

/* Saves now, and ends when nothing is pending or a save has failed. After a failure, the autosave
 * keeps trying. */
void
tw_autosave_flush_async (TwAutosave *self, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task;

  g_return_if_fail (TW_IS_AUTOSAVE (self));

  task = tw_task_new (self, tw_autosave_flush_async, NULL, callback, user_data);
  g_ptr_array_add (self->flushes, task);
  advance (self);
}

gboolean
tw_autosave_flush_finish (TwAutosave *self, GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_autosave_flush_async, error);
}

static void
on_moved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  TwAutosave *self = g_task_get_source_object (task);
  GError *error = NULL;

  self->n_moves--;
  if (tw_site_save_finish (self->site, result, &error))
    {
      g_clear_handle_id (&self->save_timer, g_source_remove);
      stop_monitoring (self);
      update_monitors (self);
      set_trouble (self, NULL);
      g_task_return_boolean (task, TRUE);
    }
  else
    g_task_return_error (task, error);

  g_signal_emit (self, changed_signal, 0);
  advance (self);
}

/* Saves the site as @path, and keeps it there from then on. */
void
tw_autosave_move_async (TwAutosave *self,
                        const char *path,
                        GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task;

  g_return_if_fail (TW_IS_AUTOSAVE (self));
  g_return_if_fail (path != NULL);

  task = tw_task_new (self, tw_autosave_move_async, NULL, callback, user_data);
  self->n_moves++;
  tw_site_save_async (self->site, path, on_moved, task);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
tw_autosave_move_finish (TwAutosave *self, GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_autosave_move_async, error);
}
