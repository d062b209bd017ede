/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-pdf.h"
#include "report/tw-report.h"

void tw_report_add_soak (TwPdf *pdf, const TwReport *report);
