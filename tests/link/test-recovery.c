/* SPDX-License-Identifier: MIT */

/* Connections that close, stall or carry something else, and frames that get lost. */

#include <glib/gstdio.h>

#include "control/tw-poller.h"
#include "link/tw-address.h"
#include "link/tw-no-answer.h"
#include "support/tw-rig.h"

#define FAULT(data) ((TwSimFault) GPOINTER_TO_UINT (data))

/* For a test that mixes silence with answers, which have a third of this to come. */
#define MIXED_TIMEOUT 1200
#define FOR_EVER 600000

static TwRig *
new_rig_with (const TwTiming *timing)
{
  TwRig *rig = tw_rig_new ();

  g_object_unref (rig->pool);
  rig->pool = tw_link_pool_new (timing);
  return rig;
}

static TwSimChain *
add_chain (TwRig *rig, TwWire wire, const char *model, guint n_displays)
{
  TwSimChain *chain = tw_rig_add_chain (rig, wire, model, n_displays);

  for (guint i = 0; i < n_displays; i++)
    tw_display_set_text (tw_rig_get_display (rig, i), TW_DISPLAY_MODEL, model);
  return chain;
}

/* The first display has answered twice, so the connection is known to last. */
static TwSimChain *
add_proven_chain (TwRig *rig, TwWire wire, guint n_displays)
{
  TwSimChain *chain = add_chain (rig, wire, "P463", n_displays);

  g_assert_cmpstr (tw_rig_get (rig, 0, "serial"), ==, tw_rig_get_unit (rig, 0)->serial);
  g_assert_cmpstr (tw_rig_get (rig, 0, "power"), ==, "on");
  tw_test_take_transcript (chain);
  return chain;
}

static const char *
describe_failure (GError *error)
{
  g_autoptr (GError) owned = error;

  return owned == NULL ? "ok"
                       : tw_test_printf ("%s: %s", tw_error_get_name (owned), owned->message);
}

