/* SPDX-License-Identifier: MIT */

#include "cli/tw-cli.h"

int
main (int argc, char **argv)
{
  return tw_cli_main (argc, argv, &tw_timing_default);
}
