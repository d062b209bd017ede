/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-file.h"
#include "health/tw-soak-format.h"
#include "health/tw-soak-summary.h"
#include "health/tw-soak.h"
#include "report/tw-report-job.h"
#include "support/tw-rig.h"

#include <glib/gstdio.h>

#define START G_GINT64_CONSTANT (1700000000000)
#define HOUR G_GINT64_CONSTANT (3600000)
#define INTERVAL 40
#define INPUT 0x0060

typedef struct
{
  TwPoller *poller;
  TwSoak *soak;
  GCancellable *stop;
  GAsyncResult *result;
  GString *events;
} Run;

static gint64 time_slept;

static gint64
get_real_time (void)
{
  return g_get_real_time () + time_slept * 1000;
}

static void
note_event (Run *run, TwDisplay *display, const TwSoakEvent *event)
{
  g_string_append_printf (run->events, "%s%s", run->events->len > 0 ? " " : "",
                          tw_soak_kind_get_name (event->kind));
}

static void
stop (Run *run)
{
  g_cancellable_cancel (run->stop);
  tw_wait_until (run->result != NULL);
  g_object_run_dispose (G_OBJECT (run->poller));
  tw_wait_until (!tw_poller_is_reading (run->poller));
}

static void
run_free (gpointer data)
{
  Run *run = data;

  stop (run);
  g_object_unref (run->result);
  g_object_unref (run->stop);
  g_object_unref (run->soak);
  g_object_unref (run->poller);
  g_string_free (run->events, TRUE);
  g_free (run);
}

static Run *
start (TwRig *rig)
{
  TwSoakOptions options = { .duration = 12 * HOUR,
                            .interval = INTERVAL,
                            .temperature_limit = 2 * 50,
                            .get_real_time = get_real_time };
  Run *run = g_new0 (Run, 1);

  run->poller = tw_poller_new (rig->pool, rig->site, INTERVAL);
  run->soak = tw_soak_new (run->poller, rig->site, &options);
  run->stop = g_cancellable_new ();
  run->events = g_string_new (NULL);
  g_signal_connect_swapped (run->soak, "event", G_CALLBACK (note_event), run);
  tw_soak_run_async (run->soak, run->stop, tw_test_keep_result, &run->result);
  g_test_queue_destroy (run_free, run);
  return run;
}

static TwRig *
create_rig (void)
{
  TwRig *rig = tw_rig_new ();

  tw_rig_add_chain (rig, TW_WIRE_TCP, "X981UHD", 1);
  tw_rig_save (rig);
  return rig;
}

/* Waits for exactly these events since the last call. */
static void
expect (Run *run, const char *events)
{
  tw_wait_until (run->events->len >= strlen (events));
  g_assert_cmpstr (run->events->str, ==, events);
  g_string_truncate (run->events, 0);
}

static TwSoakSummary *
summarize (const TwSoakRecord *record)
{
  TwSoakSummary *summary = tw_soak_summary_new_for_track (record, record->tracks->pdata[0]);

  g_test_queue_destroy ((GDestroyNotify) tw_soak_summary_free, summary);
  return summary;
}

static void
wait_for_temperature (Run *run)
{
  tw_wait_until (tw_soak_get_record (run->soak) != NULL &&
                 summarize (tw_soak_get_record (run->soak))->total.highest !=
                     TW_SOAK_NO_TEMPERATURE);
}

static void
test_events (void)
{
  TwRig *rig = create_rig ();
  TwSimDisplay *unit = tw_rig_get_unit (rig, 0);
  const char *serial = tw_test_printf ("%s", unit->serial);
  TwSimChain *chain = rig->chains->pdata[0];
  Run *run = start (rig);

  wait_for_temperature (run);
  g_assert_cmpint (summarize (tw_soak_get_record (run->soak))->level, ==, TW_SOAK_CLEAN);

  unit->fan_failed = TRUE;
  expect (run, "fault");
  unit->no_signal = TRUE;
  expect (run, "signal-lost");
  unit->temperature = 2 * 55;
  expect (run, "temperature-high");
  tw_sim_port_unplug (chain->port);
  expect (run, "unreachable");
  tw_test_plug_in (chain);
  expect (run, "reachable");
  unit->temperature = 2 * 30;
  expect (run, "temperature-normal");
  unit->no_signal = FALSE;
  expect (run, "signal-back");
  unit->fan_failed = FALSE;
  expect (run, "fault-cleared");
  tw_sim_display_set (unit, INPUT, tw_sim_display_get (unit, INPUT) == 3 ? 15 : 3);
  expect (run, "input");
  tw_test_set_serial (unit, "STRANGER");
  expect (run, "other-unit");
  tw_test_set_serial (unit, serial);
  expect (run, "unit-back");
  unit->power = TW_POWER_OFF;
  expect (run, "power");
  stop (run);
  expect (run, "");
}

