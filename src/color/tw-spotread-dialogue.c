/* SPDX-License-Identifier: MIT */

#include "color/tw-spotread-dialogue.h"

#include "base/tw-text.h"

#include <glib/gi18n.h>

#define QUOTE_LIMIT 200

static const char *const fatal_words[] = { "Instrument initialisation failed",
                                           "Failed to initialise communications", "Got fatal error",
                                           "spotread: Error", NULL };

/* Returns the first line with any of @words, from those words on, or NULL. */
static char *
quote_line (const char *output, const char *const *words)
{
  for (guint i = 0; words[i] != NULL; i++)
    {
      const char *start = strstr (output, words[i]);
      g_autofree char *line =
          start != NULL ? g_strndup (start, MIN (strcspn (start, "\r\n"), QUOTE_LIMIT)) : NULL;

      if (line != NULL)
        return g_strstrip (tw_text_make_printable (line));
    }
  return NULL;
}

/* No newline follows a prompt. */
TwSpotreadPrompt
tw_spotread_find_prompt (const char *output)
{
  g_autofree char *text = g_strchomp (g_strdup (output));
  g_autofree char *fatal = g_str_has_suffix (output, "\n") ? quote_line (text, fatal_words) : NULL;
  gboolean has_failed = strstr (text, "Calibration failed") != NULL;

  if (fatal != NULL)
    return TW_SPOTREAD_FATAL;
  if (g_str_has_suffix (text, "to take a reading:"))
    return TW_SPOTREAD_READY;
  if (g_str_has_suffix (text, "to abort:") || g_str_has_suffix (text, "to skip:"))
    return has_failed ? TW_SPOTREAD_CALIBRATION_FAILED : TW_SPOTREAD_CALIBRATE;
  if (has_failed && strstr (text, "any key to retry") != NULL && g_str_has_suffix (text, ":"))
    return TW_SPOTREAD_CALIBRATION_FAILED;
  return g_str_has_suffix (text, "to retry:") ? TW_SPOTREAD_MISREAD : TW_SPOTREAD_BUSY;
}

gboolean
tw_spotread_find_reading (const char *output, TwColor *reading)
{
  g_autofree char *line = quote_line (output, (const char *[]){ "Result is XYZ:", NULL });
  const char *rest = line != NULL ? strstr (line, "Yxy:") : NULL;
  double *parts[] = { &reading->luminance, &reading->x, &reading->y };

  if (rest == NULL)
    return FALSE;

  rest += strlen ("Yxy:");
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      char *end;

      *parts[i] = g_ascii_strtod (rest, &end);
      if (end == rest)
        return FALSE;
      rest = end;
    }
  return TRUE;
}

/* What the user has to do at @prompt, or NULL. The program's own words are in English. */
char *
tw_spotread_find_instruction (const char *output, TwSpotreadPrompt prompt)
{
  g_autofree char *words =
      quote_line (output, (const char *[]){ "Calibration failed", "Place ", "Set ", "Change ",
                                            "Click ", NULL });

  if (prompt == TW_SPOTREAD_READY && strstr (output, "wrong position") != NULL)
    return g_strdup (_ ("The meter’s sensor is in the wrong position. Turn it to the screen."));
  if (prompt != TW_SPOTREAD_CALIBRATE && prompt != TW_SPOTREAD_CALIBRATION_FAILED)
    return NULL;
  if (words == NULL)
    return g_strdup (_ ("The meter has to calibrate. Cover its sensor."));
  if (g_str_has_suffix (words, ","))
    words[strlen (words) - 1] = '\0';
  /* Translators: %s is in English, such as “Place cap on the instrument”. */
  return g_strdup_printf (_ ("The meter has to calibrate: “%s”."), words);
}

/* Its error message, or else its last line, or NULL. */
char *
tw_spotread_find_last_words (const char *output)
{
  g_autofree char *text = g_strstrip (g_strdup (output));
  const char *last_line = strrchr (text, '\n') != NULL ? strrchr (text, '\n') + 1 : text;
  char *words = quote_line (text, fatal_words);

  return words != NULL || *text == '\0' ? words
                                        : quote_line (last_line, (const char *[]){ "", NULL });
}
