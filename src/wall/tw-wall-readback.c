/* SPDX-License-Identifier: MIT */

#include "wall/tw-wall-readback.h"

#include "base/tw-error.h"
#include "site/tw-layout.h"

#include <glib/gi18n.h>

/* Returns the plan to run for tw_wall_readback_new(). */
TwPlan *
tw_wall_readback_plan_new (TwSite *site, GPtrArray *displays)
{
  static const char *const needed[] = { "tile-columns", "tile-rows", "tile-position",
                                        "tile-matrix" };
  TwPlan *plan = tw_plan_new_checked (TW_PLAN_READ, site, TW_CHECK_ALWAYS);

  for (guint i = 0; i < displays->len; i++)
    {
      tw_plan_add_reading (plan, displays->pdata[i], tw_setting_get ("power"));
      for (gsize k = 0; k < G_N_ELEMENTS (needed); k++)
        tw_plan_add (plan, displays->pdata[i], tw_setting_get (needed[k]), NULL, TW_STEP_DEFAULT);
      tw_plan_add_reading (plan, displays->pdata[i], tw_setting_get ("bezel-compensation"));
    }
  return plan;
}

static void
clash_free (gpointer data)
{
  TwClash *clash = data;

  g_error_free (clash->error);
  g_free (clash);
}

/* Takes @error. */
static void
add_clash (TwWallReadback *self, TwDisplay *display, const char *setting_name, GError *error)
{
  TwClash *clash = g_new (TwClash, 1);

  *clash = (TwClash){ display, tw_setting_get (setting_name), error };
  g_ptr_array_add (self->clashes, clash);
}

#define add_mismatch(self, display, setting_name, ...)                                             \
  add_clash (self, display, setting_name, g_error_new (TW_ERROR, TW_ERROR_MISMATCH, __VA_ARGS__))

/* 0 if it was not read. */
static guint
get_number (const TwWallReadback *self, TwDisplay *display, const char *setting_name)
{
  const TwStep *step = tw_plan_find_step (self->reading, display, tw_setting_get (setting_name));

  return tw_step_get_actual (step) != NULL ? (guint) tw_step_get_actual (step)->number : 0;
}

static gboolean
is_on (const TwWallReadback *self, TwDisplay *display, const char *setting_name)
{
  const TwChoice *choice = tw_setting_find_choice (tw_setting_get (setting_name),
                                                   (gint) get_number (self, display, setting_name));

  return choice != NULL && g_str_equal (choice->name, "on");
}

static gboolean
check_is_tiled (TwWallReadback *self, TwDisplay *display)
{
  const TwStep *failure = tw_plan_find_failure (self->reading, display);
  guint columns = get_number (self, display, "tile-columns");
  guint rows = get_number (self, display, "tile-rows");

  if (failure != NULL)
    {
      gboolean is_asleep = tw_display_is_asleep (display);
      g_autofree char *reason =
          is_asleep ? g_strdup (tw_error_describe_asleep ()) : tw_step_explain (failure);

      if (is_asleep ||
          !g_error_matches (tw_step_get_error (failure), TW_ERROR, TW_ERROR_UNSUPPORTED))
        self->n_unread++;
      add_clash (self, display, failure->setting->name,
                 g_error_new_literal (tw_step_get_error (failure)->domain,
                                      tw_step_get_error (failure)->code, reason));
    }
  else if (!is_on (self, display, "tile-matrix"))
    add_mismatch (self, display, "tile-matrix", _ ("Its tile matrix is off."));
  else if (columns == 0 || columns > TW_WALL_SIDE_MAX || rows == 0 || rows > TW_WALL_SIDE_MAX)
    add_mismatch (self, display, "tile-columns", _ ("It is set for %u×%u, which no wall can be."),
                  columns, rows);
  else
    return TRUE;
  return FALSE;
}

static void
choose_size (TwWallReadback *self, GPtrArray *tiled)
{
  guint votes[TW_WALL_SIDE_MAX + 1][TW_WALL_SIDE_MAX + 1] = { { 0 } };

  for (guint i = 0; i < tiled->len; i++)
    {
      guint columns = get_number (self, tiled->pdata[i], "tile-columns");
      guint rows = get_number (self, tiled->pdata[i], "tile-rows");

      if (++votes[columns][rows] > votes[self->columns][self->rows])
        {
          self->columns = columns;
          self->rows = rows;
        }
    }
  g_ptr_array_set_size (self->tiles, (gint) (self->columns * self->rows));
}

static gboolean
check_size (TwWallReadback *self, TwDisplay *display)
{
  guint columns = get_number (self, display, "tile-columns");
  guint rows = get_number (self, display, "tile-rows");

  if (columns == self->columns && rows == self->rows)
    return TRUE;
  add_mismatch (self, display, columns != self->columns ? "tile-columns" : "tile-rows",
                _ ("It is set for a %u×%u wall, but this one is %u×%u."), columns, rows,
                self->columns, self->rows);
  return FALSE;
}

/* Nothing tells which of two displays with one position is right, so neither gets it. */
static void
place (TwWallReadback *self, GPtrArray *members, TwDisplay *display)
{
  guint position = get_number (self, display, "tile-position");
  TwDisplay *rival = NULL;

  for (guint i = 0; i < members->len && rival == NULL; i++)
    if (members->pdata[i] != display &&
        get_number (self, members->pdata[i], "tile-position") == position)
      rival = members->pdata[i];

  if (position == 0 || position > self->tiles->len)
    add_mismatch (self, display, "tile-position", _ ("A %u×%u wall has no position %u."),
                  self->columns, self->rows, position);
  else if (rival != NULL)
    add_mismatch (self, display, "tile-position", _ ("It has position %u, and so has “%s”."),
                  position, tw_display_get_name (rival));
  else
    {
      self->tiles->pdata[position - 1] = display;
      return;
    }
  g_ptr_array_add (self->unplaced, display);
}

