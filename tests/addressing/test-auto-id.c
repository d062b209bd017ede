/* SPDX-License-Identifier: MIT */

#include "addressing/tw-auto-id.h"
#include "support/tw-rig.h"

static const TwChain *
perform (TwRig *rig, TwAutoIdAction action)
{
  GPtrArray *chains = tw_chains_collect (tw_site_get_displays (rig->site), rig->site);
  g_autoptr (TwJob) job = tw_job_new (rig->pool, rig->site, NULL);
  g_autoptr (GAsyncResult) result = NULL;

  g_test_queue_destroy ((GDestroyNotify) g_ptr_array_unref, chains);
  g_assert_cmpuint (chains->len, ==, 1);
  tw_auto_id_async (job, chains, action, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  return chains->pdata[0];
}

/* Three displays with ID 1, of which the site knows one. */
static TwSimChain *
number_fresh_chain (const char *model, TwSimNotice notice)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_SERIAL, model, 1);
  const TwChain *outcome;

  tw_sim_chain_add (chain, model, 1);
  tw_sim_chain_add (chain, model, 1);
  chain->notice = notice;
  outcome = perform (rig, TW_AUTO_ID_RUN);
  g_assert_no_error (outcome->error);
  g_assert_cmpuint (outcome->count, ==, 3);
  g_assert_cmpstr (tw_display_get_name (tw_rig_get_display (rig, 2)), ==, "Display 3");
  g_assert_cmpstr (tw_rig_get (rig, 2, "serial"), ==, tw_sim_chain_get (chain, 2)->serial);
  return chain;
}

static void
test_notice_of_the_manual (void)
{
  TwSimChain *chain = number_fresh_chain ("P463", TW_SIM_NOTICE_MANUAL);

  g_assert_cmpuint (tw_test_count_requests (chain, "1 A CA0A01"), ==, 1);
  g_assert_cmpuint (tw_test_count_requests (chain, "0 B CB0A0200"), ==, 1);
  chain = number_fresh_chain ("P463", TW_SIM_NOTICE_MANUAL_SWAPPED);
  g_assert_cmpuint (tw_test_count_requests (chain, "1 B CB0A0200"), ==, 1);
}

static void
test_notice_of_the_sdk (void)
{
  g_assert_cmpuint (
      tw_test_count_requests (number_fresh_chain ("P463", TW_SIM_NOTICE_SDK), "* B *"), ==, 0);
}

static void
test_polled_form (void)
{
  const char *transcript =
      tw_test_take_transcript (number_fresh_chain ("M751", TW_SIM_NOTICE_NONE));

  tw_assert_contains (transcript, "1 A CA0A05, 1 A CA0A07");
  tw_assert_contains (transcript, "1 A CA0A07, 1 A CA0A06");
  tw_assert_lacks (transcript, "CA0A01");
}

static void
test_names_follow_serial_numbers (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 3);
  const TwChain *outcome;

  for (guint i = 0; i < 3; i++)
    tw_rig_get (rig, i, "serial");

  /* The first display is taken off the chain. */
  g_ptr_array_remove_index (chain->displays, 0);
  tw_link_pool_set_timeout (rig->pool, 900);
  outcome = perform (rig, TW_AUTO_ID_RUN);
  tw_assert_contains (tw_test_keep (tw_chain_describe_result (outcome, TW_AUTO_ID_RUN)),
                      "Numbered 2 displays, but 3 were expected");
  g_assert_cmpuint (tw_display_get_id (tw_site_find_display (rig->site, "Display 2")), ==, 1);
  g_assert_cmpuint (tw_display_get_id (tw_site_find_display (rig->site, "Display 1")), ==, 3);
}

static void
test_reset_goes_out_once_for_a_chain (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "P463", 3);

  g_assert_no_error (perform (rig, TW_AUTO_ID_RESET)->error);
  g_assert_cmpuint (tw_test_count_requests (chain, "* CA0A03"), ==, 1);
  tw_assert_contains (tw_test_take_transcript (chain),
                      "1 A C216, 2 A C216, 3 A C216, 1 A C217, 1 A CA0A03, ");

  chain->refuses_auto_id = TRUE;
  g_assert_cmpstr (tw_error_get_name (perform (rig, TW_AUTO_ID_RESET)->error), ==, "rejected");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "1 A C217, 1 A CA0A03");
}

static void
test_model_without_auto_id (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "M551", 1);

  g_assert_cmpstr (tw_error_get_name (perform (rig, TW_AUTO_ID_RUN)->error), ==, "unsupported");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "1 A C216, 1 A C217");
  g_assert_false (tw_display_get_flag (tw_rig_get_display (rig, 0), TW_DISPLAY_ID_IN_DOUBT));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/auto-id/notice-of-the-manual", test_notice_of_the_manual);
  g_test_add_func ("/auto-id/notice-of-the-sdk", test_notice_of_the_sdk);
  g_test_add_func ("/auto-id/polled-form", test_polled_form);
  g_test_add_func ("/auto-id/names-follow-serial-numbers", test_names_follow_serial_numbers);
  g_test_add_func ("/auto-id/reset-goes-out-once-for-a-chain",
                   test_reset_goes_out_once_for_a_chain);
  g_test_add_func ("/auto-id/model-without-auto-id", test_model_without_auto_id);
  return tw_test_run ();
}
