/* SPDX-License-Identifier: MIT */

#include "control/tw-dispatch.h"

#include "control/tw-line-writer.h"
#include "control/tw-step-runner.h"
#include "site/tw-line.h"

/* With this many displays on a line, each one's gap passes while the others answer. */
#define DISPLAYS_THAT_FILL_A_GAP 5
/* Starting a thousand displays in one go would be felt in the window. */
#define DISPLAYS_PER_TURN 50

typedef struct
{
  GPtrArray *shares;
  gboolean is_whole;
} Line;

struct _TwDispatch
{
  const TwPlanRun *run;
  GArray *lines;
  guint n_started;
  guint source;
};

static void
share_free (gpointer data)
{
  TwDisplayRun *share = data;

  g_free (share->serial);
  g_clear_error (&share->dead_end);
  g_free (share);
}

static void
line_clear (gpointer line)
{
  g_ptr_array_unref (((Line *) line)->shares);
}

/* The step with which the share switches its display on or off, or NULL. */
static const TwStep *
find_power_step (const TwDisplayRun *share)
{
  for (guint i = 0; share->run->mode >= TW_PLAN_UPDATE && i < share->steps->len; i++)
    {
      const TwStep *step = share->steps->pdata[i];

      if (step->setting->access == TW_ACCESS_POWER && !step->is_presumed)
        return step;
    }
  return NULL;
}

/* A display that is off may pass nothing on, so a chain comes on from its head and goes off from
 * its far end. Auto ID numbers from the head. */
static int
compare_for_power (gconstpointer a, gconstpointer b, gpointer power_step)
{
  int by_id = (int) tw_display_get_id ((*(TwDisplayRun *const *) a)->display) -
              (int) tw_display_get_id ((*(TwDisplayRun *const *) b)->display);

  return ((const TwStep *) power_step)->wanted.number == TW_POWER_ON ? by_id : -by_id;
}

static void
start_runners (const Line *line)
{
  g_autoptr (GPtrArray) shares = g_ptr_array_ref (line->shares);

  for (guint i = 0; i < shares->len; i++)
    tw_step_runner_start (shares->pdata[i]);
}

/* After a cancellation, too, the runners have to save what went ahead, and to end each step. */
static void
on_written_ahead (GObject *source, GAsyncResult *result, gpointer line)
{
  tw_line_writer_finish (result, NULL);
  start_runners (line);
}

static void
start_line (const TwPlanRun *run, Line *line)
{
  const TwStep *power = find_power_step (line->shares->pdata[0]);

  for (guint i = 0; i < line->shares->len; i++)
    {
      TwDisplayRun *share = line->shares->pdata[i];

      tw_display_run_rely_on_review (share);
      tw_display_run_mark_unsaved (share);
      for (guint k = 0; run->mode >= TW_PLAN_WRITE && k < share->steps->len; k++)
        tw_display_note_pending (share->display, ((TwStep *) share->steps->pdata[k])->setting,
                                 TRUE);
    }
  if (power != NULL)
    g_ptr_array_sort_with_data (line->shares, compare_for_power, (gpointer) power);

  if (line->shares->len > 1 && (run->mode == TW_PLAN_UPDATE || run->mode == TW_PLAN_WRITE) &&
      (power == NULL || power->wanted.number != TW_POWER_ON))
    tw_line_writer_async (line->shares, line->is_whole, on_written_ahead, line);
  else
    start_runners (line);
}

static gboolean
start_some (gpointer user_data)
{
  TwDispatch *self = user_data;
  guint n_displays = 0;

  self->source = 0;
  while (n_displays < DISPLAYS_PER_TURN && self->n_started < self->lines->len)
    {
      Line *line = &g_array_index (self->lines, Line, self->n_started++);

      n_displays += line->shares->len;
      start_line (self->run, line);
    }
  if (self->n_started < self->lines->len)
    self->source = g_idle_add_full (G_PRIORITY_DEFAULT, start_some, self, NULL);
  return G_SOURCE_REMOVE;
}

/* Returns the displays on whole lines, each with the number of displays there. */
static GHashTable *
find_whole_lines (const TwPlanRun *run, TwSite *site, GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = site != NULL && run->mode >= TW_PLAN_UPDATE && displays->len > 1
                                    ? tw_lines_list (site, displays)
                                    : g_ptr_array_new ();
  GHashTable *lengths = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];
      gboolean is_whole = tw_line_is_whole (site, line);

      for (guint k = 0; is_whole && k < line->len; k++)
        g_hash_table_insert (lengths, line->pdata[k], GUINT_TO_POINTER (line->len));
    }
  return lengths;
}

/* The arguments must outlive it. The run's callbacks may be called before it returns, but it must
 * not be freed from within them. */
TwDispatch *
tw_dispatch_start (const TwPlanRun *run,
                   GPtrArray *displays,
                   GHashTable *steps_by_display,
                   const TwUnitRules *rules)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);
  g_autoptr (GHashTable) whole = find_whole_lines (run, rules->site, displays);
  TwDispatch *self = g_new0 (TwDispatch, 1);

  self->run = run;
  self->lines = g_array_new (FALSE, FALSE, sizeof (Line));
  g_array_set_clear_func (self->lines, line_clear);
  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *members = lines->pdata[i];
      Line line = { g_ptr_array_new_with_free_func (share_free), TRUE };

      for (guint k = 0; k < members->len; k++)
        {
          TwDisplayRun *share = g_new (TwDisplayRun, 1);

          *share = (TwDisplayRun){
            .run = run,
            .display = members->pdata[k],
            .steps = g_hash_table_lookup (steps_by_display, members->pdata[k]),
            .rules = *rules,
            .gaps_cost_time = members->len < DISPLAYS_THAT_FILL_A_GAP,
          };
          g_ptr_array_add (line.shares, share);
          line.is_whole &=
              GPOINTER_TO_UINT (g_hash_table_lookup (whole, share->display)) == members->len;
        }
      g_array_append_val (self->lines, line);
    }
  start_some (self);
  return self;
}

void
tw_dispatch_free (TwDispatch *self)
{
  g_clear_handle_id (&self->source, g_source_remove);
  g_array_unref (self->lines);
  g_free (self);
}