static void
choose_compensation (TwWallReadback *self, GPtrArray *members)
{
  guint n_compensating = 0;

  for (guint i = 0; i < members->len; i++)
    n_compensating += is_on (self, members->pdata[i], "bezel-compensation") ? 1 : 0;
  self->compensates = 2 * n_compensating >= members->len;

  for (guint i = 0; i < members->len; i++)
    if (is_on (self, members->pdata[i], "bezel-compensation") != self->compensates)
      add_mismatch (self, members->pdata[i], "bezel-compensation",
                    _ ("Its bezel compensation differs from that of the others."));
}

static void
find_holes (TwWallReadback *self)
{
  for (guint tile = 0; tile < self->tiles->len; tile++)
    {
      gboolean is_claimed = self->tiles->pdata[tile] != NULL;

      for (guint i = 0; i < self->unplaced->len; i++)
        is_claimed |= get_number (self, self->unplaced->pdata[i], "tile-position") == tile + 1;
      if (!is_claimed)
        add_mismatch (self, NULL, "tile-position", _ ("No display has position %u."), tile + 1);
    }
}

/* @reading is from tw_wall_readback_plan_new(), and has run to its end. */
TwWallReadback *
tw_wall_readback_new (TwPlan *reading)
{
  GPtrArray *displays = tw_plan_get_displays (reading);
  g_autoptr (GPtrArray) tiled = g_ptr_array_new ();
  g_autoptr (GPtrArray) members = g_ptr_array_new ();
  TwWallReadback *self = g_new0 (TwWallReadback, 1);

  self->reading = g_object_ref (reading);
  self->tiles = g_ptr_array_new ();
  self->unplaced = g_ptr_array_new ();
  self->clashes = g_ptr_array_new_with_free_func (clash_free);

  for (guint i = 0; i < displays->len; i++)
    if (check_is_tiled (self, displays->pdata[i]))
      g_ptr_array_add (tiled, displays->pdata[i]);
  choose_size (self, tiled);
  for (guint i = 0; i < tiled->len; i++)
    if (check_size (self, tiled->pdata[i]))
      g_ptr_array_add (members, tiled->pdata[i]);
  for (guint i = 0; i < members->len; i++)
    place (self, members, members->pdata[i]);
  choose_compensation (self, members);
  find_holes (self);
  return self;
}

void
tw_wall_readback_free (TwWallReadback *self)
{
  g_ptr_array_unref (self->clashes);
  g_ptr_array_unref (self->unplaced);
  g_ptr_array_unref (self->tiles);
  g_object_unref (self->reading);
  g_free (self);
}

char *
tw_clash_describe (const TwClash *clash)
{
  if (clash->display == NULL)
    return g_strdup (clash->error->message);
  return g_strdup_printf ("%s: %s", tw_display_get_name (clash->display), clash->error->message);
}

static gboolean
check_is_usable (const TwWallReadback *self, gboolean replaces, GError **error)
{
  if (self->tiles->len == 0)
    return tw_fail (error, TW_ERROR_MISMATCH,
                    _ ("None of the displays was found to be part of a wall."));
  if (replaces && self->n_unread > 0)
    return tw_fail (error, TW_ERROR_MISMATCH,
                    _ ("The wall is left as it was, because not every display could be read."));
  return TRUE;
}

static void
take_in (TwSite *site, TwWall *wall, TwDisplay *display, guint row, guint column)
{
  tw_display_set_place (display, tw_wall_get_name (wall), row, column);
  tw_unit_adopt (site, display, tw_display_get_answering_unit (display), TW_ADOPT_IN_PLACE);
}

/* Gives @wall, or a new one for NULL, the layout that was read, and lends it. It keeps its other
 * options. Displays with a clash get no position. */
TwWall *
tw_wall_readback_commit (const TwWallReadback *self,
                         TwSite *site,
                         TwWall *wall,
                         const char *name,
                         gboolean is_portrait,
                         GError **error)
{
  g_autoptr (GPtrArray) placed = g_ptr_array_new ();
  g_autoptr (TwWall) draft = NULL;

  if (!check_is_usable (self, wall != NULL, error))
    return NULL;

  draft = tw_wall_new (name, self->columns, self->rows);
  tw_wall_set_number (draft, TW_WALL_PORTRAIT, is_portrait ? 1 : 0);
  for (guint tile = 0; tile < self->tiles->len; tile++)
    if (self->tiles->pdata[tile] != NULL)
      g_ptr_array_add (placed, self->tiles->pdata[tile]);
  wall = tw_layout_commit_draft (site, wall, draft, placed, error);
  if (wall == NULL)
    return NULL;

  tw_wall_set_number (wall, TW_WALL_BEZEL_COMPENSATION, self->compensates ? 1 : 0);
  for (guint tile = 0; tile < self->tiles->len; tile++)
    if (self->tiles->pdata[tile] != NULL)
      take_in (site, wall, self->tiles->pdata[tile], tile / self->columns + 1,
               tile % self->columns + 1);
  for (guint i = 0; i < self->unplaced->len; i++)
    take_in (site, wall, self->unplaced->pdata[i], 0, 0);
  return wall;
}
