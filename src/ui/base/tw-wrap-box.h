/* SPDX-License-Identifier: MIT */

#pragma once

#include <gtk/gtk.h>

/* A row that breaks into several where it is too narrow. A child that expands counts with its least
 * width, and shares what is left of its line; a line without one keeps to the end. */
#define TW_TYPE_WRAP_BOX (tw_wrap_box_get_type ())
G_DECLARE_FINAL_TYPE (TwWrapBox, tw_wrap_box, TW, WRAP_BOX, GtkWidget)
