/* SPDX-License-Identifier: MIT */

#include "base/tw-error.h"
#include "cli/tw-cli.h"
#include "snapshot/tw-comparison.h"
#include "snapshot/tw-replacement.h"
#include "snapshot/tw-snapshot-file.h"
#include "snapshot/tw-snapshot-job.h"

#include <glib/gi18n.h>

static void
print_entry (gpointer data, gpointer cli)
{
  const TwSnapshotEntry *entry = data;
  guint count = entry->values->len;
  g_autofree char *text = g_strdup_printf (ngettext ("%u setting", "%u settings", count), count);
  JsonObject *row = tw_output_add_result (((TwCli *) cli)->output, entry->display, "snapshot", text,
                                          entry->error);

  if (entry->error == NULL)
    json_object_set_int_member (row, "value", count);
}

gboolean
tw_cli_snapshot (TwCli *cli, GError **error)
{
  g_autoptr (TwPlan) plan =
      tw_cli_find_targets (cli, error)
          ? tw_snapshot_job_plan (cli->site, cli->targets, cli->arguments[0], error)
          : NULL;
  g_autoptr (GError) failure = NULL;
  const TwSnapshot *snapshot;

  if (plan == NULL)
    return FALSE;

  tw_snapshot_job_run_async (tw_cli_get_job (cli), plan, cli->arguments[0], tw_cli_on_ready, cli);
  if (tw_snapshot_job_run_finish (tw_cli_wait (cli), &snapshot, &failure))
    tw_cli_save_site_if_possible (cli);
  else
    tw_output_fail (cli->output, failure->message);

  for (guint i = 0; i < snapshot->entries->len; i++)
    if (failure == NULL || ((TwSnapshotEntry *) snapshot->entries->pdata[i])->error != NULL)
      print_entry (snapshot->entries->pdata[i], cli);
  return TRUE;
}

static TwPlan *
plan_comparison (TwCli *cli, TwScope scope, GError **error)
{
  g_autoptr (TwSnapshot) snapshot =
      tw_cli_find_targets (cli, error) ? tw_snapshot_open (cli->arguments[0], error) : NULL;
  g_autoptr (TwComparison) comparison =
      snapshot != NULL
          ? tw_comparison_new (cli->site, cli->targets, snapshot, cli->arguments[0], scope, error)
          : NULL;

  if (comparison == NULL)
    return NULL;

  for (guint i = 0; i < comparison->gaps->len; i++)
    {
      const TwComparisonGap *gap = comparison->gaps->pdata[i];

      if (gap->error != NULL)
        tw_output_add_result (cli->output, gap->display, "snapshot", NULL, gap->error);
      else
        tw_output_remark (_ ("“%s” is not in the snapshot."), tw_display_get_name (gap->display));
    }
  return g_object_ref (comparison->plan);
}

/* Reads @original, and returns the plan that compares the other targets with it. Returns NULL after
 * printing why it could not be read. */
static TwPlan *
plan_likeness (TwCli *cli, TwDisplay *original, TwScope scope)
{
  g_autoptr (TwPlan) reading = tw_snapshot_plan_reading_one (cli->site, original, scope);
  g_autoptr (GError) error = NULL;
  TwPlan *plan;

  tw_cli_run_plan (cli, reading);
  plan = tw_comparison_plan_likeness (reading, cli->targets, scope, &error);
  if (plan == NULL)
    tw_output_add_result (cli->output, original, "snapshot", NULL, error);
  return plan;
}

static gboolean
compare_with_first (TwCli *cli, GError **error)
{
  g_autoptr (TwPlan) plan = NULL;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;
  if (cli->targets->len < 2)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("Give a snapshot, or several displays to compare with each other."));

  plan = plan_likeness (cli, cli->targets->pdata[0], TW_SCOPE_SHARED);
  if (plan != NULL && tw_cli_print_differences (cli, plan))
    tw_cli_remark_on_sameness (cli);
  return TRUE;
}

gboolean
tw_cli_diff (TwCli *cli, GError **error)
{
  g_autoptr (TwPlan) plan = NULL;

  if (cli->arguments[0] == NULL)
    return compare_with_first (cli, error);

  plan = plan_comparison (cli, TW_SCOPE_LASTING, error);
  if (plan != NULL && tw_cli_print_differences (cli, plan) && tw_plan_get_steps (plan)->len > 0)
    tw_cli_remark_on_sameness (cli);
  return plan != NULL;
}

/* Takes @plan, and fails if it is NULL. */
static gboolean
review_and_mend (TwCli *cli, TwPlan *plan)
{
  g_autoptr (TwReview) review = plan != NULL ? tw_cli_review (cli, plan) : NULL;

  if (review == NULL)
    return FALSE;
  tw_cli_print_obstacles (cli, review);
  tw_cli_mend (cli, review);
  g_object_unref (plan);
  return TRUE;
}

