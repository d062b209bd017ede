/* SPDX-License-Identifier: MIT */

/* Precompiled for the libraries with GTK. Each file still includes what it uses. */

#include <adwaita.h>
