/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

/* A recycled list of short notes, such as one result for each display. */
#define TW_TYPE_NOTE_LIST (tw_note_list_get_type ())
G_DECLARE_FINAL_TYPE (TwNoteList, tw_note_list, TW, NOTE_LIST, AdwBin)

typedef enum
{
  TW_NOTE_PLAIN,
  TW_NOTE_GOOD,
  TW_NOTE_CHANGE,
  TW_NOTE_WARNING,
  TW_NOTE_BAD,
} TwNoteKind;

void tw_note_list_clear (TwNoteList *self);
void tw_note_list_add (TwNoteList *self, TwNoteKind kind, const char *title, const char *text);
void tw_note_list_add_cells (TwNoteList *self, const char *const *cells, gboolean is_heading);
void tw_note_list_add_displays (TwNoteList *self, GPtrArray *displays);
