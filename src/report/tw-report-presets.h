/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-pdf.h"
#include "report/tw-report.h"

/* The report's list of presets, and its appendix for the control system. Each adds nothing if it
 * would be empty. */

void tw_report_add_presets (TwPdf *pdf, const TwReport *report);
void tw_report_add_control_sheets (TwPdf *pdf, const TwReport *report);
