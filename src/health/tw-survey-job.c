/* SPDX-License-Identifier: MIT */

#include "health/tw-survey-job.h"

#include "base/tw-error.h"
#include "base/tw-file.h"
#include "base/tw-task.h"
#include "protocol/tw-codec.h"
#include "protocol/tw-command.h"
#include "protocol/tw-survey-mask.h"
#include "protocol/tw-survey-questions.h"

#include <glib/gi18n.h>

typedef struct
{
  TwLinkPool *pool;
  TwDisplay *display;
  char *path;
  TwSurveyProgressFunc on_progress;
  gpointer user_data;
  gulong traffic_handler;

  GArray *questions;
  guint next;
  TwMessage request; /* That is under way */
  gint64 sent_at;
  TwSurvey *survey;
} Job;

static void ask_next (GTask *task);

static void
job_free (gpointer data)
{
  Job *job = data;

  g_clear_signal_handler (&job->traffic_handler, job->pool);
  g_object_unref (job->pool);
  g_array_unref (job->questions);
  tw_survey_free (job->survey);
  g_free (job->path);
  g_free (job);
}

/* The wait for a turn on the line is not the display's. */
static void
on_traffic (Job *job, const TwTraffic *traffic)
{
  const TwFrame *frame = traffic->chunk->frame;

  if (traffic->kind == TW_TRAFFIC_SENT && frame != NULL &&
      frame->message.type == job->request.type &&
      g_str_equal (frame->message.payload, job->request.payload) &&
      tw_display_is_at (job->display, traffic->address,
                        tw_station_to_monitor_id (frame->destination)))
    job->sent_at = g_get_monotonic_time ();
}

static void
ask (GTask *task, const TwMessage *request, GAsyncReadyCallback callback)
{
  Job *job = g_task_get_task_data (task);

  job->request = *request;
  job->sent_at = g_get_monotonic_time ();
  tw_exchange_async (job->pool, job->display, NULL, request, TW_EXCHANGE_UNCHECKED,
                     g_task_get_cancellable (task), callback, g_object_ref (task));
}

/* NULL is an answer, and so is silence from a display that is still there. */
static gboolean
finish_exchange (Job *job, GAsyncResult *result, TwSurveyExchange *exchange, GError **error)
{
  g_autoptr (GError) cause = NULL;
  TwFrame reply;

  *exchange = (TwSurveyExchange){
    .request = job->request,
    .milliseconds = (guint) ((g_get_monotonic_time () - job->sent_at) / G_TIME_SPAN_MILLISECOND),
  };
  if (tw_exchange_finish (result, &reply, &cause))
    exchange->reply = reply.message;
  else if (g_error_matches (cause, TW_ERROR, TW_ERROR_BUSY))
    tw_message_init_null (&exchange->reply);
  else if (g_error_matches (cause, TW_ERROR, TW_ERROR_TIMEOUT) && tw_display_is_on (job->display) &&
           job->survey->exchanges->len > 0)
    exchange->milliseconds = 0;
  else
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  return TRUE;
}

static void
on_saved (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Job *job = g_task_get_task_data (task);
  GError *error = NULL;

  if (tw_file_replace_finish (result, &error))
    g_task_return_int (task, job->survey->exchanges->len);
  else
    g_task_return_error (task, error);
}

static void
save (GTask *task)
{
  const Job *job = g_task_get_task_data (task);
  const char *address = tw_display_get_address (job->display);
  g_autoptr (GSocketConnectable) peer = g_network_address_parse (address, 0, NULL);
  const char *places[] = {
    address, peer != NULL ? g_network_address_get_hostname (G_NETWORK_ADDRESS (peer)) : NULL, NULL
  };
  g_autoptr (GBytes) bytes = NULL;

  tw_survey_mask (job->survey, places);
  bytes = tw_survey_serialize (job->survey);
  tw_file_replace_async (job->path, bytes, g_task_get_cancellable (task), on_saved,
                         g_object_ref (task));
}

