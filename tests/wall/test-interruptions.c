/* SPDX-License-Identifier: MIT */

/* Random operations on a wall, each cut at a random exchange in a random way. */

#include "addressing/tw-auto-id.h"
#include "addressing/tw-identify.h"
#include "control/tw-assignment.h"
#include "control/tw-put-back.h"
#include "control/tw-review.h"
#include "site/tw-line.h"
#include "support/tw-rig.h"
#include "support/tw-test.h"
#include "wall/tw-wall-plan.h"

#define N_DISPLAYS 4
#define N_ROUNDS 48
#define SEED 7142

/* Whatever a short timeout does to an operation, the properties must hold. */
#define SHORT_TIMEOUT 150

enum
{
  BACKLIGHT = 0x0010,
  POSITION = 0x02D2,
  SHOW_ID = 0x1095,
  PICTURE_MUTE = 0x10B6,
};

typedef enum
{
  OPERATION_AUTO_ID,
  OPERATION_RESET,
  OPERATION_APPLY,
  OPERATION_SET,
  OPERATION_IDENTIFY,
  OPERATION_BLINK,
  N_OPERATIONS,
} Operation;

typedef enum
{
  CUT_CANCEL,
  CUT_HANG_UP,
  CUT_OFFLINE,
  CUT_REMOVAL,
  N_CUTS,
} Cut;

typedef struct
{
  TwRig *rig;
  TwSimChain *chain;
  TwWall *wall;
  TwDisplay *displays[N_DISPLAYS];
  TwSimDisplay *units[N_DISPLAYS]; /* The one that each display is */
  GCancellable *cancellable;
  Cut cut;
  guint cut_at; /* A length of the transcript; G_MAXUINT once it is done */
} Trial;

static void
cut (Trial *trial)
{
  trial->cut_at = G_MAXUINT;
  if (trial->cut == CUT_CANCEL)
    g_cancellable_cancel (trial->cancellable);
  else if (trial->cut == CUT_HANG_UP)
    tw_sim_port_unplug (trial->chain->port);
  else if (trial->cut == CUT_OFFLINE)
    tw_link_pool_set_online (trial->rig->pool, FALSE);
  else
    tw_site_remove_displays (trial->rig->site, tw_site_get_displays (trial->rig->site));
}

static void
await (Trial *trial, GAsyncResult **result)
{
  tw_wait_until (*result != NULL || trial->chain->transcript->len >= trial->cut_at);
  if (*result == NULL)
    cut (trial);
  tw_wait_until (*result != NULL);
}

static gboolean
run_plan (Trial *trial, TwPlan *plan)
{
  g_autoptr (GAsyncResult) result = NULL;

  tw_plan_run_async (plan, trial->rig->pool, trial->cancellable, tw_test_keep_result, &result);
  await (trial, &result);
  return tw_plan_run_finish (plan, result, NULL);
}

static void
assert_saved (const Trial *trial, const TwSimDisplay *unit)
{
  for (guint i = trial->chain->transcript->len; i > 0; i--)
    {
      const char *request = trial->chain->transcript->pdata[i - 1];

      if (g_str_equal (request, tw_test_printf ("%u A 0C", unit->id)))
        return;
      g_assert_false (g_str_has_prefix (request, tw_test_printf ("%u E ", unit->id)));
      g_assert_false (g_str_has_prefix (request, "0 E "));
    }
  g_assert_not_reached ();
}

static gboolean
number (Trial *trial, TwAutoIdAction action)
{
  g_autoptr (TwJob) job = tw_job_new (trial->rig->pool, trial->rig->site, trial->cancellable);
  g_autoptr (GPtrArray) chains =
      tw_chains_collect (tw_site_get_displays (trial->rig->site), trial->rig->site);
  g_autoptr (GAsyncResult) result = NULL;
  gboolean is_done;

  tw_auto_id_async (job, chains, action, tw_test_keep_result, &result);
  await (trial, &result);
  is_done = tw_auto_id_finish (result, NULL);
  for (guint i = 0; is_done && action == TW_AUTO_ID_RUN && i < N_DISPLAYS; i++)
    g_assert_cmpuint (tw_sim_chain_get (trial->chain, i)->id, ==, i + 1);
  return is_done;
}

static gboolean
apply (Trial *trial)
{
  g_autoptr (TwPlan) comparison =
      tw_wall_plan_new (trial->rig->site, trial->wall, TW_WALL_PLAN_APPLY, NULL);
  g_autoptr (TwReview) review = NULL;
  g_autoptr (TwPlan) update = NULL;

  run_plan (trial, comparison);
  review = tw_review_new (comparison);
  update = tw_review_plan_update (review);
  if (review->obstacles->len > 0 || !run_plan (trial, update))
    return FALSE;

  for (guint i = 0; i < N_DISPLAYS; i++)
    {
      g_assert_cmpuint (tw_sim_display_get (trial->units[i], POSITION), ==, i + 1);
      g_assert_cmpuint (tw_sim_display_get (trial->units[i], PICTURE_MUTE), ==, 2);
      g_assert_cmpuint (tw_sim_display_get (trial->units[i], SHOW_ID), ==, 0);
      assert_saved (trial, trial->units[i]);
    }
  return TRUE;
}

static void
set_backlight (Trial *trial)
{
  g_autoptr (GPtrArray) first = tw_displays_new_single (trial->displays[0]);
  g_autoptr (TwPlan) plan = tw_assignment_plan (
      trial->rig->site, first, &(TwAssignment){ tw_setting_get ("backlight"), { .number = 5 } }, 1,
      TW_PLAN_WRITE, NULL);

  if (!run_plan (trial, plan))
    return;
  g_assert_cmpuint (tw_sim_display_get (trial->units[0], BACKLIGHT), ==, 5);
  assert_saved (trial, trial->units[0]);
}

