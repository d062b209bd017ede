/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-link-pool.h"
#include "site/tw-display.h"

#include <adwaita.h>

/* A display's state at a glance: always an icon and a word, never a color alone. */
typedef struct
{
  const char *icon_name;
  const char *style;
  char word[64];
} TwStatusBadge;

void tw_status_badge_init (TwStatusBadge *self, TwDisplay *display, TwLinkPool *pool);
void tw_status_badge_show_icon (const TwStatusBadge *self, GtkImage *image);
guint tw_status_badge_count_hold_seconds (TwDisplay *display);
