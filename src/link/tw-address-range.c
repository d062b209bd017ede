/* SPDX-License-Identifier: MIT */

#include "link/tw-address-range.h"

#include "base/tw-error.h"
#include "base/tw-text.h"
#include "link/tw-address.h"

#include <glib/gi18n.h>

static gboolean
parse_ipv4 (const char *text, guint32 *number)
{
  g_autoptr (GInetAddress) address = tw_address_parse_ipv4 (text);
  const guint8 *bytes;

  if (address == NULL)
    return FALSE;

  bytes = g_inet_address_to_bytes (address);
  *number = (guint32) bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
  return TRUE;
}

/* A subnet's own address and its broadcast address are left out. */
static gboolean
parse_subnet (const char *prefix_text, guint32 *first, guint32 *last)
{
  guint prefix;
  guint32 host_bits;

  if (!tw_text_parse_number (prefix_text, 0, 32, &prefix))
    return FALSE;

  host_bits = (guint32) (G_GUINT64_CONSTANT (0xFFFFFFFF) >> prefix);
  *last = (*first | host_bits) - (prefix < 31 ? 1 : 0);
  *first = (*first & ~host_bits) + (prefix < 31 ? 1 : 0);
  return TRUE;
}

/* The last address may be given by its last part alone. */
static gboolean
parse_last (const char *text, guint32 first, guint32 *last)
{
  guint part;

  if (!tw_text_parse_number (text, 0, G_MAXUINT8, &part))
    return parse_ipv4 (text, last);

  *last = (first & ~0xFFU) | part;
  return TRUE;
}

static GPtrArray *
list_addresses (guint32 first, guint32 last, guint16 port)
{
  GPtrArray *addresses = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i <= last - first; i++)
    {
      guint32 number = first + i;

      g_ptr_array_add (addresses,
                       g_strdup_printf ("%u.%u.%u.%u:%u", number >> 24, number >> 16 & 0xFF,
                                        number >> 8 & 0xFF, number & 0xFF, port));
    }

  return addresses;
}

static GPtrArray *
list_single (const char *host, guint16 port, GError **error)
{
  char *address = tw_address_from_host (host, port, error);
  GPtrArray *addresses;

  if (address == NULL)
    return NULL;

  addresses = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (addresses, address);
  return addresses;
}

/* Lists the addresses in "192.0.2.0/24", "192.0.2.10-192.0.2.40", "192.0.2.10-40" or one host. */
GPtrArray *
tw_address_range_parse (const char *text, guint16 port, GError **error)
{
  g_autofree char *clean = g_strstrip (tw_text_make_printable (text));
  g_auto (GStrv) ends = g_regex_split_simple ("/|-|–", clean, 0, 0);
  gboolean is_subnet = strchr (clean, '/') != NULL;
  guint32 first = 0;
  guint32 last = 0;
  gboolean has_first = g_strv_length (ends) == 2 && parse_ipv4 (ends[0], &first);

  if (!has_first && !is_subnet)
    return list_single (clean, port, error);

  if (!has_first ||
      !(is_subnet ? parse_subnet (ends[1], &first, &last) : parse_last (ends[1], first, &last)) ||
      last < first)
    tw_fail (error, TW_ERROR_INVALID,
             _ ("“%s” is not a range of addresses, such as 192.0.2.0/24 or 192.0.2.10-40."), clean);
  else if (last - first >= TW_ADDRESS_RANGE_LIMIT)
    tw_fail (error, TW_ERROR_INVALID, _ ("“%s” is too wide. A scan covers at most %d addresses."),
             clean, TW_ADDRESS_RANGE_LIMIT);
  else
    return list_addresses (first, last, port);

  return NULL;
}
