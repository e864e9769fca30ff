/* Each node of the search tree is one step of the page. A step holds only the variables that differ
 * from the step before, so stepping costs the same however long the search is. */
#include "oracle/page/recorder.h"

#include "oracle/page/json_text.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

typedef struct {
  char *value;
  uint64_t last_seen; /* The step. */
} Variable;

/* The node whose START or TRY has been seen, but not yet what became of it. */
typedef struct {
  bool open;
  uint64_t node;
  GString *fields, *alternatives, *changes;
  unsigned alternative_count;
} Step;

struct Recorder {
  RecorderDescribe *describe;
  void *data;
  uint64_t max_events, events;
  NdStatistics statistics;
  NdResult result;
  Step step;
  uint64_t step_count;
  GString *steps;           /* The JSON of each, with commas between. */
  GString *pruned;          /* The steps whose remaining alternatives were left out. */
  GString *sources;         /* Likewise. */
  GHashTable *step_of_node; /* The driver's numbers start again in each search. */
  GHashTable *source_numbers;
  GHashTable *variables;
};

static void variable_free(void *data) {
  Variable *variable = data;
  g_free(variable->value);
  g_free(variable);
}

Recorder *recorder_new(uint64_t max_events, RecorderDescribe *describe, void *data) {
  Recorder *recorder = g_new(Recorder, 1);
  *recorder = (Recorder){
      .describe = describe,
      .data = data,
      /* The root takes two events, and a page needs a root. */
      .max_events = max_events ? MAX(max_events, 2) : RECORDER_DEFAULT_EVENTS,
      .result = ND_STOPPED,
      .step = {.fields = g_string_new(""),
               .alternatives = g_string_new(""),
               .changes = g_string_new("")},
      .steps = g_string_new(""),
      .pruned = g_string_new(""),
      .sources = g_string_new(""),
      .step_of_node = g_hash_table_new(NULL, NULL),
      .source_numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .variables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, variable_free)};
  return recorder;
}

void recorder_free(Recorder *recorder) {
  if (!recorder)
    return;
  GString *strings[] = {recorder->step.fields,  recorder->step.alternatives,
                        recorder->step.changes, recorder->steps,
                        recorder->pruned,       recorder->sources};
  for (size_t i = 0; i < G_N_ELEMENTS(strings); i++)
    g_string_free(strings[i], TRUE);
  g_hash_table_unref(recorder->step_of_node);
  g_hash_table_unref(recorder->source_numbers);
  g_hash_table_unref(recorder->variables);
  g_free(recorder);
}

/* `text` itself if it is short, or else its beginning and an ellipsis in `buffer`. */
#define SHORTENED_SIZE (RECORDER_MAX_TEXT + sizeof "…")
static const char *shortened(const char *text, char buffer[SHORTENED_SIZE]) {
  if (strnlen(text, RECORDER_MAX_TEXT + 1) <= RECORDER_MAX_TEXT)
    return text;
  const char *end = g_utf8_find_prev_char(text, text + RECORDER_MAX_TEXT + 1);
  g_snprintf(buffer, SHORTENED_SIZE, "%.*s…", end ? (int)(end - text) : 0, text);
  return buffer;
}

static void add_item(GString *list, const char *text) {
  json_text_separate(list);
  json_text_append(list, text);
}

static void add_text_field(Step *step, const char *name, const char *text) {
  if (!text)
    return;
  char buffer[SHORTENED_SIZE];
  g_string_append_printf(step->fields, ",\"%s\":", name);
  json_text_append(step->fields, shortened(text, buffer));
}

void recorder_value(Recorder *recorder, const char *text) {
  add_text_field(&recorder->step, "value", text);
}

void recorder_note(Recorder *recorder, const char *text) {
  add_text_field(&recorder->step, "note", text);
}

void recorder_cost(Recorder *recorder, double cost) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  add_text_field(&recorder->step, "cost", g_ascii_formatd(text, sizeof text, "%.15g", cost));
}

