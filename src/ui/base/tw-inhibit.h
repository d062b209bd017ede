/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* Keeps the desktop from blanking, suspending or logging out, on behalf of a window. */

#define TW_INHIBIT_ALL                                                                             \
  (GTK_APPLICATION_INHIBIT_IDLE | GTK_APPLICATION_INHIBIT_SUSPEND | GTK_APPLICATION_INHIBIT_LOGOUT)

typedef struct
{
  guint (*inhibit) (GtkApplication *application,
                    GtkWindow *window,
                    GtkApplicationInhibitFlags flags,
                    const char *reason);
  void (*uninhibit) (GtkApplication *application, guint cookie);
} TwSessionManager;

void tw_inhibit (GtkWindow *window, GtkApplicationInhibitFlags flags, const char *reason);
void tw_inhibit_set_session_manager (const TwSessionManager *manager);