/* These go below the plans, which would ask again by themselves. They return "ok" or the error. */
static const char *
try_read (TwRig *rig, guint index, const char *setting, TwExchangeFlags flags)
{
  g_autoptr (GAsyncResult) result = NULL;
  GError *error = NULL;

  tw_control_read_async (rig->pool, tw_rig_get_display (rig, index), tw_setting_get (setting),
                         flags, NULL, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  tw_control_finish (result, NULL, &error);
  return describe_failure (error);
}

static const char *
try_write (TwRig *rig, const char *setting, const char *text)
{
  g_autoptr (GAsyncResult) result = NULL;
  TwValue value = tw_test_parse_value (setting, text);
  GError *error = NULL;

  tw_control_write_async (rig->pool, tw_rig_get_display (rig, 0), tw_setting_get (setting), &value,
                          NULL, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  tw_control_finish (result, NULL, &error);
  return describe_failure (error);
}

static const char *
try_command (TwRig *rig, const char *payload)
{
  g_autoptr (GAsyncResult) result = NULL;
  GError *error = NULL;

  tw_exchange_command_async (rig->pool, tw_rig_get_display (rig, 0), payload, NULL,
                             tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  tw_exchange_finish (result, NULL, &error);
  return describe_failure (error);
}

static void
stop_polling (gpointer poller)
{
  g_object_run_dispose (poller);
  g_object_unref (poller);
}

/* It reads only what has never been read, or is in doubt. */
static void
start_polling (TwRig *rig)
{
  g_test_queue_destroy (stop_polling, tw_poller_new (rig->pool, rig->site, FOR_EVER));
}

static void
swap_unit (TwRig *rig, guint index)
{
  TwSimDisplay *unit = tw_rig_get_unit (rig, index);

  g_free (unit->serial);
  unit->serial = g_strdup ("OTHER");
}

static void
test_closing_peer_is_read (gconstpointer data)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_TCP, "X981UHD", 1);

  tw_sim_chain_set_fault (chain, FAULT (data), TW_SIM_ALWAYS);
  tw_rig_get_unit (rig, 0)->temperature = 61;
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  g_assert_cmpstr (tw_rig_get (rig, 0, "temperature-2"), ==, "32");
  tw_assert_contains (try_command (rig, "CAFF"), "busy: ");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 C 0010, 1 E 02780002, 1 C 0279, 1 A CAFF");
  g_assert_nonnull (tw_display_get_fresh (tw_rig_get_display (rig, 0), "backlight"));
}

/* The first write comes before anything has shown that the peer closes. */
static void
test_closing_peer_gets_each_write_once (gconstpointer data)
{
  TwTiming timing = tw_test_timing;
  TwRig *rig;
  TwSimChain *chain;

  timing.hang_up = FOR_EVER;
  rig = new_rig_with (&timing);
  chain = add_chain (rig, TW_WIRE_TCP, "UN552S", 1);
  tw_sim_chain_set_fault (chain, FAULT (data), TW_SIM_ALWAYS);
  g_assert_cmpstr (tw_rig_get (rig, 0, "power"), ==, "on");
  g_assert_cmpstr (try_command (rig, "C210002003"), ==, "ok");
  g_assert_cmpstr (try_write (rig, "input", "hdmi2"), ==, "ok");
  g_assert_cmpstr (try_write (rig, "backlight", "24"), ==, "ok");
  g_assert_cmpstr (try_write (rig, "power", "off"), ==, "ok");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 A 01D6, 1 A C210002003, 1 E 00600012, 1 E 00100018, 1 A C203D60004");
  g_assert_cmpuint (tw_sim_chain_count_violations (chain), ==, 0);
}

static void
test_closing_peer_is_polled_in_peace (gconstpointer data)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_TCP, "P463", 1);
  TwDisplay *display = tw_rig_get_display (rig, 0);
  g_autoptr (TwDisplay) neighbour = tw_display_new (NULL, tw_sim_chain_get_address (chain), 2);
  g_autoptr (GAsyncResult) result = NULL;
  guint16 port;
  g_autofree char *host = tw_address_dup_host (tw_sim_chain_get_address (chain), &port);

  tw_sim_chain_set_fault (chain, FAULT (data), TW_SIM_ALWAYS);
  start_polling (rig);
  tw_wait_until (tw_display_get_fresh (display, "diagnosis") != NULL);
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  g_assert_nonnull (tw_display_get_fresh (display, "serial"));
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 A 01D6, 1 A C216, 1 A C217, 1 A B1, 1 C 0010");

  /* Only a request to another display notices that the peer was gone. */
  tw_sim_port_unplug (chain->port);
  tw_exchange_command_async (rig->pool, neighbour, "01D6", NULL, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  g_assert_false (tw_exchange_finish (result, NULL, NULL));
  swap_unit (rig, 0);
  g_assert_true (tw_sim_port_listen (chain->port, host, port, NULL));
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  tw_wait_until (tw_display_has_other_unit (display));
}

static void
test_silent_reconnect_checks_every_unit (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_TCP, "P463", 2);

  start_polling (rig);
  for (guint i = 0; i < 2; i++)
    tw_wait_until (tw_display_get_fresh (tw_rig_get_display (rig, i), "diagnosis") != NULL);
  tw_sim_port_hang_up_at (chain->port, 0);
  tw_wait_until (tw_sim_port_count_clients (chain->port) == 0);

  for (guint i = 0; i < 2; i++)
    {
      swap_unit (rig, i);
      g_assert_cmpstr (tw_rig_get (rig, i, "backlight"), ==, "70");
      tw_wait_until (tw_display_has_other_unit (tw_rig_get_display (rig, i)));
      g_assert_nonnull (tw_display_get_fresh (tw_rig_get_display (rig, i), "backlight"));
    }
}

static void
test_reopened_port_checks_the_unit (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_SERIAL, "P463", 1);
  TwDisplay *display = tw_rig_get_display (rig, 0);
  const char *stable_name = tw_test_get_path ("usb-adapter");

  g_assert_no_errno (symlink (tw_sim_chain_get_address (chain), stable_name));
  tw_display_set_text (display, TW_DISPLAY_ADDRESS, stable_name);
  start_polling (rig);
  tw_wait_until (tw_display_get_fresh (display, "diagnosis") != NULL);

  g_assert_true (tw_sim_port_open_terminal (chain->port, NULL));
  g_assert_no_errno (g_unlink (stable_name));
  g_assert_no_errno (symlink (tw_sim_chain_get_address (chain), stable_name));
  swap_unit (rig, 0);
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  tw_wait_until (tw_display_has_other_unit (display));
}

