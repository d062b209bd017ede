/* SPDX-License-Identifier: MIT */

#include "addressing/tw-own-address.h"

#include "base/tw-error.h"
#include "base/tw-task.h"
#include "base/tw-text.h"
#include "link/tw-address.h"
#include "site/tw-confirmation.h"
#include "site/tw-identity.h"
#include "site/tw-line.h"

#include <glib/gi18n.h>

#define FIRST_RESERVED_OCTET 224 /* Multicast, and from there up to the broadcast address */

typedef struct
{
  TwJob *job;
  GPtrArray *addresses;
  GPtrArray *offers; /* In the order of the plan's steps */
} Switch;

static gboolean
is_loopback (const char *host)
{
  g_autoptr (GInetAddress) address = g_inet_address_new_from_string (host);

  return address != NULL && g_inet_address_get_is_loopback (address);
}

/* Returns the address of @host, which is IPv4, at the chain's port. Fails if no display of that
 * chain could be reached there for long. */
char *
tw_own_address_make (GInetAddress *host, const char *chain_address, GError **error)
{
  guint16 port;
  g_autofree char *chain_host = tw_address_dup_host (chain_address, &port);
  g_autofree char *text = g_inet_address_to_string (host);
  guint8 first_octet = g_inet_address_to_bytes (host)[0];

  if (first_octet != 0 && first_octet < FIRST_RESERVED_OCTET &&
      !g_inet_address_get_is_link_local (host) &&
      (!g_inet_address_get_is_loopback (host) || is_loopback (chain_host)))
    return g_strdup_printf ("%s:%u", text, port);

  return tw_fail_null (error, TW_ERROR_INVALID, _ ("%s is not a usable address for a display."),
                       text);
}

/* Asks those of @displays that share a network address with another. It has no steps if none does.
 */
TwPlan *
tw_own_addresses_plan_new (TwSite *site, GPtrArray *displays)
{
  g_autoptr (GPtrArray) lines = tw_lines_list (site, displays);
  g_autoptr (GHashTable) chained = g_hash_table_new (NULL, NULL);
  TwPlan *plan = tw_plan_new_checked (TW_PLAN_READ, site, TW_CHECK_ALWAYS);

  for (guint i = 0; i < lines->len; i++)
    {
      GPtrArray *line = lines->pdata[i];

      for (guint k = 0; line->len > 1 && k < line->len; k++)
        g_hash_table_add (chained, line->pdata[k]);
    }
  for (guint i = 0; i < displays->len; i++)
    if (g_hash_table_contains (chained, displays->pdata[i]) &&
        !tw_address_is_serial (tw_display_get_address (displays->pdata[i])))
      tw_plan_add (plan, displays->pdata[i], tw_setting_get ("ip-address"), NULL, TW_STEP_DEFAULT);
  return plan;
}

static void
own_address_free (gpointer data)
{
  TwOwnAddress *self = data;

  g_object_unref (self->display);
  g_object_unref (self->origin);
  g_clear_error (&self->error);
  g_free (self->address);
  g_free (self);
}

/* Whether it is a new address that has yet to be tried. */
gboolean
tw_own_address_is_offer (const TwOwnAddress *self)
{
  return self->error == NULL && !self->is_switched &&
         !g_str_equal (self->address, tw_display_get_address (self->origin));
}

guint
tw_own_addresses_count_offers (GPtrArray *addresses)
{
  guint count = 0;

  for (guint i = 0; i < addresses->len; i++)
    count += tw_own_address_is_offer (addresses->pdata[i]) ? 1 : 0;
  return count;
}

/* Fails unless the unit on record has just answered, and would be recognized elsewhere. */
gboolean
tw_own_address_check_unit (TwSite *site, TwDisplay *display, GError **error)
{
  if (!tw_display_check_unit (display, TW_ERROR_MISMATCH, error))
    return FALSE;
  return (tw_display_get_answering_unit (display) != NULL &&
          tw_identity_is_certain (site, display)) ||
         tw_fail (error, TW_ERROR_UNSUPPORTED,
                  _ ("It gives no serial number of its own, so it could not be recognized at "
                     "another address."));
}

