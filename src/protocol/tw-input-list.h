/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"
#include "protocol/tw-value.h"

/* The value of the setting "inputs": those that a display has, with commas between. */

gboolean tw_input_list_decode (const TwMessage *reply, guint offset, TwValue *value);
GByteArray *tw_input_list_dup_codes (const TwValue *value);
gboolean tw_input_list_contains (const TwValue *value, guint input);
char *tw_input_list_describe (const TwValue *value);
