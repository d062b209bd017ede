/* SPDX-License-Identifier: MIT */

#pragma once

#include "cli/tw-output.h"
#include "color/tw-match.h"

/* Puts the questions of a match, and answers each with a line from standard input. When that ends,
 * it cancels. */
#define TW_TYPE_MATCH_PROMPTER (tw_match_prompter_get_type ())
G_DECLARE_FINAL_TYPE (TwMatchPrompter, tw_match_prompter, TW, MATCH_PROMPTER, GObject)

TwMatchPrompter *
tw_match_prompter_new (TwMatch *match, TwOutput *output, GCancellable *cancellable);