/* @data is the index of the display that is asked: the one that answered last, or another. */
static void
test_half_open_socket (gconstpointer data)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_proven_chain (rig, TW_WIRE_TCP, 2);

  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_HALF_OPEN, 1);
  g_assert_cmpstr (tw_rig_get (rig, 0, "contrast"), ==, "50");
  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  g_assert_cmpstr (try_read (rig, GPOINTER_TO_UINT (data), "backlight", 0), ==, "ok");
  g_assert_cmpstr (try_read (rig, 0, "power", 0), ==, "ok");
  g_assert_null (tw_display_get_fresh (tw_rig_get_display (rig, 0), "serial"));
}

static void
test_first_frame_is_lost (gconstpointer data)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, GPOINTER_TO_UINT (data), "P463", 2);

  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_MUTE, 1);
  g_assert_cmpstr (try_read (rig, 0, "backlight", 0), ==, "ok");
  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_MUTE, 1);
  g_assert_cmpstr (try_read (rig, 1, "power", 0), ==, "ok");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==,
                   "1 C 0010, 1 A 01D6, 1 C 0010, 2 A 01D6, 2 A 01D6");
}

/* It costs its neighbours neither their connection nor their readings. */
static void
test_silent_display_on_a_chain (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_proven_chain (rig, TW_WIRE_TCP, 2);
  guint n_chunks = 0;

  /* A stray byte from before is not the cause. */
  g_signal_connect_swapped (rig->pool, "traffic", G_CALLBACK (tw_test_count), &n_chunks);
  tw_sim_port_send_at (chain->port, 0, (const guint8 *) "\n", 1);
  tw_wait_until (n_chunks > 0);
  g_signal_handlers_disconnect_by_data (rig->pool, &n_chunks);

  tw_rig_get_unit (rig, 1)->id = 50;
  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  tw_assert_contains (try_read (rig, 1, "backlight", 0), "although another display there does");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "2 C 0010, 2 A 01D6, 1 A 01D6");
  tw_assert_contains (try_read (rig, 1, "contrast", 0), "timeout: ");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "2 C 0012, 1 A 01D6");

  tw_link_pool_set_timeout (rig->pool, TW_TEST_SHORT_TIMEOUT);
  for (guint i = 0; i < 4; i++)
    tw_assert_contains (try_read (rig, 1, "power", TW_EXCHANGE_BACKGROUND), "timeout: ");
  tw_link_pool_set_timeout (rig->pool, tw_test_timing.timeout);
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  g_assert_cmpuint (chain->transcript->len, ==, 5);
  g_assert_nonnull (tw_display_get_fresh (tw_rig_get_display (rig, 0), "serial"));
}

/* Linux ignores a SYN while the listener's backlog is full, and sends it again after a second. */
static void
test_probe_outlasts_a_lost_syn (void)
{
  TwRig *rig = tw_rig_new ();
  g_autoptr (GSocket) listener =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_autoptr (GSocket) filler =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_autoptr (GSocketAddress) any_port = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) address = NULL;
  g_autoptr (GAsyncResult) result = NULL;
  GError *error = NULL;
  guint n_timeouts = 0;

  g_socket_set_listen_backlog (listener, 0);
  g_assert_true (g_socket_bind (listener, any_port, FALSE, NULL));
  g_assert_true (g_socket_listen (listener, NULL));
  address = g_socket_get_local_address (listener, NULL);
  g_assert_true (g_socket_connect (filler, address, NULL, NULL));
  add_chain (rig, TW_WIRE_TCP, "P463", 1);
  tw_display_set_text (
      tw_rig_get_display (rig, 0), TW_DISPLAY_ADDRESS,
      tw_test_keep (g_socket_connectable_to_string (G_SOCKET_CONNECTABLE (address))));

  tw_link_pool_set_timeout (rig->pool, 2700);
  tw_exchange_find_id_async (rig->pool, tw_rig_get_display (rig, 0), NULL, tw_test_keep_result,
                             &result);
  g_timeout_add_once (100, (GSourceOnceFunc) tw_test_count, &n_timeouts);
  tw_wait_until (n_timeouts > 0);
  g_object_unref (g_socket_accept (listener, NULL, NULL));
  tw_wait_until (result != NULL);
  g_assert_cmpuint (tw_exchange_find_id_finish (result, &error), ==, 0);
  tw_assert_contains (describe_failure (error), "accepted the connection");
}

