/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-setting.h"

#define TW_POWER_ON 1
#define TW_POWER_OFF 4

/* A setting's value. It owns no memory, so it is copied by assignment. */
typedef struct
{
  gint32 number;        /* As on the wire. For the clock: minutes ahead of this computer */
  guint16 maximum;      /* The top of the range, where the display gave one */
  gboolean summer_time; /* The clock's flag, which setting the time leaves as it is */
  char text[116];       /* For text settings; printable UTF-8 */
} TwValue;

void tw_value_set_text (TwValue *self, const char *text);
gboolean tw_value_parse (TwValue *self, const TwSetting *setting, const char *text, GError **error);
gboolean
tw_value_parse_recorded (TwValue *self, const TwSetting *setting, const char *text, GError **error);
gboolean tw_value_equal (const TwValue *self, const TwValue *other, const TwSetting *setting);
gboolean tw_value_is_amount (const TwValue *self, const TwSetting *setting);
double tw_value_get_amount (const TwValue *self, const TwSetting *setting);
char *tw_value_to_string (const TwValue *self, const TwSetting *setting);
char *tw_value_describe (const TwValue *self, const TwSetting *setting);

const char *tw_setting_get_unit_symbol (const TwSetting *self);
char *tw_setting_describe_allowed (const TwSetting *self);
char *tw_describe_duration (guint seconds);
