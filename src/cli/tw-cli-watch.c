/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "health/tw-soak.h"
#include "site/tw-site-file.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <math.h>

#define SECOND 1000.0
#define HOUR (3600 * SECOND)
#define DAY (24 * HOUR)
#define DEGREES_LIMIT 150

typedef struct
{
  TwCli *cli;
  guint n_problems;
  gboolean has_unsaved_result;
  guint hang_up_source;
} Watch;

/* Reads "90s", "30m", "1.5h" or "7d". A bare number could be any of these, and is refused. */
static gboolean
parse_duration (const char *text, double minimum, double maximum, double *milliseconds)
{
  static const struct
  {
    const char *suffix;
    double length;
  } units[] = {
    { "s", SECOND }, { "m", 60 * SECOND }, { "min", 60 * SECOND }, { "h", HOUR }, { "d", DAY },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    if (g_str_has_suffix (text, units[i].suffix))
      {
        g_autofree char *digits = g_strndup (text, strlen (text) - strlen (units[i].suffix));
        double count;

        if (!tw_text_parse_decimal (digits, minimum / units[i].length, maximum / units[i].length,
                                    &count))
          return FALSE;
        *milliseconds = round (count * units[i].length);
        return TRUE;
      }
  return FALSE;
}

static gboolean
parse_options (const TwCliOptions *given, TwSoakOptions *options, GError **error)
{
  double duration = TW_SOAK_ENDLESS;
  double interval = TW_SOAK_DEFAULT_INTERVAL;
  double degrees = TW_SOAK_NO_TEMPERATURE / 2.0;

  if (given->duration != NULL && !parse_duration (given->duration, 100, 3650 * DAY, &duration))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("--for takes a time with its unit, such as 90s, 30m, 1.5h or 7d, not “%s”."),
                    given->duration);
  if (given->interval != NULL && !parse_duration (given->interval, 50, HOUR, &interval))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("--interval takes a time with its unit, from 0.05s to 1h, not “%s”."),
                    given->interval);
  if (given->temperature_limit != NULL &&
      !tw_text_parse_decimal (given->temperature_limit, 0, DEGREES_LIMIT, &degrees))
    return tw_fail (error, TW_ERROR_INVALID,
                    _ ("--temperature-limit takes 0 to %d degrees Celsius, not “%s”."),
                    DEGREES_LIMIT, given->temperature_limit);

  options->starts_over = given->start_over;
  options->duration = (gint64) duration;
  options->interval = (guint) interval;
  options->temperature_limit = (gint) (2 * degrees);
  return TRUE;
}

static void
print_event (Watch *watch, TwDisplay *display, const TwSoakEvent *event)
{
  TwOutput *output = watch->cli->output;
  const char *name = tw_soak_kind_get_name (event->kind);
  g_autofree char *time = tw_soak_format_time (event->time, "%Y-%m-%dT%H:%M:%S%:z");
  g_autofree char *message = tw_soak_event_describe (event);
  JsonObject *row = tw_output_add_row (
      output, time, display != NULL ? tw_display_get_name (display) : _ ("All displays"), name,
      message, NULL);

  json_object_set_string_member (row, "time", time);
  tw_output_identify (row, display);
  json_object_set_string_member (row, "event", name);
  json_object_set_boolean_member (row, "problem", tw_soak_kind_is_problem (event->kind));
  if (*event->value != '\0')
    json_object_set_string_member (row, "value", event->value);
  json_object_set_string_member (row, "message", message);

  watch->n_problems += tw_soak_kind_is_problem (event->kind) ? 1 : 0;
  if (!tw_output_stream (output))
    g_cancellable_cancel (watch->cli->interrupted);
}

static void
print_trouble (Watch *watch, TwSoak *soak)
{
  if (tw_soak_get_trouble (soak) != NULL)
    tw_output_fail (watch->cli->output, tw_soak_get_trouble (soak));
  else
    tw_output_remark ("%s", _ ("The record is being saved again, and nothing was lost."));
}

