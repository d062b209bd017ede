/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-report.h"

GBytes *tw_report_compose_csv (const TwReport *report);