void recorder_position(Recorder *recorder, const char *procedure, const char *source,
                       uint32_t line) {
  add_text_field(&recorder->step, "procedure", procedure);
  if (!source)
    return;
  void *number;
  if (!g_hash_table_lookup_extended(recorder->source_numbers, source, NULL, &number)) {
    number = GUINT_TO_POINTER(g_hash_table_size(recorder->source_numbers));
    g_hash_table_insert(recorder->source_numbers, g_strdup(source), number);
    add_item(recorder->sources, source);
  }
  g_string_append_printf(recorder->step.fields, ",\"source\":%u,\"line\":%" PRIu32,
                         GPOINTER_TO_UINT(number), line);
}

void recorder_alternative(Recorder *recorder, const char *text) {
  char buffer[SHORTENED_SIZE];
  if (recorder->step.alternative_count++ < RECORDER_MAX_ALTERNATIVES)
    add_item(recorder->step.alternatives, shortened(text, buffer));
}

void recorder_change(Recorder *recorder, const char *name, const char *value) {
  add_item(recorder->step.changes, name);
  add_item(recorder->step.changes, value);
}

void recorder_variable(Recorder *recorder, const char *name, const char *value) {
  char name_buffer[SHORTENED_SIZE], value_buffer[SHORTENED_SIZE];
  name = shortened(name, name_buffer);
  value = shortened(value, value_buffer);
  Variable *variable = g_hash_table_lookup(recorder->variables, name);
  if (!variable) {
    variable = g_new0(Variable, 1);
    g_hash_table_insert(recorder->variables, g_strdup(name), variable);
  }
  variable->last_seen = recorder->step_count;
  if (g_strcmp0(variable->value, value) == 0)
    return;
  g_free(variable->value);
  variable->value = g_strdup(value);
  recorder_change(recorder, name, value);
}

static gboolean drop_if_unseen(void *name, void *value, void *data) {
  Recorder *recorder = data;
  if (((Variable *)value)->last_seen == recorder->step_count)
    return FALSE;
  recorder_change(recorder, name, NULL);
  return TRUE;
}

static void describe(Recorder *recorder, const NdEvent *event) {
  if (recorder->describe)
    recorder->describe(recorder, event, recorder->data);
}

static bool find_step(const Recorder *recorder, uint64_t node, uint64_t *out_step) {
  void *step = NULL;
  bool found =
      g_hash_table_lookup_extended(recorder->step_of_node, GSIZE_TO_POINTER(node), NULL, &step);
  *out_step = GPOINTER_TO_SIZE(step);
  return found;
}

static void open_step(Recorder *recorder, const NdEvent *event) {
  Step *step = &recorder->step;
  step->open = true;
  step->node = event->node;
  step->alternative_count = 0;
  g_string_truncate(step->alternatives, 0);
  g_string_truncate(step->changes, 0);
  /* Distances repeat where numbers do not, and so they compress. */
  uint64_t parent;
  bool has_parent = event->kind == ND_EVENT_TRY && find_step(recorder, event->parent, &parent);
  g_string_printf(step->fields, "\"up\":%" PRIu64, has_parent ? recorder->step_count - parent : 0);
  size_t length = step->fields->len;
  describe(recorder, event);
  if (event->kind == ND_EVENT_TRY && step->fields->len == length)
    g_string_append_printf(step->fields, ",\"value\":\"%" PRIu64 "\"", event->value);
}

static void add_list_field(GString *json, const char *name, const GString *items) {
  if (items->len > 0)
    g_string_append_printf(json, ",\"%s\":[%s]", name, items->str);
}

static void close_step(Recorder *recorder, const char *kind) {
  Step *step = &recorder->step;
  json_text_separate(recorder->steps);
  g_string_append_printf(recorder->steps, "{%s,\"kind\":\"%s\"", step->fields->str, kind);
  add_list_field(recorder->steps, "alternatives", step->alternatives);
  add_list_field(recorder->steps, "changes", step->changes);
  g_string_append_c(recorder->steps, '}');
  g_hash_table_insert(recorder->step_of_node, GSIZE_TO_POINTER(step->node),
                      GSIZE_TO_POINTER(recorder->step_count++));
  step->open = false;
}

