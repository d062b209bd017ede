/* SPDX-License-Identifier: MIT */

#pragma once

#include "simulator/tw-demo.h"
#include "workspace/tw-workspace.h"

/* The demo as the open site of a workspace. Its simulated displays run until that site closes. */

void tw_demo_site_open (TwWorkspace *workspace, TwDemo *demo);
TwDemo *tw_demo_site_get (TwWorkspace *workspace);
