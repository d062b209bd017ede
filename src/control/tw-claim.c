/* SPDX-License-Identifier: MIT */

#include "control/tw-claim.h"

#include "base/tw-error.h"
#include "link/tw-address.h"

#include <gio/gunixsocketaddress.h>
#include <glib/gi18n.h>

static const struct
{
  const char *name;
  const char *title;
  gboolean borrows;   /* It changes settings for a while; see tw-put-back.h */
  gboolean is_strict; /* Not even its own program may change the display meanwhile */
} kinds[TW_N_CLAIM_KINDS] = {
  [TW_CLAIM_MATCH] = { "match", N_ ("matching colors"), TRUE, TRUE },
  [TW_CLAIM_MEASURE] = { "measure", N_ ("measuring colors"), FALSE, TRUE },
  [TW_CLAIM_IDENTIFY] = { "identify", N_ ("identifying"), TRUE, FALSE },
  [TW_CLAIM_SET_UP] = { "set-up", N_ ("applying a wall or restoring settings"), FALSE, FALSE },
  [TW_CLAIM_NUMBER] = { "number", N_ ("Auto ID or Auto IP"), FALSE, FALSE },
};

/* One socket, which the jobs of this program share. */
typedef struct
{
  char *name;
  GSocket *socket; /* NULL where the system has none to give */
} Hold;

struct _TwClaim
{
  GPtrArray *displays;
  GPtrArray *holds;
};

/* Name → Hold, for those of this program. */
static GHashTable *
get_own_holds (void)
{
  static GHashTable *holds;

  if (holds == NULL)
    holds = g_hash_table_new (g_str_hash, g_str_equal);
  return holds;
}

static void
hold_clear (gpointer data)
{
  Hold *hold = data;

  g_hash_table_remove (get_own_holds (), hold->name);
  g_clear_object (&hold->socket);
  g_free (hold->name);
}

static void
hold_unref (gpointer hold)
{
  g_rc_box_release_full (hold, hold_clear);
}

/* A socket's name is this, and then the name of the kind. */
static char *
dup_stem (TwDisplay *display)
{
  g_autofree char *line = tw_address_dup_line (tw_display_get_address (display));
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, line, -1);

  return g_strdup_printf ("tilewright/%.24s/%u/", digest, tw_display_get_id (display));
}

static char *
dup_name (TwDisplay *display, TwClaimKind kind)
{
  g_autofree char *stem = dup_stem (display);

  return g_strconcat (stem, kinds[kind].name, NULL);
}

static GSocket *
new_socket (void)
{
  return g_socket_new (G_SOCKET_FAMILY_UNIX, G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_DEFAULT,
                       NULL);
}

static GSocketAddress *
new_address (const char *name)
{
  return g_unix_socket_address_new_with_type (name, -1, G_UNIX_SOCKET_ADDRESS_ABSTRACT);
}

static gboolean
is_held_here (TwDisplay *display, TwClaimKind kind)
{
  g_autofree char *name =
      g_hash_table_size (get_own_holds ()) > 0 ? dup_name (display, kind) : NULL;

  return name != NULL && g_hash_table_contains (get_own_holds (), name);
}

/* Returns TW_N_CLAIM_KINDS if no other program has a claim on @display. */
static TwClaimKind
find_foreign_kind (TwDisplay *display)
{
  g_autofree char *stem = dup_stem (display);
  g_autoptr (GSocket) probe = new_socket ();

  for (TwClaimKind kind = 0; probe != NULL && kind < TW_N_CLAIM_KINDS; kind++)
    {
      g_autofree char *name = g_strconcat (stem, kinds[kind].name, NULL);
      g_autoptr (GSocketAddress) address = new_address (name);

      if (!g_hash_table_contains (get_own_holds (), name) &&
          g_socket_connect (probe, address, NULL, NULL))
        return kind;
    }
  return TW_N_CLAIM_KINDS;
}

static gboolean
fail_as_held_elsewhere (TwClaimKind kind, GError **error)
{
  /* Translators: %s is a job, such as “matching colors”. */
  return tw_fail (error, TW_ERROR_IN_USE,
                  _ ("Another program is using the display for %s. Try again when that has ended."),
                  _ (kinds[kind].title));
}

