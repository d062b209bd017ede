/* SPDX-License-Identifier: MIT */

#pragma once

#include "color/tw-color-map.h"
#include "color/tw-tuning.h"
#include "wall/tw-pattern.h"
#include "workspace/tw-activity.h"

#include <adwaita.h>

/* Leads through a match that is running: says what to do, on which display. Emits "changed". */
#define TW_TYPE_GUIDE (tw_guide_get_type ())
G_DECLARE_DERIVABLE_TYPE (TwGuide, tw_guide, TW, GUIDE, GtkBox)

struct _TwGuideClass
{
  GtkBoxClass parent_class;

  void (*go_on) (TwGuide *self);
  void (*pause) (TwGuide *self);                                            /* Optional */
  gboolean (*handle_key) (TwGuide *self, guint key, GdkModifierType state); /* Optional */
};

typedef struct
{
  guint n_done;
  guint n_total;
  const char *question;
  const char *trouble; /* Or NULL */
  const TwColorMap *map;
  double tolerance;
  TwDisplay *display; /* Or NULL */
  TwPatternKind pattern;
  const char *go_label;
  gboolean can_go_on;
  GtkWidget *focus; /* Or NULL for the button */
} TwGuideState;

TwActivity *tw_guide_get_activity (TwGuide *self);
const TwPattern *tw_guide_get_pattern (TwGuide *self);
const char *tw_guide_get_caption (TwGuide *self);
const char *tw_guide_get_notes (TwGuide *self);
gboolean tw_guide_has_result (TwGuide *self);
gboolean tw_guide_needs_typing (TwGuide *self);

void tw_guide_go_on (TwGuide *self);
void tw_guide_pause (TwGuide *self);
gboolean tw_guide_handle_key (TwGuide *self, guint key, GdkModifierType state);
void tw_guide_take_focus (TwGuide *self);

/* For subclasses. */
void tw_guide_set_up (TwGuide *self, TwActivity *activity, TwTuning *tuning, GtkWidget *controls);
void tw_guide_show (TwGuide *self, const TwGuideState *state);