static void
test_lost_frame (void)
{
  TwRig *rig = create_rig ();
  TwSimChain *chain = rig->chains->pdata[0];
  Run *run;

  tw_link_pool_set_timeout (rig->pool, 500);
  tw_sim_chain_set_fault (chain, TW_SIM_FAULT_MUTE, 1);
  run = start (rig);
  wait_for_temperature (run);
  expect (run, "");
}

static void
test_gaps (void)
{
  TwRig *rig = create_rig ();
  Run *run = start (rig);
  const TwSoakRecord *record;

  wait_for_temperature (run);
  record = tw_soak_get_record (run->soak);
  time_slept += 8 * HOUR;
  expect (run, "gap");
  g_assert_cmpint (record->end - record->start, >=, 8 * HOUR);
  g_assert_cmpint (summarize (record)->total.read_time, <=, record->end - record->start - 8 * HOUR);
  g_assert_cmpint (summarize (record)->level, ==, TW_SOAK_INCOMPLETE);
  tw_assert_contains (tw_test_keep (tw_soak_event_describe (record->gaps.events->pdata[0])), "8 h");

  /* A clock that is set back does not take the record with it. */
  time_slept = 0;
  tw_link_pool_set_online (rig->pool, FALSE);
  for (gint64 end = record->end; record->end == end;)
    g_main_context_iteration (NULL, TRUE);
  tw_link_pool_set_online (rig->pool, TRUE);
  expect (run, "gap");
}

static void
test_undiagnosed (void)
{
  TwRig *rig = create_rig ();
  Run *run;

  tw_link_pool_set_timeout (rig->pool, 500);
  tw_rig_get_unit (rig, 0)->deaf_to = "B1";
  run = start (rig);
  expect (run, "unchecked");
  g_assert_cmpint (summarize (tw_soak_get_record (run->soak))->total.read_time, ==, 0);
}

/* A display that has given a reading does not lack it, whatever it answers later. */
static void
test_stops_telling (gconstpointer request)
{
  TwRig *rig = create_rig ();
  Run *run = start (rig);

  wait_for_temperature (run);
  tw_rig_get_unit (rig, 0)->busy_for = request;
  expect (run, "unchecked");
  g_assert_cmpint (summarize (tw_soak_get_record (run->soak))->level, ==, TW_SOAK_PROBLEMS);
  tw_rig_get_unit (rig, 0)->busy_for = NULL;
  expect (run, "checked");
}

static void
test_limit_without_a_sensor (void)
{
  TwRig *rig = create_rig ();
  const TwSoakSummary *summary;
  Run *run;

  tw_rig_get_unit (rig, 0)->busy_for = "0279";
  run = start (rig);
  tw_wait_until (tw_soak_get_record (run->soak) != NULL && tw_soak_count_unread (run->soak) == 0);
  summary = summarize (tw_soak_get_record (run->soak));
  g_assert_cmpint (summary->level, ==, TW_SOAK_INCOMPLETE);
  tw_assert_contains (tw_test_keep (tw_soak_summary_describe (summary)),
                      "temperature of 1 display");
}

static void
test_going_on (void)
{
  TwRig *rig = create_rig ();
  TwSimDisplay *unit = tw_rig_get_unit (rig, 0);
  g_autoptr (GError) error = NULL;
  const TwSoakTrack *track;
  Run *first;
  Run *rival;
  Run *second;

  unit->fan_failed = TRUE;
  first = start (rig);
  expect (first, "fault");
  rival = start (rig);
  stop (rival);
  g_assert_false (tw_soak_run_finish (rival->soak, rival->result, &error));
  tw_assert_contains (error->message, "Another soak test");
  stop (first);

  tw_display_set_text (tw_rig_get_display (rig, 0), TW_DISPLAY_NAME, "Renamed");
  second = start (rig);
  expect (second, "fault");
  unit->fan_failed = FALSE;
  expect (second, "fault-cleared");
  g_assert_cmpuint (tw_soak_get_record (second->soak)->tracks->len, ==, 1);
  g_assert_cmpuint (tw_soak_get_record (second->soak)->gaps.events->len, ==, 1);
  track = tw_soak_get_record (second->soak)->tracks->pdata[0];
  g_assert_cmpstr (track->name, ==, "Renamed");
  g_assert_cmpuint (track->log.events->len, ==, 2);
}

