/* SPDX-License-Identifier: MIT */

#include "ui/base/tw-inhibit.h"

#define INHIBITION_KEY "tw-inhibition"

typedef struct
{
  GtkApplicationInhibitFlags flags;
  guint cookie; /* 0 if the desktop refused */
} Inhibition;

static TwSessionManager session_manager = { gtk_application_inhibit, gtk_application_uninhibit };

static void
release (GtkWindow *window)
{
  tw_inhibit (window, 0, NULL);
}

static Inhibition *
ensure_inhibition (GtkWindow *window)
{
  Inhibition *inhibition = g_object_get_data (G_OBJECT (window), INHIBITION_KEY);

  if (inhibition == NULL)
    {
      inhibition = g_new0 (Inhibition, 1);
      g_object_set_data_full (G_OBJECT (window), INHIBITION_KEY, inhibition, g_free);
      g_signal_connect (window, "unmap", G_CALLBACK (release), NULL);
    }
  return inhibition;
}

/* Replaces what @window inhibited before. It ends with @flags of 0, or when the window goes; a
 * window that is not shown inhibits nothing. */
void
tw_inhibit (GtkWindow *window, GtkApplicationInhibitFlags flags, const char *reason)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());
  Inhibition *inhibition;
  guint old_cookie;

  g_return_if_fail (GTK_IS_WINDOW (window));

  inhibition = ensure_inhibition (window);
  if (!gtk_widget_get_mapped (GTK_WIDGET (window)))
    flags = 0;
  if (flags == inhibition->flags)
    return;

  /* The new one first, so that there is no gap. */
  old_cookie = inhibition->cookie;
  inhibition->flags = flags;
  inhibition->cookie =
      flags != 0 ? session_manager.inhibit (application, window, flags, reason) : 0;
  if (old_cookie != 0)
    session_manager.uninhibit (application, old_cookie);
}

/* For tests, which have no desktop. */
void
tw_inhibit_set_session_manager (const TwSessionManager *manager)
{
  g_return_if_fail (manager != NULL);

  session_manager = *manager;
}
