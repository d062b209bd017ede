/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-pdf.h"
#include "report/tw-report.h"

void tw_report_add_colors (TwPdf *pdf, const TwReport *report, TwWall *wall);