/* A file that has gone fails a save as a full disk does, and so does a folder in the draft's place.
 */
static void
test_failed_save (void)
{
  TwRig *rig = create_rig ();
  Run *run = start (rig);
  const char *path;
  const char *draft;

  wait_for_temperature (run);
  path = tw_soak_get_path (run->soak);
  draft = tw_test_printf ("%s.new", path);
  tw_wait_until (g_file_test (path, G_FILE_TEST_EXISTS) && g_mkdir (draft, 0700) == 0);
  g_assert_no_errno (g_unlink (path));
  tw_wait_until (tw_soak_get_trouble (run->soak) != NULL);
  tw_rig_get_unit (rig, 0)->fan_failed = TRUE;
  expect (run, "fault");

  g_assert_no_errno (g_rmdir (draft));
  stop (run);
  g_assert_null (tw_soak_get_trouble (run->soak));
  tw_assert_contains (tw_test_read (path), "\tfault\tfan-1\n");
}

static const char *
to_text (GBytes *owned)
{
  g_autoptr (GBytes) bytes = owned;

  return tw_test_keep (g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes)));
}

static TwSoakRecord *
parse (const char *text, gsize length, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, length);

  return tw_soak_format_parse (bytes, error);
}

static void
add_event (TwSoakRecord *record, guint track, TwSoakKind kind, const char *value)
{
  g_autoptr (TwSoakEvent) event = tw_soak_event_new (record->end, kind, value);

  tw_soak_record_add_event (record, record->tracks->pdata[track], event);
}

static void
test_changes_add_up (void)
{
  g_autoptr (TwSoakRecord) record = tw_soak_record_new (START);
  g_autoptr (GString) file = g_string_new (to_text (tw_soak_format_write (record)));
  g_autoptr (TwSoakRecord) loaded = NULL;
  TwSoakTrack *track = tw_soak_record_add_track (record);

  tw_soak_track_set_label (track, "Tab\tand\nline", "127.0.0.1:7142", 1);
  add_event (record, 0, TW_SOAK_FAULT, "fan-1");
  for (guint i = 0; i < 1000; i++)
    {
      gint64 since = record->end;

      tw_soak_record_extend (record, since + 50 * i);
      tw_soak_record_add_reading (record, track, since, TRUE);
      tw_soak_record_add_temperature (record, track, since, i == 500 ? 99 : 60);
      add_event (record, 0, i % 2 == 0 ? TW_SOAK_SIGNAL_LOST : TW_SOAK_SIGNAL_BACK, "");
      if (i % 7 == 5)
        g_string_append (file, to_text (tw_soak_format_take_changes (record)));
    }

  loaded = parse (file->str, file->len, NULL);
  g_assert_cmpstr (to_text (tw_soak_format_write (loaded)), ==,
                   to_text (tw_soak_format_write (record)));
  g_assert_cmpint (summarize (loaded)->total.read_time, ==, record->end - START);
  g_assert_cmpint (summarize (loaded)->total.highest, ==, 99);
  g_assert_cmpuint (track->log.events->len, <, 20);
  g_assert_cmpuint (track->log.events->len + track->log.n_dropped, ==, 1001);
  g_assert_nonnull (tw_soak_track_find_problem (track, TW_SOAK_FAULT, "fan-1"));
}

#define SAMPLE                                                                                     \
  "tilewright-soak\t2\n"                                                                           \
  "span\t1700000000000\t1700000000125\t100\t0\n"                                                   \
  "display\t1\t1\t127.0.0.1:7142\tLobby\n"                                                         \
  "unit\t1\tserial=A1\n"                                                                           \
  "steps\t1\t0\t125\t1\t60\t62\n"

