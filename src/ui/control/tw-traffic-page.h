/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* A live log of every frame, and a field that sends any request. */
#define TW_TYPE_TRAFFIC_PAGE (tw_traffic_page_get_type ())
G_DECLARE_FINAL_TYPE (TwTrafficPage, tw_traffic_page, TW, TRAFFIC_PAGE, GtkBox)

GtkWidget *tw_traffic_page_new (TwWorkspace *workspace);
