/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

G_BEGIN_DECLS

GBytes *tw_export_serialize (GPtrArray *displays, const char *path, GError **error);
gboolean tw_export_displays (GPtrArray *displays, const char *path, GError **error);

G_END_DECLS
