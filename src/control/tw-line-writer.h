/* SPDX-License-Identifier: MIT */

#pragma once

#include "base/tw-task.h"
#include "control/tw-display-run.h"

/* Picture first. Before the displays of one line read back and save, their values go out ahead,
 * setting by setting: once to the address "all" where the line is whole and every display is to
 * have the same, and else by address. What cannot go ahead stays for the step's own turn. */

void
tw_line_writer_start (GPtrArray *runs, gboolean is_whole, TwFanOutFunc on_done, gpointer user_data);
