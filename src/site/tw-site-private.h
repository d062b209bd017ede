/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/tw-file.h"
#include "site/tw-site.h"

#define TW_SITE_FORMAT_VERSION 1
#define TW_SITE_HEADER_GROUP "site"

/* Shared by the site and its file. */
struct _TwSite
{
  GObject parent_instance;

  TwRecord *header;
  GPtrArray *displays;
  GPtrArray *walls;
  GPtrArray *presets;
  GHashTable *units; /* Serial number → the displays that have had it; made when needed */

  char *path;
  GBytes *stored_bytes;       /* The file as last read or written */
  char *foreign_text;         /* The groups that are not ours */
  GHashTable *removed_groups; /* Since the last save */
  TwFileLock *lock;
  guint64 stamp;       /* Of the file when it was last read in a thread, or 0 */
  GQueue file_tasks;   /* Each holds the site; only the first runs */
  gboolean is_writing; /* In a thread */
};

TwRecord *tw_site_header_new (void);
void tw_identity_note_change (TwSite *site, TwDisplay *display);
void tw_site_set_displays (TwSite *self, GPtrArray *displays);
void tw_site_set_walls (TwSite *self, GPtrArray *walls);
void tw_site_set_presets (TwSite *self, GPtrArray *presets);
