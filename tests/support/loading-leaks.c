/* SPDX-License-Identifier: MIT */

/* Leaks count only once the libraries are loaded. GLib makes its first table of quarks before that,
 * and abandons it when it is full. lsan.supp can tell that table only from a whole stack. */

#include <sanitizer/lsan_interface.h>

static void (*before_loading) (void)
    __attribute__ ((section (".preinit_array"), used)) = __lsan_disable;

static void after_loading (void) __attribute__ ((constructor));

static void
after_loading (void)
{
  __lsan_enable ();
}
