/* SPDX-License-Identifier: MIT */

#include "simulator/tw-sim-commands.h"

#include "protocol/tw-schedule.h"
#include "protocol/tw-value.h"

#define REPLY(...) (tw_message_init (reply, TW_MESSAGE_COMMAND_REPLY, __VA_ARGS__), TRUE)

static gboolean
set_power (TwSimDisplay *self,
           const TwMessage *request,
           const TwSimTiming *timing,
           TwMessage *reply)
{
  guint mode;

  if (!tw_message_read_hex (request, 6, 4, &mode))
    return FALSE;
  if (mode != TW_POWER_ON && mode != TW_POWER_OFF)
    return REPLY ("01C203D6%04X", mode);

  self->n_writes++;
  if (!self->ignores_writes)
    {
      if (mode == TW_POWER_ON && self->power != TW_POWER_ON)
        {
          self->silent_until = g_get_monotonic_time () + timing->start * G_TIME_SPAN_MILLISECOND;
          self->owes_null = self->model->m_series_commands;
        }
      self->power = mode;
    }
  return REPLY ("00C203D6%04X", mode);
}

static gboolean
handle_power_save (TwSimDisplay *self, const TwMessage *request, TwMessage *reply)
{
  static const TwFeature features[] = { TW_FEATURE_POWER_SAVE_MODE, TW_FEATURE_AUTO_POWER_SAVE_TIME,
                                        TW_FEATURE_AUTO_STANDBY };
  guint index, value;
  gboolean valid;

  if (!tw_message_read_hex (request, 4, 2, &index) || index > 5 ||
      !tw_model_has (self->model, features[index / 2]))
    return FALSE;
  if (index % 2 == 0)
    return REPLY ("CB0B%02X%02X", index, self->power_save[index / 2]);
  if (!tw_message_read_hex (request, 6, 2, &value))
    return FALSE;

  self->n_writes++;
  if (index == 1)
    valid = value <= 2 && (value != 1 || tw_model_has (self->model, TW_FEATURE_AUTO_STANDBY));
  else
    valid = value >= 0x01 && value <= 0x78;
  if (valid && !self->ignores_writes)
    self->power_save[index / 2] = value;
  return REPLY ("CB0B%02X%02X", index, valid ? 0U : 1U);
}

/* Only acknowledges; the chain does the numbering. */
static gboolean
handle_auto_id (const TwSimDisplay *self, const TwMessage *request, TwMessage *reply)
{
  guint index;

  if (!tw_model_has (self->model, TW_FEATURE_AUTO_ID) ||
      !tw_message_read_hex (request, 4, 2, &index) ||
      self->model->polled_auto_id != (index >= 0x05))
    return FALSE;
  return REPLY ("CB0A%02X00", index);
}

static gboolean
reply_text (const char *command, const char *text, TwMessage *reply)
{
  g_autoptr (GString) hex = g_string_new (NULL);

  for (const char *p = text; *p != '\0'; p++)
    g_string_append_printf (hex, "%02X", (guchar) *p);
  return REPLY ("%s%s00", command, hex->str);
}

static gboolean
read_clock (const TwSimDisplay *self, TwMessage *reply)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autoptr (GDateTime) time = g_date_time_add (now, self->clock_drift * G_TIME_SPAN_MINUTE);

  return REPLY ("C311%02X%02X%02X%02X%02X%02X%02X", (guint) g_date_time_get_year (time) - 2000,
                (guint) g_date_time_get_month (time), (guint) g_date_time_get_day_of_month (time),
                (guint) g_date_time_get_day_of_week (time) % 7, (guint) g_date_time_get_hour (time),
                (guint) g_date_time_get_minute (time), self->summer_time ? 1U : 0U);
}

