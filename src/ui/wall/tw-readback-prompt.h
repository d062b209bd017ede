/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Reads the wall that the selected displays are set up as, and asks what to do about any clash. */

/* Is called once the site has @wall, unless @widget is gone by then. */
typedef void (*TwTakenOverFunc) (TwWall *wall, gpointer widget);

TwActivity *tw_readback_prompt_start (gpointer widget,
                                      TwWorkspace *workspace,
                                      TwWall *wall,
                                      TwWall *draft,
                                      TwTakenOverFunc on_taken_over);
