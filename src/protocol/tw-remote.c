/* SPDX-License-Identifier: MIT */

#include "protocol/tw-remote.h"

static const struct
{
  const char *name;
  guint16 code;
} keys[] = {
  { "menu", 0x20 }, { "up", 0x15 },  { "down", 0x14 }, { "minus", 0x21 },
  { "plus", 0x22 }, { "set", 0x23 }, { "exit", 0x1F }, { "display", 0x19 },
};

/* Presses a key of the infrared remote control, or returns FALSE if there is no such key. */
gboolean
tw_remote_build_press (const char *key_name, TwMessage *request)
{
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].name, key_name))
      {
        tw_message_init (request, TW_MESSAGE_COMMAND, "C210%04X03", keys[i].code);
        return TRUE;
      }

  return FALSE;
}