static void
test_unanswered_write_keeps_its_hold (gconstpointer data)
{
  TwTiming timing = tw_test_timing;
  TwRig *rig;
  TwSimChain *chain;
  g_autoptr (GAsyncResult) held = NULL;

  timing.power_hold = FOR_EVER;
  rig = new_rig_with (&timing);
  chain = add_proven_chain (rig, TW_WIRE_TCP, 2);
  tw_sim_chain_set_fault (chain, FAULT (data), 1);
  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  tw_assert_contains (try_write (rig, "power", "off"),
                      FAULT (data) == TW_SIM_FAULT_MUTE      ? "timeout: "
                      : FAULT (data) == TW_SIM_FAULT_BAD_BCC ? "bad-reply: "
                                                             : "unreachable: ");
  g_assert_cmpint (tw_display_get_hold_end (tw_rig_get_display (rig, 0)), >,
                   g_get_monotonic_time ());
  g_assert_null (tw_display_get_fresh (tw_rig_get_display (rig, 0), "power"));

  tw_exchange_command_async (rig->pool, tw_rig_get_display (rig, 0), "01D6", NULL,
                             tw_test_keep_result, &held);
  g_assert_cmpstr (tw_rig_get (rig, 1, "backlight"), ==, "70");
  g_assert_cmpstr (tw_rig_get (rig, 1, "contrast"), ==, "50");
  g_assert_cmpstr (tw_test_take_transcript (chain), ==, "1 A C203D60004, 2 C 0010, 2 C 0012");
  tw_link_pool_set_online (rig->pool, FALSE);
  tw_wait_until (held != NULL);
}

static void
test_names_what_came_instead (void)
{
  static const struct
  {
    TwWire wire;
    TwSimFault fault;
    const char *cause;
  } cases[] = {
    { TW_WIRE_SERIAL, TW_SIM_FAULT_BAUD_RATE, "9600 baud" },
    { TW_WIRE_TCP, TW_SIM_FAULT_BAUD_RATE, "gateway in between is set to 9600 baud" },
    { TW_WIRE_TCP, TW_SIM_FAULT_LOGIN, "asks for a login" },
    { TW_WIRE_TCP, TW_SIM_FAULT_MUTE, "no other program is connected" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      TwRig *rig = tw_rig_new ();
      const char *failure;

      tw_sim_chain_set_fault (add_chain (rig, cases[i].wire, "P463", 1), cases[i].fault,
                              TW_SIM_ALWAYS);
      tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT / 2);
      failure = try_read (rig, 0, "backlight", 0);
      tw_assert_contains (failure, "timeout: ");
      tw_assert_contains (failure, cases[i].cause);
    }
}

static void
test_names_a_telnet_gateway (void)
{
  static const guint8 negotiation[] = { 0xFF, 0xFD, 0x18, 0xFF, 0xFB, 0x01 };
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_TCP, "P463", 1);
  TwNoise noise = { 0 };

  /* Only the second reply has CR for its check code. */
  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_TELNET, TW_SIM_ALWAYS);
  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  g_assert_cmpstr (tw_rig_get (rig, 0, "backlight"), ==, "70");
  tw_sim_display_set (tw_rig_get_unit (rig, 0), 0x0010, 9);
  tw_assert_contains (try_read (rig, 0, "backlight", 0), "speaks Telnet");

  tw_noise_note_chunk (&noise, &(TwChunk){ TW_CHUNK_NOISE, negotiation, sizeof negotiation, NULL });
  g_assert_cmpint (tw_noise_get_kind (&noise), ==, TW_NOISE_TELNET);
}

