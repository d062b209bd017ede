/* SPDX-License-Identifier: MIT */

#include "link/tw-link-pool.h"

#include "link/tw-address.h"

typedef struct
{
  TwLinkPool *pool;
  TwLink *link;
  guint n_users;
  guint linger_source;
} Entry;

struct _TwLinkPool
{
  GObject parent_instance;

  TwTiming timing;
  gboolean online;
  guint n_renumberings;
  GHashTable *entries; /* By the link's address */
};

G_DEFINE_FINAL_TYPE (TwLinkPool, tw_link_pool, G_TYPE_OBJECT)

enum
{
  PROP_ONLINE = 1,
  PROP_RENUMBERING,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];
static guint traffic_signal;

static void
on_traffic (TwLinkPool *self, gpointer traffic)
{
  g_signal_emit (self, traffic_signal, 0, traffic);
}

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_clear_handle_id (&entry->linger_source, g_source_remove);
  g_signal_handlers_disconnect_by_func (entry->link, on_traffic, entry->pool);
  g_object_unref (entry->link);
  g_free (entry);
}

static gboolean
is_for_line (gpointer address, gpointer entry, gpointer wanted)
{
  return tw_address_is_same_line (address, wanted);
}

static gboolean
on_linger_over (gpointer user_data)
{
  Entry *entry = user_data;

  entry->linger_source = 0;
  g_hash_table_remove (entry->pool->entries, tw_link_get_address (entry->link));
  return G_SOURCE_REMOVE;
}

static void
tw_link_pool_finalize (GObject *object)
{
  g_hash_table_unref (TW_LINK_POOL (object)->entries);

  G_OBJECT_CLASS (tw_link_pool_parent_class)->finalize (object);
}

static void
tw_link_pool_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  TwLinkPool *self = TW_LINK_POOL (object);

  g_value_set_boolean (value,
                       id == PROP_ONLINE ? self->online : tw_link_pool_is_renumbering (self));
}

static void
tw_link_pool_class_init (TwLinkPoolClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = tw_link_pool_finalize;
  object_class->get_property = tw_link_pool_get_property;

  properties[PROP_ONLINE] =
      g_param_spec_boolean ("online", NULL, NULL, TRUE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_RENUMBERING] = g_param_spec_boolean ("renumbering", NULL, NULL, FALSE,
                                                       G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPERTIES, properties);

  traffic_signal = g_signal_new ("traffic", TW_TYPE_LINK_POOL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
tw_link_pool_init (TwLinkPool *self)
{
  self->online = TRUE;
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, entry_free);
}

TwLinkPool *
tw_link_pool_new (const TwTiming *timing)
{
  TwLinkPool *self = g_object_new (TW_TYPE_LINK_POOL, NULL);

  self->timing = *timing;
  return self;
}

const TwTiming *
tw_link_pool_get_timing (TwLinkPool *self)
{
  return &self->timing;
}

void
tw_link_pool_set_timeout (TwLinkPool *self, guint milliseconds)
{
  g_autoptr (GList) entries = g_hash_table_get_values (self->entries);

  self->timing.timeout = milliseconds;
  for (const GList *item = entries; item != NULL; item = item->next)
    tw_link_set_timing (((Entry *) item->data)->link, &self->timing);
}

gboolean
tw_link_pool_get_online (TwLinkPool *self)
{
  return self->online;
}

void
tw_link_pool_set_online (TwLinkPool *self, gboolean online)
{
  g_autoptr (GList) entries = NULL;

  if (self->online == online)
    return;

  self->online = online;
  entries = g_hash_table_get_values (self->entries);
  for (const GList *item = entries; item != NULL; item = item->next)
    tw_link_set_online (((Entry *) item->data)->link, online);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ONLINE]);
}

/* Brackets work that changes IDs or addresses, such as Auto ID. Nobody can know meanwhile which
 * display would answer, so polling stops. Such work may overlap. */
void
tw_link_pool_set_renumbering (TwLinkPool *self, gboolean is_renumbering)
{
  self->n_renumberings = is_renumbering ? self->n_renumberings + 1 : self->n_renumberings - 1;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_RENUMBERING]);
}

gboolean
tw_link_pool_is_renumbering (TwLinkPool *self)
{
  return self->n_renumberings > 0;
}

/* The link stays valid until it is given back with tw_link_pool_release(). */
TwLink *
tw_link_pool_acquire (TwLinkPool *self, const char *address)
{
  Entry *entry = g_hash_table_lookup (self->entries, address);

  if (entry == NULL && tw_address_is_serial (address))
    entry = g_hash_table_find (self->entries, is_for_line, (gpointer) address);

  if (entry == NULL)
    {
      entry = g_new0 (Entry, 1);
      entry->pool = self;
      entry->link = tw_link_new (address, &self->timing);
      tw_link_set_online (entry->link, self->online);
      g_signal_connect_swapped (entry->link, "traffic", G_CALLBACK (on_traffic), self);
      g_hash_table_insert (self->entries, (gpointer) tw_link_get_address (entry->link), entry);
    }

  g_clear_handle_id (&entry->linger_source, g_source_remove);
  entry->n_users++;
  return entry->link;
}

/* An unused link lingers for one gap, so that whoever comes next still keeps its pacing. */
void
tw_link_pool_release (TwLinkPool *self, TwLink *link)
{
  Entry *entry = g_hash_table_lookup (self->entries, tw_link_get_address (link));

  if (--entry->n_users == 0)
    entry->linger_source = g_timeout_add (self->timing.gap, on_linger_over, entry);
}
