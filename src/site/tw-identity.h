/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

/* Which display of a site a unit belongs to, and whether that can be told at all. */

GPtrArray *tw_identity_list_lookalikes (TwSite *site, const TwUnit *unit, TwDisplay *except);
TwDisplay *tw_identity_find_owner (TwSite *site, const TwUnit *unit);
TwDisplay *tw_identity_find_visitor (TwSite *site, TwDisplay *display);
gboolean tw_identity_is_certain (TwSite *site, TwDisplay *display);
const char *tw_identity_describe_doubt (TwSite *site, TwDisplay *display);
GPtrArray *tw_identity_list_uncertain (TwSite *site, GPtrArray *displays);
