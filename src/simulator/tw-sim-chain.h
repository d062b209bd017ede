/* SPDX-License-Identifier: MIT */

#pragma once

#include "simulator/tw-sim-display.h"
#include "simulator/tw-sim-fault.h"

#define TW_SIM_ALWAYS G_MAXUINT

typedef enum
{
  TW_SIM_NOTICE_MANUAL,         /* Type A, with a status, to the display's own ID */
  TW_SIM_NOTICE_MANUAL_SWAPPED, /* The same, addressed like a reply */
  TW_SIM_NOTICE_SDK,            /* Type B, without a status */
  TW_SIM_NOTICE_NONE,
} TwSimNotice;

/* What a chain makes of a write to all. The manuals promise no reply. */
typedef enum
{
  TW_SIM_ALL_ANSWERED, /* As any request that several displays hear */
  TW_SIM_ALL_UNANSWERED,
  TW_SIM_ALL_NOT_FORWARDED, /* Only the first display hears it */
} TwSimAll;

/* Simulated displays in cable order, behind one port. Every display that a request addresses
 * acts on it, and the first of them answers. */
typedef struct
{
  TwSimPort *port;
  GPtrArray *displays;
  TwSimTiming timing;

  TwSimFault fault;
  guint n_faults; /* How many more requests meet the fault */
  guint lateness; /* Milliseconds, for TW_SIM_FAULT_LATE */
  gboolean all_answer;
  TwSimAll all;
  gboolean refuses_auto_id;
  TwSimNotice notice;

  GPtrArray *transcript; /* If set, gets each frame received, as "ID TYPE PAYLOAD" */
  guint n_overlaps;      /* Requests that came while another was being answered */

  gint64 busy_until;
  gint64 search_ends_at;
  guint flood_source;
  guint auto_ip_source;
  GPtrArray *outlets; /* See tw_sim_chain_listen_on_each() */
} TwSimChain;

TwSimChain *tw_sim_chain_new (const TwSimTiming *timing);
void tw_sim_chain_free (TwSimChain *self);
TwSimDisplay *tw_sim_chain_add (TwSimChain *self, const char *model_name, guint id);
TwSimDisplay *tw_sim_chain_get (TwSimChain *self, guint index);
const char *tw_sim_chain_get_address (TwSimChain *self);
gboolean tw_sim_chain_listen_on_each (TwSimChain *self, GError **error);
void tw_sim_chain_set_fault (TwSimChain *self, TwSimFault fault, guint n_requests);
guint tw_sim_chain_count_violations (TwSimChain *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSimChain, tw_sim_chain_free)
