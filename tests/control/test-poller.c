/* SPDX-License-Identifier: MIT */

#include "addressing/tw-auto-id.h"
#include "control/tw-poller.h"
#include "support/tw-rig.h"

static void
stop_polling (gpointer poller)
{
  g_object_run_dispose (poller);
  g_object_unref (poller);
}

static void
start_polling (TwRig *rig)
{
  g_test_queue_destroy (stop_polling, tw_poller_new (rig->pool, rig->site, 10));
}

static void
test_follows_the_display_and_only_reads (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 2);
  TwDisplay *display = tw_rig_get_display (rig, 1);

  start_polling (rig);
  tw_wait_until (tw_display_get_fresh (display, "diagnosis") != NULL);
  g_assert_cmpstr (tw_display_get_text (display, TW_DISPLAY_MODEL), ==, "P463");
  tw_rig_get_unit (rig, 1)->power = TW_POWER_OFF;
  tw_wait_until (tw_display_is_asleep (display));
  g_assert_cmpuint (tw_rig_get_unit (rig, 1)->n_writes, ==, 0);
  g_assert_cmpuint (tw_sim_chain_count_violations (chain), ==, 0);
}

static void
test_recovers_by_itself (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  TwDisplay *display = tw_rig_get_display (rig, 0);

  start_polling (rig);
  tw_wait_until (tw_display_is_on (display));
  tw_sim_port_unplug (chain->port);
  tw_wait_until (tw_display_get_problem (display) != NULL);
  g_assert_null (tw_display_get_fresh (display, "power"));
  tw_test_plug_in (chain);
  tw_wait_until (tw_display_is_on (display));
  g_assert_null (tw_display_get_problem (display));
}

static void
test_a_dead_display_is_asked_less_and_less (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_SERIAL, "X981UHD", 2);
  TwTiming timing = tw_test_timing;

  timing.timeout = 600;
  timing.backoff_first = 60000;
  timing.backoff_limit = 60000;
  tw_rig_set_timing (rig, &timing);
  tw_rig_get_unit (rig, 0)->id = 50;
  start_polling (rig);
  tw_wait_until (tw_test_count_requests (chain, "2 *") >= 20);
  g_assert_cmpuint (tw_test_count_requests (chain, "1 *"), ==, 1);
}

static void
test_notices_another_unit (void)
{
  TwRig *rig = tw_rig_new ();

  tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 1);
  tw_display_set_text (tw_rig_get_display (rig, 0), TW_DISPLAY_SERIAL, "OLD");
  start_polling (rig);
  tw_wait_until (tw_display_has_other_unit (tw_rig_get_display (rig, 0)));
  g_assert_cmpstr (tw_display_get_text (tw_rig_get_display (rig, 0), TW_DISPLAY_SERIAL), ==, "OLD");
}

static void
test_keeps_quiet_during_auto_id (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 2);
  TwPoller *poller = tw_poller_new (rig->pool, rig->site, 10);
  g_autoptr (GPtrArray) chains = tw_chains_collect (tw_site_get_displays (rig->site), rig->site);
  g_autoptr (TwJob) job = tw_job_new (rig->pool, rig->site, NULL);
  g_autoptr (GAsyncResult) result = NULL;

  g_test_queue_destroy (stop_polling, poller);
  tw_auto_id_async (job, chains, TW_AUTO_ID_RUN, tw_test_keep_result, &result);
  g_assert_false (tw_poller_is_listening (poller));
  tw_wait_until (result != NULL);
  g_assert_true (tw_auto_id_finish (result, NULL));
  g_assert_cmpuint (tw_test_count_requests (chain, "* A B1"), ==, 0);

  tw_wait_until (tw_display_get_fresh (tw_rig_get_display (rig, 1), "diagnosis") != NULL);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/poller/follows-the-display-and-only-reads",
                   test_follows_the_display_and_only_reads);
  g_test_add_func ("/poller/recovers-by-itself", test_recovers_by_itself);
  g_test_add_func ("/poller/a-dead-display-is-asked-less-and-less",
                   test_a_dead_display_is_asked_less_and_less);
  g_test_add_func ("/poller/notices-another-unit", test_notices_another_unit);
  g_test_add_func ("/poller/keeps-quiet-during-auto-id", test_keeps_quiet_during_auto_id);
  return tw_test_run ();
}
