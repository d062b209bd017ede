/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-site.h"

gboolean
tw_renumber_chain (TwSite *site, GPtrArray *listed, guint count, GPtrArray *found, GError **error);
