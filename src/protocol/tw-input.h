/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* An input is spelt as its name, or as its code in decimal if it has none. */

char *tw_input_to_string (guint8 input);
char *tw_input_describe (guint8 input);
gboolean tw_input_parse (const char *text, guint8 *input);
