/* SPDX-License-Identifier: MIT */

#pragma once

#include <gio/gio.h>

/* The serial ports of this computer. Emits "changed" as adapters come and go. */
#define TW_TYPE_PORT_LIST (tw_port_list_get_type ())
G_DECLARE_FINAL_TYPE (TwPortList, tw_port_list, TW, PORT_LIST, GObject)

typedef struct
{
  char *path; /* The name in /dev/serial/by-id, where there is one */
  char *label;
} TwPort;

TwPortList *tw_port_list_new (void);
TwPortList *tw_port_list_new_fixed (const char *path, const char *label);
GPtrArray *tw_port_list_get_ports (TwPortList *self);
