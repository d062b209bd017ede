/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

/* A line is whole if the site's displays on it are all that hang there: Auto ID has counted them,
 * or the user has said so. Only then may a request go to the address "all". Each display keeps that
 * count, so adding or removing one takes the word back. */

gboolean tw_line_is_whole (TwSite *site, GPtrArray *line);
gboolean tw_lines_are_whole (TwSite *site, GPtrArray *displays);
void tw_lines_set_whole (TwSite *site, GPtrArray *displays, gboolean is_whole);
void tw_lines_assume_whole (TwSite *site);
gboolean tw_line_has_lan_head (TwSite *site, TwDisplay *display);
GPtrArray *tw_lines_list (TwSite *site, GPtrArray *displays);
