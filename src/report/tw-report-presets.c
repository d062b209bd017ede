/* SPDX-License-Identifier: MIT */

#include "report/tw-report-sections.h"

#include "presets/tw-control-sheet.h"
#include "presets/tw-presets.h"

#include <glib/gi18n.h>

#define STRING_LINE_LENGTH (12 * strlen ("\\x00"))

/* Takes @presets, and returns those that concern any of the report's displays. */
static GPtrArray *
narrow (GPtrArray *presets, const TwReport *report)
{
  g_autoptr (GHashTable) displays = tw_displays_to_set (report->displays);

  for (guint i = presets->len; i > 0; i--)
    {
      g_autoptr (GPtrArray) entries =
          tw_preset_entries_parse (presets->pdata[i - 1], report->site, NULL);
      gboolean is_concerned = FALSE;

      for (guint k = 0; entries != NULL && k < entries->len; k++)
        is_concerned |=
            g_hash_table_contains (displays, ((TwPresetEntry *) entries->pdata[k])->display);
      if (!is_concerned)
        g_ptr_array_remove_index (presets, i - 1);
    }
  return presets;
}

static GPtrArray *
list_saved (const TwReport *report)
{
  return narrow (g_ptr_array_copy (tw_site_get_presets (report->site),
                                   (GCopyFunc) (GCallback) g_object_ref, NULL),
                 report);
}

void
tw_report_add_presets (TwPdf *pdf, const TwReport *report)
{
  g_autoptr (GPtrArray) presets = list_saved (report);

  if (presets->len == 0)
    return;

  tw_pdf_add_text (pdf, TW_PDF_HEADING, _ ("Presets"));
  tw_pdf_add_table (pdf, (const char *[]){ _ ("Preset"), _ ("Sets"), "", NULL },
                    (guint[]){ 24, 62, 14 });
  for (guint i = 0; i < presets->len; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GPtrArray) entries = tw_presets_resolve (report->site, presets->pdata[i], &error);
      gboolean is_current =
          entries != NULL && tw_presets_judge (report->site, entries) == TW_PRESET_CURRENT;

      tw_pdf_add_row (pdf, is_current ? TW_PDF_STRONG_CELL : TW_PDF_CELL,
                      TW_PDF_CELLS (g_strdup (tw_preset_get_name (presets->pdata[i])),
                                    entries != NULL ? tw_presets_describe (report->site, entries)
                                                    : g_strdup (error->message),
                                    g_strdup (is_current ? _ ("In use now") : "")));
    }
}

/* In hex, and below as a string. Left to itself, that would break within an escape. */
static char *
describe_frame (const TwSheetRow *row)
{
  g_autofree char *hex = tw_sheet_row_describe_bytes (row, FALSE);
  g_autofree char *string = tw_sheet_row_describe_bytes (row, TRUE);
  GString *text = g_string_new (hex);

  for (gsize i = 0; i < strlen (string); i += STRING_LINE_LENGTH)
    g_string_append_printf (text, "\n%.*s", (int) STRING_LINE_LENGTH, string + i);
  return g_string_free (text, FALSE);
}

static void
add_sheet (TwPdf *pdf, TwSite *site, TwPreset *preset)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) sheet = tw_control_sheet_new (site, preset, &error);
  g_autofree char *heading = g_strdup_printf (_ ("Frames for “%s”"), tw_preset_get_name (preset));

  tw_pdf_add_text (pdf, TW_PDF_HEADING, heading);
  if (sheet == NULL)
    {
      tw_pdf_add_text (pdf, TW_PDF_BAD, error->message);
      return;
    }

  tw_pdf_add_table (pdf,
                    (const char *[]){ _ ("Display"), _ ("Address"), _ ("Meaning"), _ ("Frame"),
                                      _ ("Wait (ms)"), NULL },
                    (guint[]){ 11, 14, 17, 51, 7 });
  for (guint i = 0; i < sheet->len; i++)
    {
      const TwSheetRow *row = &g_array_index (sheet, TwSheetRow, i);

      tw_pdf_add_row (pdf, TW_PDF_CELL,
                      TW_PDF_CELLS (g_strdup (tw_display_get_name (row->display)),
                                    g_strdup (tw_display_get_address (row->display)),
                                    g_strdup (row->meaning), describe_frame (row),
                                    g_strdup_printf ("%u", row->wait)));
    }
}

void
tw_report_add_control_sheets (TwPdf *pdf, const TwReport *report)
{
  g_autoptr (GPtrArray) presets = narrow (tw_presets_list_power (report->site), report);

  g_ptr_array_extend_and_steal (presets, list_saved (report));
  if (presets->len == 0)
    return;

  tw_pdf_add_page_break (pdf);
  tw_pdf_add_text (pdf, TW_PDF_HEADING, _ ("Appendix: For the Control System"));
  tw_pdf_add_text (
      pdf, TW_PDF_BODY,
      _ ("Send each frame to its address, in this order, and then wait. It is given in "
         "hex and as a string. A serial port runs at 9600 baud, 8N1, without flow control."));
  for (guint i = 0; i < presets->len; i++)
    add_sheet (pdf, report->site, presets->pdata[i]);
}
