/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-soak-record.h"

/* A soak test's record as lines of text, to which its changes can be appended. No I/O. */

GBytes *tw_soak_format_write (const TwSoakRecord *record);
GBytes *tw_soak_format_take_changes (TwSoakRecord *record);
void tw_soak_format_forget_changes (TwSoakRecord *record);
TwSoakRecord *tw_soak_format_parse (GBytes *bytes, GError **error);
