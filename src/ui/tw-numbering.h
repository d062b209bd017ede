/* SPDX-License-Identifier: MIT */

#pragma once

#include "jobs/tw-auto-id.h"
#include "ui/tw-workspace.h"

void tw_numbering_ask (gpointer widget,
                       TwWorkspace *workspace,
                       GPtrArray *displays,
                       TwAutoIdAction action);
