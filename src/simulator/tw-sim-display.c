/* SPDX-License-Identifier: MIT */

#include "simulator/tw-sim-display.h"

#include "protocol/tw-command.h"
#include "protocol/tw-value.h"
#include "simulator/tw-sim-commands.h"

enum
{
  OP_FACTORY_RESET = 0x0004,
  OP_BACKLIGHT = 0x0010,
  OP_CONTRAST = 0x0012,
  OP_INPUT = 0x0060,
  OP_PICTURE_MODE = 0x021A,
  OP_SENSOR = 0x0278,
  OP_TEMPERATURE = 0x0279,
  OP_FAN = 0x027A,
  OP_FAN_STATE = 0x027B,
  OP_COLUMNS = 0x02D0,
  OP_ROWS = 0x02D1,
  OP_POSITION = 0x02D2,
  OP_GROUPS = 0x107F,
  OP_SECOND_INPUT = 0x1106,
};

const TwSimTiming tw_sim_timing_default = {
  .reply = 150,
  .start = 12000,
  .auto_id = 2000,
  .gap = 600,
  .input_hold = 10000,
  .power_hold = 15000,
};

/* Anything else starts as its first choice, or at the bottom of its range. */
static const guint16 factory_values[][2] = {
  { OP_BACKLIGHT, 70 }, { OP_CONTRAST, 50 },    { 0x0092, 50 },   { 0x008C, 12 },
  { 0x0054, 39 },       { 0x0016, 255 },        { 0x0018, 255 },  { 0x001A, 255 },
  { 0x0062, 30 },       { OP_PICTURE_MODE, 4 }, { 0x0268, 4 },    { 0x0270, 2 },
  { 0x02BE, 1 },        { 0x103E, 2 },          { 0x00FF, 2469 }, { 0x00FA, 3120 },
  { OP_SENSOR, 1 },     { OP_TEMPERATURE, 0 },  { OP_FAN, 1 },    { OP_FAN_STATE, 1 },
};

static gboolean
supports (const TwSimDisplay *self, guint op_code)
{
  return g_hash_table_contains (self->parameters, GUINT_TO_POINTER (op_code));
}

/* The first generation has page 10h and 11h nowhere, and each generation has one kind of power
 * save. */
static gboolean
model_has_setting (const TwSimDisplay *self, const TwSetting *setting)
{
  if (g_str_has_prefix (self->model_name, "LCD") && setting->code >= 0x1000)
    return FALSE;
  if (setting->code == 0x00E1)
    return !tw_model_has (self->model, TW_FEATURE_AUTO_POWER_SAVE_TIME);
  return setting->access == TW_ACCESS_OP_CODE && tw_setting_exists_on (setting, self->model);
}

static void
reset_parameters (TwSimDisplay *self)
{
  guint n_settings;
  const TwSetting *settings = tw_settings_list (&n_settings);

  for (guint i = 0; i < n_settings; i++)
    if (model_has_setting (self, &settings[i]))
      tw_sim_display_set (self, settings[i].code,
                          settings[i].choices != NULL ? settings[i].choices[0].code
                                                      : settings[i].minimum);
  for (gsize i = 0; i < G_N_ELEMENTS (factory_values); i++)
    if (factory_values[i][0] < 0x1000 || supports (self, factory_values[i][0]))
      tw_sim_display_set (self, factory_values[i][0], factory_values[i][1]);
}

static guint
get_maximum (const TwSimDisplay *self, guint op_code)
{
  const TwSetting *setting = tw_setting_for_op_code (op_code);
  guint maximum = 0;

  if (op_code == OP_POSITION)
    return tw_sim_display_get (self, OP_COLUMNS) * tw_sim_display_get (self, OP_ROWS);
  if (op_code == 0x008C)
    return 24;
  if (op_code == OP_SENSOR || op_code == OP_FAN)
    return op_code == OP_SENSOR ? 3 : 2;
  if (op_code >= 0x1196 && op_code <= 0x1199)
    return 200;
  if (setting == NULL)
    return G_MAXUINT16;

  for (const TwChoice *choice = setting->choices; choice != NULL && choice->name != NULL; choice++)
    maximum = MAX (maximum, choice->code);
  return MAX (maximum, setting->maximum);
}

