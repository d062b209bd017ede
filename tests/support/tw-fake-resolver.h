/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

/* Knows only "display.test", which is 127.0.0.1. */
#define TW_TYPE_FAKE_RESOLVER (tw_fake_resolver_get_type ())
G_DECLARE_FINAL_TYPE (TwFakeResolver, tw_fake_resolver, TW, FAKE_RESOLVER, GResolver)

GResolver *tw_fake_resolver_new (void);
