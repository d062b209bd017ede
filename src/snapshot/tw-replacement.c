/* SPDX-License-Identifier: MIT */

#include "snapshot/tw-replacement.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-timetable.h"
#include "protocol/tw-value-text.h"
#include "site/tw-basis.h"
#include "site/tw-identity.h"
#include "site/tw-layout.h"
#include "site/tw-line.h"
#include "snapshot/tw-snapshot-file.h"
#include "snapshot/tw-snapshot-index.h"
#include "wall/tw-wall-plan.h"

#include <glib/gi18n.h>

static gboolean
awaits_settings (TwDisplay *display)
{
  return !tw_text_is_empty (tw_display_get_text (display, TW_DISPLAY_PREDECESSOR));
}

/* What could not be read, and a trial value that the snapshot has passed over, are not in it. */
static void
keep_basis (TwDisplay *display, const TwSnapshotEntry *entry)
{
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autofree char *text = NULL;
  TwBasis basis;

  tw_basis_init_recorded_unit (&basis, display);
  text = tw_basis_to_string (&basis);
  for (guint i = 0; i < entry->unread->len; i++)
    if (tw_scope_has (TW_SCOPE_RESTORABLE, tw_setting_get (entry->unread->pdata[i])))
      tw_text_append (missing, " ", "%s", (const char *) entry->unread->pdata[i]);
  for (guint i = 0; i < entry->values->len; i++)
    {
      const TwSnapshotValue *recorded = &g_array_index (entry->values, TwSnapshotValue, i);
      const TwValue *held = tw_display_get_last_known (display, recorded->setting);

      if (held != NULL && tw_scope_has (TW_SCOPE_RESTORABLE, recorded->setting) &&
          !tw_value_equal (held, &recorded->value, recorded->setting))
        tw_text_append (missing, " ", "%s", recorded->setting->name);
    }
  tw_display_set_text (display, TW_DISPLAY_HANDOVER_BASIS, text);
  tw_display_set_text (display, TW_DISPLAY_HANDOVER_CHANGES, missing->str);
}

/* Returns FALSE, and keeps what it had, if @entry is worse than that: incomplete, or of a
 * replacement that still has its own settings. */
gboolean
tw_replacement_keep_settings (TwDisplay *display, const TwSnapshotEntry *entry, GDateTime *time)
{

  gboolean has_earlier = !tw_text_is_empty (tw_display_get_text (display, TW_DISPLAY_HANDOVER));
  g_autoptr (GString) lines = g_string_new (NULL);
  g_autofree char *date = g_date_time_format (time, "%Y-%m-%d %H:%M");
  TwUnit unit;

  if (!tw_snapshot_entry_is_usable (entry) || (entry->error != NULL && has_earlier) ||
      awaits_settings (display) ||
      (tw_snapshot_entry_get_unit (entry, &unit) &&
       !tw_unit_may_be (&unit, tw_display_get_unit (display))) ||
      tw_display_has_other_unit (display))
    return FALSE;

  for (guint i = 0; i < entry->values->len; i++)
    {
      const TwSnapshotValue *recorded = &g_array_index (entry->values, TwSnapshotValue, i);
      g_autofree char *text = tw_value_to_string (&recorded->value, recorded->setting);

      if (tw_scope_has (TW_SCOPE_RESTORABLE, recorded->setting))
        g_string_append_printf (lines, "%s=%s\n", recorded->setting->name, text);
    }
  tw_display_set_text (display, TW_DISPLAY_HANDOVER, lines->str);
  tw_display_set_text (display, TW_DISPLAY_HANDOVER_TIME, date);
  keep_basis (display, entry);
  return lines->len > 0;
}

/* Names of settings that a later release has kept are passed over. */
static gboolean
add_kept_settings (TwPlan *plan, TwDisplay *display, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (tw_display_get_text (display, TW_DISPLAY_HANDOVER), "\n", 0);

  if (tw_plan_get_steps_of (plan, display) == NULL)
    tw_plan_add (plan, display, tw_setting_get ("power"), &(TwValue){ .number = TW_POWER_ON },
                 TW_STEP_DEFAULT);

  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_auto (GStrv) parts = g_strsplit (lines[i], "=", 2);
      const TwSetting *setting =
          g_strv_length (parts) == 2 ? tw_setting_lookup (parts[0], NULL) : NULL;
      TwValue value;

      if (setting == NULL || !tw_scope_has (TW_SCOPE_RESTORABLE, setting) ||
          tw_plan_find_step (plan, display, setting) != NULL)
        continue;
      if (!tw_value_parse_recorded (&value, setting, parts[1], error))
        return FALSE;
      tw_plan_add (plan, display, setting, &value, TW_STEP_OPTIONAL);
    }
  tw_timetable_add_spare_slots (plan, display);
  return TRUE;
}

