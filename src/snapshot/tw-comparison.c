/* SPDX-License-Identifier: MIT */

#include "snapshot/tw-comparison.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "control/tw-review.h"
#include "snapshot/tw-snapshot-file.h"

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
lend_serial (TwSite *site, TwDisplay *display, const TwSnapshotEntry *entry)
{
  const char *serial = tw_snapshot_entry_get_serial (entry);

  if (serial == NULL || tw_display_has_serial (display) || tw_site_find_unit (site, serial) != NULL)
    return FALSE;
  tw_display_set_text (display, TW_DISPLAY_SERIAL, serial);
  return TRUE;
}

static GHashTable *
list_units (const TwSnapshot *snapshot)
{
  GHashTable *units = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (guint i = 0; i < snapshot->entries->len; i++)
    {
      const TwSnapshotEntry *entry = snapshot->entries->pdata[i];
      const char *serial = tw_snapshot_entry_get_serial (entry);

      if (serial != NULL)
        g_hash_table_insert (units, g_strdup (serial),
                             g_strdup (tw_display_get_name (entry->display)));
    }
  return units;
}

/* Compares each of @displays with its own entry in the snapshot at @path. TW_SCOPE_RESTORABLE is
 * for a restore, after which a replacement counts as the display's unit. Fails if the file cannot
 * be read, or has none of the displays. */
TwComparison *
tw_comparison_new (
    TwSite *site, GPtrArray *displays, const char *path, TwScope scope, GError **error)
{
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_open (path, error);
  g_autoptr (TwComparison) self = NULL;
  g_autoptr (GHashTable) outsiders = NULL;
  gboolean has_any = FALSE;

  if (snapshot == NULL)
    return NULL;

  self = g_new (TwComparison, 1);
  *self = (TwComparison){ tw_plan_new (TW_PLAN_COMPARE), g_ptr_array_new_with_free_func (gap_free),
                          tw_snapshot_describe (snapshot, path) };
  for (guint i = 0; i < displays->len; i++)
    {
      TwDisplay *display = displays->pdata[i];
      const TwSnapshotEntry *entry = tw_snapshot_find (snapshot, display);

      has_any |= entry != NULL;
      if (entry == NULL)
        add_gap (self, display, NULL, _ ("The display is not in the snapshot."));
      else if (!tw_snapshot_entry_is_usable (entry))
        add_gap (self, display, entry,
                 _ ("The display could not be read when the snapshot was taken."));
      else
        {
          if (lend_serial (site, display, entry) && outsiders == NULL)
            outsiders = list_units (snapshot);
          tw_snapshot_entry_add_to_plan (entry, self->plan, display, scope);
          tw_plan_add_put_back (self->plan, display);
          add_unread (self, display, entry, scope);
        }
    }

  if (!has_any)
    return tw_fail_null (error, TW_ERROR_INVALID, _ ("The snapshot has none of these displays."));
  tw_plan_set_rules (
      self->plan,
      &(TwUnitRules){ .site = site,
                      .check = TW_CHECK_ALWAYS,
                      .adoption = scope == TW_SCOPE_RESTORABLE ? TW_ADOPT_WHOLLY : TW_ADOPT_NOT,
                      .outsiders = outsiders });
  return g_steal_pointer (&self);
}

/* Returns the plan that mends what differs, without reading the displays again, or NULL if not all
 * of them are read and ready. Either way, the comparison is used up. */
TwPlan *
tw_comparison_plan_from_readings (TwComparison *self)
{
  GPtrArray *steps = tw_plan_get_steps (self->plan);
  g_autoptr (TwReview) review = NULL;

  tw_plan_compare_with_readings (self->plan);
  for (guint i = 0; i < steps->len; i++)
    if (tw_step_is_waiting (steps->pdata[i]))
      return NULL;
  review = tw_review_new (self->plan);
  return review->obstacles->len == 0 && tw_review_has_work (review) ? tw_review_plan_update (review)
                                                                    : NULL;
}

void
tw_comparison_free (TwComparison *self)
{
  g_object_unref (self->plan);
  g_ptr_array_unref (self->gaps);
  g_free (self->source);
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
