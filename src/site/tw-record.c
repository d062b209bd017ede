/* SPDX-License-Identifier: MIT */

#include "site/tw-record.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "link/tw-address.h"

#include <glib/gi18n.h>

typedef struct
{
  char *text; /* NULL when empty */
  guint number;
  gboolean edited;
  gboolean serialized; /* Not edited since tw_record_serialize() */
} Slot;

typedef struct
{
  const TwSchema *schema;
  Slot *slots;
  char *group;
  char *section; /* As last read or written, with any keys and comments that are not ours */
  gboolean stored;
  gboolean is_frozen;
  gboolean has_untold_change;
} TwRecordPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (TwRecord, tw_record, G_TYPE_OBJECT)

static guint changed_signal;

static gboolean
assign (TwRecord *self, guint field, const char *text, guint number)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);
  TwRecordClass *klass = TW_RECORD_GET_CLASS (self);
  Slot *slot = &priv->slots[field];

  if (tw_text_is_empty (text))
    text = NULL;
  if (slot->number == number && g_strcmp0 (slot->text, text) == 0)
    return FALSE;

  g_free (slot->text);
  slot->text = g_strdup (text);
  slot->number = number;
  if (klass->field_changed != NULL)
    klass->field_changed (self, field);
  return TRUE;
}

static void
edit (TwRecord *self, guint field, const char *text, guint number)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  if (!assign (self, field, text, number))
    return;
  priv->slots[field].edited = TRUE;
  priv->slots[field].serialized = FALSE;
  tw_record_emit_changed (self);
}

static char *
clean_text (const TwField *field, const char *text)
{
  g_autofree char *line = NULL;

  if (text == NULL)
    return NULL;
  if (field->type == TW_FIELD_PARAGRAPHS)
    return g_strstrip (g_utf8_make_valid (text, -1));

  line = g_strdelimit (g_strdup (text), "\t\n\r", ' ');
  return g_strstrip (tw_text_make_printable (line));
}

static gboolean
load_field (TwRecord *self, guint index, const char *raw, GError **error)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);
  const TwField *field = &priv->schema->fields[index];
  g_autofree char *text = clean_text (field, raw);
  g_autofree char *address = NULL;
  guint number = 0;

  if (tw_text_is_empty (text))
    return !field->required ||
           tw_fail (error, TW_ERROR_INVALID, _ ("The key “%s” is missing."), field->key);

  switch (field->type)
    {
    case TW_FIELD_NUMBER:
      if (!tw_text_parse_number (text, 1, field->maximum, &number))
        return tw_fail (error, TW_ERROR_INVALID, _ ("%s must be 1 to %u, not “%s”."), field->key,
                        field->maximum, text);
      assign (self, index, NULL, number);
      return TRUE;
    case TW_FIELD_FLAG:
      number = g_ascii_strcasecmp (text, "true") == 0 || g_str_equal (text, "1");
      assign (self, index, NULL, number);
      return number != 0 || g_ascii_strcasecmp (text, "false") == 0 || g_str_equal (text, "0") ||
             tw_fail (error, TW_ERROR_INVALID, _ ("%s must be true or false, not “%s”."),
                      field->key, text);
    case TW_FIELD_ADDRESS:
      address = tw_address_parse (text, error);
      assign (self, index, address, 0);
      return address != NULL;
    default:
      assign (self, index, text, 0);
      return TRUE;
    }
}

static void
store_field (GKeyFile *keys, const char *group, const TwField *field, const Slot *slot)
{
  if (field->type == TW_FIELD_FLAG && slot->number != field->fallback)
    g_key_file_set_boolean (keys, group, field->key, slot->number != 0);
  else if (field->type == TW_FIELD_NUMBER && slot->number != 0)
    g_key_file_set_uint64 (keys, group, field->key, slot->number);
  else if (slot->text != NULL)
    g_key_file_set_string (keys, group, field->key, slot->text);
  else
    g_key_file_remove_key (keys, group, field->key, NULL);
}

static void
tw_record_finalize (GObject *object)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (TW_RECORD (object));

  for (guint i = 0; i < priv->schema->n_fields; i++)
    g_free (priv->slots[i].text);
  g_free (priv->slots);
  g_free (priv->group);
  g_free (priv->section);

  G_OBJECT_CLASS (tw_record_parent_class)->finalize (object);
}

static void
tw_record_class_init (TwRecordClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_record_finalize;

  changed_signal = g_signal_new ("changed", TW_TYPE_RECORD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
tw_record_init (TwRecord *self)
{
}

/* To be called once, before anything else. */
void
tw_record_set_schema (TwRecord *self, const TwSchema *schema)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  priv->schema = schema;
  priv->slots = g_new0 (Slot, schema->n_fields);
  for (guint i = 0; i < schema->n_fields; i++)
    priv->slots[i].number = schema->fields[i].fallback;
}

static gboolean
holds_number (const TwRecordPrivate *priv, guint field)
{
  g_assert (field < priv->schema->n_fields);

  return priv->schema->fields[field].type == TW_FIELD_NUMBER ||
         priv->schema->fields[field].type == TW_FIELD_FLAG;
}

/* Returns "" for a field that is not set. */
const char *
tw_record_get_text (TwRecord *self, guint field)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);

  g_return_val_if_fail (!holds_number (priv, field), "");

  return priv->slots[field].text != NULL ? priv->slots[field].text : "";
}

