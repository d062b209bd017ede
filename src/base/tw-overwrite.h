/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Gives a file new contents, and keeps everything else about it. For tw_file_replace(). */
gboolean tw_overwrite (const char *target, const void *contents, gsize length, GError **error);
