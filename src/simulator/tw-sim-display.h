/* SPDX-License-Identifier: MIT */

#pragma once

#include "protocol/tw-frame.h"
#include "protocol/tw-model.h"

#define TW_SIM_N_SCHEDULE_SLOTS 14

/* In milliseconds. */
typedef struct
{
  guint reply;
  guint start; /* The silence after power-on */
  guint auto_id;
  guint gap; /* The rules that a controller is checked against */
  guint input_hold;
  guint power_hold;
} TwSimTiming;

extern const TwSimTiming tw_sim_timing_default;

typedef enum
{
  TW_SIM_OFF_REFUSES, /* Op codes get result 01 */
  TW_SIM_OFF_MUTE,    /* Answers only about power and input, as a captured M551 does */
  TW_SIM_OFF_DEAD,    /* Answers nothing but power-on */
} TwSimOffBehavior;

/* The state of one simulated display. Tests and the demo change it directly, as somebody with the
 * remote control would. */
typedef struct
{
  char *model_name;
  char *serial;
  const TwModel *model;
  guint id;
  guint power;
  guint power_save[3];    /* Mode, auto power save time, auto standby time */
  GHashTable *parameters; /* Op code → value */
  gint64 clock_drift;     /* Minutes */
  gboolean summer_time;
  char *schedule[TW_SIM_N_SCHEDULE_SLOTS];
  gint temperature; /* Half degrees */
  gboolean fan_failed;
  guint last_key;

  TwSimOffBehavior off_behavior;
  gboolean ignores_writes; /* But acknowledges them */
  const char *deaf_to;     /* Requests whose payload begins so get no answer */
  gint64 silent_until;
  gboolean owes_null;

  gint64 last_reply_at;
  gint64 hold_until;
  guint n_writes;
  guint n_saves;
  guint n_early_requests; /* That broke a gap or a hold */
} TwSimDisplay;

TwSimDisplay *tw_sim_display_new (const char *model_name, guint id);
void tw_sim_display_free (TwSimDisplay *self);
guint tw_sim_display_get (const TwSimDisplay *self, guint op_code);
void tw_sim_display_set (TwSimDisplay *self, guint op_code, guint value);
void tw_sim_display_drop (TwSimDisplay *self, guint op_code);
gboolean tw_sim_display_listens_to (const TwSimDisplay *self, guint8 station);
gboolean tw_sim_display_handle (TwSimDisplay *self,
                                const TwMessage *request,
                                const TwSimTiming *timing,
                                TwMessage *reply);
