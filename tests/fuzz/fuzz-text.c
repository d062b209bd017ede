/* SPDX-License-Identifier: MIT */

/* What users type: addresses, ranges, IDs, hex and values. Nothing is connected to. */

#include "base/tw-text.h"
#include "link/tw-address-range.h"
#include "link/tw-address.h"
#include "protocol/tw-monitor-id.h"
#include "protocol/tw-value-text.h"
#include "protocol/tw-value.h"
#include "tw-fuzz.h"

static void
check_address (const char *text)
{
  g_autofree char *address = tw_address_parse (text, NULL);
  g_autofree char *again = address != NULL ? tw_address_parse (address, NULL) : NULL;

  g_assert_cmpstr (again, ==, address);
}

static void
check_value (const TwSetting *setting, const char *text)
{
  g_autofree char *written = NULL;
  TwValue value;
  TwValue again;

  if (!tw_value_parse_recorded (&value, setting, text, NULL))
    return;
  written = tw_value_to_string (&value, setting);
  g_assert (tw_value_parse_recorded (&again, setting, written, NULL));
  g_assert (tw_value_equal (&value, &again, setting));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char *const settings[] = { "power",     "auto-standby-time",
                                          "input",     "color-temperature",
                                          "backlight", "schedule-1" };
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autoptr (GPtrArray) range = tw_address_range_parse (text, TW_DEFAULT_PORT, NULL);
  g_autoptr (GArray) ids = tw_monitor_ids_parse (text, NULL);
  g_autoptr (GBytes) bytes = tw_text_to_bytes (text, NULL);
  TwValue clock;

  g_assert (range == NULL || range->len <= TW_ADDRESS_RANGE_LIMIT);
  g_assert (ids == NULL || ids->len <= TW_MONITOR_ID_MAX);
  g_assert (bytes == NULL || g_bytes_get_size (bytes) <= size);
  check_address (text);
  tw_value_parse (&clock, tw_setting_get ("clock"), text, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    check_value (tw_setting_get (settings[i]), text);
  return 0;
}
