/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Turns what programs print into tab-separated text, in which each line keeps its number. */

char *tw_tool_output_from_tool (const char *text);
char *tw_tool_output_from_aligned (const char *text);
char *tw_tool_output_from_pairs (const char *text);
