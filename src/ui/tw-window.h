/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

#define TW_TYPE_WINDOW (tw_window_get_type ())
G_DECLARE_FINAL_TYPE (TwWindow, tw_window, TW, WINDOW, AdwApplicationWindow)

TwWindow *tw_window_new (GtkApplication *application, TwWorkspace *workspace, GSettings *settings);
TwWorkspace *tw_window_get_workspace (TwWindow *self);
TwSite *tw_window_get_site (TwWindow *self);
GPtrArray *tw_window_get_selection (TwWindow *self);
GSettings *tw_window_get_settings (TwWindow *self);
char *tw_window_dup_site_title (TwWindow *self);
void tw_window_add_toast (TwWindow *self, AdwToast *toast);
void tw_window_close_now (TwWindow *self);
