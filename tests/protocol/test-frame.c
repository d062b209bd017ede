/* SPDX-License-Identifier: MIT */

#include "base/tw-text.h"
#include "protocol/tw-describe.h"
#include "support/tw-test.h"

#define SEED 7142

typedef struct
{
  guint id;
  char type;
  const char *payload;
  const char *hex;
} Example;

/* From NEC's manuals, and from a published capture of an M551. */
static const Example examples[] = {
  { 1, 'E', "00100064", "0130413045304102303031303030363403770D" },
  { 1, 'A', "C203D60001", "01304130413043024332303344363030303103730D" },
  { 1, 'A', "C203D60004", "01304130413043024332303344363030303403760D" },
  { 1, 'E', "0060000C", "0130413045304102303036303030304303010D" },
  { 1, 'E', "008D0002", "01304130453041023030384430303032030A0D" },
  { 1, 'C', "0060", "01304130433036023030363003030D" },
  { 1, 'B', "BE", "0130304142303402424503010D" },
  { 1, 'B', "0200D60000040004", "01303041423132023032303044363030303030343030303403710D" },
  { 1, 'D', "0000600000880012", "01303041443132023030303036303030303038383030313203020D" },
  { 1, 'F', "0000600000860011", "013030414631320230303030363030303030383630303131030D0D" },
  { 1, 'F', "0002700000070007", "01303041463132023030303237303030303030373030303703000D" },
  { 100, 'A', "CA0B04", "0130A4304130380243413042303403980D" },
  { 100, 'B', "CB0B040C", "013030A442304102434230423034304303920D" },
};

static void
describe_chunk (const TwChunk *chunk, gpointer log)
{
  if (chunk->kind == TW_CHUNK_FRAME)
    g_string_append_printf (log, "%02X %02X %c %s;", chunk->frame->destination,
                            chunk->frame->source, chunk->frame->message.type,
                            chunk->frame->message.payload);
  else if (chunk->kind == TW_CHUNK_DAMAGED)
    g_string_append (log, "damaged;");
}

static char *
parse (const guint8 *bytes, gsize length, gsize piece)
{
  TwFrameParser parser = { .n_pending = 0 };
  GString *log = g_string_new (NULL);

  for (gsize offset = 0; offset < length; offset += piece)
    tw_frame_parser_feed (&parser, bytes + offset, MIN (piece, length - offset), describe_chunk,
                          log);
  return g_string_free (log, FALSE);
}

static void
assert_parses_as (const char *hex, const char *expected)
{
  g_autoptr (GBytes) bytes = tw_text_to_bytes (hex, NULL);
  gsize length = g_bytes_get_size (bytes);

  for (gsize piece = 1; piece <= length; piece++)
    g_assert_cmpstr (tw_test_keep (parse (g_bytes_get_data (bytes, NULL), length, piece)), ==,
                     expected);
}

static void
check_example (const Example *example)
{
  g_autoptr (GBytes) expected = tw_text_to_bytes (example->hex, NULL);
  gboolean is_request = strchr ("ACE", example->type) != NULL;
  guint8 station = tw_station_from_monitor_id (example->id);
  TwFrame frame = { .destination = is_request ? station : 0x30,
                    .source = is_request ? 0x30 : station };
  guint8 bytes[TW_FRAME_MAX];
  gsize length;

  tw_message_init (&frame.message, (TwMessageType) example->type, "%s", example->payload);
  length = tw_frame_encode (&frame, bytes);
  tw_assert_bytes (bytes, length, g_bytes_get_data (expected, NULL), g_bytes_get_size (expected));
  assert_parses_as (example->hex, tw_test_printf ("%02X %02X %c %s;", frame.destination,
                                                  frame.source, example->type, example->payload));
}

static void
test_published_frames (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    check_example (&examples[i]);
}

static void
test_reference_frames (void)
{
  const char *path = tw_test_get_shared ("frames.tsv");
  g_auto (GStrv) lines = NULL;

  if (path == NULL)
    return;
  lines = g_strsplit (tw_test_read (path), "\n", -1);
  g_assert_cmpuint (g_strv_length (lines), >, 2);
  for (guint i = 1; lines[i] != NULL && *lines[i] != '\0'; i++)
    {
      g_auto (GStrv) cells = g_strsplit (lines[i], "\t", -1);

      check_example (&(Example){ (guint) g_ascii_strtoull (cells[1], NULL, 10), *cells[2], cells[3],
                                 cells[4] });
    }
}

#define NULL_REPLY "0130304142303402424503010D"