static guint
read_parameter (const TwSimDisplay *self, guint op_code)
{
  if (op_code == OP_TEMPERATURE)
    return (guint16) (self->temperature + 3 * ((gint) tw_sim_display_get (self, OP_SENSOR) - 1));
  if (op_code == OP_FAN_STATE && self->fan_failed && tw_sim_display_get (self, OP_FAN) == 1)
    return 2;
  return op_code == TW_OP_CODE_MONITOR_ID ? self->id : tw_sim_display_get (self, op_code);
}

/* Returns the input that a write selects, or 0 where this model takes it only another way. */
static guint
resolve_input (const TwSimDisplay *self, guint op_code, guint value)
{
  for (const TwInputQuirk *quirk = self->model->input_quirks; quirk != NULL && quirk->input != 0;
       quirk++)
    if (quirk->op_code == op_code && quirk->value == value)
      return quirk->input;
    else if (quirk->input == value)
      return 0;
  return value;
}

static void
write_parameter (TwSimDisplay *self, guint op_code, guint value)
{
  if (op_code != OP_SENSOR && op_code != OP_FAN)
    self->n_writes++;
  if (self->ignores_writes || value > get_maximum (self, op_code))
    return;

  if (op_code == OP_INPUT || op_code == OP_SECOND_INPUT)
    {
      if (resolve_input (self, op_code, value) != 0)
        tw_sim_display_set (self, OP_INPUT, resolve_input (self, op_code, value));
    }
  else if (op_code == OP_FACTORY_RESET)
    reset_parameters (self);
  else if (op_code == TW_OP_CODE_MONITOR_ID)
    self->id = MAX (value, 1);
  else
    tw_sim_display_set (self, op_code, value);

  /* A picture mode brings its own values along. */
  if (op_code == OP_PICTURE_MODE)
    {
      tw_sim_display_set (self, OP_BACKLIGHT, 50 + value);
      tw_sim_display_set (self, OP_CONTRAST, 46 + value);
    }
}

static gboolean
handle_parameter (TwSimDisplay *self, const TwMessage *request, TwMessage *reply)
{
  gboolean is_set = request->type == TW_MESSAGE_SET;
  guint op_code;
  guint value = 0;
  gboolean available;

  if (request->length != (is_set ? 8 : 4) || !tw_message_read_hex (request, 0, 4, &op_code) ||
      (is_set && !tw_message_read_hex (request, 4, 4, &value)))
    return FALSE;

  available =
      supports (self, op_code) || (op_code == OP_SECOND_INPUT && self->model->input_quirks != NULL);
  if (self->power != TW_POWER_ON && (is_set || op_code != OP_INPUT))
    available = FALSE;
  if ((op_code == OP_SENSOR || op_code == OP_FAN) && value > get_maximum (self, op_code))
    available = FALSE;

  if (available && is_set)
    write_parameter (self, op_code, value);
  else if (available)
    value = read_parameter (self, op_code);

  tw_message_init (reply, (TwMessageType) (request->type + 1), "%02X%04X00%04X%04X",
                   available ? 0U : 1U, op_code, available ? get_maximum (self, op_code) : 0,
                   value);
  return TRUE;
}

static gboolean
hears_while_off (const TwSimDisplay *self, const TwMessage *request)
{
  gboolean asks_input = request->type == TW_MESSAGE_GET && tw_message_has_at (request, 0, "0060");

  if (self->off_behavior == TW_SIM_OFF_REFUSES || tw_message_has_at (request, 0, "C203D6"))
    return TRUE;
  return self->off_behavior == TW_SIM_OFF_MUTE &&
         (asks_input || tw_message_has_at (request, 0, "01D6"));
}

