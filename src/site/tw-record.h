/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-section.h"

#include <glib-object.h>

/* Something that a site file stores as one group. It knows which fields were edited since the
 * last save, so that it can take in another program's changes and still keep its own.
 * Emits "changed". */
#define TW_TYPE_RECORD (tw_record_get_type ())
G_DECLARE_DERIVABLE_TYPE (TwRecord, tw_record, TW, RECORD, GObject)

typedef enum
{
  TW_FIELD_LINE,
  TW_FIELD_PARAGRAPHS,
  TW_FIELD_ADDRESS,
  TW_FIELD_NUMBER,
  TW_FIELD_FLAG,
} TwFieldType;

typedef struct
{
  const char *key;
  TwFieldType type;
  gboolean required;
  guint maximum; /* Numbers start at 1; 0 is "not set" */
  guint fallback;
} TwField;

typedef struct
{
  const char *kind;
  const TwField *fields;
  guint n_fields;
} TwSchema;

struct _TwRecordClass
{
  GObjectClass parent_class;

  void (*field_changed) (TwRecord *self, guint field);
};

void tw_record_set_schema (TwRecord *self, const TwSchema *schema);
/* For subclasses, which offer these with their own type and their own enum of fields. */
const char *tw_record_get_text (TwRecord *self, guint field);
guint tw_record_get_number (TwRecord *self, guint field);
void tw_record_set_text (TwRecord *self, guint field, const char *text);
void tw_record_set_number (TwRecord *self, guint field, guint number);
void tw_record_emit_changed (TwRecord *self);
void tw_record_freeze (TwRecord *self);
void tw_record_thaw (TwRecord *self);

const char *tw_record_get_group (TwRecord *self);
void tw_record_set_group (TwRecord *self, const char *group);
gboolean tw_record_is_stored (TwRecord *self);
gboolean tw_record_has_unsaved_edits (TwRecord *self);
gboolean tw_record_stands_as (TwRecord *self, const TwSection *section);
gboolean tw_record_load (TwRecord *self, const TwSection *section, GError **error);
void tw_record_merge (TwRecord *self, TwRecord *stored);
const char *tw_record_serialize (TwRecord *self);
void tw_record_mark_stored (TwRecord *self, gboolean stored);
