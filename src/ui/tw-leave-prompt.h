/* SPDX-License-Identifier: MIT */

#pragma once

#include "ui/tw-window.h"

/* The way out of running work: asks about jobs, lets them finish or put things back, sees the site
 * saved, and only then goes on. A window has one prompt at a time; a newer one replaces it. */
#define TW_TYPE_LEAVE_PROMPT (tw_leave_prompt_get_type ())
G_DECLARE_FINAL_TYPE (TwLeavePrompt, tw_leave_prompt, TW, LEAVE_PROMPT, GObject)

typedef enum
{
  TW_LEAVE_PROMPT_CLOSE,
  TW_LEAVE_PROMPT_LEAVE_SITE,
  TW_LEAVE_PROMPT_GO_OFFLINE,
} TwLeavePromptKind;

/* @may_go is FALSE if leaving was called off. */
typedef void (*TwLeavePromptFunc) (TwWindow *window, gboolean may_go, gpointer user_data);

void tw_leave_prompt_start (TwWindow *window,
                            TwLeavePromptKind kind,
                            TwLeavePromptFunc func,
                            gpointer user_data,
                            GDestroyNotify destroy);
void tw_leave_prompt_call_off (TwWindow *window, TwLeavePromptKind kind);