static void
check_pacing (TwSimDisplay *self, const TwSimTiming *timing, gint64 now)
{
  gint64 gap = self->model->paced_by_reply ? 0 : timing->gap * G_TIME_SPAN_MILLISECOND;

  if (now < self->hold_until || (self->last_reply_at != 0 && now < self->last_reply_at + gap))
    self->n_early_requests++;
}

static void
start_hold (TwSimDisplay *self, const TwMessage *request, const TwSimTiming *timing, gint64 now)
{
  TwHold hold = tw_command_get_hold (request);

  if (hold != TW_HOLD_NONE)
    self->hold_until = now + (hold == TW_HOLD_POWER ? timing->power_hold : timing->input_hold) *
                                 G_TIME_SPAN_MILLISECOND;
}

TwSimDisplay *
tw_sim_display_new (const char *model_name, guint id)
{
  static guint n_made;
  TwSimDisplay *self = g_new0 (TwSimDisplay, 1);

  self->model_name = g_strdup (model_name);
  self->model = tw_model_lookup (model_name);
  self->serial = g_strdup_printf ("SIM%06u", ++n_made);
  self->id = id;
  self->power = TW_POWER_ON;
  self->power_save[1] = 12;
  self->power_save[2] = 12;
  self->temperature = 64 + (gint) (n_made * 7 % 5);
  self->off_behavior = self->model->m_series_commands ? TW_SIM_OFF_MUTE : TW_SIM_OFF_REFUSES;
  self->parameters = g_hash_table_new (NULL, NULL);
  reset_parameters (self);
  return self;
}

void
tw_sim_display_free (TwSimDisplay *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (self->schedule); i++)
    g_free (self->schedule[i]);
  g_hash_table_unref (self->parameters);
  g_free (self->model_name);
  g_free (self->serial);
  g_free (self);
}

guint
tw_sim_display_get (const TwSimDisplay *self, guint op_code)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->parameters, GUINT_TO_POINTER (op_code)));
}

void
tw_sim_display_set (TwSimDisplay *self, guint op_code, guint value)
{
  g_hash_table_insert (self->parameters, GUINT_TO_POINTER (op_code), GUINT_TO_POINTER (value));
}

/* Makes @op_code unsupported. */
void
tw_sim_display_drop (TwSimDisplay *self, guint op_code)
{
  g_hash_table_remove (self->parameters, GUINT_TO_POINTER (op_code));
}

gboolean
tw_sim_display_listens_to (const TwSimDisplay *self, guint8 station)
{
  if (station >= TW_STATION_GROUP_A && station <= TW_STATION_GROUP_J)
    return (tw_sim_display_get (self, OP_GROUPS) & 1U << (station - TW_STATION_GROUP_A)) != 0;
  return station == TW_STATION_ALL || tw_station_to_monitor_id (station) == self->id;
}

/* Acts on @request, and returns whether there is a @reply. */
gboolean
tw_sim_display_handle (TwSimDisplay *self,
                       const TwMessage *request,
                       const TwSimTiming *timing,
                       TwMessage *reply)
{
  gint64 now = g_get_monotonic_time ();
  gboolean understood = FALSE;

  check_pacing (self, timing, now);
  if (self->deaf_to != NULL && tw_message_has_at (request, 0, self->deaf_to))
    return FALSE;
  if (now < self->silent_until || (self->power != TW_POWER_ON && !hears_while_off (self, request)))
    return FALSE;

  /* Like the real ones, it does not take lower-case hex. */
  if (!self->owes_null && strpbrk (request->payload, "abcdef") == NULL)
    understood = request->type == TW_MESSAGE_COMMAND
                     ? tw_sim_handle_command (self, request, timing, reply)
                     : handle_parameter (self, request, reply);
  else
    self->owes_null = FALSE;

  if (!understood)
    tw_message_init (reply, TW_MESSAGE_COMMAND_REPLY, "BE");
  else if (tw_command_check_status (reply, NULL))
    start_hold (self, request, timing, now);
  return TRUE;
}
