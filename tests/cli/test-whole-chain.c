/* SPDX-License-Identifier: MIT */

/* The address "all", the order of requests on a chain, and their number. The transcript has ID 0
 * for "all". */

#include "support/tw-test-cli.h"
#include "support/tw-test.h"

#define SITE "--site job.tilewright "
#define WHOLE SITE "--whole-chain "

enum
{
  BACKLIGHT = 0x0010,
  INPUT = 0x0060,
  COLUMNS = 0x02D0,
  POSITION = 0x02D2,
};

/* As a scan leaves it: with models and serial numbers. */
static TwSimChain *
add_known_chain (TwRig *rig, const char *model, guint n_displays)
{
  TwSimChain *chain = tw_rig_add_chain (rig, TW_WIRE_TCP, model, n_displays);

  for (guint i = rig->units->len - n_displays; i < rig->units->len; i++)
    {
      tw_display_set_text (tw_rig_get_display (rig, i), TW_DISPLAY_MODEL, model);
      tw_display_set_text (tw_rig_get_display (rig, i), TW_DISPLAY_SERIAL,
                           tw_rig_get_unit (rig, i)->serial);
    }
  tw_rig_save (rig);
  return chain;
}

static void
assert_saved_everywhere (TwSimChain *chain, guint op_code, guint value)
{
  for (guint i = 0; i < chain->displays->len; i++)
    {
      tw_sim_display_cut_power (tw_sim_chain_get (chain, i));
      g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (chain, i), op_code), ==, value);
    }
}

static void
test_one_frame_changes_the_chain (void)
{
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 25);
  const TwRun *run = tw_run (0, WHOLE "--trace set backlight=50");

  tw_assert_contains (run->err, "01 30 2A 30 45 30 41 02 30 30 31 30 30 30 33 32 03 1F 0D");
  g_assert_cmpuint (chain->transcript->len, ==, 52);
  g_assert_true (g_str_has_prefix (tw_test_take_transcript (chain),
                                   "1 A C216, 0 E 00100032, 1 C 0010, 2 C 0010"));
  assert_saved_everywhere (chain, BACKLIGHT, 50);
  tw_assert_lacks (tw_test_read (tw_test_get_path ("job.tilewright")), "chain-length");
}

static void
test_however_the_chain_answers (void)
{
  static const struct
  {
    TwSimAll all;
    gboolean all_answer;
    guint n_mended;
  } cases[] = { { TW_SIM_ALL_ANSWERED, FALSE, 0 },
                { TW_SIM_ALL_ANSWERED, TRUE, 0 },
                { TW_SIM_ALL_UNANSWERED, FALSE, 0 },
                { TW_SIM_ALL_NOT_FORWARDED, FALSE, 3 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      TwSimChain *chain = add_known_chain (tw_rig_new (), "P463", 4);

      chain->all = cases[i].all;
      chain->all_answer = cases[i].all_answer;
      tw_run (0, WHOLE "set input=dp1 backlight=50");
      g_assert_cmpuint (tw_test_count_requests (chain, "0 E *"), ==, 2);
      g_assert_cmpuint (tw_test_count_requests (chain, "* E *"), ==, 2 + 2 * cases[i].n_mended);
      assert_saved_everywhere (chain, BACKLIGHT, 50);
      assert_saved_everywhere (chain, INPUT, 0x0F);
    }
}

static void
test_display_that_is_gone_is_named (void)
{
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 3);

  g_ptr_array_remove_index (chain->displays, 2);
  g_assert_cmpstr (
      tw_run_pick (tw_run (1, WHOLE "--timeout 1 --json set backlight=50"), "ok error"), ==,
      "true; true; false timeout");
}

static void
test_others_are_never_changed (void)
{
  static const char *const commands[] = {
    SITE "set backlight=50",
    WHOLE "--display 'Display 1' --display 'Display 2' set backlight=51",
    WHOLE "set backlight=52 --no-wait",
    WHOLE "set power=off",
    WHOLE "set power=on",
    WHOLE "set factory-reset=all --yes",
  };
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 3);
  const TwSimDisplay *stranger = tw_sim_chain_add (chain, "UN552S", 9);

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      tw_run (0, "%s", commands[i]);
      g_assert_cmpuint (tw_test_count_requests (chain, "0 *"), ==, 0);
      g_assert_cmpuint (stranger->n_writes, ==, 0);
    }
}

static void
test_word_is_kept_until_the_chain_changes (void)
{
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 3);

  tw_run (0, WHOLE "wall create Lobby --size 3x1");
  tw_run (0, SITE "set backlight=50");
  g_assert_cmpuint (tw_test_count_requests (chain, "0 E *"), ==, 1);

  tw_run (0, SITE "remove 'Display 3'");
  tw_run (0, SITE "set backlight=51");
  g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (chain, 2), BACKLIGHT), ==, 50);
}

static void
test_chains_that_traded_addresses_are_noticed (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *first = add_known_chain (rig, "UN552S", 2);
  TwSimChain *second = add_known_chain (rig, "UN552S", 2);
  GPtrArray *displays = first->displays;

  first->displays = second->displays;
  second->displays = displays;
  tw_assert_contains (
      tw_run (1, WHOLE "--display 'Display 1' --display 'Display 2' set backlight=50")->out,
      "has moved here");
  g_assert_cmpuint (tw_test_count_requests (first, "* E *"), ==, 0);
}

