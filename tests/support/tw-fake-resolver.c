/* SPDX-License-Identifier: MIT */

#include "support/tw-fake-resolver.h"

struct _TwFakeResolver
{
  GResolver parent_instance;
};

G_DEFINE_FINAL_TYPE (TwFakeResolver, tw_fake_resolver, G_TYPE_RESOLVER)

static void
look_up_with_flags (GResolver *self,
                    const char *name,
                    GResolverNameLookupFlags flags,
                    GCancellable *cancellable,
                    GAsyncReadyCallback callback,
                    gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);

  if (g_str_equal (name, "display.test") && flags != G_RESOLVER_NAME_LOOKUP_FLAGS_IPV6_ONLY)
    g_task_return_pointer (task,
                           g_list_append (NULL, g_inet_address_new_loopback (G_SOCKET_FAMILY_IPV4)),
                           (GDestroyNotify) g_resolver_free_addresses);
  else
    g_task_return_new_error (task, G_RESOLVER_ERROR, G_RESOLVER_ERROR_NOT_FOUND, "Unknown name");
}

static void
look_up (GResolver *self,
         const char *name,
         GCancellable *cancellable,
         GAsyncReadyCallback callback,
         gpointer user_data)
{
  look_up_with_flags (self, name, G_RESOLVER_NAME_LOOKUP_FLAGS_DEFAULT, cancellable, callback,
                      user_data);
}

static GList *
finish (GResolver *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
tw_fake_resolver_class_init (TwFakeResolverClass *klass)
{
  GResolverClass *resolver_class = G_RESOLVER_CLASS (klass);

  resolver_class->lookup_by_name_async = look_up;
  resolver_class->lookup_by_name_finish = finish;
  resolver_class->lookup_by_name_with_flags_async = look_up_with_flags;
  resolver_class->lookup_by_name_with_flags_finish = finish;
}

static void
tw_fake_resolver_init (TwFakeResolver *self)
{
}

GResolver *
tw_fake_resolver_new (void)
{
  return g_object_new (TW_TYPE_FAKE_RESOLVER, NULL);
}
