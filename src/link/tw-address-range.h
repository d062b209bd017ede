/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

#define TW_ADDRESS_RANGE_LIMIT 4096

GPtrArray *tw_address_range_parse (const char *text, guint16 port, GError **error);