gboolean
tw_cli_restore (TwCli *cli, GError **error)
{
  return review_and_mend (cli, plan_comparison (cli, TW_SCOPE_RESTORABLE, error));
}

gboolean
tw_cli_copy_picture (TwCli *cli, GError **error)
{
  TwDisplay *original;

  if (!tw_cli_find_targets (cli, error))
    return FALSE;
  original = tw_cli_find_display (cli, cli->arguments[0], error);
  if (original == NULL || !tw_comparison_check_others (original, cli->targets, error))
    return FALSE;

  review_and_mend (cli, plan_likeness (cli, original, TW_SCOPE_PICTURE));
  return TRUE;
}

static void
accept_as_is (TwCli *cli, TwDisplay *display)
{
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_READ);
  const TwStep *serial =
      tw_plan_add (plan, display, tw_setting_get ("serial"), NULL, TW_STEP_OPTIONAL);

  tw_plan_set_rules (
      plan,
      &(TwUnitRules){ .site = cli->site, .check = TW_CHECK_ALWAYS, .adoption = TW_ADOPT_AS_NEW });
  tw_cli_run_plan (cli, plan);
  if (!tw_step_is_skipped (serial))
    tw_output_add_step (cli->output, serial);
  if (tw_step_has_failed (serial))
    return;

  if (!tw_replacement_may_be_new (cli->site, display))
    tw_output_remark (_ ("“%s” is not a new unit."), tw_display_get_name (display));
  else if (!cli->options.dry_run)
    {
      tw_replacement_accept (cli->site, display);
      tw_cli_save_site_after_sending (cli);
    }
}

static gboolean
replace_like (TwCli *cli, TwDisplay *display, GError **error)
{
  TwDisplay *neighbor = tw_site_find_display (cli->site, cli->options.like);

  g_autoptr (TwPlan) original = NULL;
  g_autoptr (GError) failure = NULL;
  TwPlan *plan;

  if (neighbor == NULL || neighbor == display)
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("--like takes another display of the site, not “%s”."), cli->options.like);

  original = tw_snapshot_plan_reading_one (cli->site, neighbor, TW_SCOPE_INHERITABLE);
  tw_cli_run_plan (cli, original);
  plan = tw_replacement_plan_like (cli->site, display, original, &failure);
  if (plan != NULL)
    return review_and_mend (cli, plan);
  tw_output_add_result (cli->output, neighbor, "snapshot", NULL, failure);
  return TRUE;
}

static gboolean
replace_from_snapshot (TwCli *cli, TwDisplay *display, GError **error)
{
  g_autoptr (TwSnapshot) snapshot = tw_snapshot_open (cli->options.snapshot, error);

  return snapshot != NULL && review_and_mend (cli, tw_replacement_plan_from_snapshot (
                                                       cli->site, display, snapshot, error));
}

/* For a display that has a new unit. */
void
tw_cli_remark_on_follow_up (TwCli *cli, TwDisplay *display)
{
  const char *follow_up = tw_replacement_describe_follow_up (cli->site, display);

  if (follow_up != NULL)
    tw_output_remark ("%s: %s %s", tw_display_get_name (display), follow_up,
                      _ ("“tilewright-cli auto-id run --yes” does that."));
}

gboolean
tw_cli_replace (TwCli *cli, GError **error)
{
  g_autoptr (GError) shortfall = NULL;
  TwPlan *plan;

  if (cli->options.snapshot != NULL && cli->options.like != NULL)
    return tw_fail (error, TW_ERROR_INVALID, _ ("Give --snapshot or --like, not both."));

  if (cli->options.as_is && (cli->options.snapshot != NULL || cli->options.like != NULL))
    return tw_fail (error, TW_ERROR_INVALID, _ ("--as-is takes no settings from elsewhere."));

  cli->options.displays = g_strdupv ((char **) cli->arguments);
  if (!tw_cli_find_targets (cli, error))
    return FALSE;

  tw_cli_remark_on_follow_up (cli, cli->targets->pdata[0]);
  if (cli->options.as_is)
    {
      accept_as_is (cli, cli->targets->pdata[0]);
      return TRUE;
    }
  if (cli->options.snapshot != NULL)
    return replace_from_snapshot (cli, cli->targets->pdata[0], error);
  if (cli->options.like != NULL)
    return replace_like (cli, cli->targets->pdata[0], error);

  plan = tw_replacement_plan (cli->site, cli->targets->pdata[0], &shortfall, error);
  if (shortfall != NULL)
    tw_output_remark ("%s: %s", _ ("Without a snapshot, it gets only its place on the wall"),
                      shortfall->message);
  if (shortfall != NULL || plan == NULL)
    tw_output_remark (
        "%s", _ ("--snapshot FILE or --like DISPLAY names another source for its settings."));
  return review_and_mend (cli, plan);
}