/* The user has named both the display and the file, but the file may still be another job's. */
static const TwSnapshotEntry *
find_entry (const TwSnapshot *snapshot, TwSite *site, TwDisplay *display)
{
  g_autoptr (TwSnapshotIndex) index = tw_snapshot_index_new (snapshot, site);
  TwEntryUse use = TW_ENTRY_FOR_ANY_UNIT;
  const TwSnapshotEntry *entry = tw_snapshot_index_find (index, display, &use);

  return entry != NULL &&
                 (use == TW_ENTRY_FOR_ANY_UNIT || !tw_display_is_named (entry->display) ||
                  g_str_equal (tw_display_get_name (entry->display), tw_display_get_name (display)))
             ? entry
             : NULL;
}

/* A site from the first release only names the file. */
static gboolean
add_last_snapshot (TwPlan *plan, TwSite *site, TwDisplay *display, GError **error)
{
  g_autofree char *path = tw_site_dup_last_snapshot (site);
  g_autoptr (TwSnapshot) snapshot = path != NULL ? tw_snapshot_open (path, error) : NULL;
  const TwSnapshotEntry *entry = snapshot != NULL ? find_entry (snapshot, site, display) : NULL;

  if (path != NULL && snapshot == NULL)
    return FALSE;
  if (entry == NULL || !tw_snapshot_entry_is_usable (entry))
    return tw_fail (error, TW_ERROR_INVALID, _ ("No snapshot has been taken of the old unit."));
  tw_snapshot_entry_add_to_plan (entry, plan, display, TW_SCOPE_RESTORABLE);
  return TRUE;
}

/* Puts the steps for @display in the table's order, which is one that works. */
static TwPlan *
order_steps (TwPlan *unordered, TwSite *site, TwDisplay *display)
{
  TwPlan *plan = tw_plan_new (TW_PLAN_COMPARE);
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (guint i = 0; i < n_settings; i++)
    {
      const TwStep *step = tw_plan_find_step (unordered, display, &settings[i]);

      if (step != NULL)
        tw_plan_add_like (plan, step);
    }

  tw_plan_set_rules (
      plan, &(TwUnitRules){ .site = site, .check = TW_CHECK_ALWAYS, .adoption = TW_ADOPT_AS_NEW });
  return plan;
}

/* Whether a new unit answers for @display that has not had its predecessor's settings. */
gboolean
tw_replacement_is_pending (TwSite *site, TwDisplay *display)
{
  if (!tw_display_has_other_unit (display))
    return awaits_settings (display);
  return tw_unit_check_judge (display, &(TwUnitRules){ .site = site, .adoption = TW_ADOPT_AS_NEW },
                              NULL);
}

gboolean
tw_replacement_may_be_new (TwSite *site, TwDisplay *display)
{
  return tw_replacement_is_pending (site, display) ||
         tw_display_lacks (display, tw_setting_get ("serial")) ||
         (!tw_display_has_other_unit (display) &&
          tw_identity_describe_doubt (site, display) != NULL);
}

/* Compares the new unit with its place on the wall and, for all else, with its predecessor. If
 * there is only the place, @shortfall says why; if there is neither, it fails. */
TwPlan *
tw_replacement_plan (TwSite *site, TwDisplay *display, GError **shortfall, GError **error)
{
  g_autoptr (TwPlan) unordered = tw_plan_new (TW_PLAN_COMPARE);
  TwWall *wall = tw_layout_find_wall (site, display);
  g_autoptr (GError) cause = NULL;

  if (wall != NULL && !tw_wall_plan_add (unordered, wall, display, TW_WALL_PLAN_APPLY, error))
    return NULL;

  if (tw_text_is_empty (tw_display_get_text (display, TW_DISPLAY_HANDOVER)))
    add_last_snapshot (unordered, site, display, &cause);
  else if (!add_kept_settings (unordered, display, error))
    return NULL;

  if (cause != NULL && wall == NULL)
    return tw_fail_null (error, TW_ERROR_INVALID, _ ("“%s” has no place on a wall. %s"),
                         tw_display_get_name (display), cause->message);
  if (cause != NULL)
    g_propagate_error (shortfall, g_steal_pointer (&cause));

  return order_steps (unordered, site, display);
}

static TwPlan *
plan_from_entry (
    TwSite *site, TwDisplay *display, const TwSnapshotEntry *entry, TwScope scope, GError **error)
{
  g_autoptr (TwPlan) unordered = tw_plan_new (TW_PLAN_COMPARE);
  TwWall *wall = tw_layout_find_wall (site, display);

  if (wall != NULL && !tw_wall_plan_add (unordered, wall, display, TW_WALL_PLAN_APPLY, error))
    return NULL;
  tw_snapshot_entry_add_to_plan (entry, unordered, display, scope);
  return order_steps (unordered, site, display);
}