static void
test_names_what_the_display_is_up_to (void)
{
  TwRig *rig = tw_rig_new ();

  add_chain (rig, TW_WIRE_TCP, "M551", 2);
  tw_link_pool_set_timeout (rig->pool, MIXED_TIMEOUT);
  tw_rig_get_unit (rig, 0)->power = TW_POWER_OFF;
  g_assert_cmpstr (try_read (rig, 0, "backlight", 0), ==,
                   "timeout: The display is not on. Power it on first.");
  g_assert_cmpstr (try_write (rig, "input", "hdmi2"), ==,
                   "timeout: The display is not on. Power it on first.");
  tw_rig_get_unit (rig, 1)->deaf_to = "0010";
  g_assert_cmpstr (try_read (rig, 1, "backlight", 0), ==,
                   "timeout: The display answers other commands, but not this one.");
  g_assert_null (tw_display_get_problem (tw_rig_get_display (rig, 1)));
}

static void
test_another_program_holds_the_connection (void)
{
  TwRig *rig = tw_rig_new ();
  TwSimChain *chain = add_chain (rig, TW_WIRE_TCP, "P463", 1);
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GSocketConnection) rival = NULL;

  g_socket_client_set_enable_proxy (client, FALSE);
  tw_sim_port_set_one_client (chain->port, TRUE);
  rival = g_socket_client_connect_to_host (client, tw_sim_chain_get_address (chain), 0, NULL, NULL);
  tw_wait_until (tw_sim_port_count_clients (chain->port) == 1);
  tw_assert_contains (try_read (rig, 0, "temperature-1", 0), "no other program is connected");
  g_clear_object (&rival);
  tw_wait_until (tw_sim_port_count_clients (chain->port) == 0);
  g_assert_cmpstr (tw_rig_get (rig, 0, "power"), ==, "on");
}

static void
add_with_fault (const char *name, TwSimFault fault, GTestDataFunc func)
{
  g_autofree char *path = g_strdup_printf ("/recovery/%s/%s", name, tw_sim_fault_get_name (fault));

  g_test_add_data_func (path, GUINT_TO_POINTER (fault), func);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (TwSimFault fault = TW_SIM_FAULT_CLOSE; fault <= TW_SIM_FAULT_CLOSE_LATE; fault++)
    {
      add_with_fault ("closing-peer-is-read", fault, test_closing_peer_is_read);
      add_with_fault ("closing-peer-gets-each-write-once", fault,
                      test_closing_peer_gets_each_write_once);
      add_with_fault ("closing-peer-is-polled-in-peace", fault,
                      test_closing_peer_is_polled_in_peace);
    }
  add_with_fault ("unanswered-write", TW_SIM_FAULT_MUTE, test_unanswered_write_keeps_its_hold);
  add_with_fault ("unanswered-write", TW_SIM_FAULT_BAD_BCC, test_unanswered_write_keeps_its_hold);
  add_with_fault ("unanswered-write", TW_SIM_FAULT_HANG_UP, test_unanswered_write_keeps_its_hold);
  g_test_add_func ("/recovery/silent-reconnect-checks-every-unit",
                   test_silent_reconnect_checks_every_unit);
  g_test_add_func ("/recovery/reopened-port-checks-the-unit", test_reopened_port_checks_the_unit);
  g_test_add_data_func ("/recovery/half-open-socket/same-display", GUINT_TO_POINTER (0),
                        test_half_open_socket);
  g_test_add_data_func ("/recovery/half-open-socket/neighbour", GUINT_TO_POINTER (1),
                        test_half_open_socket);
  g_test_add_data_func ("/recovery/first-frame-is-lost/tcp", GUINT_TO_POINTER (TW_WIRE_TCP),
                        test_first_frame_is_lost);
  g_test_add_data_func ("/recovery/first-frame-is-lost/serial", GUINT_TO_POINTER (TW_WIRE_SERIAL),
                        test_first_frame_is_lost);
  g_test_add_func ("/recovery/silent-display-on-a-chain", test_silent_display_on_a_chain);
  g_test_add_func ("/recovery/probe-outlasts-a-lost-syn", test_probe_outlasts_a_lost_syn);
  g_test_add_func ("/recovery/names-what-came-instead", test_names_what_came_instead);
  g_test_add_func ("/recovery/names-a-telnet-gateway", test_names_a_telnet_gateway);
  g_test_add_func ("/recovery/names-what-the-display-is-up-to",
                   test_names_what_the_display_is_up_to);
  g_test_add_func ("/recovery/another-program-holds-the-connection",
                   test_another_program_holds_the_connection);
  return tw_test_run ();
}