static gboolean
set_clock (TwSimDisplay *self, const TwMessage *request, TwMessage *reply)
{
  g_autoptr (GDateTime) time = NULL;
  guint fields[7];

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (!tw_message_read_hex (request, 4 + 2 * i, 2, &fields[i]))
      return FALSE;

  time = g_date_time_new_local (2000 + (gint) fields[0], (gint) fields[1], (gint) fields[2],
                                (gint) fields[4], (gint) fields[5], 0);
  if (time != NULL)
    {
      self->n_writes++;
      self->clock_drift = g_date_time_to_unix (time) / 60 - g_get_real_time () / G_TIME_SPAN_MINUTE;
      self->summer_time = fields[6] != 0;
    }
  return REPLY ("C312%02X%s", time != NULL ? 0U : 1U, request->payload + 4);
}

static gboolean
handle_schedule (TwSimDisplay *self, const TwMessage *request, TwMessage *reply)
{
  gboolean m_series = self->model->m_series_commands;
  const char *empty = m_series ? "01183C00000000640D2000000000" : "183C183C0000000000000000000000";
  guint slot;

  if (!tw_message_read_hex (request, 4, 2, &slot) || slot >= tw_schedule_get_n_slots (self->model))
    return FALSE;
  if (tw_message_has_at (request, 0, m_series ? "C23D" : "C221"))
    return REPLY ("%s%02X%s", m_series ? "C33D" : "C321", slot,
                  self->schedule[slot] != NULL ? self->schedule[slot] : empty);
  if (!tw_message_has_at (request, 0, m_series ? "C23E" : "C222") ||
      request->length != 6 + strlen (empty))
    return FALSE;

  self->n_writes++;
  g_free (self->schedule[slot]);
  self->schedule[slot] = g_strdup (request->payload + 6);
  return REPLY ("%s00%s", m_series ? "C33E" : "C322", request->payload + 4);
}

static gboolean
handle_plain (TwSimDisplay *self, const char *payload, TwMessage *reply)
{
  guint unit = g_str_hash (self->serial) & 0xFFFFFF;

  if (g_str_equal (payload, "01D6"))
    return REPLY ("0200D6000004%04X", self->power);
  if (g_str_equal (payload, "C216"))
    return reply_text ("C316", self->serial, reply);
  if (g_str_equal (payload, "C217"))
    return reply_text ("C317", self->model_name, reply);
  if (g_str_equal (payload, "CA0200"))
    return REPLY ("CB020000R1.207A");
  if (g_str_equal (payload, self->model->m_series_commands ? "C22000" : "C22A02"))
    return REPLY ("%s020000%06X", self->model->m_series_commands ? "C32000" : "C32A000204", unit);
  if (g_str_equal (payload, "B1"))
    return REPLY ("A1%s", self->fan_failed ? "80" : "00");
  if (g_str_equal (payload, "07"))
    return REPLY ("4E031A5E1770");
  if (g_str_equal (payload, "C211"))
    return read_clock (self, reply);
  if (!g_str_equal (payload, "0C"))
    return FALSE;

  self->n_saves++;
  return REPLY ("000C");
}

/* Answers a type A command, or returns FALSE for one that this display does not know. */
gboolean
tw_sim_handle_command (TwSimDisplay *self,
                       const TwMessage *request,
                       const TwSimTiming *timing,
                       TwMessage *reply)
{
  if (tw_message_has_at (request, 0, "C203D6"))
    return set_power (self, request, timing, reply);
  if (tw_message_has_at (request, 0, "CA0B"))
    return handle_power_save (self, request, reply);
  if (tw_message_has_at (request, 0, "CA0A"))
    return handle_auto_id (self, request, reply);
  if (tw_message_has_at (request, 0, "C212"))
    return set_clock (self, request, reply);
  if (tw_message_has_at (request, 0, "C210") &&
      tw_message_read_hex (request, 4, 4, &self->last_key))
    return REPLY ("C310%04X", self->last_key);
  return handle_plain (self, request->payload, reply) || handle_schedule (self, request, reply);
}