/* Like tw_replacement_plan(), with the predecessor's settings from @snapshot. */
TwPlan *
tw_replacement_plan_from_snapshot (TwSite *site,
                                   TwDisplay *display,
                                   const TwSnapshot *snapshot,
                                   GError **error)
{
  const TwSnapshotEntry *entry = find_entry (snapshot, site, display);

  if (entry == NULL)
    tw_fail (error, TW_ERROR_INVALID, _ ("“%s” is not in the snapshot."),
             tw_display_get_name (display));
  else if (!tw_snapshot_entry_is_usable (entry))
    tw_fail (error, TW_ERROR_INVALID,
             _ ("The display could not be read when the snapshot was taken."));
  else
    return plan_from_entry (site, display, entry, TW_SCOPE_RESTORABLE, error);
  return NULL;
}

/* Without a place of its own, a display would show a piece of its neighbour's wall. */
static void
drop_tile_matrix (TwSnapshotEntry *entry)
{
  for (guint i = entry->values->len; i > 0; i--)
    if (g_array_index (entry->values, TwSnapshotValue, i - 1).setting->group ==
        TW_GROUP_TILE_MATRIX)
      g_array_remove_index (entry->values, i - 1);
}

/* Like tw_replacement_plan(), with the settings of the one other display that @original, from
 * tw_snapshot_plan_reading() for TW_SCOPE_INHERITABLE, has read. Fails as that did. */
TwPlan *
tw_replacement_plan_like (TwSite *site, TwDisplay *display, TwPlan *original, GError **error)
{
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_new_from_plan (original);
  TwSnapshotEntry *entry = snapshot->entries->pdata[0];

  if (tw_layout_find_wall (site, display) == NULL)
    drop_tile_matrix (entry);

  if (entry->error != NULL)
    g_propagate_error (error, g_error_copy (entry->error));
  else if (!tw_snapshot_entry_is_usable (entry))
    tw_fail_asleep (error, TW_ERROR_MISMATCH);
  else
    return plan_from_entry (site, display, entry, TW_SCOPE_INHERITABLE, error);
  return NULL;
}

static guint
measure_gap (TwDisplay *display, TwDisplay *other, TwDisplayField field)
{
  return (guint) abs ((int) tw_display_get_number (display, field) -
                      (int) tw_display_get_number (other, field));
}

static guint
measure_distance (TwSite *site, TwDisplay *display, TwDisplay *other)
{
  TwWall *wall = tw_layout_find_wall (site, display);
  gboolean is_same_model = g_str_equal (tw_display_get_text (display, TW_DISPLAY_MODEL),
                                        tw_display_get_text (other, TW_DISPLAY_MODEL));

  if (wall != NULL && tw_layout_find_wall (site, other) == wall)
    return measure_gap (display, other, TW_DISPLAY_ROW) +
           measure_gap (display, other, TW_DISPLAY_COLUMN);
  return 2 * TW_WALL_SIDE_MAX + (is_same_model ? 0 : 1);
}

/* The nearest display on its wall, or else one of its model, or else any. NULL if there is none
 * that is not new itself. */
TwDisplay *
tw_replacement_find_neighbor (TwSite *site, TwDisplay *display)
{
  GPtrArray *all = tw_site_get_displays (site);
  TwDisplay *nearest = NULL;

  for (guint i = 0; i < all->len; i++)
    if (all->pdata[i] != display && !tw_replacement_is_pending (site, all->pdata[i]) &&
        (nearest == NULL || measure_distance (site, display, all->pdata[i]) <
                                measure_distance (site, display, nearest)))
      nearest = all->pdata[i];
  return nearest;
}

/* What else a new unit as @display makes necessary, or NULL. */
const char *
tw_replacement_describe_follow_up (TwSite *site, TwDisplay *display)
{
  return tw_line_has_lan_head (site, display)
             ? _ ("It is the first display of its chain. If the others hang on it by LAN cables, "
                  "it reaches them only after Auto ID has been run again.")
             : NULL;
}

/* From now on, the unit that answers is the one that belongs there, as it is. Of a display that
 * cannot be identified, the user's word that it is new has to do. */
void
tw_replacement_accept (TwSite *site, TwDisplay *display)
{
  if (tw_replacement_may_be_new (site, display))
    tw_unit_adopt (site, display, tw_display_get_answering_unit (display), TW_ADOPT_AS_NEW);
}
