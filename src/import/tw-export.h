/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

GBytes *tw_export_serialize (GPtrArray *displays, const char *path, GError **error);
gboolean tw_export_displays (GPtrArray *displays, const char *path, GError **error);
