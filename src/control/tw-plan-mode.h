/* SPDX-License-Identifier: MIT */

#pragma once

#include <glib.h>

typedef enum
{
  TW_PLAN_READ,
  TW_PLAN_COMPARE, /* A value that differs is a mismatch */
  TW_PLAN_UPDATE,  /* Read, and write only what differs */
  TW_PLAN_WRITE,   /* Write, read back, and save once per display */
  TW_PLAN_SEND,    /* Write without reading back */
} TwPlanMode;

static inline gboolean
tw_plan_mode_writes (TwPlanMode mode)
{
  return mode == TW_PLAN_UPDATE || mode == TW_PLAN_WRITE || mode == TW_PLAN_SEND;
}

static inline gboolean
tw_plan_mode_reads_first (TwPlanMode mode)
{
  return mode == TW_PLAN_READ || mode == TW_PLAN_COMPARE || mode == TW_PLAN_UPDATE;
}

static inline gboolean
tw_plan_mode_reads_back (TwPlanMode mode)
{
  return mode == TW_PLAN_UPDATE || mode == TW_PLAN_WRITE;
}
