/* SPDX-License-Identifier: MIT */

/* Precompiled for the libraries without GTK. Each file still includes what it uses. */

#include <gio/gio.h>
