/* SPDX-License-Identifier: MIT */

/* tilewright-cli with the tests' timing and resolver. */

#include "cli/tw-cli.h"
#include "support/tw-fake-resolver.h"
#include "support/tw-rig.h"

int
main (int argc, char **argv)
{
  g_autoptr (GResolver) resolver = tw_fake_resolver_new ();

  g_resolver_set_default (resolver);
  return tw_cli_main (argc, argv, &tw_test_timing);
}
