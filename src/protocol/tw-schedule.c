/* SPDX-License-Identifier: MIT */

#include "protocol/tw-schedule.h"

#include "base/tw-text.h"
#include "protocol/tw-input.h"

#include <glib/gi18n.h>

#define N_DAYS 7
#define EVENT_DATE_FIELD 7

static const char *const day_names[N_DAYS] = { "mon", "tue", "wed", "thu", "fri", "sat", "sun" };

static const struct
{
  TwDayKinds kind;
  const char *name;
  const char *label;
} kinds[] = {
  { TW_DAYS_DAILY, "daily", N_ ("Every day") },
  { TW_DAYS_WEEKDAYS, "weekdays", N_ ("Weekdays") },
  { TW_DAYS_WEEKEND, "weekend", N_ ("Weekend") },
  { TW_DAYS_HOLIDAYS, "holidays", N_ ("Holidays") },
};

static const struct
{
  TwForm form;
  const char *prefix;
} extras[] = {
  { TW_FORM_SCHEDULE_PAIRS, "extra=pairs:" },
  { TW_FORM_SCHEDULE_EVENTS, "extra=events:" },
  { TW_FORM_SCHEDULE_SHORT, "extra=short:" },
};

gboolean
tw_schedule_slot_is_empty (const TwScheduleSlot *self)
{
  return self->on == TW_SCHEDULE_NO_TIME && self->off == TW_SCHEDULE_NO_TIME;
}

/* Reads "8:00" or "18:30". */
gboolean
tw_schedule_parse_time (const char *text, gint *minutes)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", -1);
  guint hour, minute;

  if (g_strv_length (parts) != 2 || strlen (parts[1]) != 2 ||
      !tw_text_parse_number (parts[0], 0, 23, &hour) ||
      !tw_text_parse_number (parts[1], 0, 59, &minute))
    return FALSE;
  *minutes = (gint) (hour * 60 + minute);
  return TRUE;
}

static guint
find_day (const char *name)
{
  guint day = 0;

  while (day < N_DAYS && g_ascii_strcasecmp (day_names[day], name) != 0)
    day++;
  return day;
}

static gboolean
parse_days (const char *text, guint8 *days)
{
  g_auto (GStrv) ranges = g_strsplit (text, ",", -1);

  for (guint i = 0; ranges[i] != NULL; i++)
    {
      g_auto (GStrv) ends = g_strsplit (ranges[i], "-", 2);
      guint first = ends[0] != NULL ? find_day (ends[0]) : N_DAYS;
      guint last = ends[0] != NULL && ends[1] != NULL ? find_day (ends[1]) : first;

      if (first > last || last == N_DAYS)
        return FALSE;
      for (guint day = first; day <= last; day++)
        *days |= (guint8) (1U << day);
    }
  return TRUE;
}

static gboolean
parse_bytes (const char *text, guint8 *bytes, guint n_bytes)
{
  g_auto (GStrv) parts = g_strsplit (text, "/", -1);

  if (g_strv_length (parts) != n_bytes)
    return FALSE;
  for (guint i = 0; i < n_bytes; i++)
    {
      guint number;

      if (!tw_text_parse_number (parts[i], 0, G_MAXUINT8, &number))
        return FALSE;
      bytes[i] = (guint8) number;
    }
  return TRUE;
}

static gboolean
parse_extra (TwScheduleExtra *extra, TwForm form, const char *digits)
{
  g_autoptr (GBytes) bits = tw_text_to_bytes (digits, NULL);
  gsize size = bits != NULL ? g_bytes_get_size (bits) : 0;

  if (size == 0 || size > sizeof extra->bits)
    return FALSE;
  *extra = (TwScheduleExtra){ .form = form };
  memcpy (extra->bits, g_bytes_get_data (bits, NULL), size);
  return TRUE;
}