/* A site that cannot be written does not spoil the watch, and is complained of once. */
static void
save_result (Watch *watch)
{
  g_autoptr (GError) error = NULL;

  if (!tw_site_save (watch->cli->site, &error) && !watch->has_unsaved_result)
    tw_output_remark ("%s %s", _ ("The site does not get the result."), error->message);
  watch->has_unsaved_result = error != NULL;
}

/* Only for a person: under cron, a quiet night must not send mail. */
static void
announce (Watch *watch, TwSoak *soak)
{
  g_signal_handlers_disconnect_by_func (soak, announce, watch);
  if (!isatty (STDERR_FILENO))
    return;
  tw_output_remark ("%s", _ ("Watching. Press Ctrl+C to stop."));
  if (tw_soak_get_path (soak) != NULL)
    tw_output_remark (_ ("The record is kept in %s."), tw_soak_get_path (soak));
}

/* The next event, whose line would find the pipe closed, may be hours away. */
static gboolean
on_hang_up (int fd, GIOCondition condition, gpointer user_data)
{
  Watch *watch = user_data;

  watch->hang_up_source = 0;
  g_cancellable_cancel (watch->cli->interrupted);
  return G_SOURCE_REMOVE;
}

static void
conclude (const Watch *watch, TwSoak *soak)
{
  guint n_unread = tw_soak_count_unread (soak);
  guint n_unmeasured = tw_soak_count_unmeasured (soak);
  g_autofree char *problems = g_strdup_printf (
      ngettext ("%u problem was seen.", "%u problems were seen.", watch->n_problems),
      watch->n_problems);
  g_autofree char *unread = g_strdup_printf (
      ngettext ("%u display was never read.", "%u displays were never read.", n_unread), n_unread);
  g_autofree char *unmeasured =
      g_strdup_printf (ngettext ("The temperature of %u display was never read.",
                                 "The temperature of %u displays was never read.", n_unmeasured),
                       n_unmeasured);

  if (watch->n_problems > 0)
    tw_output_fail (watch->cli->output, problems);
  if (n_unread > 0)
    tw_output_fail (watch->cli->output, unread);
  if (n_unmeasured > 0)
    tw_output_fail (watch->cli->output, unmeasured);
}

gboolean
tw_cli_watch (TwCli *cli, GError **error)
{
  Watch watch = { .cli = cli };
  TwSoakOptions options = { 0 };
  g_autoptr (TwPoller) poller = NULL;
  g_autoptr (TwSoak) soak = NULL;
  GAsyncResult *result;

  if (!parse_options (&cli->options, &options, error) || !tw_cli_find_targets (cli, error))
    return FALSE;

  poller = tw_poller_new (cli->pool, cli->site, options.interval);
  tw_poller_skip_unwatched (poller);
  soak = tw_soak_new (poller, cli->site, &options);
  tw_soak_set_displays (soak, cli->targets);
  g_signal_connect_swapped (soak, "event", G_CALLBACK (print_event), &watch);
  g_signal_connect_swapped (soak, "result", G_CALLBACK (save_result), &watch);
  g_signal_connect_swapped (soak, "trouble", G_CALLBACK (print_trouble), &watch);
  g_signal_connect_swapped (soak, "advanced", G_CALLBACK (announce), &watch);
  signal (SIGPIPE, SIG_IGN);
  signal (SIGXFSZ, SIG_IGN);
  watch.hang_up_source = g_unix_fd_add (STDOUT_FILENO, G_IO_ERR | G_IO_HUP, on_hang_up, &watch);

  tw_soak_run_async (soak, cli->interrupted, tw_cli_on_ready, cli);
  result = tw_cli_wait (cli);
  g_clear_handle_id (&watch.hang_up_source, g_source_remove);
  g_object_run_dispose (G_OBJECT (poller));
  while (tw_poller_is_reading (poller))
    g_main_context_iteration (NULL, TRUE);

  if (!tw_soak_run_finish (soak, result, error))
    return FALSE;
  conclude (&watch, soak);
  return TRUE;
}
