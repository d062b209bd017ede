/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Keeps a matched wall matched at a preset's brightness. */

void tw_preset_brightness_apply (GPtrArray *entries);