static void
identify (Trial *trial, TwIdentifyMode mode)
{
  TwRig *rig = trial->rig;
  g_autoptr (TwJob) job = tw_job_new (rig->pool, rig->site, trial->cancellable);
  g_autoptr (GAsyncResult) result = NULL;

  if (mode == TW_IDENTIFY_BRIEFLY)
    tw_identify_in_turn_async (job, tw_site_get_displays (rig->site), NULL, tw_test_keep_result,
                               &result);
  else
    {
      tw_identify_async (rig->pool, rig->site, trial->displays[0], mode, trial->cancellable,
                         tw_test_keep_result, &result);
      tw_wait_until (result != NULL || trial->chain->transcript->len >= trial->cut_at);
      cut (trial);
      g_cancellable_cancel (trial->cancellable);
    }
  await (trial, &result);
}

static void
set_up (Trial *trial, GRand *random)
{
  TwTiming timing = tw_test_timing;
  TwRig *rig = tw_rig_new ();

  timing.auto_id_limit = SHORT_TIMEOUT;
  tw_rig_set_timing (rig, &timing);
  trial->rig = rig;
  trial->chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", N_DISPLAYS);
  trial->wall = tw_rig_add_wall (rig, 2, 2);
  for (guint i = 0; i < N_DISPLAYS; i++)
    {
      trial->displays[i] = g_object_ref (tw_rig_get_display (rig, i));
      trial->units[i] = tw_rig_get_unit (rig, i);
      g_test_queue_unref (trial->displays[i]);
      g_assert_cmpstr (tw_rig_get (rig, i, "serial"), ==, trial->units[i]->serial);
    }

  tw_lines_set_whole (rig->site, tw_site_get_displays (rig->site), g_rand_boolean (random));

  /* The cable does not run in the order of the IDs. */
  g_ptr_array_add (trial->chain->displays,
                   g_ptr_array_steal_index (trial->chain->displays,
                                            (guint) g_rand_int_range (random, 0, N_DISPLAYS - 1)));
  tw_test_take_transcript (trial->chain);
  tw_link_pool_set_timeout (rig->pool, SHORT_TIMEOUT);
}

static void
assert_nothing_is_hidden (const Trial *trial)
{
  for (guint i = 0; i < N_DISPLAYS; i++)
    {
      TwDisplay *display = trial->displays[i];
      const TwSimDisplay *unit = trial->units[i];

      g_assert_cmpstr (tw_display_get_text (display, TW_DISPLAY_SERIAL), ==, unit->serial);
      if (!tw_display_get_flag (display, TW_DISPLAY_ID_IN_DOUBT))
        g_assert_cmpuint (tw_display_get_id (display), ==, unit->id);
      if (tw_sim_display_get (unit, PICTURE_MUTE) == 1 || tw_sim_display_get (unit, SHOW_ID) == 1)
        g_assert_true (tw_put_back_is_overdue (display));
    }
}

static void
recover (Trial *trial, gboolean was_cut)
{
  if (was_cut && trial->cut == CUT_HANG_UP)
    tw_test_plug_in (trial->chain);
  tw_link_pool_set_online (trial->rig->pool, TRUE);
  tw_link_pool_set_timeout (trial->rig->pool, tw_test_timing.timeout);
  trial->cancellable = NULL;
  trial->cut_at = G_MAXUINT;

  g_assert_true (number (trial, TW_AUTO_ID_RUN));
  g_assert_true (apply (trial));
  assert_nothing_is_hidden (trial);
  for (guint i = 0; i < N_DISPLAYS; i++)
    g_assert_false (tw_display_get_flag (trial->displays[i], TW_DISPLAY_ID_IN_DOUBT));
}

static void
try_once (Operation operation, Cut way, GRand *random)
{
  static const gint32 n_exchanges[N_OPERATIONS] = { 15, 8, 75, 5, 20, 9 };
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Trial trial = { .cancellable = cancellable, .cut = way };

  set_up (&trial, random);
  trial.cut_at = (guint) g_rand_int_range (random, 1, n_exchanges[operation]);
  g_test_message ("Operation %d, cut %d at %u", operation, way, trial.cut_at);

  if (operation == OPERATION_AUTO_ID || operation == OPERATION_RESET)
    number (&trial, operation == OPERATION_RESET ? TW_AUTO_ID_RESET : TW_AUTO_ID_RUN);
  else if (operation == OPERATION_APPLY)
    apply (&trial);
  else if (operation == OPERATION_SET)
    set_backlight (&trial);
  else
    identify (&trial,
              operation == OPERATION_BLINK ? TW_IDENTIFY_UNTIL_CANCELLED : TW_IDENTIFY_BRIEFLY);

  assert_nothing_is_hidden (&trial);
  if (way == CUT_REMOVAL && trial.cut_at == G_MAXUINT)
    g_assert_cmpuint (tw_site_get_displays (trial.rig->site)->len, ==, 0);
  else
    recover (&trial, trial.cut_at == G_MAXUINT);
}

/* Each operation meets each cut equally often. "-m slow" tries far more, by GLib's own seed. */
static void
test_nothing_is_lost_or_claimed (void)
{
  g_autoptr (GRand) random =
      g_rand_new_with_seed (g_test_slow () ? (guint32) g_test_rand_int () : SEED);

  for (guint round = 0; round < (g_test_slow () ? 10 * N_ROUNDS : N_ROUNDS); round++)
    try_once (round % N_OPERATIONS, round / N_OPERATIONS % N_CUTS, random);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/interruptions/nothing-is-lost-or-claimed", test_nothing_is_lost_or_claimed);
  return tw_test_run ();
}
