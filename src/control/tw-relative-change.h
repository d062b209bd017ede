/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"

TwPlan *tw_relative_change_plan (
    TwSite *site, GPtrArray *displays, const TwSetting *setting, gint steps, GError **error);
