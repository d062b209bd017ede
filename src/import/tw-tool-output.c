/* SPDX-License-Identifier: MIT */

#include "import/tw-tool-output.h"

#define ADDRESS "(?<address>\\d{1,3}(?:\\.\\d{1,3}){3})"

/* clang-format off */
static const char *const tools[] = {
  "^Nmap scan report for (?:(?<name>\\S+) \\()?" ADDRESS,
  "^Host: " ADDRESS " \\((?<name>[^)\\n]*)\\)",                                  /* nmap -oG */
  "^(?<name>\\S+) \\(" ADDRESS "\\) at ",                                        /* arp -a */
  "^" ADDRESS " dev ",                                                           /* ip neighbour */
  "^\\d+ [0-9a-f:]{17} " ADDRESS " (?<name>\\S+)",                               /* dnsmasq */
  "^lease " ADDRESS " \\{(?:[^{}]*client-hostname \"(?<name>[^\"\\n]*)\")?",     /* ISC dhcpd */
  NULL,
};

static const char *const pairs[] = {
  "^" ADDRESS " (?:[-:= ]|–)*(?<name>[^#\\n]*)",
  "^(?<name>[^#\\n]{1,200}?)(?:[-:= ]|–){0,3} " ADDRESS " *$",
  NULL,
};
/* clang-format on */

static char *
extract (const char *text, GRegex *regex)
{
  g_autoptr (GMatchInfo) match = NULL;
  GString *table;
  int done = 0;

  if (!g_regex_match (regex, text, 0, &match))
    return NULL;

  for (table = g_string_new (NULL); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *raw_name = g_match_info_fetch_named (match, "name");
      g_autofree char *name = g_utf8_make_valid (raw_name != NULL ? raw_name : "", -1);
      g_autofree char *address = g_match_info_fetch_named (match, "address");
      int start;

      g_match_info_fetch_pos (match, 0, &start, NULL);
      for (; done < start; done++)
        if (text[done] == '\n')
          g_string_append_c (table, '\n');
      g_string_append_printf (table, "%s\t%s",
                              g_str_equal (name, "?") ? "" : g_strdelimit (name, "\t\"", ' '),
                              address);
    }
  return g_string_free (table, FALSE);
}

/* @regexes keeps each of @patterns once it is compiled. */
static char *
extract_first (const char *text, const char *const *patterns, GRegex **regexes)
{
  char *table = NULL;

  for (guint i = 0; table == NULL && patterns[i] != NULL; i++)
    {
      if (g_once_init_enter (&regexes[i]))
        g_once_init_leave (&regexes[i],
                           g_regex_new (patterns[i], G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL));
      table = extract (text, regexes[i]);
    }
  return table;
}

/* The names and addresses that a scanner, an ARP table or a lease file lists, or NULL. */
char *
tw_tool_output_from_tool (const char *text)
{
  static GRegex *regexes[G_N_ELEMENTS (tools)];

  return extract_first (text, tools, regexes);
}

/* Lines of a name and an address in either order, as in a hosts file or an e-mail, or NULL. */
char *
tw_tool_output_from_pairs (const char *text)
{
  static GRegex *regexes[G_N_ELEMENTS (pairs)];

  return extract_first (text, pairs, regexes);
}

/* Columns that two or more spaces set apart. A line without any is a title. */
char *
tw_tool_output_from_aligned (const char *text)
{
  GString *table = g_string_new (NULL);

  while (*text != '\0')
    {
      gsize length = strcspn (text, "\n");
      g_autofree char *line = g_strstrip (g_strndup (text, length));

      for (const char *p = strstr (line, "  ") != NULL ? line : ""; *p != '\0';)
        {
          gsize n_spaces = strspn (p, " ");

          g_string_append_c (table, n_spaces > 1 ? '\t' : *p);
          p += MAX (n_spaces, 1);
        }
      g_string_append_c (table, '\n');
      text += length + (text[length] == '\n' ? 1 : 0);
    }
  return g_string_free (table, FALSE);
}
