/* SPDX-License-Identifier: MIT */

/* The real window on a large site, timed from the inside. It reports on standard error.
 *
 *   bench-window SITE-FILE tour|soak
 */

#include <stdio.h>
#include <time.h>

#include "link/tw-transport.h"
#include "ui/tw-application.h"
#include "ui/tw-window.h"

#define N_QUIET_SECONDS 30
#define SOAK_MINUTES 10

static gint64 woke_at;
static gint64 longest_stall;

/* A stall is the time from one poll() of the main loop to the next. */
static gint
timed_poll (GPollFD *fds, guint n_fds, gint timeout)
{
  gint result;

  if (woke_at != 0)
    longest_stall = MAX (longest_stall, g_get_monotonic_time () - woke_at);
  result = g_poll (fds, n_fds, timeout);
  woke_at = g_get_monotonic_time ();
  return result;
}

static void
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static gboolean
on_render (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer flag)
{
  raise_flag (flag);
  return G_SOURCE_REMOVE;
}

static void
run_until (const gboolean *flag)
{
  while (!*flag)
    g_main_context_iteration (NULL, TRUE);
}

static void
run_for (guint seconds)
{
  gboolean is_over = FALSE;

  g_timeout_add_once (seconds * 1000, raise_flag, &is_over);
  run_until (&is_over);
}

static double
get_processor_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

static double
read_megabytes (const char *field)
{
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return g_ascii_strtod (strstr (status, field) + strlen (field), NULL) / 1024;
}

static void
report (const char *work, double figure, const char *unit, double target)
{
  fprintf (stderr, "Window: %-44s %8.1f %-2s (target %.0f)%s\n", work, figure, unit, target,
           figure > target ? "  MISSED" : "");
}

static void
report_stall (const char *work)
{
  g_autofree char *text = g_strconcat ("longest stall, ", work, NULL);

  report (text, (double) longest_stall / 1000, "ms", 50);
  longest_stall = 0;
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static void
measure_processor (void)
{
  double loads[N_QUIET_SECONDS];
  double total = 0;

  for (guint i = 0; i < N_QUIET_SECONDS; i++)
    {
      double before = get_processor_seconds ();

      run_for (1);
      loads[i] = (get_processor_seconds () - before) * 100;
      total += loads[i];
    }
  qsort (loads, N_QUIET_SECONDS, sizeof *loads, compare_doubles);
  report ("processor, median second", loads[N_QUIET_SECONDS / 2], "%", 3);
  fprintf (stderr, "Window: %-44s %8.1f %%\n", "processor, mean with the polls",
           total / N_QUIET_SECONDS);
}

static void
tour (GtkWidget *window)
{
  static const struct
  {
    const char *work;
    const char *action;
    const char *parameter;
  } stops[] = {
    { "selecting all", "win.select-all", NULL }, { "Health page", "win.page", "health" },
    { "Traffic page", "win.page", "traffic" },   { "Wall page", "win.page", "wall" },
    { "Control page", "win.page", "control" },   { "setting 1,000 clocks", "win.set-clock", NULL },
  };

  measure_processor ();
  report_stall ("polling");
  for (gsize i = 0; i < G_N_ELEMENTS (stops); i++)
    {
      gtk_widget_activate_action (window, stops[i].action, stops[i].parameter != NULL ? "s" : NULL,
                                  stops[i].parameter);
      run_for (12);
      report_stall (stops[i].work);
    }
  report ("peak memory", read_megabytes ("VmHWM:"), "MB", 200);
}

static void
soak (void)
{
  double early;

  run_for (60);
  early = read_megabytes ("VmRSS:");
  run_for ((SOAK_MINUTES - 1) * 60);
  fprintf (stderr, "Window: memory after 1 and 10 minutes: %.1f and %.1f MB\n", early,
           read_megabytes ("VmRSS:"));
}

static void
assert_all_live (TwSite *site)
{
  for (guint i = 0; i < tw_site_get_displays (site)->len; i++)
    g_assert_true (tw_display_is_on (tw_site_get_displays (site)->pdata[i]));
}

int
main (int argc, char **argv)
{
  /* Loading the libraries is all processor time, and has happened by now. */
  gint64 start = g_get_monotonic_time () - (gint64) (get_processor_seconds () * G_USEC_PER_SEC);
  g_autoptr (TwApplication) application = NULL;
  g_autoptr (GFile) file = NULL;
  gboolean is_painted = FALSE;
  GtkWidget *window;

  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);
  g_setenv ("GDK_BACKEND", "x11", TRUE);
  g_setenv ("GDK_DEBUG", "gl-disable", TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv ("GSK_RENDERER", "cairo", TRUE);
  g_setenv ("GTK_A11Y", "none", TRUE);
  tw_transport_raise_file_limit ();
  application = tw_application_new (&tw_timing_default);
  file = g_file_new_for_commandline_arg (argv[1]);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_application_open (G_APPLICATION (application), &file, 1, "");
  window = GTK_WIDGET (gtk_application_get_active_window (GTK_APPLICATION (application)));

  g_signal_add_emission_hook (g_signal_lookup ("render", GDK_TYPE_SURFACE), 0, on_render,
                              &is_painted, NULL);
  run_until (&is_painted);
  report ("first frame", (double) (g_get_monotonic_time () - start) / 1000, "ms", 1000);

  g_main_context_set_poll_func (NULL, timed_poll);
  run_for (5);
  assert_all_live (tw_workspace_get_site (tw_window_get_workspace (TW_WINDOW (window))));
  report_stall ("connecting to all");
  if (g_str_equal (argv[2], "soak"))
    soak ();
  else
    tour (window);
  return EXIT_SUCCESS;
}
