/* SPDX-License-Identifier: MIT */

#include "site/tw-site-private.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "link/tw-address.h"

#include <glib/gi18n.h>

static void list_model_init (GListModelInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (TwSite,
                               tw_site,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

enum
{
  EDITED,
  DISPLAY_CHANGED,
  WALLS_CHANGED,
  PRESETS_CHANGED,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

static GType
get_item_type (GListModel *model)
{
  return TW_TYPE_DISPLAY;
}

static guint
get_n_items (GListModel *model)
{
  return TW_SITE (model)->displays->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  GPtrArray *displays = TW_SITE (model)->displays;

  return position < displays->len ? g_object_ref (g_ptr_array_index (displays, position)) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static void
on_record_changed (TwSite *self, TwRecord *record)
{
  if (TW_IS_DISPLAY (record))
    {
      tw_identity_note_change (self, TW_DISPLAY (record));
      g_signal_emit (self, signals[DISPLAY_CHANGED], 0, record);
    }
  else if (TW_IS_WALL (record))
    g_signal_emit (self, signals[WALLS_CHANGED], 0);
  else if (TW_IS_PRESET (record))
    g_signal_emit (self, signals[PRESETS_CHANGED], 0);

  if (tw_record_has_unsaved_edits (record))
    g_signal_emit (self, signals[EDITED], 0);
}

static void
watch (gpointer record, gpointer self)
{
  g_signal_connect_swapped (record, "changed", G_CALLBACK (on_record_changed), self);
}

static void
unwatch (gpointer record, gpointer self)
{
  g_signal_handlers_disconnect_by_func (record, on_record_changed, self);
}

/* Takes @displays, and reports only the stretch that differs, so that a selection survives. */
void
tw_site_set_displays (TwSite *self, GPtrArray *displays)
{
  g_autoptr (GPtrArray) old = self->displays;
  guint start = 0;
  guint old_end = old->len;
  guint new_end = displays->len;

  while (start < old_end && start < new_end && old->pdata[start] == displays->pdata[start])
    start++;
  while (start < old_end && start < new_end &&
         old->pdata[old_end - 1] == displays->pdata[new_end - 1])
    {
      old_end--;
      new_end--;
    }

  for (guint i = start; i < old_end; i++)
    unwatch (old->pdata[i], self);
  for (guint i = start; i < new_end; i++)
    watch (displays->pdata[i], self);

  self->displays = displays;
  g_clear_pointer (&self->units, g_hash_table_unref);
  if (old_end > start || new_end > start)
    g_list_model_items_changed (G_LIST_MODEL (self), start, old_end - start, new_end - start);
}

/* Takes @records. */
static void
set_records (TwSite *self, GPtrArray **list, GPtrArray *records, guint signal)
{
  g_autoptr (GPtrArray) old = *list;

  g_ptr_array_foreach (old, unwatch, self);
  g_ptr_array_foreach (records, watch, self);
  *list = records;
  g_signal_emit (self, signals[signal], 0);
}

/* Takes @walls. */
void
tw_site_set_walls (TwSite *self, GPtrArray *walls)
{
  set_records (self, &self->walls, walls, WALLS_CHANGED);
}

/* Takes @presets. */
void
tw_site_set_presets (TwSite *self, GPtrArray *presets)
{
  set_records (self, &self->presets, presets, PRESETS_CHANGED);
}

static void
note_removed (TwSite *self, gpointer record)
{
  g_hash_table_add (self->removed_groups, g_strdup (tw_record_get_group (record)));
  tw_record_mark_stored (record, FALSE);
}

static void
add_record (TwSite *self, GPtrArray *list, gpointer record, guint signal)
{
  g_hash_table_remove (self->removed_groups, tw_record_get_group (record));
  g_ptr_array_add (list, g_object_ref (record));
  watch (record, self);
  g_signal_emit (self, signals[signal], 0);
  g_signal_emit (self, signals[EDITED], 0);
}

static void
remove_record (TwSite *self, GPtrArray *list, gpointer record, guint signal)
{
  note_removed (self, record);
  unwatch (record, self);
  g_ptr_array_remove (list, record);
  g_signal_emit (self, signals[signal], 0);
  g_signal_emit (self, signals[EDITED], 0);
}

static void
tw_site_finalize (GObject *object)
{
  TwSite *self = TW_SITE (object);

  g_ptr_array_foreach (self->displays, unwatch, self);
  g_ptr_array_foreach (self->walls, unwatch, self);
  g_ptr_array_foreach (self->presets, unwatch, self);
  g_ptr_array_unref (self->displays);
  g_ptr_array_unref (self->walls);
  g_ptr_array_unref (self->presets);
  g_object_unref (self->header);
  g_hash_table_unref (self->removed_groups);
  g_clear_pointer (&self->units, g_hash_table_unref);
  g_clear_pointer (&self->stored_bytes, g_bytes_unref);
  g_clear_pointer (&self->lock, tw_file_lock_free);
  g_free (self->foreign_text);
  g_free (self->path);

  G_OBJECT_CLASS (tw_site_parent_class)->finalize (object);
}

static void
tw_site_class_init (TwSiteClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_site_finalize;

  signals[EDITED] =
      g_signal_new ("edited", TW_TYPE_SITE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[DISPLAY_CHANGED] = g_signal_new ("display-changed", TW_TYPE_SITE, G_SIGNAL_RUN_LAST, 0,
                                           NULL, NULL, NULL, G_TYPE_NONE, 1, TW_TYPE_DISPLAY);
  signals[WALLS_CHANGED] = g_signal_new ("walls-changed", TW_TYPE_SITE, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);
  signals[PRESETS_CHANGED] = g_signal_new ("presets-changed", TW_TYPE_SITE, G_SIGNAL_RUN_LAST, 0,
                                           NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tw_site_init (TwSite *self)
{
  self->header = tw_site_header_new ();
  self->displays = tw_displays_new ();
  self->walls = g_ptr_array_new_with_free_func (g_object_unref);
  self->presets = g_ptr_array_new_with_free_func (g_object_unref);
  self->removed_groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  watch (self->header, self);
}

/* An empty site that has no file. */
TwSite *
tw_site_new (void)
{
  return g_object_new (TW_TYPE_SITE, NULL);
}

/* The array itself never changes: adding or removing a display makes a new one. */
GPtrArray *
tw_site_get_displays (TwSite *self)
{
  return self->displays;
}

TwDisplay *
tw_site_find_display (TwSite *self, const char *name)
{
  for (guint i = 0; i < self->displays->len; i++)
    if (g_str_equal (tw_display_get_name (self->displays->pdata[i]), name))
      return self->displays->pdata[i];
  return NULL;
}

TwDisplay *
tw_site_find_at (TwSite *self, const char *address, guint monitor_id, TwDisplay *except)
{
  for (guint i = 0; i < self->displays->len; i++)
    {
      TwDisplay *display = self->displays->pdata[i];

      if (display != except && tw_display_is_at (display, address, monitor_id))
        return display;
    }
  return NULL;
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return (int) tw_display_get_id (*(TwDisplay *const *) a) -
         (int) tw_display_get_id (*(TwDisplay *const *) b);
}

/* Returns the displays behind @address, by rising ID. */
GPtrArray *
tw_site_list_chain (TwSite *self, const char *address)
{
  GPtrArray *chain = tw_displays_new ();

  for (guint i = 0; i < self->displays->len; i++)
    if (tw_address_is_same_line (tw_display_get_address (self->displays->pdata[i]), address))
      g_ptr_array_add (chain, g_object_ref (self->displays->pdata[i]));
  g_ptr_array_sort (chain, compare_ids);
  return chain;
}

/* Lists the displays behind @address together and by rising ID, where the first of them was. */
void
tw_site_gather_chain (TwSite *self, const char *address)
{
  GPtrArray *chain = tw_site_list_chain (self, address);
  GPtrArray *all = tw_displays_new ();

  for (guint i = 0; i < self->displays->len; i++)
    if (!tw_address_is_same_line (tw_display_get_address (self->displays->pdata[i]), address))
      g_ptr_array_add (all, g_object_ref (self->displays->pdata[i]));
    else if (chain != NULL)
      g_ptr_array_extend_and_steal (all, g_steal_pointer (&chain));

  g_clear_pointer (&chain, g_ptr_array_unref);
  tw_site_set_displays (self, all);
  g_signal_emit (self, signals[EDITED], 0);
}

/* Returns the first free name of the form "@stem 3", from @next_number on, which it advances. */
char *
tw_site_make_name (TwSite *self, const char *stem, guint *next_number)
{
  for (;;)
    {
      g_autofree char *name = g_strdup_printf ("%s %u", stem, (*next_number)++);

      if (tw_site_find_display (self, name) == NULL)
        return g_steal_pointer (&name);
    }
}

gboolean
tw_site_check_name (const char *name, GError **error)
{
  if (tw_text_is_empty (name) || g_utf8_strlen (name, -1) > TW_SITE_NAME_LIMIT)
    return tw_fail (error, TW_ERROR_INVALID, _ ("A name must have 1 to %d characters."),
                    TW_SITE_NAME_LIMIT);
  return TRUE;
}

/* Checks that @displays could be added, in place of @replaced if that is given. */
gboolean
tw_site_check_displays (TwSite *self, GPtrArray *displays, TwDisplay *replaced, GError **error)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) locations = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint n_present = self->displays->len;

  if (replaced == NULL && n_present + displays->len > TW_SITE_DISPLAY_LIMIT)
    return tw_fail (error, TW_ERROR_INVALID, _ ("A site holds at most %d displays."),
                    TW_SITE_DISPLAY_LIMIT);

  for (guint i = 0; i < n_present + displays->len; i++)
    {
      gboolean is_new = i >= n_present;
      TwDisplay *display = is_new ? displays->pdata[i - n_present] : self->displays->pdata[i];
      const char *name = tw_display_get_name (display);
      g_autofree char *line = tw_address_dup_line (tw_display_get_address (display));
      g_autofree char *location = g_strdup_printf ("%s#%u", line, tw_display_get_id (display));
      TwDisplay *rival = g_hash_table_lookup (locations, location);

      if (display == replaced)
        continue;
      if (is_new && !tw_site_check_name (name, error))
        return FALSE;

      if (!g_hash_table_add (names, (gpointer) name) && is_new)
        return tw_fail (error, TW_ERROR_INVALID, _ ("There already is a display named “%s”."),
                        name);
      if (rival != NULL && is_new)
        return tw_fail (error, TW_ERROR_INVALID, _ ("“%s” already has ID %u on %s."),
                        tw_display_get_name (rival), tw_display_get_id (rival),
                        tw_display_get_address (rival));
      g_hash_table_insert (locations, g_steal_pointer (&location), display);
    }
  return TRUE;
}

static void
set_pacing (gpointer display, gpointer is_paced)
{
  tw_display_set_flag (display, TW_DISPLAY_PACE_LINE, GPOINTER_TO_INT (is_paced));
}

static gboolean
is_paced (gconstpointer display, gconstpointer unused)
{
  return tw_display_get_flag ((TwDisplay *) display, TW_DISPLAY_PACE_LINE);
}

/* Pacing belongs to a line, so it holds for all displays on it if it holds for one. */
static void
spread_pacing (GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = NULL;

  if (!g_ptr_array_find_with_equal_func (displays, NULL, is_paced, NULL))
    return;

  lines = tw_displays_group_by_line (displays);
  for (guint i = 0; i < lines->len; i++)
    if (g_ptr_array_find_with_equal_func (lines->pdata[i], NULL, is_paced, NULL))
      g_ptr_array_foreach (lines->pdata[i], set_pacing, GINT_TO_POINTER (TRUE));
}

/* The count of a line is void once a display joins it, also if that display leaves again; see
 * tw-line.h. */
static void
void_counts (GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (displays);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];

      for (guint k = 0; k < line->len; k++)
        if (tw_display_get_number (line->pdata[k], TW_DISPLAY_CHAIN_LENGTH) < line->len)
          tw_display_set_number (line->pdata[k], TW_DISPLAY_CHAIN_LENGTH, 0);
    }
}

/* Adds all of @displays, or none. */
gboolean
tw_site_add_displays (TwSite *self, GPtrArray *displays, GError **error)
{
  GPtrArray *all;

  if (!tw_site_check_displays (self, displays, NULL, error))
    return FALSE;

  all = tw_displays_dup (self->displays);
  g_ptr_array_extend_and_steal (all, tw_displays_dup (displays));
  spread_pacing (all);
  tw_site_set_displays (self, all);
  void_counts (all);
  g_signal_emit (self, signals[EDITED], 0);
  return TRUE;
}

/* Gives @display the name, address and ID of @wanted, and its whole line the pacing. */
gboolean
tw_site_edit_display (TwSite *self, TwDisplay *display, TwDisplay *wanted, GError **error)
{
  g_autoptr (GPtrArray) replacement = tw_displays_new_single (wanted);
  g_autoptr (GPtrArray) chain = NULL;
  gboolean keeps_line =
      tw_address_is_same_line (tw_display_get_address (display), tw_display_get_address (wanted));

  if (!tw_site_check_displays (self, replacement, display, error))
    return FALSE;

  tw_display_set_text (display, TW_DISPLAY_NAME, tw_display_get_name (wanted));
  tw_display_set_text (display, TW_DISPLAY_ADDRESS, tw_display_get_address (wanted));
  tw_display_set_number (display, TW_DISPLAY_ID, tw_display_get_id (wanted));
  set_pacing (display, GINT_TO_POINTER (is_paced (wanted, NULL)));

  chain = tw_site_list_chain (self, tw_display_get_address (display));
  if (keeps_line)
    g_ptr_array_foreach (chain, set_pacing, GINT_TO_POINTER (is_paced (wanted, NULL)));
  spread_pacing (chain);
  if (!keeps_line)
    void_counts (chain);
  return TRUE;
}

void
tw_site_remove_displays (TwSite *self, GPtrArray *displays)
{
  g_autoptr (GHashTable) doomed = tw_displays_to_set (displays);
  GPtrArray *kept = tw_displays_new ();

  for (guint i = 0; i < self->displays->len; i++)
    if (g_hash_table_contains (doomed, self->displays->pdata[i]))
      note_removed (self, self->displays->pdata[i]);
    else
      g_ptr_array_add (kept, g_object_ref (self->displays->pdata[i]));

  tw_site_set_displays (self, kept);
  g_signal_emit (self, signals[EDITED], 0);
}

/* Puts removed @displays back, all or none, where they were in @order: the site's list of then. */
gboolean
tw_site_return_displays (TwSite *self, GPtrArray *displays, GPtrArray *order, GError **error)
{
  g_autoptr (GHashTable) returning = tw_displays_to_set (displays);
  GPtrArray *all;

  if (!tw_site_check_displays (self, displays, NULL, error))
    return FALSE;

  all = tw_displays_dup (self->displays);
  for (guint i = 0; i < order->len; i++)
    if (g_hash_table_contains (returning, order->pdata[i]))
      {
        g_hash_table_remove (self->removed_groups, tw_record_get_group (order->pdata[i]));
        g_ptr_array_insert (all, (gint) MIN (i, all->len), g_object_ref (order->pdata[i]));
      }

  tw_site_set_displays (self, all);
  g_signal_emit (self, signals[EDITED], 0);
  return TRUE;
}

GPtrArray *
tw_site_get_walls (TwSite *self)
{
  return self->walls;
}

TwWall *
tw_site_find_wall (TwSite *self, const char *name)
{
  for (guint i = 0; i < self->walls->len; i++)
    if (g_str_equal (tw_wall_get_name (self->walls->pdata[i]), name))
      return self->walls->pdata[i];
  return NULL;
}

gboolean
tw_site_add_wall (TwSite *self, TwWall *wall, GError **error)
{
  const char *name = tw_wall_get_name (wall);

  if (!tw_site_check_name (name, error))
    return FALSE;
  if (tw_site_find_wall (self, name) != NULL)
    return tw_fail (error, TW_ERROR_INVALID, _ ("There already is a wall named “%s”."), name);

  add_record (self, self->walls, wall, WALLS_CHANGED);
  return TRUE;
}

/* The wall's displays stay in the site. */
void
tw_site_remove_wall (TwSite *self, TwWall *wall)
{
  for (guint i = 0; i < self->displays->len; i++)
    {
      TwDisplay *display = self->displays->pdata[i];

      if (g_str_equal (tw_display_get_text (display, TW_DISPLAY_WALL), tw_wall_get_name (wall)))
        tw_display_set_place (display, NULL, 0, 0);
    }

  remove_record (self, self->walls, wall, WALLS_CHANGED);
}

GPtrArray *
tw_site_get_presets (TwSite *self)
{
  return self->presets;
}

TwPreset *
tw_site_find_preset (TwSite *self, const char *name)
{
  for (guint i = 0; i < self->presets->len; i++)
    if (g_str_equal (tw_preset_get_name (self->presets->pdata[i]), name))
      return self->presets->pdata[i];
  return NULL;
}

/* Checks that @preset, which may be NULL, could have @name. */
gboolean
tw_site_check_preset_name (TwSite *self, const char *name, TwPreset *preset, GError **error)
{
  TwPreset *namesake = tw_site_find_preset (self, name);

  if (namesake != NULL && namesake != preset)
    return tw_fail (error, TW_ERROR_INVALID, _ ("There already is a preset named “%s”."), name);
  return tw_site_check_name (name, error);
}

gboolean
tw_site_add_preset (TwSite *self, TwPreset *preset, GError **error)
{
  if (!tw_site_check_preset_name (self, tw_preset_get_name (preset), NULL, error))
    return FALSE;
  add_record (self, self->presets, preset, PRESETS_CHANGED);
  return TRUE;
}

void
tw_site_remove_preset (TwSite *self, TwPreset *preset)
{
  remove_record (self, self->presets, preset, PRESETS_CHANGED);
}