/* A survey of two units would mislead, and hide the secrets of only one. */
static void
on_serial_read_again (GObject *display, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Job *job = g_task_get_task_data (task);
  const TwSurveyExchange *first = tw_survey_find (job->survey, &job->request);
  TwSurveyExchange again;
  GError *error = NULL;

  if (!finish_exchange (job, result, &again, &error))
    g_task_return_error (task, error);
  else if (!g_str_equal (again.reply.payload, first->reply.payload))
    g_task_return_new_error (
        task, TW_ERROR, TW_ERROR_MOVED,
        _ ("Another unit answered at the end of the survey than at its start."));
  else
    save (task);
}

static gboolean
holds_value (const TwMessage *reply)
{
  return reply->type != TW_MESSAGE_NONE && !tw_message_is_null (reply) &&
         tw_command_check_status (reply, NULL);
}

/* The model sets the pace, and the power tells what silence means. */
static void
note_reading (TwDisplay *display, const char *name, const TwMessage *reply)
{
  const TwSetting *setting = tw_setting_get (name);
  TwValue value;

  if (holds_value (reply) && tw_codec_is_reading_of (setting, reply) &&
      tw_codec_parse_reply (setting, reply, &value, NULL))
    tw_display_note_value (display, setting, &value);
}

static void
on_answered (GObject *display, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Job *job = g_task_get_task_data (task);
  TwSurveyExchange exchange;
  GError *error = NULL;

  if (!finish_exchange (job, result, &exchange, &error))
    {
      g_task_return_error (task, error);
      return;
    }

  g_array_append_val (job->survey->exchanges, exchange);
  note_reading (job->display, "power", &exchange.reply);
  note_reading (job->display, "model", &exchange.reply);
  while (job->next < job->questions->len && !holds_value (&exchange.reply) &&
         g_array_index (job->questions, TwSurveyQuestion, job->next).follows)
    job->next++;

  if (tw_display_is_asleep (job->display))
    g_task_return_new_error (task, TW_ERROR, TW_ERROR_UNSUPPORTED, "%s",
                             tw_error_describe_asleep ());
  else
    ask_next (task);
}

static void
ask_next (GTask *task)
{
  Job *job = g_task_get_task_data (task);
  TwMessage request;

  job->on_progress (job->next, job->questions->len, job->user_data);
  if (job->next < job->questions->len)
    {
      ask (task, &g_array_index (job->questions, TwSurveyQuestion, job->next++).request,
           on_answered);
      return;
    }
  tw_codec_build_read (tw_setting_get ("serial"), tw_display_get_model (job->display), &request);
  ask (task, &request, on_serial_read_again);
}

/* Both callbacks get @user_data. A survey that is cut short leaves @path as it was. */
void
tw_survey_job_run_async (TwLinkPool *pool,
                         TwDisplay *display,
                         const char *path,
                         GCancellable *cancellable,
                         TwSurveyProgressFunc on_progress,
                         GAsyncReadyCallback callback,
                         gpointer user_data)
{
  g_autoptr (GTask) task = NULL;
  Job *job;

  g_return_if_fail (TW_IS_LINK_POOL (pool) && TW_IS_DISPLAY (display));
  g_return_if_fail (path != NULL && on_progress != NULL);

  job = g_new (Job, 1);
  *job = (Job){
    .pool = g_object_ref (pool),
    .display = display,
    .path = g_strdup (path),
    .on_progress = on_progress,
    .user_data = user_data,
    .traffic_handler = g_signal_connect_swapped (pool, "traffic", G_CALLBACK (on_traffic), job),
    .questions = tw_survey_list_questions (),
    .survey = tw_survey_new (tw_display_get_id (display)),
  };
  task = tw_task_new (display, tw_survey_job_run_async, cancellable, callback, user_data);
  g_task_set_task_data (task, job, job_free);
  ask_next (task);
}

/* Returns how many exchanges were saved, or 0 on error. */
guint
tw_survey_job_run_finish (GAsyncResult *result, GError **error)
{
  gssize count;

  g_return_val_if_fail (g_async_result_is_tagged (result, tw_survey_job_run_async), 0);

  count = g_task_propagate_int (G_TASK (result), error);
  return (guint) MAX (count, 0);
}
