/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-link-pool.h"
#include "site/tw-site.h"

/* Makes sure that the unit which answers for a display is not one that
 * belongs elsewhere. A unit that nobody knows passes: it is a replacement. */

typedef enum
{
  TW_CHECK_IF_IN_DOUBT,  /* For work that would be the same on any of the units */
  TW_CHECK_UNLESS_KNOWN, /* Trusts the last answer */
  TW_CHECK_ALWAYS,
} TwUnitCheck;

/* What a replacement has become once the work on it is done and saved. */
typedef enum
{
  TW_ADOPT_NOT,
  TW_ADOPT_IN_PLACE, /* The display's unit, but still without its predecessor's settings */
  TW_ADOPT_WHOLLY,
  TW_ADOPT_AS_NEW, /* The same, and the user says that it is new, even if it looks like another */
} TwAdoption;

typedef struct
{
  TwSite *site; /* NULL checks nothing */
  TwUnitCheck check;
  TwAdoption adoption;
  GHashTable *outsiders; /* Serial number → name, of units that belong outside the site; or NULL */
  GHashTable *pinned;    /* TwDisplay → TwUnit, where not even a replacement will do; or NULL */
  gboolean keeps_values; /* What is read goes into a record, so it must not be on trial */
  gboolean is_owner;     /* The plan is part of the job that has claimed its displays */
} TwUnitRules;

void tw_unit_check_async (TwLinkPool *pool,
                          TwDisplay *display,
                          const TwUnitRules *rules,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer user_data);
gboolean tw_unit_check_finish (GAsyncResult *result, GError **error);
GHashTable *tw_unit_pins_new (void);
void tw_unit_pins_add (GHashTable *pinned, TwDisplay *display, const TwUnit *unit);

gboolean tw_unit_check_is_due (TwDisplay *display, const TwUnitRules *rules);
gboolean tw_unit_check_judge (TwDisplay *display, const TwUnitRules *rules, GError **error);

void tw_unit_adopt (TwSite *site, TwDisplay *display, const TwUnit *unit, TwAdoption adoption);