static TwOwnAddress *
own_address_new (TwSite *site, const TwStep *step)
{
  TwDisplay *display = step->display;

  g_autoptr (GInetAddress) host = tw_step_get_error (step) == NULL
                                      ? tw_address_parse_ipv4 (tw_step_get_actual (step)->text)
                                      : NULL;
  TwOwnAddress *self = g_new0 (TwOwnAddress, 1);

  self->display = g_object_ref (display);
  self->origin = tw_display_new_on_line (display, tw_display_get_id (display));
  if (tw_step_get_error (step) != NULL)
    self->error = g_error_copy (tw_step_get_error (step));
  else if (host == NULL)
    tw_fail (&self->error, TW_ERROR_INVALID, _ ("%s is not a usable address for a display."),
             tw_step_get_actual (step)->text);
  else if (tw_own_address_check_unit (site, display, &self->error))
    {
      tw_display_set_unit (self->origin, tw_display_get_unit (display));
      self->address = tw_own_address_make (host, tw_display_get_address (display), &self->error);
    }
  return self;
}

/* A chain forwards requests, so the right unit can answer at an address that is not its own. */
static void
check_is_free (TwOwnAddress *self, TwSite *site, GPtrArray *addresses)
{
  g_autoptr (GPtrArray) holders = tw_site_list_chain (site, self->address);
  TwDisplay *rival = holders->len > 0 ? holders->pdata[0] : NULL;

  for (guint i = 0; i < addresses->len && rival == NULL; i++)
    {
      const TwOwnAddress *other = addresses->pdata[i];

      if (other != self && g_strcmp0 (other->address, self->address) == 0)
        rival = other->display;
    }
  if (rival != NULL)
    tw_fail (&self->error, TW_ERROR_MISMATCH, _ ("%s is also the address of “%s”."), self->address,
             tw_display_get_name (rival));
}

/* Only one display of a chain has the chain's own address. */
static void
check_is_head (TwOwnAddress *self, GPtrArray *addresses)
{
  for (guint i = 0; i < addresses->len && self->error == NULL; i++)
    {
      const TwOwnAddress *other = addresses->pdata[i];

      if (g_strcmp0 (other->address, self->address) == 0 &&
          tw_display_is_at (other->origin, self->address, tw_display_get_id (other->origin)) &&
          tw_display_get_id (other->origin) < tw_display_get_id (self->origin))
        tw_fail (&self->error, TW_ERROR_MISMATCH, _ ("%s is also the address of “%s”."),
                 self->address, tw_display_get_name (other->display));
    }
}

/* Returns a TwOwnAddress for each display of @asked, from tw_own_addresses_plan_new(), which has
 * run. */
GPtrArray *
tw_own_addresses_list (TwSite *site, TwPlan *asked)
{
  GPtrArray *steps = tw_plan_get_steps (asked);
  GPtrArray *addresses = g_ptr_array_new_with_free_func (own_address_free);

  for (guint i = 0; i < steps->len; i++)
    g_ptr_array_add (addresses, own_address_new (site, steps->pdata[i]));
  for (guint i = 0; i < addresses->len; i++)
    if (tw_own_address_is_offer (addresses->pdata[i]))
      check_is_free (addresses->pdata[i], site, addresses);
    else
      check_is_head (addresses->pdata[i], addresses);
  return addresses;
}

static void
switch_free (gpointer data)
{
  Switch *self = data;

  g_ptr_array_unref (self->addresses);
  g_ptr_array_unref (self->offers);
  g_free (self);
}

