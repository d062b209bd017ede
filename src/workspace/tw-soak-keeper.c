/* SPDX-License-Identifier: MIT */

#include "workspace/tw-soak-keeper.h"

#include "base/tw-error.h"
#include "health/tw-soak-file.h"
#include "site/tw-site-file.h"

struct _TwSoakKeeper
{
  GObject parent_instance;
  TwPoller *poller;
  TwSite *site;
  TwSoak *soak;      /* While it runs */
  gboolean has_file; /* The site had one when it started */
  GCancellable *stop;
  GCancellable *reload;
  TwSoakRecord *record;
  gboolean is_saved; /* The record’s file holds all of it */
  char *trouble;
};

G_DEFINE_FINAL_TYPE (TwSoakKeeper, tw_soak_keeper, G_TYPE_OBJECT)

enum
{
  CHANGED,
  RUNNING_CHANGED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static gboolean
is_unsaved (TwSoakKeeper *self)
{
  return self->record != NULL && !self->is_saved;
}

/* Both may be NULL, and may be what it holds already. */
static void
show (TwSoakKeeper *self, TwSoakRecord *record, const char *trouble)
{
  G_GNUC_UNUSED g_autoptr (TwSoakRecord) old_record = self->record;
  G_GNUC_UNUSED g_autofree char *old_trouble = self->trouble;

  self->record = record != NULL ? tw_soak_record_ref (record) : NULL;
  self->trouble = g_strdup (trouble);
  g_signal_emit (self, signals[CHANGED], 0);
}

static void
on_reloaded (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwSoakKeeper) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (TwSoakFile) file = tw_soak_file_open_finish (result, &error);
  g_autoptr (TwSoakRecord) record = file != NULL ? tw_soak_file_steal_record (file) : NULL;

  if (!tw_error_is_cancelled (error))
    show (self, record, error != NULL ? error->message : NULL);
}

static void
cancel_reload (TwSoakKeeper *self)
{
  g_cancellable_cancel (self->reload);
  g_clear_object (&self->reload);
}

static void
follow_soak (TwSoakKeeper *self)
{
  show (self, tw_soak_get_record (self->soak), tw_soak_get_trouble (self->soak));
}

static void
follow_site (TwSoakKeeper *self)
{
  if (self->soak != NULL)
    tw_soak_set_displays (self->soak, tw_site_get_displays (self->site));
}

static void
on_ended (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (TwSoakKeeper) self = user_data;
  g_autoptr (GError) error = NULL;

  if (tw_soak_run_finish (self->soak, result, &error))
    {
      self->is_saved = self->has_file && tw_soak_get_trouble (self->soak) == NULL;
      follow_soak (self);
    }

  g_clear_object (&self->soak);
  g_clear_object (&self->stop);
  show (self, self->record, error != NULL ? error->message : self->trouble);
  g_signal_emit (self, signals[RUNNING_CHANGED], 0);
}

static void
tw_soak_keeper_dispose (GObject *object)
{
  TwSoakKeeper *self = TW_SOAK_KEEPER (object);

  cancel_reload (self);
  tw_soak_keeper_stop (self);

  G_OBJECT_CLASS (tw_soak_keeper_parent_class)->dispose (object);
}

static void
tw_soak_keeper_finalize (GObject *object)
{
  TwSoakKeeper *self = TW_SOAK_KEEPER (object);

  g_object_unref (self->poller);
  g_object_unref (self->site);
  g_clear_pointer (&self->record, tw_soak_record_unref);

  g_free (self->trouble);

  G_OBJECT_CLASS (tw_soak_keeper_parent_class)->finalize (object);
}

static void
tw_soak_keeper_class_init (TwSoakKeeperClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tw_soak_keeper_dispose;
  G_OBJECT_CLASS (klass)->finalize = tw_soak_keeper_finalize;
  signals[CHANGED] = g_signal_new ("changed", TW_TYPE_SOAK_KEEPER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[RUNNING_CHANGED] = g_signal_new ("running-changed", TW_TYPE_SOAK_KEEPER,
                                           G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tw_soak_keeper_init (TwSoakKeeper *self)
{
}

/* It has no record before the first reload. */
TwSoakKeeper *
tw_soak_keeper_new (TwPoller *poller, TwSite *site)
{
  TwSoakKeeper *self = g_object_new (TW_TYPE_SOAK_KEEPER, NULL);

  self->poller = g_object_ref (poller);
  self->site = g_object_ref (site);
  g_signal_connect_object (site, "items-changed", G_CALLBACK (follow_site), self,
                           G_CONNECT_SWAPPED);
  return self;
}

/* Reads the record's file in the background, unless its own record is newer. */
void
tw_soak_keeper_reload (TwSoakKeeper *self)
{
  g_return_if_fail (TW_IS_SOAK_KEEPER (self));

  if (self->soak != NULL || is_unsaved (self) || tw_site_get_path (self->site) == NULL)
    return;
  cancel_reload (self);
  self->is_saved = TRUE;
  self->reload = g_cancellable_new ();
  tw_soak_file_open_async (self->site, TW_SOAK_FILE_READ, self->reload, on_reloaded,
                           g_object_ref (self));
}

/* Watches every display of the site, also those that are added later. A failure to begin shows as
 * trouble. */
void
tw_soak_keeper_start (TwSoakKeeper *self, const TwSoakOptions *options)
{
  TwSoakOptions own;

  g_return_if_fail (TW_IS_SOAK_KEEPER (self) && self->soak == NULL);

  cancel_reload (self);
  own = *options;
  own.earlier = is_unsaved (self) ? self->record : NULL;
  self->soak = tw_soak_new (self->poller, self->site, &own);
  self->has_file = tw_site_get_path (self->site) != NULL;
  self->stop = g_cancellable_new ();
  g_signal_connect_swapped (self->soak, "advanced", G_CALLBACK (follow_soak), self);
  tw_soak_run_async (self->soak, self->stop, on_ended, g_object_ref (self));
  show (self, self->record, NULL);
  g_signal_emit (self, signals[RUNNING_CHANGED], 0);
}

/* It counts as running until its record is saved. */
void
tw_soak_keeper_stop (TwSoakKeeper *self)
{
  g_cancellable_cancel (self->stop);
}

gboolean
tw_soak_keeper_is_running (TwSoakKeeper *self)
{
  return self->soak != NULL;
}

/* TW_SOAK_ENDLESS unless a test with an end is running. */
gint64
tw_soak_keeper_get_deadline (TwSoakKeeper *self)
{
  return self->soak != NULL ? tw_soak_get_deadline (self->soak) : TW_SOAK_ENDLESS;
}

/* NULL if there is none. */
TwSoakRecord *
tw_soak_keeper_get_record (TwSoakKeeper *self)
{
  return self->record;
}

/* NULL unless the record holds more than its file. */
TwSoakRecord *
tw_soak_keeper_get_unsaved_record (TwSoakKeeper *self)
{
  return self->soak != NULL || is_unsaved (self) ? self->record : NULL;
}

/* Why the record could not be opened or saved, or NULL. */
const char *
tw_soak_keeper_get_trouble (TwSoakKeeper *self)
{
  return self->trouble;
}
