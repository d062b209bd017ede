/* SPDX-License-Identifier: MIT */

#pragma once

#include "workspace/tw-workspace.h"

#include <adwaita.h>

/* Asks for a host or a serial port. Emits "changed". */
#define TW_TYPE_ADDRESS_GROUP (tw_address_group_get_type ())
G_DECLARE_FINAL_TYPE (TwAddressGroup, tw_address_group, TW, ADDRESS_GROUP, AdwPreferencesGroup)

void tw_address_group_set_up (TwAddressGroup *self, TwWorkspace *workspace, const char *host_title);
void tw_address_group_set_address (TwAddressGroup *self, const char *address);
char *tw_address_group_dup_address (TwAddressGroup *self, guint16 default_port, GError **error);
const char *tw_address_group_get_host_text (TwAddressGroup *self);
