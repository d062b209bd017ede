/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-step.h"
#include "site/tw-site.h"

/* Identifying and matching colors borrow settings for a while. The site remembers the values to put
 * back until the display has them again, also if the link or the program goes away. */

typedef struct
{
  const TwSetting *setting;
  TwValue value; /* From before */
} TwBorrowed;

gboolean tw_put_back_can_borrow (const TwSetting *setting);
void tw_put_back_remember (TwDisplay *display, const TwSetting *setting, const TwValue *value);
void tw_put_back_forget (TwDisplay *display, const TwSetting *setting);
GArray *tw_put_back_list (TwDisplay *display);
gboolean tw_put_back_find (TwDisplay *display, const TwSetting *setting, TwValue *value);
void tw_put_back_note_step (const TwStep *step);

void tw_put_back_save_async (TwSite *site, GAsyncReadyCallback callback, gpointer user_data);
gboolean tw_put_back_save_finish (TwSite *site, GAsyncResult *result, GError **error);
TwValue tw_put_back_get_lasting_value (const TwStep *step);

gboolean tw_put_back_is_overdue (TwDisplay *display);
char *tw_put_back_describe (TwDisplay *display);
