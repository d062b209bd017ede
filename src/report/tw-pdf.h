/* SPDX-License-Identifier: MIT */

#pragma once

#include <cairo.h>
#include <gio/gio.h>

/* A paginated A4 document. Adding to it only takes notes; the typesetting happens in a thread
 * while it is saved. All text is plain text. */
typedef struct _TwPdf TwPdf;

#define TW_PDF_WIDTH 499.0 /* Between the margins, in points */
#define TW_PDF_COLUMN_LIMIT 8

/* A row of cells that the arguments give up. */
#define TW_PDF_CELLS(...)                                                                          \
  g_memdup2 ((char *[TW_PDF_COLUMN_LIMIT + 1]){ __VA_ARGS__ },                                     \
             sizeof (char * [TW_PDF_COLUMN_LIMIT + 1]))

typedef enum
{
  TW_PDF_TITLE,
  TW_PDF_LEAD,
  TW_PDF_HEADING,
  TW_PDF_BODY,
  TW_PDF_LABEL,
  TW_PDF_NOTE,
  TW_PDF_GOOD,
  TW_PDF_BAD,
  TW_PDF_CELL,
  TW_PDF_GOOD_CELL,
  TW_PDF_BAD_CELL,
  TW_PDF_STRONG_CELL,
} TwPdfStyle;

typedef void (*TwPdfDrawFunc) (cairo_t *cr, gconstpointer data);

TwPdf *tw_pdf_new (const char *title);
void tw_pdf_add_text (TwPdf *self, TwPdfStyle style, const char *text);
void tw_pdf_add_field (TwPdf *self, const char *label, const char *text);
void tw_pdf_add_table (TwPdf *self, const char *const *headers, const guint *weights);
void tw_pdf_add_row (TwPdf *self, TwPdfStyle style, GStrv cells);
void tw_pdf_add_page_break (TwPdf *self);
void tw_pdf_add_figure (TwPdf *self, double height, TwPdfDrawFunc draw, gconstpointer data);
void
tw_pdf_draw_label (cairo_t *cr, TwPdfStyle style, const char *text, const cairo_rectangle_t *box);

void tw_pdf_save_async (TwPdf *self,
                        const char *path,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer user_data);
gboolean tw_pdf_save_finish (GAsyncResult *result, GError **error);
