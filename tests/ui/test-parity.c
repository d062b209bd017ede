/* SPDX-License-Identifier: MIT */

/* The same cases through the window and the command line, judged by the displays and the files. */

#include "parity/tw-parity.h"

static const TwParityCase *const features[] = {
  tw_parity_site_cases,     tw_parity_control_cases, tw_parity_addressing_cases,
  tw_parity_wall_cases,     tw_parity_color_cases,   tw_parity_preset_cases,
  tw_parity_snapshot_cases, tw_parity_health_cases,
};

/* The window has nothing like these. */
static const char *const command_line_only[] = { "settings", "decode", "simulate", NULL };

static void
run_in_window (gconstpointer data)
{
  const TwParityCase *parity = data;

  parity->run (IN_WINDOW, tw_rig_new ());
}

static void
run_on_command_line (gconstpointer data)
{
  const TwParityCase *parity = data;
  g_auto (GStrv) commands = g_strsplit (parity->commands, ", ", -1);

  parity->run (ON_COMMAND_LINE, tw_rig_new ());
  for (guint i = 0; commands[i] != NULL; i++)
    if (!tw_parity_has_run (commands[i]))
      g_test_fail_printf ("The case names “%s”, but does not run it", commands[i]);
}

static gboolean
is_covered (const char *command)
{
  for (gsize i = 0; i < G_N_ELEMENTS (features); i++)
    for (const TwParityCase *parity = features[i]; parity->name != NULL; parity++)
      {
        g_auto (GStrv) commands = g_strsplit (parity->commands, ", ", -1);

        if (g_strv_contains ((const char *const *) commands, command))
          return TRUE;
      }
  return FALSE;
}

static void
test_every_command_is_covered (void)
{
  const char *list = strstr (tw_run (0, "--help")->out, "Commands:\n");
  g_autoptr (GRegex) name = g_regex_new ("^  ([a-z][a-z0-9-]*( [a-z][a-z0-9-]*)*) ", 0, 0, NULL);
  g_auto (GStrv) lines = NULL;
  guint n_exempt = 0;

  g_assert_nonnull (list);
  lines = g_strsplit (list, "\n", -1);
  for (guint i = 1; lines[i] != NULL && *lines[i] != '\0'; i++)
    {
      g_autoptr (GMatchInfo) match = NULL;
      g_autofree char *command = NULL;

      g_assert_true (g_regex_match (name, lines[i], 0, &match));
      command = g_match_info_fetch (match, 1);
      if (g_strv_contains (command_line_only, command))
        n_exempt++;
      else if (!is_covered (command))
        g_test_fail_printf ("No case in tests/ui/parity covers “%s”", command);
    }
  g_assert_cmpuint (n_exempt, ==, G_N_ELEMENTS (command_line_only) - 1);
}

int
main (int argc, char **argv)
{
  tw_driver_init (&argc, &argv);
  g_test_add_func ("/parity/every-command-is-covered", test_every_command_is_covered);
  for (gsize i = 0; i < G_N_ELEMENTS (features); i++)
    for (const TwParityCase *parity = features[i]; parity->name != NULL; parity++)
      {
        g_autofree char *window = g_strdup_printf ("/parity/%s/window", parity->name);
        g_autofree char *command_line = g_strdup_printf ("/parity/%s/command-line", parity->name);

        g_test_add_data_func (window, parity, run_in_window);
        g_test_add_data_func (command_line, parity, run_on_command_line);
      }
  return tw_test_run ();
}