static void
test_damage (void)
{
  const char *text = SAMPLE "event\t1\t1700000000100\tfault\tfan-1\n";
  const char *damaged = SAMPLE "eve\1t\n";
  g_autoptr (TwSoakRecord) record = parse (damaged, strlen (damaged), NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (summarize (record)->level, ==, TW_SOAK_INCOMPLETE);
  for (gsize length = strlen (SAMPLE); length <= strlen (text); length++)
    {
      g_autoptr (TwSoakRecord) torn = parse (text, length, NULL);

      g_assert_cmpint (summarize (torn)->level, ==,
                       length < strlen (text) ? TW_SOAK_CLEAN : TW_SOAK_PROBLEMS);
    }

  g_assert_null (parse ("", 0, NULL));
  g_assert_null (parse ("tilewright-soak\t3\n", 18, &error));
  tw_assert_contains (error->message, "newer version");
}

static void
test_large_report (void)
{
  TwRig *rig = tw_rig_new ();
  TwSoakRecord *record = tw_soak_record_new (START);
  const char *path = tw_test_get_path ("report.pdf");
  g_autoptr (TwJob) job = tw_job_new (rig->pool, rig->site, NULL);
  g_autoptr (TwReport) report = NULL;
  g_autoptr (GAsyncResult) result = NULL;
  const char *text;

  tw_rig_add_chain (rig, TW_WIRE_TCP, "X981UHD", 40);
  tw_soak_record_extend (record, START + 12 * HOUR);
  for (guint i = 0; i < 39; i++)
    {
      TwSoakTrack *track = tw_soak_record_add_track (record);

      tw_soak_track_set_label (track, tw_display_get_name (tw_rig_get_display (rig, i)), "", 0);
      tw_soak_record_add_reading (record, track, START, TRUE);
      tw_soak_record_add_temperature (record, track, START, 60);
      for (guint k = 0; k < 4; k++)
        add_event (record, i, TW_SOAK_POWER, k % 2 == 0 ? "off" : "on");
    }
  add_event (record, 38, TW_SOAK_FAULT, "fan-2");

  report = tw_report_new (rig->site, tw_site_get_displays (rig->site), NULL, NULL);
  report->soak = record;
  tw_link_pool_set_online (rig->pool, FALSE);
  tw_report_job_run_async (job, report, path, tw_test_keep_result, &result);
  tw_wait_until (result != NULL);
  text = tw_test_capture ((const char *[]){ "pdftotext", path, "-", NULL });
  tw_assert_contains (text, "1 display had problems in 12 h 0 min.");
  tw_assert_contains (text, "1 display was not part of it.");
  tw_assert_contains (text, "Fault: Fan 2 has failed (has not ended)");
  tw_assert_contains (text, "57 more events are not listed.");
  tw_assert_contains (text, "36 of 40 displays");
}

static void
test_jump_of_the_clock_does_not_end_the_run (void)
{
  TwRig *rig = create_rig ();
  Run *run = start (rig);

  wait_for_temperature (run);
  time_slept += 24 * HOUR;
  expect (run, "gap");
  tw_rig_get_unit (rig, 0)->no_signal = TRUE;
  tw_wait_until (run->result != NULL || run->events->len > 0);
  g_assert_null (run->result);
}

static void
assert_too_large (const char *line_format, guint n_lines)
{
  g_autoptr (GString) text = g_string_new (SAMPLE);
  g_autoptr (GError) error = NULL;

  for (guint i = 2; i < n_lines; i++)
    {
      g_autoptr (GString) line = g_string_new (line_format);

      g_string_replace (line, "#", tw_test_printf ("%u", i), 0);
      g_string_append (text, line->str);
    }
  g_assert_null (parse (text->str, text->len, &error));
  tw_assert_contains (error->message, "more displays or events");
}

static void
test_record_beyond_the_limits (void)
{
  assert_too_large ("display\t#\t1\t127.0.0.1:7142\tD#\n", 2 * TW_SITE_DISPLAY_LIMIT);
  assert_too_large ("event\t1\t1700000000100\tfault\tcode-#\n", 5000);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/soak/events", test_events);
  g_test_add_func ("/soak/lost-frame-is-no-event", test_lost_frame);
  g_test_add_func ("/soak/gaps", test_gaps);
  g_test_add_func ("/soak/undiagnosed-is-not-read", test_undiagnosed);
  g_test_add_func ("/soak/going-on", test_going_on);
  g_test_add_func ("/soak/failed-save", test_failed_save);
  g_test_add_func ("/soak/changes-add-up", test_changes_add_up);
  g_test_add_func ("/soak/damage", test_damage);
  g_test_add_func ("/soak/large-report", test_large_report);
  g_test_add_data_func ("/soak/stops-telling/diagnosis", "B1", test_stops_telling);
  g_test_add_data_func ("/soak/stops-telling/temperature", "0279", test_stops_telling);
  g_test_add_func ("/soak/limit-without-a-sensor", test_limit_without_a_sensor);
  g_test_add_func ("/soak/jump-of-the-clock-does-not-end-the-run",
                   test_jump_of_the_clock_does_not_end_the_run);
  g_test_add_func ("/soak/record-beyond-the-limits", test_record_beyond_the_limits);
  return tw_test_run ();
}
