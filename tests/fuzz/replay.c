/* SPDX-License-Identifier: MIT */

/* Stands in for libFuzzer: gives a target each seed and each sample once, as they are. */

#include "support/tw-test.h"
#include "tw-fuzz.h"

/* The copy has no terminating zero, so that ASan sees a read past the end. */
static void
replay (const char *data, gsize size)
{
  g_autofree uint8_t *copy = g_malloc (MAX (size, 1));

  memcpy (copy, data, size);
  g_assert_cmpint (LLVMFuzzerTestOneInput (copy, size), ==, 0);
}

static void
test_empty (void)
{
  replay ("", 0);
}

static void
test_folder (gconstpointer name)
{
  const char *path = g_test_get_filename (G_TEST_DIST, name, NULL);
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  const char *entry;
  guint n_files = 0;

  g_assert_nonnull (folder);
  for (; (entry = g_dir_read_name (folder)) != NULL; n_files++)
    {
      g_autofree char *file = g_build_filename (path, entry, NULL);
      g_autofree char *data = NULL;
      gsize size = 0;

      g_test_message ("%s", file);
      g_assert_true (g_file_get_contents (file, &data, &size, NULL));
      replay (data, size);
    }
  g_assert_cmpuint (n_files, >, 0);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/replay/empty", test_empty);
  g_test_add_data_func ("/replay/seeds", "fuzz/seeds", test_folder);
  g_test_add_data_func ("/replay/samples", "samples", test_folder);
  return tw_test_run ();
}
