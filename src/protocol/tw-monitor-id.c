/* SPDX-License-Identifier: MIT */

#include "protocol/tw-monitor-id.h"

#include "base/tw-error.h"
#include "base/tw-text.h"

#include <glib/gi18n.h>

#define STATION_BASE 0x40

guint8
tw_station_from_monitor_id (guint monitor_id)
{
  g_return_val_if_fail (monitor_id >= 1 && monitor_id <= TW_MONITOR_ID_MAX, STATION_BASE + 1);

  return (guint8) (STATION_BASE + monitor_id);
}

/* Returns 0 for a station that is not a single display. */
guint
tw_station_to_monitor_id (guint8 station)
{
  if (station <= STATION_BASE || station > STATION_BASE + TW_MONITOR_ID_MAX)
    return 0;
  return station - STATION_BASE;
}

gboolean
tw_station_is_valid (guint8 station)
{
  return station == TW_STATION_ALL ||
         (station >= TW_STATION_CONTROLLER && station <= TW_STATION_GROUP_J) ||
         tw_station_to_monitor_id (station) != 0;
}

char *
tw_station_describe (guint8 station)
{
  if (station == TW_STATION_ALL)
    return g_strdup (_ ("All IDs"));
  if (station == TW_STATION_CONTROLLER)
    return g_strdup (_ ("Controller"));
  if (station >= TW_STATION_GROUP_A && station <= TW_STATION_GROUP_J)
    return g_strdup_printf (_ ("Group %c"), 'A' + station - TW_STATION_GROUP_A);
  return g_strdup_printf (_ ("ID %u"), tw_station_to_monitor_id (station));
}

static gboolean
parse_range (const char *text, guint *first, guint *last)
{
  g_auto (GStrv) ends = g_regex_split_simple ("-|–", text, 0, 0);
  guint n_ends = g_strv_length (ends);

  return (n_ends == 1 || n_ends == 2) &&
         tw_text_parse_number (ends[0], 1, TW_MONITOR_ID_MAX, first) &&
         tw_text_parse_number (ends[n_ends - 1], *first, TW_MONITOR_ID_MAX, last);
}

/* Reads a list such as "1-9,12" into an array of guint, in the order given, each ID once. */
GArray *
tw_monitor_ids_parse (const char *text, GError **error)
{
  g_autofree char *printable = tw_text_make_printable (text);
  g_auto (GStrv) ranges = g_strsplit (printable, ",", -1);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean listed[TW_MONITOR_ID_MAX + 1] = { FALSE };
  gboolean valid = ranges[0] != NULL;

  for (guint i = 0; valid && ranges[i] != NULL; i++)
    {
      guint first = 0;
      guint last = 0;

      valid = parse_range (ranges[i], &first, &last);
      for (guint id = first; valid && id <= last; id++)
        {
          if (!listed[id])
            g_array_append_val (ids, id);
          listed[id] = TRUE;
        }
    }

  if (!valid)
    return tw_fail_null (error, TW_ERROR_INVALID,
                         _ ("“%s” is not a monitor ID. Use 1 to 100, or a list such as 1-9,12."),
                         printable);
  return g_steal_pointer (&ids);
}
