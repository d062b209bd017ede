/* SPDX-License-Identifier: MIT */

#include "snapshot/tw-comparison.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-review.h"
#include "site/tw-identity.h"
#include "snapshot/tw-snapshot-index.h"

#include <glib/gi18n.h>

static void
gap_free (gpointer data)
{
  TwComparisonGap *gap = data;

  g_object_unref (gap->display);
  g_free (gap->text);
  g_clear_error (&gap->error);
  g_free (gap);
}

/* @entry is NULL if the snapshot does not have @display. */
static void
add_gap (TwComparison *self, TwDisplay *display, const TwSnapshotEntry *entry, const char *text)
{
  TwComparisonGap *gap = g_new (TwComparisonGap, 1);

  *gap = (TwComparisonGap){ g_object_ref (display), g_strdup (text), NULL };
  if (entry != NULL)
    gap->error = g_error_new_literal (
        TW_ERROR, entry->error != NULL ? entry->error->code : TW_ERROR_TIMEOUT, text);
  g_ptr_array_add (self->gaps, gap);
}

static void
add_unread (TwComparison *self, TwDisplay *display, const TwSnapshotEntry *entry, TwScope scope)
{
  g_autoptr (GString) labels = g_string_new (NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; i < entry->unread->len; i++)
    {
      const TwSetting *setting = tw_setting_lookup (entry->unread->pdata[i], NULL);

      if (setting != NULL && tw_scope_has (scope, setting))
        tw_text_append_item (labels, tw_setting_get_label (setting));
    }
  if (labels->len == 0)
    return;
  text = g_strdup_printf (_ ("Could not be read when the snapshot was taken: %s."), labels->str);
  add_gap (self, display, entry, text);
}

/* Where the site does not know which unit a display is, the snapshot does. Returns whether so. */
static gboolean
lend_unit (TwSite *site, TwSnapshotIndex *index, TwDisplay *display, const TwSnapshotEntry *entry)
{
  TwUnit unit;

  tw_snapshot_entry_get_unit (entry, &unit);
  *unit.mac = '\0';
  if (tw_display_has_unit (display) || !tw_snapshot_index_is_unique (index, &unit) ||
      tw_identity_find_owner (site, &unit) != NULL)
    return FALSE;
  tw_display_set_unit (display, &unit);
  return TRUE;
}

static GHashTable *
list_units (const TwSnapshot *snapshot, TwSnapshotIndex *index)
{
  GHashTable *units = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (guint i = 0; i < snapshot->entries->len; i++)
    {
      const TwSnapshotEntry *entry = snapshot->entries->pdata[i];
      TwUnit unit;

      tw_snapshot_entry_get_unit (entry, &unit);
      *unit.mac = '\0';
      if (tw_snapshot_index_is_unique (index, &unit))
        g_hash_table_insert (units, g_strdup (unit.serial),
                             g_strdup (tw_display_get_name (entry->display)));
    }
  return units;
}

/* Returns whether the snapshot has @display. */
static gboolean
add_display (TwComparison *self,
             TwSnapshotIndex *index,
             TwDisplay *display,
             TwScope scope,
             TwUnitRules *rules)
{
  TwEntryUse use = TW_ENTRY_FOR_ANY_UNIT;
  const TwSnapshotEntry *entry = tw_snapshot_index_find (index, display, &use);
  TwUnit unit;

  if (entry == NULL || !tw_snapshot_entry_is_usable (entry))
    {
      add_gap (self, display, entry,
               entry == NULL ? _ ("The display is not in the snapshot.")
                             : _ ("The display could not be read when the snapshot was taken."));
      return entry != NULL;
    }

  if (use == TW_ENTRY_FOR_SAME_UNIT)
    tw_unit_pins_add (rules->pinned, display,
                      tw_snapshot_entry_get_unit (entry, &unit) ? &unit : NULL);
  else if (lend_unit (rules->site, index, display, entry) && rules->outsiders == NULL)
    rules->outsiders = list_units (self->snapshot, index);
  tw_snapshot_entry_add_to_plan (entry, self->plan, display, scope);
  tw_plan_add_put_back (self->plan, display);
  add_unread (self, display, entry, scope);
  return TRUE;
}

/* Compares each of @displays with its own entry in @snapshot, which was read from @path.
 * TW_SCOPE_RESTORABLE is for a restore, after which a replacement counts as the display's unit.
 * Fails with TW_ERROR_INVALID if the snapshot has none of the displays. */
