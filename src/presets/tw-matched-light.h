/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

/* Keeps a matched wall matched at a preset's brightness. */

void tw_matched_light_apply (GPtrArray *entries);
