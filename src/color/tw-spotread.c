/* SPDX-License-Identifier: MIT */

#include "color/tw-spotread.h"

#include "base/tw-text.h"
#include "color/tw-spotread-dialogue.h"
#include "link/tw-address.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <sys/prctl.h>

#define EXCLUDED_PORTS "ARGYLL_EXCLUDE_SERIAL_SCAN"
#define ANY_KEY " \n"
#define QUIT_KEY "q\n"
#define CHUNK_SIZE 4096
#define OUTPUT_LIMIT (256 * 1024) /* Between two prompts */

struct _TwSpotread
{
  TwMeter parent_instance;

  char *path;
  TwSite *site;
  guint patience;

  GSubprocess *process;
  GString *output; /* Since the last key */
  TwSpotreadPrompt prompt;

  GTask *task;
  TwMeterRequest request;
  GCancellable *listening;
  gulong cancelled_handler;
  guint timer;
};

G_DEFINE_FINAL_TYPE (TwSpotread, tw_spotread, TW_TYPE_METER)

static void listen_on (TwSpotread *self);

/* The pipe never holds more than one key, so this does not block. A program that is gone shows by
 * the end of its output. */
static void
press (TwSpotread *self, const char *key)
{
  g_string_truncate (self->output, 0);
  self->prompt = TW_SPOTREAD_BUSY;
  g_output_stream_write (g_subprocess_get_stdin_pipe (self->process), key, strlen (key), NULL,
                         NULL);
}

static void
stop (TwSpotread *self)
{
  if (self->process == NULL)
    return;
  if (self->prompt == TW_SPOTREAD_BUSY)
    g_subprocess_force_exit (self->process);
  else
    press (self, QUIT_KEY);
  g_clear_object (&self->process);
}

static GTask *
take_task (TwSpotread *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_cancellable_disconnect (g_task_get_cancellable (self->task), self->cancelled_handler);
  g_clear_object (&self->listening);
  return g_steal_pointer (&self->task);
}

static void
fail (TwSpotread *self, TwMeterError code, const char *message)
{
  g_autoptr (GTask) task = take_task (self);

  if (code == TW_METER_ERROR_LOST)
    stop (self);
  g_task_return_error (task, g_error_new_literal (TW_METER_ERROR, code, message));
}

static void
fail_lost (TwSpotread *self, const char *reason)
{
  g_autofree char *words = tw_spotread_find_last_words (self->output->str);
  g_autofree char *message =
      words != NULL ? g_strdup_printf (_ ("%s It said: “%s”."), reason, words) : g_strdup (reason);

  fail (self, TW_METER_ERROR_LOST, message);
}

static void
answer (TwSpotread *self)
{
  g_autofree char *message = NULL;
  TwColor reading = { 0 };

  if (self->prompt == TW_SPOTREAD_FATAL)
    {
      self->prompt = TW_SPOTREAD_BUSY;
      fail_lost (self, _ ("The meter has failed."));
    }
  else if ((message = tw_spotread_find_instruction (self->output->str, self->prompt)) != NULL)
    fail (self, TW_METER_ERROR_NEEDS_USER, message);
  else if (self->prompt == TW_SPOTREAD_READY &&
           (self->request == TW_METER_GET_READY ||
            tw_spotread_find_reading (self->output->str, &reading)))
    tw_meter_return (take_task (self), &reading);
  else
    fail (self, TW_METER_ERROR_MISREAD, _ ("The meter could not take a reading."));
}

static void
on_output (GObject *stream, GAsyncResult *result, gpointer user_data)
{
  TwSpotread *self = user_data;
  g_autoptr (GBytes) bytes =
      g_input_stream_read_bytes_finish (G_INPUT_STREAM (stream), result, NULL);
  gsize length = 0;
  const char *data = bytes != NULL ? g_bytes_get_data (bytes, &length) : NULL;

  for (gsize i = 0; i < length; i++)
    g_string_append_c (self->output, data[i] != '\0' ? data[i] : ' ');
  self->prompt = tw_spotread_find_prompt (self->output->str);

  if (bytes == NULL || self->output->len > (gsize) OUTPUT_LIMIT)
    fail_lost (self, _ ("The meter’s program does not answer."));
  else if (length == 0)
    fail_lost (self, _ ("The meter’s program has ended."));
  else if (self->prompt == TW_SPOTREAD_BUSY)
    listen_on (self);
  else
    answer (self);
}

static void
listen_on (TwSpotread *self)
{
  g_input_stream_read_bytes_async (g_subprocess_get_stdout_pipe (self->process), CHUNK_SIZE,
                                   G_PRIORITY_DEFAULT, self->listening, on_output, self);
}