static gboolean
fail_as_held_here (TwClaimKind kind, GError **error)
{
  /* Translators: %s is a job, such as “matching colors”. */
  return tw_fail (error, TW_ERROR_IN_USE,
                  _ ("The display is in use for %s. Finish or cancel that first."),
                  _ (kinds[kind].title));
}

/* Fails with TW_ERROR_IN_USE, which names the job, while another program owns @display. */
gboolean
tw_claim_check_other_programs (TwDisplay *display, GError **error)
{
  TwClaimKind kind = find_foreign_kind (display);

  return kind == TW_N_CLAIM_KINDS || fail_as_held_elsewhere (kind, error);
}

/* The same for a job of this program whose result a change would spoil. */
gboolean
tw_claim_check_own_jobs (TwDisplay *display, GError **error)
{
  for (TwClaimKind kind = 0; kind < TW_N_CLAIM_KINDS; kind++)
    if (kinds[kind].is_strict && is_held_here (display, kind))
      return fail_as_held_here (kind, error);
  return TRUE;
}

/* The same for a job, in any program, that is trying settings out on @display. */
gboolean
tw_claim_check_not_borrowed (TwDisplay *display, GError **error)
{
  TwClaimKind foreign = find_foreign_kind (display);

  for (TwClaimKind kind = 0; kind < TW_N_CLAIM_KINDS; kind++)
    if (kinds[kind].borrows && is_held_here (display, kind))
      return fail_as_held_here (kind, error);
    else if (kinds[kind].borrows && kind == foreign)
      return fail_as_held_elsewhere (kind, error);
  return TRUE;
}

static Hold *
hold_new (TwDisplay *display, TwClaimKind kind, GError **error)
{
  g_autofree char *name = dup_name (display, kind);
  g_autoptr (GSocketAddress) address = new_address (name);
  g_autoptr (GSocket) socket = NULL;
  g_autoptr (GError) cause = NULL;
  Hold *hold = g_hash_table_lookup (get_own_holds (), name);

  if (hold != NULL)
    return g_rc_box_acquire (hold);

  socket = new_socket ();
  if (socket != NULL && !g_socket_bind (socket, address, FALSE, &cause) &&
      g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE))
    {
      fail_as_held_elsewhere (kind, error);
      return NULL;
    }
  hold = g_rc_box_new (Hold);
  *hold = (Hold){ g_steal_pointer (&name), g_steal_pointer (&socket) };
  g_hash_table_insert (get_own_holds (), hold->name, hold);
  return hold;
}

/* It looks for others only once it has its own socket, so two programs cannot both succeed. */
static gboolean
add_display (TwClaim *self, TwDisplay *display, TwClaimKind kind, GError **error)
{
  Hold *hold;

  if (!tw_claim_check_own_jobs (display, error))
    return FALSE;
  /* A second job would take the first one's values for those to go back to. */
  if ((kinds[kind].borrows || kinds[kind].is_strict) && is_held_here (display, TW_CLAIM_IDENTIFY))
    return fail_as_held_here (TW_CLAIM_IDENTIFY, error);

  hold = hold_new (display, kind, error);
  if (hold == NULL)
    return FALSE;
  g_ptr_array_add (self->holds, hold);
  return tw_claim_check_other_programs (display, error);
}

/* Claims all of @displays, or fails with TW_ERROR_IN_USE. Of several, the error names the one. */
TwClaim *
tw_claim_new (GPtrArray *displays, TwClaimKind kind, GError **error)
{
  TwClaim *self = g_new (TwClaim, 1);

  *self = (TwClaim){ tw_displays_dup (displays), g_ptr_array_new_with_free_func (hold_unref) };
  for (guint i = 0; i < displays->len; i++)
    if (!add_display (self, displays->pdata[i], kind, error))
      {
        if (displays->len > 1)
          g_prefix_error (error, "%s: ", tw_display_get_name (displays->pdata[i]));
        tw_claim_free (self);
        return NULL;
      }
  return self;
}

/* What the job has not put back is overdue from now on, so the displays emit "changed". */
void
tw_claim_free (TwClaim *self)
{
  g_ptr_array_unref (self->holds);
  for (guint i = 0; i < self->displays->len; i++)
    if (*tw_display_get_text (self->displays->pdata[i], TW_DISPLAY_PUT_BACK) != '\0')
      tw_record_emit_changed (self->displays->pdata[i]);
  g_ptr_array_unref (self->displays);
  g_free (self);
}
