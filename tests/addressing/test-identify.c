/* SPDX-License-Identifier: MIT */

#include "addressing/tw-identify.h"
#include "support/tw-test-cli.h"

#define PICTURE_MUTE 0x10B6

static void
test_shows_the_id (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);

  tw_run (0, "--host %s identify", tw_sim_chain_get_address (chain));
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 C 1095, 1 A C217, 1 E 10950001, 1 E 10950000, 1 C 1095");
}

static void
test_old_models_blink (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "LCD4010", 1);

  tw_run (0, "--host %s identify", tw_sim_chain_get_address (chain));
  g_assert_cmpuint (tw_test_count_requests (chain, "1 E 00100000"), >, 1);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), 0x0010), ==, 70);
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->n_saves, ==, 0);
}

static void
test_cancelling_puts_the_picture_back (void)
{
  TwRig *rig = tw_rig_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) result = NULL;
  g_autoptr (GError) error = NULL;

  tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  tw_identify_async (rig->pool, rig->site, tw_rig_get_display (rig, 0), TW_IDENTIFY_UNTIL_CANCELLED,
                     cancellable, tw_test_keep_result, &result);
  tw_wait_until (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE) == 1);
  g_cancellable_cancel (cancellable);
  tw_wait_until (result != NULL);
  g_assert_false (tw_identify_finish (result, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE), ==, 2);
}

static void
test_interrupting_puts_the_picture_back (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 50);
  TwRun *run = tw_run_start ("--host %s --id 1-50 identify", tw_sim_chain_get_address (chain));

  tw_wait_until (tw_sim_display_get (tw_rig_get_unit (rig, 0), 0x1095) == 1);
  g_subprocess_send_signal (run->process, SIGINT);
  tw_run_expect (run, 1);
  for (guint i = 0; i < 50; i++)
    g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, i), 0x1095), ==, 0);
}

static void
test_cancelling_between_two_tries_puts_the_picture_back (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) result = NULL;

  tw_rig_get (rig, 0, "model");
  tw_identify_async (rig->pool, rig->site, tw_rig_get_display (rig, 0), TW_IDENTIFY_UNTIL_CANCELLED,
                     cancellable, tw_test_keep_result, &result);
  tw_wait_until (tw_test_count_requests (chain, "1 C 10B6") == 1);
  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_HANG_UP, 1);
  tw_wait_until (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE) == 1);
  g_cancellable_cancel (cancellable);
  tw_wait_until (result != NULL);
  g_assert_cmpuint (tw_sim_display_get (tw_rig_get_unit (rig, 0), PICTURE_MUTE), ==, 2);
}

static void
test_note_is_in_the_file_before_the_picture_goes (void)
{
  TwRig *rig = tw_rig_new_saved (1);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) result = NULL;

  tw_identify_async (rig->pool, rig->site, tw_rig_get_display (rig, 0), TW_IDENTIFY_UNTIL_CANCELLED,
                     cancellable, tw_test_keep_result, &result);
  tw_wait_until (tw_rig_get_unit (rig, 0)->n_writes > 0);
  tw_assert_contains (tw_test_read (tw_test_get_path ("job.tilewright")),
                      "put-back=picture-mute=off");
  g_cancellable_cancel (cancellable);
  tw_wait_until (result != NULL);
}

static void
test_does_not_start_without_its_note (void)
{
  TwRig *rig = tw_rig_new_saved (1);
  g_autoptr (GAsyncResult) result = NULL;

  tw_test_write ("job.tilewright", "[site]\nversion=99\n");
  tw_identify_async (rig->pool, rig->site, tw_rig_get_display (rig, 0), TW_IDENTIFY_BRIEFLY, NULL,
                     tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  g_assert_false (tw_identify_finish (result, NULL));
  g_assert_cmpuint (tw_rig_get_unit (rig, 0)->n_writes, ==, 0);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/identify/shows-the-id", test_shows_the_id);
  g_test_add_func ("/identify/old-models-blink", test_old_models_blink);
  g_test_add_func ("/identify/cancelling-puts-the-picture-back",
                   test_cancelling_puts_the_picture_back);
  g_test_add_func ("/identify/interrupting-puts-the-picture-back",
                   test_interrupting_puts_the_picture_back);
  g_test_add_func ("/identify/cancelling-between-two-tries-puts-the-picture-back",
                   test_cancelling_between_two_tries_puts_the_picture_back);
  g_test_add_func ("/identify/note-is-in-the-file-before-the-picture-goes",
                   test_note_is_in_the_file_before_the_picture_goes);
  g_test_add_func ("/identify/does-not-start-without-its-note",
                   test_does_not_start_without_its_note);
  return tw_test_run ();
}
