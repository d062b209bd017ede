/* SPDX-License-Identifier: MIT */

#include "presets/tw-preset-entry.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "color/tw-measurement.h"
#include "protocol/tw-value-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* A preset is recalled without a question, so nothing that can do harm is in it. */
gboolean
tw_preset_can_hold (const TwSetting *setting)
{
  return !tw_setting_is_dangerous (setting) && !g_str_has_prefix (setting->name, "0") &&
         !tw_setting_is (setting, TW_SETTING_READ_ONLY | TW_SETTING_WRITE_ONLY) &&
         setting->access != TW_ACCESS_CLOCK;
}

static void
entry_free (gpointer data)
{
  TwPresetEntry *entry = data;

  g_object_unref (entry->display);
  g_array_unref (entry->values);
  g_free (entry);
}

GPtrArray *
tw_preset_entries_new (void)
{
  return g_ptr_array_new_with_free_func (entry_free);
}

static TwPresetEntry *
add_blank (GPtrArray *entries, TwDisplay *display)
{
  TwPresetEntry *entry = g_new (TwPresetEntry, 1);

  *entry = (TwPresetEntry){ .display = g_object_ref (display),
                            .matched_light = -1,
                            .values = g_array_new (FALSE, FALSE, sizeof (TwAssignment)) };
  g_ptr_array_add (entries, entry);
  return entry;
}

/* Adds one without values, for @display as it hangs and is matched now. The entry is lent. */
TwPresetEntry *
tw_preset_entries_add (GPtrArray *entries, TwDisplay *display)
{
  TwPresetEntry *entry = add_blank (entries, display);
  TwMeasurement match;

  tw_basis_init_unit (&entry->unit, display);
  entry->row = tw_display_get_number (display, TW_DISPLAY_ROW);
  entry->column = tw_display_get_number (display, TW_DISPLAY_COLUMN);
  if (tw_measurement_find_match (display, &match))
    entry->matched_light =
        (gint) MAX (lround (tw_measurement_get_undimmed_light (&match, display)), 0);
  return entry;
}

/* NULL if the entry leaves @setting alone. */
TwValue *
tw_preset_entry_find (const TwPresetEntry *self, const TwSetting *setting)
{
  for (guint i = 0; i < self->values->len; i++)
    if (g_array_index (self->values, TwAssignment, i).setting == setting)
      return &g_array_index (self->values, TwAssignment, i).value;
  return NULL;
}

/* The table's order is that of writing. */
void
tw_preset_entry_set (TwPresetEntry *self, const TwSetting *setting, const TwValue *value)
{
  TwAssignment assignment = { setting, *value };
  guint index = 0;

  while (index < self->values->len &&
         g_array_index (self->values, TwAssignment, index).setting < setting)
    index++;
  if (tw_preset_entry_find (self, setting) != NULL)
    g_array_remove_index (self->values, index);
  g_array_insert_val (self->values, index, assignment);
}

/* For names that are known to be right. */
void
tw_preset_entry_set_choice (TwPresetEntry *self, const char *setting, const char *choice)
{
  const TwSetting *row = tw_setting_get (setting);

  tw_preset_entry_set (self, row,
                       &(TwValue){ .number = tw_setting_find_choice_named (row, choice)->code });
}

/* For “power” and “tile-matrix”, without which other settings count for nothing. */
gboolean
tw_preset_entry_turns_off (const TwPresetEntry *self, const char *setting)
{
  const TwValue *value = tw_preset_entry_find (self, tw_setting_get (setting));

  return value != NULL &&
         value->number != tw_setting_find_choice_named (tw_setting_get (setting), "on")->code;
}

static gboolean
parse_value (TwPresetEntry *entry, const char *line, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (line, "=", 2);
  const struct
  {
    const char *key;
    guint *number;
  } places[] = { { "row", &entry->row },
                 { "column", &entry->column },
                 { "rows", &entry->rows },
                 { "columns", &entry->columns } };
  const TwSetting *setting;
  guint light;
  TwValue value;

  if (g_strv_length (parts) != 2)
    return tw_fail (error, TW_ERROR_INVALID, _ ("Expected SETTING=VALUE, not “%s”."), line);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    if (g_str_equal (parts[0], places[i].key))
      {
        tw_text_parse_number (parts[1], 1, TW_WALL_SIDE_MAX, places[i].number);
        return TRUE;
      }
  if (g_str_equal (parts[0], "unit"))
    {
      tw_basis_parse (&entry->unit, parts[1]);
      entry->unit.parts &= TW_BASIS_UNIT;
      return TRUE;
    }
  if (g_str_equal (parts[0], "matched"))
    {
      entry->matched_light =
          tw_text_parse_number (parts[1], 0, G_MAXUINT16, &light) ? (gint) light : -1;
      return TRUE;
    }

  setting = tw_setting_lookup (parts[0], error);
  if (setting != NULL && !tw_preset_can_hold (setting))
    return tw_fail (error, TW_ERROR_INVALID, _ ("A preset cannot hold %s."), setting->name);
  if (setting == NULL || !tw_value_parse_recorded (&value, setting, parts[1], error))
    return FALSE;
  tw_preset_entry_set (entry, setting, &value);
  return TRUE;
}

