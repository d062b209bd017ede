/* SPDX-License-Identifier: MIT */

#include "health/tw-soak-result.h"

#define TIME_LIMIT G_GINT64_CONSTANT (10000000000000) /* In the year 2286 */

/* The line is: END TIME-ON clean|problem BASIS */

/* Returns FALSE if @display has none. Whether it is of the unit there now is for its basis to say.
 */
gboolean
tw_soak_result_load (TwSoakResult *self, TwDisplay *display)
{
  g_auto (GStrv) words = g_strsplit (tw_display_get_text (display, TW_DISPLAY_SOAK), " ", 4);

  *self = (TwSoakResult){ 0 };
  if (g_strv_length (words) != 4 ||
      !g_ascii_string_to_signed (words[0], 10, 0, TIME_LIMIT, &self->end, NULL) ||
      !g_ascii_string_to_signed (words[1], 10, 0, TIME_LIMIT, &self->time_on, NULL))
    return FALSE;
  self->had_problem = !g_str_equal (words[2], "clean");
  tw_basis_parse (&self->basis, words[3]);
  return self->basis.parts == TW_BASIS_UNIT;
}

void
tw_soak_result_store (const TwSoakResult *self, TwDisplay *display)
{
  g_autofree char *basis = tw_basis_to_string (&self->basis);
  g_autofree char *line =
      g_strdup_printf ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %s %s", self->end, self->time_on,
                       self->had_problem ? "problem" : "clean", basis);

  tw_display_set_text (display, TW_DISPLAY_SOAK, line);
}
