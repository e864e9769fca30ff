/* Records a search from the driver's events, for the step-through page.
 *
 *   Recorder *recorder = recorder_new(max_events, describe, program);
 *   NdSearchOptions options = {.observer = recorder_observe, .observer_data = recorder};
 *   ... search ...
 *   recorder_end(recorder, result);
 *   page_write(&(Page){.title = "queens 6", .runs = {recorder}}, stream);
 *
 * Text is copied. It may be any bytes: what is not UTF-8 is replaced, and what is long is cut. */
#ifndef ORACLE_PAGE_RECORDER_H
#define ORACLE_PAGE_RECORDER_H

#include <nondet/oracle.h>

#define RECORDER_DEFAULT_EVENTS 100000
/* No more is kept of a value, in bytes, or of a choice's alternatives. */
#define RECORDER_MAX_TEXT 240
#define RECORDER_MAX_ALTERNATIVES 12

typedef struct Recorder Recorder;

/* Says what the program is doing, by the calls further down. Runs for each event that is kept. */
typedef void RecorderDescribe(Recorder *recorder, const NdEvent *event, void *data);

/* Keeps the first `max_events` events, or the default number for 0, and counts the rest. */
Recorder *recorder_new(uint64_t max_events, RecorderDescribe *describe, void *data);
void recorder_free(Recorder *recorder);

/* An NdObserver, whose data is the recorder. */
void recorder_observe(const NdEvent *event, void *recorder);
/* What the last nd_search_next gave. ND_FOUND means that no more solutions were wanted. */
void recorder_end(Recorder *recorder, NdResult result);

/* At ND_EVENT_TRY: the value that is tried. Without this, it is the event's number. */
void recorder_value(Recorder *recorder, const char *text);

/* The rest are for ND_EVENT_CHOICE, ND_EVENT_FAILURE and ND_EVENT_SOLUTION. All are optional. */

/* The running procedure, its source, and the current line of that source from 1 (0 if unknown).
 * A source is stored once, however often it is given. */
void recorder_position(Recorder *recorder, const char *procedure, const char *source,
                       uint32_t line);
/* Give every variable each time: the recorder keeps only what differs from the step before. */
void recorder_variable(Recorder *recorder, const char *name, const char *value);
/* For a program that knows what differs from the previous event, and has too many variables to go
 * through: the variable keeps this value until it is changed again. NULL unsets it. */
void recorder_change(Recorder *recorder, const char *name, const char *value);
/* At a choice: its alternatives, from the left. */
void recorder_alternative(Recorder *recorder, const char *text);
/* At a solution, its result. At a failure, the command that failed. At a choice, the name of what
 * is being chosen. Just before recorder_end, the error that cut the last step short. */
void recorder_note(Recorder *recorder, const char *text);
/* At a solution of a search that minimises. */
void recorder_cost(Recorder *recorder, double cost);

/* Appends the recording as a JSON object: a Recording of oracle/page/web/types.js. */
void recorder_append_json(const Recorder *recorder, GString *json);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recorder, recorder_free)

#endif