guint
tw_record_get_number (TwRecord *self, guint field)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);

  g_return_val_if_fail (holds_number (priv, field), 0);

  return priv->slots[field].number;
}

void
tw_record_set_text (TwRecord *self, guint field, const char *text)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);
  g_autofree char *clean = NULL;

  g_return_if_fail (!holds_number (priv, field));

  clean = clean_text (&priv->schema->fields[field], text);
  edit (self, field, clean, 0);
}

void
tw_record_set_number (TwRecord *self, guint field, guint number)
{
  g_return_if_fail (holds_number (tw_record_get_instance_private (self), field));

  edit (self, field, NULL, number);
}

void
tw_record_emit_changed (TwRecord *self)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  priv->has_untold_change = priv->is_frozen;
  if (!priv->is_frozen)
    g_signal_emit (self, changed_signal, 0);
}

/* Holds "changed" back until tw_record_thaw(), for fields that make sense only together. */
void
tw_record_freeze (TwRecord *self)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  priv->is_frozen = TRUE;
}

void
tw_record_thaw (TwRecord *self)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  priv->is_frozen = FALSE;
  if (priv->has_untold_change)
    tw_record_emit_changed (self);
}

/* The group's name identifies the record for good. It is random, so that two programs that add
 * at the same time do not pick the same one. */
const char *
tw_record_get_group (TwRecord *self)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  if (priv->group == NULL)
    priv->group = g_strdup_printf ("%s %08x%04x", priv->schema->kind, g_random_int (),
                                   g_random_int () & 0xFFFF);
  return priv->group;
}

void
tw_record_set_group (TwRecord *self, const char *group)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  g_free (priv->group);
  priv->group = g_strdup (group);
}

/* Whether the file had this record when we last looked. */
gboolean
tw_record_is_stored (TwRecord *self)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);

  return priv->stored;
}

gboolean
tw_record_has_unsaved_edits (TwRecord *self)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);

  for (guint i = 0; i < priv->schema->n_fields; i++)
    if (priv->slots[i].edited)
      return TRUE;
  return FALSE;
}

gboolean
tw_record_stands_as (TwRecord *self, const TwSection *section)
{
  const TwRecordPrivate *priv = tw_record_get_instance_private (self);

  return g_strcmp0 (priv->section, section->text) == 0;
}

/* Fills a new record. */
gboolean
tw_record_load (TwRecord *self, const TwSection *section, GError **error)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);
  g_autoptr (GKeyFile) keys = tw_section_parse (section, error);

  if (keys == NULL)
    return FALSE;

  tw_record_set_group (self, section->group);
  priv->section = g_strdup (section->text);
  priv->stored = TRUE;
  for (guint i = 0; i < priv->schema->n_fields; i++)
    {
      const char *key = priv->schema->fields[i].key;
      g_autofree char *raw = NULL;

      if (!tw_section_read_string (section, keys, key, &raw, error) ||
          !load_field (self, i, raw, error))
        return tw_section_prefix_key_error (section, key, raw, error);
    }
  return TRUE;
}

/* Takes on what the file now says, except in the fields that have unsaved edits. */
void
tw_record_merge (TwRecord *self, TwRecord *stored)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);
  const TwRecordPrivate *theirs = tw_record_get_instance_private (stored);

  g_free (priv->section);
  priv->section = g_strdup (theirs->section);
  priv->stored = TRUE;
  for (guint i = 0; i < priv->schema->n_fields; i++)
    if (!priv->slots[i].edited)
      assign (self, i, theirs->slots[i].text, theirs->slots[i].number);
  tw_record_emit_changed (self);
}

/* Returns the group's text, in which only the edited keys differ from what was read. */
const char *
tw_record_serialize (TwRecord *self)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);
  gboolean is_new = priv->section == NULL;
  g_autoptr (GKeyFile) keys = NULL;

  if (!is_new && !tw_record_has_unsaved_edits (self))
    return priv->section;

  keys = is_new ? g_key_file_new ()
                : tw_section_parse (&(TwSection){ priv->group, priv->section, 0 }, NULL);
  for (guint i = 0; i < priv->schema->n_fields; i++)
    if (is_new || priv->slots[i].edited)
      {
        store_field (keys, tw_record_get_group (self), &priv->schema->fields[i], &priv->slots[i]);
        priv->slots[i].serialized = TRUE;
      }

  g_free (priv->section);
  priv->section = g_strstrip (g_key_file_to_data (keys, NULL, NULL));
  return priv->section;
}

/* What is stored is the text of the last tw_record_serialize(). Later edits stay unsaved. */
void
tw_record_mark_stored (TwRecord *self, gboolean stored)
{
  TwRecordPrivate *priv = tw_record_get_instance_private (self);

  priv->stored = stored;
  for (guint i = 0; stored && i < priv->schema->n_fields; i++)
    if (priv->slots[i].serialized)
      priv->slots[i].edited = FALSE;
}
