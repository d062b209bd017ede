/* SPDX-License-Identifier: MIT */

#pragma once

#include "site/tw-display.h"

/* A job owns its displays, and no other program on this computer can change them meanwhile.
 *
 * A claim is a socket in Linux's abstract namespace, named after the display's address and ID and
 * the kind of job. Nothing is ever sent to it. Unlike a lock on a file, it is seen across the
 * document portal and from other sandboxes, covers displays that are named without a site, and goes
 * away the moment that its program dies. */
typedef struct _TwClaim TwClaim;

typedef enum
{
  TW_CLAIM_MATCH,
  TW_CLAIM_MEASURE,
  TW_CLAIM_IDENTIFY,
  TW_CLAIM_SET_UP, /* A wall, a restore or a replacement */
  TW_CLAIM_NUMBER, /* Auto ID or Auto IP */
  TW_N_CLAIM_KINDS,
} TwClaimKind;

TwClaim *tw_claim_new (GPtrArray *displays, TwClaimKind kind, GError **error);
void tw_claim_free (TwClaim *self);

gboolean tw_claim_check_other_programs (TwDisplay *display, GError **error);
gboolean tw_claim_check_own_jobs (TwDisplay *display, GError **error);
gboolean tw_claim_check_not_borrowed (TwDisplay *display, GError **error);