static void
test_models_that_differ_get_their_own_bytes (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = tw_rig_add_unlisted_chain (rig, "127.0.0.1", 0);

  tw_sim_chain_add (chain, "P463", 1);
  tw_sim_chain_add (chain, "P461", 2);
  tw_run (0, "--host %s --id 1-2 --whole-chain set input=hdmi1", tw_sim_chain_get_address (chain));
  tw_assert_contains (tw_test_take_transcript (chain), "1 E 00600011, 2 E 00600004");
}

static void
test_power_follows_the_cable (void)
{
  TwSimChain *chain = tw_rig_new_saved (3)->chains->pdata[0];
  const char *address = tw_sim_chain_get_address (chain);

  tw_run (0, "--host %s --id 2,3,1 set power=off", address);
  tw_assert_contains (tw_test_take_transcript (chain),
                      "3 A C203D60004, 2 A C203D60004, 1 A C203D60004");
  tw_run (0, "--host %s --id 2,3,1 set power=on", address);
  tw_assert_contains (tw_test_take_transcript (chain),
                      "1 A C203D60001, 2 A C203D60001, 3 A C203D60001");
}

/* Counts the requests from the first write to the last, both included. */
static guint
count_until_the_picture (TwSimChain *chain)
{
  guint first = G_MAXUINT;
  guint last = 0;

  for (guint i = 0; i < chain->transcript->len; i++)
    if (g_pattern_match_simple ("* E *", chain->transcript->pdata[i]))
      {
        first = MIN (first, i);
        last = i;
      }
  return last - first + 1;
}

static void
test_fresh_wall (void)
{
  for (guint is_whole = 0; is_whole < 2; is_whole++)
    {
      TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 25);

      tw_run (0, SITE "wall create Lobby --size 5x5");
      tw_run (0, "%s wall apply Lobby", is_whole ? WHOLE : SITE);
      g_assert_cmpuint (count_until_the_picture (chain), ==, is_whole ? 4 + 24 : 124);
      g_assert_cmpuint (chain->transcript->len, ==, is_whole ? 353 : 449);
      assert_saved_everywhere (chain, COLUMNS, 5);
      for (guint i = 0; i < 25; i++)
        g_assert_cmpuint (tw_sim_display_get (tw_sim_chain_get (chain, i), POSITION), ==, i + 1);
    }
}

static void
test_wall_with_an_input_is_mended_where_all_is_not_forwarded (void)
{
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 4);

  chain->all = TW_SIM_ALL_NOT_FORWARDED;
  tw_run (0, WHOLE "wall create Lobby --size 2x2 --input dp1 --stagger 1 --power-save-mode off");
  tw_run (0, SITE "wall apply Lobby");
  tw_run (0, SITE "wall verify Lobby");
  assert_saved_everywhere (chain, COLUMNS, 2);
}

static void
test_scan_that_sees_a_stranger_takes_the_word_back (void)
{
  TwSimChain *chain = add_known_chain (tw_rig_new (), "UN552S", 2);
  const TwSimDisplay *stranger;

  tw_run (0, WHOLE "wall create Lobby --size 2x1");
  stranger = tw_sim_chain_add (chain, "UN552S", 3);
  tw_run (0, SITE "scan --host %s --id 1-3", tw_sim_chain_get_address (chain));
  tw_run (0, SITE "set backlight=9");
  g_assert_cmpuint (stranger->n_writes, ==, 0);
}

static void
test_display_that_came_and_went_is_not_written_to (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_known_chain (rig, "UN552S", 4);
  TwSimDisplay *visitor;

  tw_run (0, SITE "auto-id run --yes");
  visitor = tw_sim_chain_add (chain, "UN552S", 5);
  tw_run (0, SITE "add Kiosk --host %s --id 5", tw_sim_chain_get_address (chain));
  tw_run (0, SITE "remove Kiosk");
  tw_run (0, SITE "set backlight=12");
  g_assert_cmpuint (tw_sim_display_get (visitor, BACKLIGHT), ==, 70);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/whole-chain/one-frame-changes-the-chain", test_one_frame_changes_the_chain);
  g_test_add_func ("/whole-chain/however-the-chain-answers", test_however_the_chain_answers);
  g_test_add_func ("/whole-chain/display-that-is-gone-is-named",
                   test_display_that_is_gone_is_named);
  g_test_add_func ("/whole-chain/others-are-never-changed", test_others_are_never_changed);
  g_test_add_func ("/whole-chain/word-is-kept-until-the-chain-changes",
                   test_word_is_kept_until_the_chain_changes);
  g_test_add_func ("/whole-chain/chains-that-traded-addresses-are-noticed",
                   test_chains_that_traded_addresses_are_noticed);
  g_test_add_func ("/whole-chain/models-that-differ-get-their-own-bytes",
                   test_models_that_differ_get_their_own_bytes);
  g_test_add_func ("/whole-chain/power-follows-the-cable", test_power_follows_the_cable);
  g_test_add_func ("/whole-chain/fresh-wall", test_fresh_wall);
  g_test_add_func ("/whole-chain/wall-with-an-input-is-mended-where-all-is-not-forwarded",
                   test_wall_with_an_input_is_mended_where_all_is_not_forwarded);
  g_test_add_func ("/whole-chain/scan-that-sees-a-stranger-takes-the-word-back",
                   test_scan_that_sees_a_stranger_takes_the_word_back);
  g_test_add_func ("/whole-chain/display-that-came-and-went-is-not-written-to",
                   test_display_that_came_and_went_is_not_written_to);
  return tw_test_run ();
}