static gboolean
parse_word (TwScheduleSlot *self, const char *word)
{
  const char *argument = strchr (word, '=');

  if (g_str_has_prefix (word, "on="))
    return tw_schedule_parse_time (argument + 1, &self->on);
  if (g_str_has_prefix (word, "off="))
    return tw_schedule_parse_time (argument + 1, &self->off);
  if (g_str_has_prefix (word, "input="))
    return tw_input_parse (argument + 1, &self->input);
  if (g_str_has_prefix (word, "order="))
    return parse_bytes (argument + 1, &self->order, 1);
  if (g_str_has_prefix (word, "picture-mode="))
    return parse_bytes (argument + 1, &self->picture_mode, 1);

  if (g_str_has_prefix (word, "date="))
    {
      self->dated = TRUE;
      return parse_bytes (argument + 1, self->date, G_N_ELEMENTS (self->date));
    }

  for (gsize i = 0; i < G_N_ELEMENTS (extras); i++)
    if (g_str_has_prefix (word, extras[i].prefix))
      return parse_extra (&self->extra, extras[i].form, word + strlen (extras[i].prefix));

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (word, kinds[i].name))
      {
        self->kinds |= kinds[i].kind;
        return TRUE;
      }

  if (g_str_equal (word, "once"))
    self->once = TRUE;
  else if (g_str_equal (word, "disabled"))
    self->disabled = TRUE;
  else if (!g_str_equal (word, "no-days"))
    return parse_days (word, &self->days);
  return TRUE;
}

gboolean
tw_schedule_slot_parse (TwScheduleSlot *self, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);

  *self = TW_SCHEDULE_SLOT_EMPTY;
  if (g_str_equal (text, "none"))
    return TRUE;

  for (guint i = 0; words[i] != NULL; i++)
    if (!parse_word (self, words[i]))
      return FALSE;
  if (self->kinds != TW_DAYS_NONE && self->once)
    return FALSE;
  return !tw_schedule_slot_is_empty (self) &&
         (self->days != 0 || self->kinds != TW_DAYS_NONE || strstr (text, "no-days") != NULL);
}

/* The short name of a day in the user's language; 0 is Monday. */
char *
tw_schedule_dup_day_label (guint day)
{
  g_autoptr (GDateTime) date = g_date_time_new_utc (2001, 1, (gint) day + 1, 0, 0, 0);

  return g_date_time_format (date, "%a");
}

static char *
get_day_name (guint day)
{
  return g_strdup (day_names[day]);
}

static void
append_days (GString *text, guint days, char *(*name_day) (guint day))
{
  for (guint first = 0; first < N_DAYS; first++)
    {
      g_autofree char *first_name = NULL;
      g_autofree char *last_name = NULL;
      guint last = first;

      if ((days & 1U << first) == 0)
        continue;
      while (last + 1 < N_DAYS && (days & 1U << (last + 1)) != 0)
        last++;

      first_name = name_day (first);
      last_name = name_day (last);
      tw_text_append (text, ",", "%s", first_name);
      if (last > first)
        g_string_append_printf (text, "-%s", last_name);
      first = last;
    }
}

static void
append_extra (GString *text, const TwScheduleExtra *extra)
{
  gsize size = sizeof extra->bits;

  while (size > 0 && extra->bits[size - 1] == 0)
    size--;
  for (gsize i = 0; size > 0 && i < G_N_ELEMENTS (extras); i++)
    if (extras[i].form == extra->form)
      g_string_append_printf (text, " %s", extras[i].prefix);
  for (gsize i = 0; i < size; i++)
    g_string_append_printf (text, "%02X", extra->bits[i]);
}

