/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-pdf.h"
#include "report/tw-report.h"

TwPdf *tw_report_compose_pdf (const TwReport *report);
