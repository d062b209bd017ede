/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/tw-error.h"
#include "protocol/tw-value.h"

/* What tells one physical unit from another. No manual promises that a serial number is set, or
 * unique; where it is not, the MAC address helps. It owns no memory. */
typedef struct
{
  char serial[sizeof (((TwValue *) NULL)->text)];
  char mac[sizeof "00:00:00:00:00:00"]; /* Empty unless the serial number is not enough */
} TwUnit;

void tw_unit_init (TwUnit *self, const char *serial, const char *mac);
gboolean tw_unit_may_be (const TwUnit *self, const TwUnit *other);
char *tw_unit_describe (const TwUnit *self);
gboolean
tw_unit_fail_other (GError **error, TwError code, const TwUnit *answering, const TwUnit *expected);
