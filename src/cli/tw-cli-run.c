/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

#include <glib/gi18n.h>

/* The callback for every operation that a command starts; tw_cli_wait() picks its result up. */
void
tw_cli_on_ready (GObject *source, GAsyncResult *result, gpointer cli)
{
  ((TwCli *) cli)->result = g_object_ref (result);
}

GAsyncResult *
tw_cli_wait (TwCli *cli)
{
  while (cli->result == NULL)
    g_main_context_iteration (NULL, TRUE);
  tw_output_progress (NULL);
  return g_steal_pointer (&cli->result);
}

static void
show_progress (TwPlan *plan)
{
  g_autofree char *text = g_strdup_printf (_ ("%u of %u done"), tw_plan_count_ended (plan),
                                           tw_plan_get_steps (plan)->len);

  tw_output_progress (text);
}

/* Returns whether every step succeeded. */
gboolean
tw_cli_run_plan (TwCli *cli, TwPlan *plan)
{
  g_autoptr (GAsyncResult) result = NULL;

  show_progress (plan);
  g_signal_connect (plan, "progress", G_CALLBACK (show_progress), NULL);
  tw_plan_run_async (plan, cli->pool, cli->interrupted, tw_cli_on_ready, cli);
  result = tw_cli_wait (cli);
  return tw_plan_run_finish (plan, result);
}

/* The displays have changed by now, so a failure here cannot be reported as bad input. */
void
tw_cli_save_site_after_sending (TwCli *cli)
{
  g_autoptr (GError) error = NULL;

  if (!tw_site_save (cli->site, &error))
    tw_output_fail (cli->output, error->message);
}
