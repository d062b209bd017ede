/* SPDX-License-Identifier: MIT */

#pragma once

#include "link/tw-timing.h"

#include <adwaita.h>

#define TW_TYPE_APPLICATION (tw_application_get_type ())
G_DECLARE_FINAL_TYPE (TwApplication, tw_application, TW, APPLICATION, AdwApplication)

TwApplication *tw_application_new (const TwTiming *timing);
