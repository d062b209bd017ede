/* SPDX-License-Identifier: MIT */

#pragma once

#include "control/tw-plan.h"
#include "simulator/tw-sim-chain.h"
#include "site/tw-site.h"
#include "support/tw-test.h"

/* The pacing rules, shrunk. The timeout stays long, so that a busy computer fails no test; a test
 * that expects silence shortens it to TW_TEST_SHORT_TIMEOUT for just that step. */
extern const TwTiming tw_test_timing;
extern const TwSimTiming tw_test_sim_timing;
#define TW_TEST_SHORT_TIMEOUT 60

typedef enum
{
  TW_WIRE_TCP,
  TW_WIRE_SERIAL,
} TwWire;

/* Simulated displays, and a site that lists them as "Display 1", "Display 2" and so on. It lasts
 * until the end of the test. */
typedef struct
{
  TwLinkPool *pool;
  TwSite *site;
  GPtrArray *chains;
  GPtrArray *units;
} TwRig;

TwRig *tw_rig_new (void);
TwRig *tw_rig_new_saved (guint n_displays);
TwSimChain *tw_rig_add_chain (TwRig *self, TwWire wire, const char *model, guint n_displays);
TwSimChain *tw_rig_add_unlisted_chain (TwRig *self, const char *host, guint16 port);
TwDisplay *tw_rig_get_display (TwRig *self, guint index);
TwSimDisplay *tw_rig_get_unit (TwRig *self, guint index);
TwWall *tw_rig_add_wall (TwRig *self, guint columns, guint rows);
void tw_rig_set_timing (TwRig *self, const TwTiming *timing);
const char *tw_rig_save (TwRig *self);

gboolean tw_rig_run (TwRig *self, TwPlan *plan);
const char *tw_rig_get (TwRig *self, guint index, const char *setting);
const char *tw_rig_set (TwRig *self, guint index, const char *setting, const char *value);

TwValue tw_test_parse_value (const char *setting, const char *text);
void tw_test_trade_ids (TwSimDisplay *unit, TwSimDisplay *other);
void tw_test_set_serial (TwSimDisplay *unit, const char *serial);
void tw_test_plug_in (TwSimChain *chain);
const char *tw_test_take_transcript (TwSimChain *chain);
guint tw_test_count_requests (TwSimChain *chain, const char *pattern);

/* What only tests do to the simulator. */

typedef enum
{
  TW_SIM_WORKING,
  TW_SIM_SAVED, /* What the last save command kept, and so what outlasts a power cut */
} TwSimMemory;

char *tw_sim_display_describe (const TwSimDisplay *self, TwSimMemory memory);
void tw_sim_display_drop (TwSimDisplay *self, guint op_code);
TwSimChain *tw_sim_chain_get_outlet (TwSimChain *self, guint index);
