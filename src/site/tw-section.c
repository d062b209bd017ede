/* SPDX-License-Identifier: MIT */

#include "site/tw-section.h"

#include "base/tw-error.h"
#include "base/tw-text.h"

#include <glib/gi18n.h>

static void
section_free (gpointer data)
{
  TwSection *section = data;

  g_free (section->group);
  g_free (section->text);
  g_free (section);
}

static void
close_last (GPtrArray *sections, const char *start, const char *end)
{
  TwSection *last = g_ptr_array_index (sections, sections->len - 1);

  last->text = g_strstrip (g_strndup (start, (gsize) (end - start)));
}

static gboolean
open_section (GPtrArray *sections, GHashTable *seen, const char *header, guint line, GError **error)
{
  gsize length = strcspn (header, "]\n");
  TwSection *section = g_new0 (TwSection, 1);

  section->group = g_strndup (header + 1, length - 1);
  section->line = line;
  g_ptr_array_add (sections, section);

  if (header[length] != ']')
    return tw_fail (error, TW_ERROR_INVALID, _ ("Line %u lacks its closing bracket."), line);
  if (g_hash_table_add (seen, section->group))
    return TRUE;
  tw_fail (error, TW_ERROR_INVALID, _ ("This group is there twice."));
  return tw_section_prefix_error (section, error);
}

GPtrArray *
tw_sections_split (const char *text, GError **error)
{
  g_autoptr (GPtrArray) sections = g_ptr_array_new_with_free_func (section_free);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  const char *start = text;
  const char *after_last_entry = text;
  const char *next = text;

  for (guint number = 1; *next != '\0'; number++)
    {
      const char *line = next + strspn (next, " \t");
      gsize length = strcspn (line, "\n");

      next = line + length + (line[length] == '\n' ? 1 : 0);
      if (length == 0 || *line == '#')
        continue;

      if (*line == '[')
        {
          if (sections->len > 0)
            close_last (sections, start, after_last_entry);
          start = after_last_entry;
          if (!open_section (sections, seen, line, number, error))
            return NULL;
        }
      else if (sections->len == 0 || memchr (line, '=', length) == NULL)
        return tw_fail_null (error, TW_ERROR_INVALID,
                             _ ("Line %u is neither a [group] nor a key=value inside one."),
                             number);
      after_last_entry = next;
    }

  if (sections->len > 0)
    close_last (sections, start, next);
  return g_steal_pointer (&sections);
}

/* The number of the line that sets @key, or else that of the group's own. */
static guint
find_line (const TwSection *self, const char *key)
{
  guint found = self->line;
  guint number = 0; /* Until the group's own line, which comments may precede */

  for (const char *next = self->text; *next != '\0';)
    {
      const char *line = next + strspn (next, " \t");
      gsize length = strcspn (line, "\n");

      number = number > 0 ? number + 1 : *line == '[' ? self->line : 0;
      if (g_str_has_prefix (line, key) &&
          line[strlen (key) + strspn (line + strlen (key), " \t")] == '=')
        found = number;
      next = line + length + (line[length] == '\n' ? 1 : 0);
    }
  return found;
}

/* GKeyFile's own message about these names neither the key nor the remedy. */
static gboolean
check_backslashes (const char *key, const char *value, GError **error)
{
  for (const char *p = strchr (value, '\\'); p != NULL; p = strchr (p + 2, '\\'))
    if (p[1] == '\0' || strchr ("sntr\\", p[1]) == NULL)
      return tw_fail (error, TW_ERROR_INVALID,
                      _ ("%s has a lone backslash. Write it twice, as “\\\\”."), key);
  return TRUE;
}

/* Sets @text to NULL if @keys, which are those of @self, lack @key. */
gboolean
tw_section_read_string (
    const TwSection *self, GKeyFile *keys, const char *key, char **text, GError **error)
{
  g_autofree char *value = g_key_file_get_value (keys, self->group, key, NULL);

  *text = NULL;
  if (value == NULL)
    return TRUE;
  if (check_backslashes (key, value, error))
    *text = g_key_file_get_string (keys, self->group, key, error);
  return *text != NULL;
}

static gboolean
check_version (const TwSection *section, guint newest, GError **error)
{
  g_autoptr (GKeyFile) keys = tw_section_parse (section, error);
  g_autofree char *text = NULL;
  guint version;

  if (keys == NULL)
    return FALSE;

  text = g_key_file_get_value (keys, section->group, "version", NULL);
  if (text == NULL)
    return tw_fail (error, TW_ERROR_INVALID, _ ("It has no [%s] group with a format version."),
                    section->group);
  if (!tw_text_parse_number (text, 1, G_MAXUINT, &version))
    {
      tw_fail (error, TW_ERROR_INVALID, _ ("The format version must be a whole number, not “%s”."),
               text);
      return tw_section_prefix_key_error (section, "version", text, error);
    }
  return version <= newest ||
         tw_fail (error, TW_ERROR_INVALID,
                  _ ("It has format version %u, from a newer Tilewright; this one reads up "
                     "to version %u."),
                  version, newest);
}

/* Checks the version in @group before anything else is read, as a newer format may look damaged. */
gboolean
tw_sections_check_version (GPtrArray *sections, const char *group, guint newest, GError **error)
{
  for (guint i = 0; i < sections->len; i++)
    {
      const TwSection *section = g_ptr_array_index (sections, i);

      if (g_str_equal (section->group, group))
        return check_version (section, newest, error);
    }
  return tw_fail (error, TW_ERROR_INVALID, _ ("It has no [%s] group with a format version."),
                  group);
}

/* Whether the group is "[@kind anything]". */
gboolean
tw_section_is_kind (const TwSection *self, const char *kind)
{
  return g_str_has_prefix (self->group, kind) && self->group[strlen (kind)] == ' ';
}

GKeyFile *
tw_section_parse (const TwSection *self, GError **error)
{
  g_autoptr (GKeyFile) keys = g_key_file_new ();

  if (g_key_file_load_from_data (keys, self->text, strlen (self->text),
                                 G_KEY_FILE_KEEP_COMMENTS | G_KEY_FILE_KEEP_TRANSLATIONS, error))
    return g_steal_pointer (&keys);
  tw_section_prefix_error (self, error);
  return NULL;
}

/* Says where @error happened, and returns FALSE. */
gboolean
tw_section_prefix_error (const TwSection *self, GError **error)
{
  g_autofree char *message = NULL;

  if (error == NULL || *error == NULL)
    return FALSE;

  message =
      g_strdup_printf (_ ("In [%s] at line %u: %s"), self->group, self->line, (*error)->message);
  g_free ((*error)->message);
  (*error)->message = tw_text_make_printable (message);
  return FALSE;
}

/* Says on which line @error happened, and returns FALSE. @value is that of @key, or NULL. */
gboolean
tw_section_prefix_key_error (const TwSection *self,
                             const char *key,
                             const char *value,
                             GError **error)
{
  if (error != NULL && *error != NULL && value != NULL && strpbrk (value, "#;") != NULL)
    {
      g_autofree char *cause = (*error)->message;

      (*error)->message = g_strjoin (
          " ", cause, _ ("A remark needs a line of its own, which begins with “#”."), NULL);
    }
  return tw_section_prefix_error (&(TwSection){ self->group, self->text, find_line (self, key) },
                                  error);
}
