/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

#include <cairo.h>

/* The picture at the top of a site's report. */

char *tw_logo_encode (GBytes *png, GError **error);
gboolean tw_logo_load (TwSite *site, cairo_surface_t **logo, GError **error);
