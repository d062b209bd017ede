/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-job.h"

/* Each display of a LAN chain has an address of its own, where it answers without waiting for the
 * others. The displays are asked for these over the chain, and nothing is sent to any of them
 * before tw_own_addresses_switch_async(), which needs the user's word. */

typedef struct
{
  TwDisplay *display;
  TwDisplay
      *origin;   /* Holds the address and ID that the site had, and the serial number heard there */
  char *address; /* As reported, with the chain's port; NULL if there was no report */
  GError *error; /* Why the address is of no use */
  gboolean is_switched;
} TwOwnAddress;

TwPlan *tw_own_addresses_plan_new (TwSite *site, GPtrArray *displays);
GPtrArray *tw_own_addresses_list (TwSite *site, TwPlan *asked);
guint tw_own_addresses_count_offers (GPtrArray *addresses);
gboolean tw_own_address_is_offer (const TwOwnAddress *self);
void tw_own_addresses_switch_async (TwJob *job,
                                    GPtrArray *addresses,
                                    GAsyncReadyCallback callback,
                                    gpointer user_data);
gboolean tw_own_addresses_switch_finish (GAsyncResult *result, GError **error);

gboolean tw_own_address_check_unit (TwSite *site, TwDisplay *display, GError **error);
char *tw_own_address_make (GInetAddress *host, const char *chain_address, GError **error);