static gboolean
on_impatient (gpointer user_data)
{
  TwSpotread *self = user_data;

  self->timer = 0;
  g_cancellable_cancel (self->listening);
  return G_SOURCE_REMOVE;
}

static void
on_cancelled (GCancellable *cancellable, gpointer listening)
{
  g_cancellable_cancel (listening);
}

/* At every start, spotread writes probes to each serial port that this does not name. */
static char *
list_excluded_ports (TwSite *site)
{
  g_autoptr (GPtrArray) lines = tw_displays_group_by_line (tw_site_get_displays (site));
  GString *ports = g_string_new (g_getenv (EXCLUDED_PORTS));

  for (guint i = 0; i < lines->len; i++)
    {
      const char *address = tw_display_get_address (((GPtrArray *) lines->pdata[i])->pdata[0]);
      g_autofree char *device = tw_address_dup_line (address);

      if (tw_address_is_serial (address))
        tw_text_append (ports, ",", "%s", device);
    }
  return g_string_free (ports, FALSE);
}

/* Ctrl+C is for Tilewright, which must not leave the program behind either. */
static void
set_up_child (gpointer unused)
{
  setpgid (0, 0);
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static gboolean
start (TwSpotread *self, GError **error)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                 G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *ports = list_excluded_ports (self->site);

  g_subprocess_launcher_set_child_setup (launcher, set_up_child, NULL, NULL);
  g_subprocess_launcher_setenv (launcher, "ARGYLL_NOT_INTERACTIVE", "1", TRUE);
  if (*ports != '\0')
    g_subprocess_launcher_setenv (launcher, EXCLUDED_PORTS, ports, TRUE);

  g_string_truncate (self->output, 0);
  self->prompt = TW_SPOTREAD_BUSY;
  self->process = g_subprocess_launcher_spawn (launcher, error, self->path, "-e", "-x", NULL);
  return self->process != NULL;
}

static void
tw_spotread_request (TwMeter *meter, TwMeterRequest request, GTask *task)
{
  TwSpotread *self = TW_SPOTREAD (meter);
  GCancellable *cancellable = g_task_get_cancellable (task);
  g_autoptr (GError) error = NULL;

  g_return_if_fail (self->task == NULL);

  if (request == TW_METER_GET_READY && self->process != NULL && self->prompt == TW_SPOTREAD_READY)
    {
      tw_meter_return (task, &(TwColor){ 0 });
      return;
    }

  self->task = task;
  self->request = request;
  self->listening = g_cancellable_new ();
  self->timer = g_timeout_add (self->patience, on_impatient, self);
  self->cancelled_handler =
      cancellable != NULL
          ? g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), self->listening, NULL)
          : 0;

  if (self->process != NULL)
    press (self, ANY_KEY);
  if (self->process != NULL || start (self, &error))
    listen_on (self);
  else
    fail (self, TW_METER_ERROR_LOST, error->message);
}

static void
tw_spotread_finalize (GObject *object)
{
  TwSpotread *self = TW_SPOTREAD (object);

  stop (self);
  g_string_free (self->output, TRUE);
  g_object_unref (self->site);
  g_free (self->path);

  G_OBJECT_CLASS (tw_spotread_parent_class)->finalize (object);
}

static void
tw_spotread_class_init (TwSpotreadClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_spotread_finalize;
  TW_METER_CLASS (klass)->request = tw_spotread_request;

  /* Or a key for a program that has just died would end this one. */
  signal (SIGPIPE, SIG_IGN);
}

static void
tw_spotread_init (TwSpotread *self)
{
  self->output = g_string_new (NULL);
}

/* @program is a name or a path, and is not started yet. It is kept away from the serial ports of
 * @site. Fails with TW_METER_ERROR_MISSING. */
TwMeter *
tw_spotread_new (const char *program, TwSite *site, const TwTiming *timing, GError **error)
{
  g_autofree char *path = g_find_program_in_path (program);
  g_autofree char *name = tw_text_make_printable (program);
  TwSpotread *self;

  if (path == NULL)
    {
      g_set_error (error, TW_METER_ERROR, TW_METER_ERROR_MISSING,
                   _ ("The program “%s” was not found. spotread comes with ArgyllCMS, which most "
                      "distributions package as “argyll” or “argyllcms”."),
                   name);
      return NULL;
    }

  self = g_object_new (TW_TYPE_SPOTREAD, NULL);
  self->path = g_steal_pointer (&path);
  self->site = g_object_ref (site);
  self->patience = timing->meter_limit;
  return TW_METER (self);
}