static void record_outcome(Recorder *recorder, const NdEvent *event, const char *kind) {
  if (!recorder->step.open)
    return;
  if (event->kind == ND_EVENT_CHOICE && event->value != ND_ENDLESS)
    g_string_append_printf(recorder->step.fields, ",\"count\":%" PRIu64, event->value);
  describe(recorder, event);
  g_hash_table_foreach_remove(recorder->variables, drop_if_unseen, recorder);
  close_step(recorder, kind);
}

static void record_pruning(Recorder *recorder, const NdEvent *event) {
  uint64_t step;
  if (recorder->step.open && recorder->step.node == event->node) {
    close_step(recorder, "pruned");
  } else if (find_step(recorder, event->node, &step)) {
    json_text_separate(recorder->pruned);
    g_string_append_printf(recorder->pruned, "%" PRIu64, step);
  }
}

void recorder_observe(const NdEvent *event, void *data) {
  Recorder *recorder = data;
  recorder->statistics.nodes += event->kind == ND_EVENT_TRY;
  recorder->statistics.failures += event->kind == ND_EVENT_FAILURE;
  recorder->statistics.solutions += event->kind == ND_EVENT_SOLUTION;
  if (++recorder->events > recorder->max_events)
    return;
  switch (event->kind) {
  case ND_EVENT_START:
  case ND_EVENT_TRY:
    open_step(recorder, event);
    break;
  case ND_EVENT_CHOICE:
    record_outcome(recorder, event, "choice");
    break;
  case ND_EVENT_FAILURE:
    record_outcome(recorder, event, "failure");
    break;
  case ND_EVENT_SOLUTION:
    record_outcome(recorder, event, "solution");
    break;
  case ND_EVENT_PRUNED:
    record_pruning(recorder, event);
    break;
  }
}

void recorder_end(Recorder *recorder, NdResult result) {
  recorder->result = result;
  if (recorder->step.open && recorder->events <= recorder->max_events)
    close_step(recorder, "stopped");
}

static void append_deflated(GString *json, const GString *text) {
  uLongf size = compressBound(text->len);
  g_autofree guchar *deflated = g_malloc(size);
  /* With that much room, only a lack of memory can make it fail, and GLib aborts on that too. */
  if (compress(deflated, &size, (const guchar *)text->str, text->len) != Z_OK)
    g_error("out of memory");
  g_autofree char *encoded = g_base64_encode(deflated, size);
  g_string_append_printf(json, "\"%s\"", encoded);
}

/* A browser inflates in the background, so only a page with plain steps is drawn by the time that
 * it has loaded, which is when a tool takes its picture. */
static void append_steps(GString *json, const GString *steps) {
  enum { MOST_PLAIN_BYTES = 1 << 19 };
  if (steps->len <= MOST_PLAIN_BYTES)
    g_string_append_printf(json, "[%s]", steps->str);
  else
    append_deflated(json, steps);
}

void recorder_append_json(const Recorder *recorder, GString *json) {
  static const char *const endings[] = {
      [ND_FOUND] = "found", [ND_EXHAUSTED] = "exhausted", [ND_STOPPED] = "stopped"};
  const NdStatistics *statistics = &recorder->statistics;
  g_string_append_printf(json,
                         "{\"ending\":\"%s\",\"events\":%" PRIu64 ",\"maxEvents\":%" PRIu64
                         ",\"nodes\":%" PRIu64 ",\"failures\":%" PRIu64 ",\"solutions\":%" PRIu64
                         ",\"sources\":[%s],\"pruned\":[%s],\"steps\":",
                         endings[recorder->result], recorder->events, recorder->max_events,
                         statistics->nodes, statistics->failures, statistics->solutions,
                         recorder->sources->str, recorder->pruned->str);
  append_steps(json, recorder->steps);
  g_string_append_c(json, '}');
}