/* @step has asked for the serial number at the new address. */
static void
switch_if_proven (TwOwnAddress *self, TwSite *site, const TwStep *step)
{

  guint id = tw_display_get_id (self->origin);

  if (tw_step_get_error (step) != NULL)
    self->error = g_error_copy (tw_step_get_error (step));
  else if (tw_display_get_answering_unit (step->display) == NULL)
    tw_fail (&self->error, TW_ERROR_MISMATCH, _ ("It is not certain which unit this is."));
  else if (!tw_display_check_unit (step->display, TW_ERROR_MISMATCH, &self->error))
    return;
  else if (!tw_display_is_at (self->display, tw_display_get_address (self->origin), id) ||
           tw_site_find_at (site, self->address, id, NULL) != NULL)
    tw_fail (&self->error, TW_ERROR_MISMATCH,
             _ ("The site has changed meanwhile. Ask for the addresses again."));
  else
    {

      tw_display_set_text (self->display, TW_DISPLAY_ADDRESS, self->address);
      self->is_switched = TRUE;
    }
}

static void
switch_all (const Switch *self, GPtrArray *steps)
{
  g_autoptr (GPtrArray) confirmed = tw_confirmation_list_walls (self->job->site);
  g_autoptr (GPtrArray) leaving = g_ptr_array_new ();

  for (guint i = 0; i < steps->len; i++)
    {
      TwOwnAddress *offer = self->offers->pdata[i];

      switch_if_proven (offer, self->job->site, steps->pdata[i]);
      if (offer->is_switched)
        {
          g_autoptr (GPtrArray) rest =
              tw_site_list_chain (self->job->site, tw_display_get_address (offer->origin));

          g_ptr_array_add (leaving, offer->display);
          g_ptr_array_extend (leaving, rest, NULL, NULL);
        }
    }

  /* The chain still reaches them all, which the site no longer shows. */
  tw_lines_set_whole (self->job->site, leaving, FALSE);
  tw_confirmation_carry_over (self->job->site, confirmed);
}

static void
on_checked (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Switch *self = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  if (!tw_plan_run_finish (TW_PLAN (source), result, &error) && tw_error_is_cancelled (error))
    {
      g_task_return_error (task, g_steal_pointer (&error));
      return;
    }

  switch_all (self, tw_plan_get_steps (TW_PLAN (source)));
  for (guint i = 0; i < self->offers->len; i++)
    {
      const TwOwnAddress *offer = self->offers->pdata[i];

      if (offer->error != NULL)
        {
          g_task_return_new_error (task, offer->error->domain, offer->error->code, "%s: %s",
                                   tw_display_get_name (offer->display), offer->error->message);
          return;
        }
    }
  g_task_return_boolean (task, TRUE);
}

/* Asks for the serial number at each of @addresses that is an offer, and gives the display that
 * address if it is the same unit. Its name, its place and its wall's confirmation stay. */
void
tw_own_addresses_switch_async (TwJob *job,
                               GPtrArray *addresses,
                               GAsyncReadyCallback callback,
                               gpointer user_data)
{
  GTask *task = tw_job_new_task (job, tw_own_addresses_switch_async, callback, user_data);
  g_autoptr (TwPlan) plan = tw_plan_new (TW_PLAN_READ);
  Switch *self = g_new (Switch, 1);

  *self = (Switch){ job, g_ptr_array_ref (addresses), g_ptr_array_new () };
  for (guint i = 0; i < addresses->len; i++)
    {
      TwOwnAddress *offer = addresses->pdata[i];
      g_autoptr (TwDisplay) stand_in = NULL;

      if (!tw_own_address_is_offer (offer))
        continue;
      stand_in = tw_display_new (NULL, offer->address, tw_display_get_id (offer->origin));
      tw_display_set_text (stand_in, TW_DISPLAY_MODEL,
                           tw_display_get_text (offer->display, TW_DISPLAY_MODEL));
      tw_display_set_unit (stand_in, tw_display_get_unit (offer->origin));
      tw_plan_add (plan, stand_in, tw_setting_get ("serial"), NULL, TW_STEP_DEFAULT);
      g_ptr_array_add (self->offers, offer);
    }

  g_task_set_task_data (task, self, switch_free);
  tw_job_run_plan (job, plan, on_checked, task);
}

/* Fails if it was cancelled, which switches none, or as the first offer that was not switched. */
gboolean
tw_own_addresses_switch_finish (GAsyncResult *result, GError **error)
{
  return tw_task_finish (result, tw_own_addresses_switch_async, error);
}
