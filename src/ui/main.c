/* SPDX-License-Identifier: MIT */

#include "config.h"

#include "link/tw-timing.h"
#include "link/tw-transport.h"
#include "ui/tw-application.h"

#include <glib/gi18n.h>
#include <locale.h>

int
main (int argc, char **argv)
{
  g_autoptr (TwApplication) application = NULL;

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  g_set_application_name ("Tilewright");
  tw_transport_raise_file_limit ();

  application = tw_application_new (&tw_timing_default);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