static GHashTable *
index_headings (TwSite *site)
{
  GHashTable *index = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *displays = tw_site_get_displays (site);

  for (guint i = 0; i < displays->len; i++)
    g_hash_table_insert (index, g_strdup_printf ("[%s]", tw_record_get_group (displays->pdata[i])),
                         displays->pdata[i]);
  return index;
}

static gboolean
is_empty (gconstpointer entry, gconstpointer unused)
{
  return ((const TwPresetEntry *) entry)->values->len == 0;
}

/* Returns the entries as they were saved, for the displays that the site still has. They are known
 * by their groups in the file, which outlast a new name, address or unit. Fails with
 * TW_ERROR_INVALID, also if none is left. */
GPtrArray *
tw_preset_entries_parse (TwPreset *preset, TwSite *site, GError **error)
{
  g_auto (GStrv) lines = g_strsplit (tw_preset_get_values (preset), "\n", -1);
  g_autoptr (GHashTable) displays = index_headings (site);
  g_autoptr (GPtrArray) entries = tw_preset_entries_new ();
  TwPresetEntry *entry = NULL;
  guint index;

  for (guint i = 0; lines[i] != NULL; i++)
    {
      TwDisplay *display = *lines[i] == '[' ? g_hash_table_lookup (displays, lines[i]) : NULL;

      if (*lines[i] == '[')
        {
          entry = display != NULL ? add_blank (entries, display) : NULL;
          g_hash_table_remove (displays, lines[i]);
        }
      else if (entry != NULL && *lines[i] != '\0' && !parse_value (entry, lines[i], error))
        {
          g_prefix_error (error, _ ("The preset “%s” is damaged: "), tw_preset_get_name (preset));
          return NULL;
        }
    }

  while (g_ptr_array_find_with_equal_func (entries, NULL, is_empty, &index))
    g_ptr_array_remove_index (entries, index);
  if (entries->len > 0)
    return g_steal_pointer (&entries);
  return tw_fail_null (error, TW_ERROR_INVALID,
                       _ ("The site has none of the displays of the preset “%s”."),
                       tw_preset_get_name (preset));
}

static gboolean
has_color_knob (const TwPresetEntry *entry)
{
  for (guint i = 0; i < entry->values->len; i++)
    if (tw_white_controls_is_color_knob (g_array_index (entry->values, TwAssignment, i).setting))
      return TRUE;
  return FALSE;
}

/* The text for TW_PRESET_VALUES. */
char *
tw_preset_entries_format (GPtrArray *entries)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < entries->len; i++)
    {
      const TwPresetEntry *entry = entries->pdata[i];
      g_autofree char *unit = tw_basis_to_string (&entry->unit);

      g_string_append_printf (text, "[%s]\n", tw_record_get_group (TW_RECORD (entry->display)));
      if (entry->row != 0)
        g_string_append_printf (text, "row=%u\ncolumn=%u\n", entry->row, entry->column);
      if (entry->rows != 0)
        g_string_append_printf (text, "rows=%u\ncolumns=%u\n", entry->rows, entry->columns);
      if (has_color_knob (entry))
        g_string_append_printf (text, "unit=%s\n", unit);
      if (entry->matched_light >= 0)
        g_string_append_printf (text, "matched=%d\n", entry->matched_light);
      for (guint k = 0; k < entry->values->len; k++)
        {
          const TwAssignment *assignment = &g_array_index (entry->values, TwAssignment, k);
          g_autofree char *value = tw_value_to_string (&assignment->value, assignment->setting);

          g_string_append_printf (text, "%s=%s\n", assignment->setting->name, value);
        }
    }
  return g_string_free (text, FALSE);
}

GPtrArray *
tw_preset_entries_list_displays (GPtrArray *entries)
{
  GPtrArray *displays = tw_displays_new ();

  for (guint i = 0; i < entries->len; i++)
    g_ptr_array_add (displays, g_object_ref (((TwPresetEntry *) entries->pdata[i])->display));
  return displays;
}

/* Those that any entry has, in the order of writing. */
GPtrArray *
tw_preset_entries_list_settings (GPtrArray *entries)
{
  GPtrArray *used = g_ptr_array_new ();
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (const TwSetting *setting = settings; setting < settings + n_settings; setting++)
    for (guint i = 0; i < entries->len; i++)
      if (tw_preset_entry_find (entries->pdata[i], setting) != NULL)
        {
          g_ptr_array_add (used, (gpointer) setting);
          break;
        }
  return used;
}
