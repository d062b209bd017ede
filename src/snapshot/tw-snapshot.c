/* SPDX-License-Identifier: MIT */

#include "snapshot/tw-snapshot.h"

#include "base/tw-text.h"
#include "control/tw-timetable.h"

#include <glib/gi18n.h>

gboolean
tw_scope_has (TwScope scope, const TwSetting *setting)
{
  switch (scope)
    {
    case TW_SCOPE_READABLE:
      return !tw_setting_is (setting, TW_SETTING_WRITE_ONLY);
    case TW_SCOPE_LASTING:
      return !tw_setting_is (setting, TW_SETTING_TRANSIENT);
    case TW_SCOPE_RESTORABLE:
      return tw_setting_is_restorable (setting);
    case TW_SCOPE_SHARED:
      return !tw_setting_is (setting, TW_SETTING_TRANSIENT | TW_SETTING_INDIVIDUAL);
    case TW_SCOPE_INHERITABLE:
      return tw_setting_is_restorable (setting) && !tw_setting_is (setting, TW_SETTING_INDIVIDUAL);
    case TW_SCOPE_PICTURE:
      return setting->group == TW_GROUP_PICTURE && tw_setting_is_restorable (setting) &&
             !tw_setting_is (setting, TW_SETTING_INDIVIDUAL);
    }

  g_return_val_if_reached (FALSE);
}

TwPlan *
tw_snapshot_plan_reading (TwSite *site, GPtrArray *displays, TwScope scope)
{
  TwPlan *plan = tw_plan_new_checked (TW_PLAN_READ, site, TW_CHECK_ALWAYS);
  const TwSetting *power = tw_setting_get ("power");
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (guint i = 0; i < displays->len; i++)
    { /* Power comes first, as it decides what a refusal means. */
      tw_plan_add (plan, displays->pdata[i], power, NULL, TW_STEP_DEFAULT);
      for (const TwSetting *setting = settings; setting < settings + n_settings; setting++)
        if (setting != power && tw_scope_has (scope, setting))
          tw_plan_add (plan, displays->pdata[i], setting, NULL, TW_STEP_OPTIONAL);
    }

  return plan;
}

static void
entry_free (gpointer data)
{
  TwSnapshotEntry *entry = data;

  g_object_unref (entry->display);
  g_array_unref (entry->values);
  g_ptr_array_unref (entry->unread);
  g_clear_error (&entry->error);
  g_free (entry);
}

/* The same for one display, which others are to be compared with. */
TwPlan *
tw_snapshot_plan_reading_one (TwSite *site, TwDisplay *display, TwScope scope)
{
  g_autoptr (GPtrArray) displays = tw_displays_new_single (display);

  return tw_snapshot_plan_reading (site, displays, scope);
}

TwSnapshot *
tw_snapshot_new (GDateTime *time)
{
  TwSnapshot *self = g_new0 (TwSnapshot, 1);

  self->time = g_date_time_ref (time);
  self->entries = g_ptr_array_new_with_free_func (entry_free);
  return self;
}

TwSnapshotEntry *
tw_snapshot_add_entry (TwSnapshot *self, const char *name, const char *address, guint monitor_id)
{
  TwSnapshotEntry *entry = g_new0 (TwSnapshotEntry, 1);

  entry->display = tw_display_new (name, address, monitor_id);
  entry->values = g_array_new (FALSE, FALSE, sizeof (TwSnapshotValue));
  entry->unread = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->entries, entry);
  return entry;
}

static void
record_step (gpointer data, gpointer user_data)
{
  const TwStep *step = data;
  TwSnapshotEntry *entry = user_data;

  if (tw_step_is_done (step))
    g_array_append_vals (entry->values,
                         &(TwSnapshotValue){ step->setting, *tw_step_get_actual (step) }, 1);
  else if (tw_step_has_failed (step))
    {
      g_ptr_array_add (entry->unread, g_strdup (step->setting->name));
      if (entry->error == NULL)
        entry->error = g_error_copy (tw_step_get_error (step));
    }
}

