/* SPDX-License-Identifier: MIT */

/* The floor of the benchmark: a bare client that keeps one request in flight on every link.
 *
 *   floor N-IDS STEPS LOOPBACK-PORT…
 *
 * STEPS is "REST:TYPE:PAYLOAD,…", which every display goes through. After each reply, the display
 * is left alone for REST milliseconds. */

#include <arpa/inet.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "protocol/tw-frame-parser.h"
#include "protocol/tw-monitor-id.h"

typedef struct
{
  guint step;
  gint64 ready_at;
} Display;

typedef struct
{
  TwFrameParser parser;
  Display displays[TW_MONITOR_ID_MAX];
  Display *asked;
} Link;

static GStrv steps;
static guint n_ids;
static guint n_replies_due;

static int
connect_to (const char *port)
{
  struct sockaddr_in address = { .sin_family = AF_INET,
                                 .sin_port = htons ((guint16) atoi (port)),
                                 .sin_addr.s_addr = htonl (INADDR_LOOPBACK) };
  int fd = socket (AF_INET, SOCK_STREAM, 0);

  g_assert_no_errno (connect (fd, (struct sockaddr *) &address, sizeof address));
  return fd;
}

static void
on_reply (const TwChunk *chunk, gpointer user_data)
{
  Link *link = user_data;

  g_assert (chunk->kind == TW_CHUNK_FRAME && !tw_message_is_null (&chunk->frame->message));
  link->asked->ready_at =
      g_get_monotonic_time () + atoi (steps[link->asked->step++]) * G_TIME_SPAN_MILLISECOND;
  link->asked = NULL;
  n_replies_due--;
}

/* Returns when to look at @link again. */
static gint64
ask_next (Link *link, int fd)
{
  Display *next = NULL;
  TwFrame frame = { .source = TW_STATION_CONTROLLER };
  guint8 bytes[TW_FRAME_MAX];
  const char *request;

  for (Display *display = link->displays; link->asked == NULL && display < link->displays + n_ids;
       display++)
    if (steps[display->step] != NULL && (next == NULL || display->ready_at < next->ready_at))
      next = display;
  if (next == NULL)
    return G_MAXINT64;
  if (next->ready_at > g_get_monotonic_time ())
    return next->ready_at;

  request = strchr (steps[next->step], ':') + 1;
  frame.destination = tw_station_from_monitor_id ((guint) (next - link->displays) + 1);
  tw_message_init (&frame.message, request[0], "%s", request + 2);
  g_assert_cmpint (write (fd, bytes, tw_frame_encode (&frame, bytes)), >, 0);
  link->asked = next;
  return G_MAXINT64;
}

static void
take_turn (Link *links, struct pollfd *fds, guint n_links)
{
  gint64 wake_at = g_get_monotonic_time () + G_TIME_SPAN_SECOND;

  for (guint i = 0; i < n_links; i++)
    {
      gint64 time = ask_next (&links[i], fds[i].fd);

      wake_at = MIN (wake_at, time);
    }
  poll (fds, n_links, (int) MAX (0, (wake_at - g_get_monotonic_time () + 999) / 1000));
  for (guint i = 0; i < n_links; i++)
    {
      guint8 bytes[TW_FRAME_MAX];
      gssize length = fds[i].revents != 0 ? read (fds[i].fd, bytes, sizeof bytes) : 0;

      g_assert (length > 0 || fds[i].revents == 0);
      tw_frame_parser_feed (&links[i].parser, bytes, length, on_reply, &links[i]);
    }
}

int
main (int argc, char **argv)
{
  guint n_links = argc - 3;
  g_autofree Link *links = g_new0 (Link, n_links);
  g_autofree struct pollfd *fds = g_new0 (struct pollfd, n_links);
  struct rlimit limit;

  getrlimit (RLIMIT_NOFILE, &limit);
  limit.rlim_cur = limit.rlim_max;
  setrlimit (RLIMIT_NOFILE, &limit);

  n_ids = atoi (argv[1]);
  steps = g_strsplit (argv[2], ",", -1);
  n_replies_due = n_links * n_ids * g_strv_length (steps);
  for (guint i = 0; i < n_links; i++)
    fds[i] = (struct pollfd){ .fd = connect_to (argv[i + 3]), .events = POLLIN };
  while (n_replies_due > 0)
    take_turn (links, fds, n_links);
  return EXIT_SUCCESS;
}
