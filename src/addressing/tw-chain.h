/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

/* The displays behind one address, and what Auto ID has made of them. */

typedef enum
{
  TW_AUTO_ID_RESET,
  TW_AUTO_ID_RUN,
} TwAutoIdAction;

typedef struct
{
  GPtrArray *displays; /* All that were known on the chain, by rising ID; never empty */
  guint count; /* The displays that a run has numbered, or the IDs that answer after a reset */
  GError *error;
} TwChain;

GPtrArray *tw_chains_collect (GPtrArray *displays, TwSite *site);
GPtrArray *tw_chains_list_displays (GPtrArray *chains);
TwDisplay *tw_chain_get_head (const TwChain *chain);
gboolean tw_chain_check_result (const TwChain *chain, TwAutoIdAction action, GError **error);
char *tw_chain_describe_result (const TwChain *chain, TwAutoIdAction action);
