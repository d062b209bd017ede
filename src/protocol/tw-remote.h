/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"

G_BEGIN_DECLS

gboolean tw_remote_build_press (const char *key_name, TwMessage *request);

G_END_DECLS
