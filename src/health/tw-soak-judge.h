/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-record.h"

/* Turns the readings of one display into events. What is not known just now neither begins nor
 * ends anything. No I/O. */
typedef struct _TwSoakJudge TwSoakJudge;

/* @is_new is FALSE for a problem that an earlier run has recorded, and that is still there. */
typedef void TwSoakTellFunc (TwSoakKind kind, const char *value, gboolean is_new, gpointer data);

TwSoakJudge *tw_soak_judge_new (TwDisplay *display,
                                const TwSoakTrack *track,
                                TwSoakTellFunc *tell,
                                gpointer user_data);
void tw_soak_judge_free (TwSoakJudge *self);
void tw_soak_judge_look (TwSoakJudge *self, gboolean is_unreachable, gint temperature_limit);

gint tw_soak_judge_get_temperature (TwDisplay *display);
