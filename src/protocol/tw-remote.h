/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"

gboolean tw_remote_build_press (const char *key_name, TwMessage *request);
