/* SPDX-License-Identifier: MIT */

/* What a site says of itself: its version, the details for the report, and its last snapshot. */

#include "site/tw-site-private.h"

#include <glib/gi18n.h>

enum
{
  HEADER_VERSION,
  HEADER_ID,
  HEADER_SOAK_RECORD,
  HEADER_LAST_SNAPSHOT,
  HEADER_DETAILS /* The first of them */
};

static const TwField header_fields[] = {
  [HEADER_VERSION] = { "version", TW_FIELD_NUMBER, TRUE, TW_SITE_FORMAT_VERSION,
                       TW_SITE_FORMAT_VERSION },
  [HEADER_ID] = { "id", .type = TW_FIELD_LINE },
  [HEADER_SOAK_RECORD] = { "soak-record", .type = TW_FIELD_LINE },
  [HEADER_LAST_SNAPSHOT] = { "last-snapshot", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_TITLE] = { "title", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_CLIENT] = { "client", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_LOCATION] = { "location", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_JOB_NUMBER] = { "job-number", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_INSTALLER] = { "installer", .type = TW_FIELD_LINE },
  [HEADER_DETAILS + TW_SITE_REMARKS] = { "remarks", .type = TW_FIELD_PARAGRAPHS },
  [HEADER_DETAILS + TW_SITE_LOGO] = { "logo", .type = TW_FIELD_PARAGRAPHS },
};

static const TwSchema header_schema = { TW_SITE_HEADER_GROUP, header_fields,
                                        G_N_ELEMENTS (header_fields) };

TwRecord *
tw_site_header_new (void)
{
  TwRecord *header = g_object_new (TW_TYPE_RECORD, NULL);

  tw_record_set_schema (header, &header_schema);
  tw_record_set_group (header, TW_SITE_HEADER_GROUP);
  return header;
}

/* As the site file and the command line spell it. */
const char *
tw_site_detail_get_key (TwSiteDetail detail)
{
  g_return_val_if_fail (detail < TW_N_SITE_DETAILS, NULL);

  return header_fields[HEADER_DETAILS + detail].key;
}

const char *
tw_site_detail_get_label (TwSiteDetail detail)
{
  static const char *const labels[TW_N_SITE_DETAILS] = {
    [TW_SITE_TITLE] = N_ ("Title"),         [TW_SITE_CLIENT] = N_ ("Client"),
    [TW_SITE_LOCATION] = N_ ("Location"),   [TW_SITE_JOB_NUMBER] = N_ ("Job number"),
    [TW_SITE_INSTALLER] = N_ ("Installer"), [TW_SITE_REMARKS] = N_ ("Remarks"),
    [TW_SITE_LOGO] = N_ ("Logo"),
  };

  g_return_val_if_fail (detail < TW_N_SITE_DETAILS, NULL);

  return _ (labels[detail]);
}

/* Returns "" for one that is not set. */
const char *
tw_site_get_detail (TwSite *self, TwSiteDetail detail)
{
  g_return_val_if_fail (TW_IS_SITE (self) && detail < TW_N_SITE_DETAILS, "");

  return tw_record_get_text (self->header, HEADER_DETAILS + detail);
}

void
tw_site_set_detail (TwSite *self, TwSiteDetail detail, const char *text)
{
  g_return_if_fail (TW_IS_SITE (self) && detail < TW_N_SITE_DETAILS);

  tw_record_set_text (self->header, HEADER_DETAILS + detail, text);
}

/* What tells this job from others, whatever its file is called. It is "" for a site that was
 * written by hand or by an earlier release, until it needs one. */
const char *
tw_site_get_id (TwSite *self)
{
  return tw_record_get_text (self->header, HEADER_ID);
}

const char *
tw_site_ensure_id (TwSite *self)
{
  g_autofree char *id = g_strdup_printf ("%08x%08x", g_random_int (), g_random_int ());

  if (*tw_site_get_id (self) == '\0')
    tw_record_set_text (self->header, HEADER_ID, id);
  return tw_site_get_id (self);
}

/* The name of its soak test's record. It is "" while that may be one of an earlier release, which
 * went by the site's path. */
const char *
tw_site_get_soak_record (TwSite *self)
{
  return tw_record_get_text (self->header, HEADER_SOAK_RECORD);
}

void
tw_site_set_soak_record (TwSite *self, const char *name)
{
  tw_record_set_text (self->header, HEADER_SOAK_RECORD, name);
}

/* The path of the last snapshot of the whole site, or NULL. If it is not where the file says, it
 * is looked for beside the site, because the two may have been copied to another computer. */
char *
tw_site_dup_last_snapshot (TwSite *self)
{
  const char *stored = tw_record_get_text (self->header, HEADER_LAST_SNAPSHOT);
  g_autofree char *folder =
      self->path != NULL ? g_path_get_dirname (self->path) : g_get_current_dir ();
  g_autofree char *path = g_canonicalize_filename (stored, folder);
  g_autofree char *name = g_path_get_basename (stored);
  g_autofree char *beside = g_build_filename (folder, name, NULL);

  if (*stored == '\0')
    return NULL;
  if (!g_file_test (path, G_FILE_TEST_EXISTS) && g_file_test (beside, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&beside);
  return g_steal_pointer (&path);
}

static char *
make_relative (const char *path, const char *to_file)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFile) origin = g_file_new_for_path (to_file);
  g_autoptr (GFile) folder = g_file_get_parent (origin);
  g_autofree char *rest = NULL;
  GString *relative = g_string_new (NULL);

  while ((rest = g_file_get_relative_path (folder, file)) == NULL &&
         g_file_has_parent (folder, NULL))
    {
      g_autoptr (GFile) child = folder;

      folder = g_file_get_parent (child);
      g_string_append (relative, "../");
    }
  return g_string_free (g_string_append (relative, rest != NULL ? rest : ""), FALSE);
}

/* The file gets the path from the site's own folder. */
void
tw_site_set_last_snapshot (TwSite *self, const char *path)
{
  g_autofree char *stored =
      self->path != NULL ? make_relative (path, self->path) : g_canonicalize_filename (path, NULL);

  tw_record_set_text (self->header, HEADER_LAST_SNAPSHOT, stored);
}
