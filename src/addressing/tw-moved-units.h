/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

/* Units of a site that answer at another address or ID than it has for them. A sighting is a
 * TwDisplay outside the site, with the address, ID and serial number of something that answered. */

typedef struct
{
  TwDisplay *display;
  TwDisplay *sighting;
  TwDisplay *origin; /* Holds the address and ID that the site had */
} TwMove;

GPtrArray *tw_moved_units_list (TwSite *site, GPtrArray *sightings);
void tw_moved_units_follow (TwSite *site, GPtrArray *moves);
void tw_moved_units_end_doubt (TwSite *site, GPtrArray *sightings);
gboolean tw_moved_units_have_sighting (GPtrArray *moves, TwDisplay *sighting);
char *tw_move_describe (const TwMove *move);
