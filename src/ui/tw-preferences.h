/* SPDX-License-Identifier: MIT */

#pragma once

#include <adwaita.h>

void tw_preferences_show (GtkWindow *parent, GSettings *settings);