char *
tw_schedule_slot_to_string (const TwScheduleSlot *self)
{
  GString *text;

  if (tw_schedule_slot_is_empty (self))
    return g_strdup ("none");

  text = g_string_new (self->days == 0 && self->kinds == TW_DAYS_NONE ? "no-days" : NULL);
  append_days (text, self->days, get_day_name);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if ((self->kinds & kinds[i].kind) != 0)
      tw_text_append (text, " ", "%s", kinds[i].name);
  if (self->on != TW_SCHEDULE_NO_TIME)
    g_string_append_printf (text, " on=%02d:%02d", self->on / 60, self->on % 60);
  if (self->off != TW_SCHEDULE_NO_TIME)
    g_string_append_printf (text, " off=%02d:%02d", self->off / 60, self->off % 60);
  if (self->input != 0)
    {
      g_autofree char *input = tw_input_to_string (self->input);

      g_string_append_printf (text, " input=%s", input);
    }
  if (self->picture_mode != 0)
    g_string_append_printf (text, " picture-mode=%u", self->picture_mode);
  if (self->dated)
    g_string_append_printf (text, " date=%u/%u/%u", self->date[0], self->date[1], self->date[2]);
  if (self->once)
    g_string_append (text, " once");
  if (self->disabled)
    g_string_append (text, " disabled");
  if (self->order != 0)
    g_string_append_printf (text, " order=%u", self->order);
  append_extra (text, &self->extra);
  return g_string_free (text, FALSE);
}

char *
tw_schedule_slot_describe_days (const TwScheduleSlot *self)
{
  GString *words;

  g_return_val_if_fail (self != NULL, NULL);

  words = g_string_new (NULL);
  append_days (words, self->days, tw_schedule_dup_day_label);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if ((self->kinds & kinds[i].kind) != 0)
      tw_text_append_item (words, _ (kinds[i].label));
  return g_string_free (words, FALSE);
}

char *
tw_schedule_describe (const char *text)
{
  g_autofree char *days = NULL;
  TwScheduleSlot slot;
  GString *words;

  if (!tw_schedule_slot_parse (&slot, text) || tw_schedule_slot_is_empty (&slot))
    return g_strdup (_ ("None"));

  days = tw_schedule_slot_describe_days (&slot);
  words = g_string_new (days);
  if (slot.on != TW_SCHEDULE_NO_TIME)
    g_string_append_printf (words, _ (" on at %02d:%02d"), slot.on / 60, slot.on % 60);
  if (slot.off != TW_SCHEDULE_NO_TIME)
    g_string_append_printf (words, _ (" off at %02d:%02d"), slot.off / 60, slot.off % 60);
  if (slot.input != 0)
    {
      g_autofree char *input = tw_input_describe (slot.input);

      tw_text_append_item (words, input);
    }
  if (slot.once || slot.dated)
    tw_text_append_item (words, _ ("not weekly"));
  if (slot.disabled)
    tw_text_append_item (words, _ ("disabled"));
  return g_strchug (g_string_free (words, FALSE));
}

/* Turns "daily" into the seven days, which every model takes. */
void
tw_schedule_slot_spell_out_daily (TwScheduleSlot *self)
{
  g_return_if_fail (self != NULL);

  if (self->kinds == TW_DAYS_DAILY)
    {
      self->kinds = TW_DAYS_NONE;
      self->days = TW_SCHEDULE_EVERY_DAY;
    }
}

/* The slot without what a display may fill in by itself: its order, and a date that is unused. */
static char *
dup_essence (const char *text)
{
  TwScheduleSlot slot;

  if (!tw_schedule_slot_parse (&slot, text))
    return g_strdup (text);

  tw_schedule_slot_spell_out_daily (&slot);
  slot.order = 0;
  if (slot.extra.form == TW_FORM_SCHEDULE_EVENTS && !slot.dated)
    memset (slot.extra.bits + EVENT_DATE_FIELD, 0, sizeof slot.date);
  return tw_schedule_slot_to_string (&slot);
}

/* Whether two slots make a display do the same. */
gboolean
tw_schedule_equal (const char *text, const char *other_text)
{
  g_autofree char *essence = NULL;
  g_autofree char *other_essence = NULL;

  g_return_val_if_fail (text != NULL && other_text != NULL, FALSE);

  if (g_str_equal (text, other_text))
    return TRUE;
  essence = dup_essence (text);
  other_essence = dup_essence (other_text);
  return g_str_equal (essence, other_essence);
}