static void
test_recovery (void)
{
  assert_parses_as (NULL_REPLY NULL_REPLY, "30 41 B BE;30 41 B BE;");
  assert_parses_as ("FF0D0302" NULL_REPLY, "30 41 B BE;");
  assert_parses_as ("01" NULL_REPLY, "30 41 B BE;");
  assert_parses_as ("0130304144 4646 02 3030" NULL_REPLY, "30 41 B BE;");
  assert_parses_as ("01303041423132023032" NULL_REPLY, "30 41 B BE;");
  assert_parses_as ("0130304142303402424503550D" NULL_REPLY, "damaged;30 41 B BE;");
}

/* The manual gives this reply a length of 08, where it has 0A. */
static void
test_misprinted_length (void)
{
  assert_parses_as ("01 30 30 41 42 30 38 02 43 42 30 42 30 33 30 30 03 7A 0D",
                    "30 41 B CB0B0300;");
}

static void
append_random_frame (GByteArray *stream, GString *expected, GRand *random)
{
  TwFrame frame = { .destination = 0x30,
                    .source = tw_station_from_monitor_id (g_rand_int_range (random, 1, 101)) };
  guint8 bytes[TW_FRAME_MAX];

  tw_message_init (&frame.message, TW_MESSAGE_GET_REPLY, "%0*X", g_rand_int_range (random, 8, 65),
                   g_rand_int (random));
  g_byte_array_append (stream, bytes, (guint) tw_frame_encode (&frame, bytes));
  describe_chunk (&(TwChunk){ .kind = TW_CHUNK_FRAME, .frame = &frame }, expected);

  /* Then the start of the same frame again, or noise. */
  if (g_rand_boolean (random))
    g_byte_array_append (stream, bytes, g_rand_int_range (random, 0, 15));
  else
    for (gint n = g_rand_int_range (random, 0, 40); n > 0; n--)
      g_byte_array_append (
          stream, &(guint8){ (guint8) g_rand_int_range (random, 0, n % 2 == 0 ? 4 : 256) }, 1);
}

static void
test_every_good_frame_survives_any_noise (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (guint round = 0; round < 300; round++)
    {
      g_autoptr (GByteArray) stream = g_byte_array_new ();
      g_autoptr (GString) expected = g_string_new (NULL);

      for (guint i = 0; i < 20; i++)
        append_random_frame (stream, expected, random);
      g_assert_cmpstr (
          tw_test_keep (parse (stream->data, stream->len, g_rand_int_range (random, 1, 700))), ==,
          expected->str);
    }
}

static void
test_notations (void)
{
  static const guint8 bytes[] = { 0x01, 0x30, 0x00, 0x0D };

  g_assert_cmpstr (tw_test_keep (tw_describe_bytes (bytes, 4, TW_NOTATION_HEX)), ==, "01 30 00 0D");
  g_assert_cmpstr (tw_test_keep (tw_describe_bytes (bytes, 4, TW_NOTATION_CRESTRON)), ==,
                   "\"\\x01\\x30\\x00\\x0D\"");
  g_assert_cmpstr (tw_test_keep (tw_describe_bytes (bytes, 4, TW_NOTATION_AMX)), ==,
                   "\"$01,$30,$00,$0D\"");
  g_assert_cmpstr (tw_test_keep (tw_describe_bytes (bytes, 4, TW_NOTATION_EXTRON)), ==,
                   "b'\\x01\\x30\\x00\\x0D'");
}

static void
test_monitor_ids (void)
{
  static const char *const bad[] = { "0", "101", "", "3-1", "1,,2", "1-", "x", "-1", "1.5" };
  static const guint expected[] = { 1, 2, 3, 100 };
  g_autoptr (GArray) ids = tw_monitor_ids_parse ("1-3, 100", NULL);

  tw_assert_bytes (ids->data, ids->len * sizeof (guint), expected, sizeof expected);
  g_assert_cmpuint (tw_station_to_monitor_id (0x80), ==, 64);
  g_assert_cmpuint (tw_station_to_monitor_id (TW_STATION_ALL), ==, 0);
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (tw_monitor_ids_parse (bad[i], &error));
      g_assert_error (error, TW_ERROR, TW_ERROR_INVALID);
      tw_assert_contains (error->message, "100");
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/frame/published-frames", test_published_frames);
  g_test_add_func ("/frame/reference-frames", test_reference_frames);
  g_test_add_func ("/frame/recovery", test_recovery);
  g_test_add_func ("/frame/misprinted-length", test_misprinted_length);
  g_test_add_func ("/frame/every-good-frame-survives-any-noise",
                   test_every_good_frame_survives_any_noise);
  g_test_add_func ("/frame/notations", test_notations);
  g_test_add_func ("/frame/monitor-ids", test_monitor_ids);
  return tw_test_run ();
}
