/* SPDX-License-Identifier: MIT */

#pragma once

#include "report/tw-pdf.h"
#include "report/tw-report.h"

G_BEGIN_DECLS

TwPdf *tw_report_compose_pdf (const TwReport *report);

G_END_DECLS