/* Records what a plan from tw_snapshot_plan_reading() has read. */
TwSnapshot *
tw_snapshot_new_from_plan (TwPlan *read)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  TwSnapshot *self = tw_snapshot_new (now);
  GPtrArray *displays = tw_plan_get_displays (read);

  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];

      g_ptr_array_foreach (tw_plan_get_steps_of (read, display), record_step,
                           tw_snapshot_add_entry (self, tw_display_get_name (display),
                                                  tw_display_get_address (display),
                                                  tw_display_get_id (display)));
    }

  return self;
}

void
tw_snapshot_free (TwSnapshot *self)
{
  g_date_time_unref (self->time);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

/* Names the file, and says when it was taken. */
char *
tw_snapshot_describe (const TwSnapshot *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *time = g_date_time_format (self->time, "%Y-%m-%d %H:%M");

  return g_strdup_printf (_ ("Snapshot “%s”, taken on %s"), name, time);
}

/* NULL if the display gave none. */
const char *
tw_snapshot_entry_get_serial (const TwSnapshotEntry *self)
{
  for (guint i = 0; i < self->values->len; i++)
    {
      const TwSnapshotValue *recorded = &g_array_index (self->values, TwSnapshotValue, i);

      if (recorded->setting == tw_setting_get ("serial"))
        return tw_text_is_empty (recorded->value.text) ? NULL : recorded->value.text;
    }
  return NULL;
}

/* Any two of name, serial number and location outweigh the third, and alone they count in that
 * order. So a display is still found after it was renamed, replaced or renumbered. */
static guint
rate_match (const TwSnapshotEntry *entry, TwDisplay *display)
{
  gboolean same_name =
      g_str_equal (tw_display_get_name (entry->display), tw_display_get_name (display));
  gboolean same_unit = g_strcmp0 (tw_snapshot_entry_get_serial (entry),
                                  tw_display_get_text (display, TW_DISPLAY_SERIAL)) == 0;
  gboolean same_location = tw_display_is_at (entry->display, tw_display_get_address (display),
                                             tw_display_get_id (display));

  return (same_name ? 4 : 0) + (same_unit ? 3 : 0) + (same_location ? 2 : 0);
}

/* Returns NULL if the snapshot does not have @display. */
const TwSnapshotEntry *
tw_snapshot_find (const TwSnapshot *self, TwDisplay *display)
{
  const TwSnapshotEntry *best = NULL;
  guint best_rating = 0;

  for (guint i = 0; i < self->entries->len; i++)
    {
      guint rating = rate_match (self->entries->pdata[i], display);

      if (rating > best_rating)
        {
          best = self->entries->pdata[i];
          best_rating = rating;
        }
    }

  return best;
}

/* Whether the display was on and answering when the snapshot was taken. */
gboolean
tw_snapshot_entry_is_usable (const TwSnapshotEntry *self)
{
  for (guint i = 0; i < self->values->len; i++)
    {
      const TwSnapshotValue *recorded = &g_array_index (self->values, TwSnapshotValue, i);

      if (recorded->setting->access == TW_ACCESS_POWER)
        return recorded->value.number == TW_POWER_ON;
    }

  return self->values->len > 0;
}

/* Adds the entry's values as steps for @display, apart from settings that the plan has for it.
 * Compared with its own past, a display that now refuses a setting differs. */
void
tw_snapshot_entry_add_to_plan (const TwSnapshotEntry *self,
                               TwPlan *plan,
                               TwDisplay *display,
                               TwScope scope)
{
  if (tw_plan_get_steps_of (plan, display) == NULL)
    tw_plan_add (plan, display, tw_setting_get ("power"), &(TwValue){ .number = TW_POWER_ON },
                 TW_STEP_DEFAULT);

  for (guint i = 0; i < self->values->len; i++)
    {
      const TwSnapshotValue *recorded = &g_array_index (self->values, TwSnapshotValue, i);

      if (!tw_scope_has (scope, recorded->setting) ||
          tw_plan_find_step (plan, display, recorded->setting) != NULL)
        continue;
      tw_plan_add (plan, display, recorded->setting, &recorded->value,
                   scope == TW_SCOPE_LASTING ? TW_STEP_RECORDED : TW_STEP_OPTIONAL);
    }
  tw_timetable_add_spare_slots (plan, display);
}