TwComparison *
tw_comparison_new (TwSite *site,
                   GPtrArray *displays,
                   TwSnapshot *snapshot,
                   const char *path,
                   TwScope scope,
                   GError **error)
{
  g_autoptr (TwSnapshotIndex) index = tw_snapshot_index_new (snapshot, site);
  g_autoptr (TwComparison) self = g_new (TwComparison, 1);
  TwUnitRules rules = { .site = site,
                        .check = TW_CHECK_ALWAYS,
                        .adoption = scope == TW_SCOPE_RESTORABLE ? TW_ADOPT_WHOLLY : TW_ADOPT_NOT,
                        .pinned = tw_unit_pins_new () };
  gboolean has_any = FALSE;

  *self = (TwComparison){ tw_plan_new (TW_PLAN_COMPARE),
                          g_ptr_array_new_with_free_func (gap_free),
                          tw_snapshot_describe (snapshot, path),
                          tw_snapshot_ref (snapshot),
                          g_strdup (path),
                          tw_displays_dup (displays) };
  for (guint i = 0; i < displays->len; i++)
    has_any |= add_display (self, index, displays->pdata[i], scope, &rules);
  tw_plan_set_rules (self->plan, &rules);
  g_hash_table_unref (rules.pinned);
  g_clear_pointer (&rules.outsiders, g_hash_table_unref);

  if (has_any)
    return g_steal_pointer (&self);
  return tw_fail_null (error, TW_ERROR_INVALID, "%s %s",
                       _ ("The snapshot has none of these displays."),
                       _ ("A name or an address alone is not enough: it may be another job’s."));
}

/* For a restore from the same snapshot to the same displays. NULL if it has none of them now. */
TwComparison *
tw_comparison_new_restore (const TwComparison *shown)
{
  return tw_comparison_new (tw_plan_get_rules (shown->plan)->site, shown->displays, shown->snapshot,
                            shown->path, TW_SCOPE_RESTORABLE, NULL);
}

/* Returns the plan that restores what @shown has found to differ, without reading the displays
 * again. It is NULL unless all of them are ready, and differ just as the user was shown. */
TwPlan *
tw_comparison_plan_restore (const TwComparison *shown)
{
  g_autoptr (TwComparison) restore = tw_comparison_new_restore (shown);
  GPtrArray *steps = restore != NULL ? tw_plan_get_steps (restore->plan) : NULL;
  g_autoptr (TwReview) review = NULL;

  if (restore == NULL)
    return NULL;
  tw_plan_compare_with_readings (restore->plan);
  for (guint i = 0; i < steps->len; i++)
    {
      const TwStep *step = steps->pdata[i];
      const TwStep *seen = tw_plan_find_step (shown->plan, step->display, step->setting);

      if (tw_step_is_waiting (step) ||
          (tw_step_is_mismatch (step) && (seen == NULL || !tw_step_equal (step, seen))))
        return NULL;
    }
  review = tw_review_new (restore->plan);
  return review->obstacles->len == 0 && tw_review_has_work (review) ? tw_review_plan_update (review)
                                                                    : NULL;
}

void
tw_comparison_free (TwComparison *self)
{
  g_object_unref (self->plan);
  g_ptr_array_unref (self->gaps);
  g_free (self->source);
  tw_snapshot_unref (self->snapshot);
  g_free (self->path);
  g_ptr_array_unref (self->displays);
  g_free (self);
}

/* Fails with TW_ERROR_INVALID unless @displays has one to compare with @original. */
gboolean
tw_comparison_check_others (TwDisplay *original, GPtrArray *displays, GError **error)
{
  return displays->len > 1 || (displays->len == 1 && displays->pdata[0] != original) ||
         tw_fail (error, TW_ERROR_INVALID, _ ("Select the other displays first."));
}

/* Compares @displays with the one other display that @original, from tw_snapshot_plan_reading(),
 * has read. Fails as that did. */
TwPlan *
tw_comparison_plan_likeness (TwPlan *original, GPtrArray *displays, TwScope scope, GError **error)
{
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_new_from_plan (original);
  const TwSnapshotEntry *entry = snapshot->entries->pdata[0];
  TwPlan *plan;

  if (entry->error != NULL)
    {
      g_propagate_error (error, g_error_copy (entry->error));
      return NULL;
    }

  plan = tw_plan_new (TW_PLAN_COMPARE);
  tw_plan_set_rules (plan, tw_plan_get_rules (original));
  for (guint i = 0; i < displays->len; i++)
    if (displays->pdata[i] != tw_plan_get_displays (original)->pdata[0])
      tw_snapshot_entry_add_to_plan (entry, plan, displays->pdata[i], scope);
  return plan;
}
