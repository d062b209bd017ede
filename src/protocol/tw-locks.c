/* SPDX-License-Identifier: MIT */

#include "protocol/tw-locks.h"

#include "base/tw-text.h"

#include <glib/gi18n.h>

#define FULL_VOLUME 100

/* The bytes on the wire. Those after the mode count only where it is custom. */
enum
{
  WHICH,
  MODE,
  POWER,
  VOLUME,
  LOWEST_VOLUME,
  HIGHEST_VOLUME,
  INPUT,
  N_FIELDS
};
enum
{
  WHICH_KEYS,
  WHICH_REMOTE,
  WHICH_BOTH
};
enum
{
  MODE_UNLOCKED,
  MODE_CUSTOM,
  MODE_LOCKED
};

static const char *const which_names[] = { "keys", "remote", "both" };
static const char *const mode_names[] = { "unlocked", "custom", "locked" };

static const TwLockForm forms[] = {
  { "ir-control", TW_LOCK_REMOTE, TW_FORM_IR_CONTROL },
  { "ir-lock", TW_LOCK_REMOTE, TW_FORM_IR_LOCK },
  { "key-control", TW_LOCK_KEYS, TW_FORM_KEY_CONTROL },
  { "key-lock", TW_LOCK_KEYS, TW_FORM_KEY_LOCK },
  { "locks", TW_LOCK_BOTH, TW_FORM_LOCKS },
};

/* Every way to lock a display, in the order of the table of settings. A display has only some. */
const TwLockForm *
tw_locks_list_forms (guint *n_forms)
{
  g_return_val_if_fail (n_forms != NULL, NULL);

  *n_forms = G_N_ELEMENTS (forms);
  return forms;
}

static const TwLockForm *
find_form (const TwSetting *setting)
{
  for (gsize i = 0; setting->group == TW_GROUP_LOCKS && i < G_N_ELEMENTS (forms); i++)
    if (g_str_equal (forms[i].setting, setting->name))
      return &forms[i];
  return NULL;
}

/* None for a setting that is no lock. */
TwForm
tw_locks_get_form (const TwSetting *setting)
{
  const TwLockForm *form;

  g_return_val_if_fail (setting != NULL, TW_FORM_NONE);

  form = find_form (setting);
  return form != NULL ? form->form : TW_FORM_NONE;
}

TwLockTarget
tw_locks_get_covered (const TwSetting *setting)
{
  const TwLockForm *form;

  g_return_val_if_fail (setting != NULL, TW_LOCK_NONE);

  form = find_form (setting);
  return form != NULL ? form->covers : TW_LOCK_NONE;
}

static gboolean
find_name (const char *const names[3], const char *word, guint *index)
{
  for (guint i = 0; word != NULL && i < 3; i++)
    if (g_ascii_strcasecmp (names[i], word) == 0)
      {
        *index = i;
        return TRUE;
      }
  return FALSE;
}

static gboolean
parse_detail (const char *word, guint fields[N_FIELDS])
{
  g_auto (GStrv) parts = g_strsplit_set (word, "=-", -1);

  if (g_str_equal (word, "power"))
    fields[POWER] = 1;
  else if (g_str_equal (word, "input"))
    fields[INPUT] = 1;
  else if (g_strv_length (parts) == 3 && g_str_equal (parts[0], "volume") &&
           tw_text_parse_number (parts[1], 0, FULL_VOLUME, &fields[LOWEST_VOLUME]) &&
           tw_text_parse_number (parts[2], 0, FULL_VOLUME, &fields[HIGHEST_VOLUME]))
    fields[VOLUME] = 1;
  else
    return FALSE;
  return TRUE;
}

static gboolean
parse_fields (const char *text, guint fields[N_FIELDS])
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  char **word = words;

  memset (fields, 0, N_FIELDS * sizeof *fields);
  fields[WHICH] = WHICH_BOTH;
  fields[HIGHEST_VOLUME] = FULL_VOLUME;
  if (find_name (which_names, *word, &fields[WHICH]))
    word++;
  if (!find_name (mode_names, *word, &fields[MODE]))
    return FALSE;

  for (word++; *word != NULL; word++)
    if (fields[MODE] != MODE_CUSTOM || !parse_detail (*word, fields))
      return FALSE;
  return TRUE;
}

static void
set_text (TwValue *value, const guint fields[N_FIELDS])
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean is_custom = fields[MODE] == MODE_CUSTOM;

  if (fields[WHICH] != WHICH_BOTH)
    g_string_printf (text, "%s ", which_names[fields[WHICH]]);
  g_string_append (text, mode_names[fields[MODE]]);
  if (is_custom && fields[POWER] != 0)
    g_string_append (text, " power");
  if (is_custom && fields[VOLUME] != 0)
    g_string_append_printf (text, " volume=%u-%u", fields[LOWEST_VOLUME], fields[HIGHEST_VOLUME]);
  if (is_custom && fields[INPUT] != 0)
    g_string_append (text, " input");
  tw_value_set_text (value, text->str);
}

gboolean
tw_locks_parse (TwValue *value, const char *text)
{
  guint fields[N_FIELDS];

  g_return_val_if_fail (value != NULL && text != NULL, FALSE);

  if (!parse_fields (text, fields))
    return FALSE;
  set_text (value, fields);
  return TRUE;
}

char *
tw_locks_describe (const char *text)
{
  static const char *const locked[] = { N_ ("Keys locked"), N_ ("Remote control locked"),
                                        N_ ("Keys and remote control locked") };
  static const char *const custom[] = { N_ ("Keys partly locked"),
                                        N_ ("Remote control partly locked"),
                                        N_ ("Keys and remote control partly locked") };
  guint fields[N_FIELDS];

  g_return_val_if_fail (text != NULL, NULL);

  if (!parse_fields (text, fields))
    return g_strdup (text);
  if (fields[MODE] == MODE_UNLOCKED)
    return g_strdup (_ ("Unlocked"));
  return g_strdup (_ ((fields[MODE] == MODE_LOCKED ? locked : custom)[fields[WHICH]]));
}

gboolean
tw_locks_decode (const TwMessage *reply, guint offset, TwValue *value)
{
  guint fields[N_FIELDS];

  g_return_val_if_fail (reply != NULL && value != NULL, FALSE);

  for (guint i = 0; i < N_FIELDS; i++)
    if (!tw_message_read_hex (reply, offset + 2 * i, 2, &fields[i]))
      return FALSE;
  if (fields[WHICH] > WHICH_BOTH || fields[MODE] > MODE_LOCKED)
    return FALSE;

  fields[LOWEST_VOLUME] = MIN (fields[LOWEST_VOLUME], FULL_VOLUME);
  fields[HIGHEST_VOLUME] = MIN (fields[HIGHEST_VOLUME], FULL_VOLUME);
  set_text (value, fields);
  return TRUE;
}

gboolean
tw_locks_encode (const TwValue *value, const char *command, TwMessage *request)
{
  guint fields[N_FIELDS];

  g_return_val_if_fail (value != NULL && command != NULL && request != NULL, FALSE);

  if (!parse_fields (value->text, fields))
    return FALSE;
  tw_message_init (request, TW_MESSAGE_COMMAND, "%s%02X%02X%02X%02X%02X%02X%02X", command,
                   fields[WHICH], fields[MODE], fields[POWER], fields[VOLUME],
                   fields[LOWEST_VOLUME], fields[HIGHEST_VOLUME], fields[INPUT]);
  return TRUE;
}
