/* SPDX-License-Identifier: MIT */

#pragma once

#include "health/tw-play-log.h"

GBytes *tw_play_logs_compose_csv (GPtrArray *logs);
const TwPlayLog *tw_play_logs_find_emptied (GPtrArray *logs, const char *earlier_csv);
