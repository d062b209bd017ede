/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"
#include "protocol/tw-value.h"

/* An input is spelt as its name, or as its code in decimal if it has none. */

char *tw_input_to_string (guint8 input);
char *tw_input_describe (guint8 input);
gboolean tw_input_parse (const char *text, guint8 *input);

/* The value of the setting "inputs": those that a display has, with commas between. */

gboolean tw_input_list_decode (const TwMessage *reply, guint offset, TwValue *value);
GByteArray *tw_input_list_dup_codes (const TwValue *value);
gboolean tw_input_list_contains (const TwValue *value, guint input);
char *tw_input_list_describe (const TwValue *value);
