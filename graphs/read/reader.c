#include "graphs/read/reader.h"

#include "graphs/read/detect.h"
#include "graphs/read/formats/formats.h"

struct NdReader {
  char *file_name;
  char *format_name, *columns; /* Copies of those in the options. */
  NdReadOptions options;
  Report report;
  Text text;
  const Format *format;
  bool has_read_graph;
};

static const char *name_for_messages(const char *path) {
  return strcmp(path, "-") == 0 ? "standard input" : path;
}

static bool succeeded(const Report *report, GError **error) {
  if (report->error)
    g_propagate_error(error, g_error_copy(report->error));
  return !report->error;
}

/* Reads `*content`, or the file `path` if that is NULL. */
static NdReader *reader_new(const char *path, const Span *content, const NdReadOptions *options,
                            GError **error) {
  g_autoptr(NdReader) reader = g_new0(NdReader, 1);
  if (options)
    reader->options = *options;
  const char *format = reader->options.format = reader->format_name =
      g_strdup(reader->options.format);
  reader->options.columns = reader->columns = g_strdup(reader->options.columns);
  if (format && !span_is(span_of(format), "auto")) {
    reader->format = detect_format_named(format, error);
    if (!reader->format)
      return NULL;
  }
  reader->file_name = g_strdup(name_for_messages(path));
  reader->report = (Report){.file_name = reader->file_name, .stop = reader->options.stop};
  Bytes *bytes =
      content ? bytes_from_memory(*content, &reader->report) : bytes_open(path, &reader->report);
  if (bytes)
    text_init(&reader->text, bytes, &reader->report);
  return succeeded(&reader->report, error) ? g_steal_pointer(&reader) : NULL;
}

static NdReader *choose_format(NdReader *opened, GError **error) {
  g_autoptr(NdReader) reader = opened;
  if (!reader)
    return NULL;
  const NdReadOptions *options = &reader->options;
  if (!reader->format && options->columns && !reader->text.is_binary)
    reader->format = detect_format_named("table", NULL);
  else if (!reader->format)
    reader->format = detect_format(&reader->text);
  else if (reader->text.is_binary && reader->format->read != dimacs_read)
    report_fail(&reader->report, 0, "this is binary DIMACS: leave out --format");
  return succeeded(&reader->report, error) ? g_steal_pointer(&reader) : NULL;
}

NdReader *nd_reader_open(const char *path, const NdReadOptions *options, GError **error) {
  return choose_format(reader_new(path, NULL, options, error), error);
}

NdReader *reader_open_memory(const char *name, const char *content, size_t length,
                             const NdReadOptions *options, GError **error) {
  return choose_format(reader_new(name, &(Span){content, length}, options, error), error);
}

void nd_reader_free(NdReader *reader) {
  if (!reader)
    return;
  text_clear(&reader->text);
  report_clear(&reader->report);
  g_free(reader->file_name);
  g_free(reader->format_name);
  g_free(reader->columns);
  g_free(reader);
}

bool reader_is_stream(const NdReader *reader) {
  return reader->format->is_stream;
}

bool reader_has_graph_ready(const NdReader *reader) {
  return reader->format->is_stream && span_contains(reader->text.window, '\n');
}

NdGraph *nd_reader_next(NdReader *reader, GError **error) {
  bool is_finished = reader->has_read_graph && !reader->format->is_stream;
  if (!succeeded(&reader->report, error) || is_finished)
    return NULL;
  Draft draft;
  draft_init(&draft, &reader->text, &reader->options);
  NdGraph *graph = reader->format->read(&draft) ? draft_finish(&draft) : NULL;
  draft_clear(&draft);
  if (!graph && !reader->has_read_graph)
    report_fail(&reader->report, 0, "the file is empty: there is no graph in it");
  reader->has_read_graph = true;
  if (!reader->format->is_stream)
    text_clear(&reader->text);
  succeeded(&reader->report, error);
  return graph;
}

NdGraph *nd_graph_load(const char *path, const NdReadOptions *options, GError **error) {
  g_autoptr(NdReader) reader = nd_reader_open(path, options, error);
  g_autoptr(NdGraph) graph = reader ? nd_reader_next(reader, error) : NULL;
  if (!graph)
    return NULL;
  g_autoptr(NdGraph) second = nd_reader_next(reader, NULL);
  if (second)
    TEXT_FAIL(&reader->text, "a second graph, where only one is wanted");
  return succeeded(&reader->report, error) ? g_steal_pointer(&graph) : NULL;
}

static NamedLists *read_lists(NdReader *opened, NdGraph *graph, ListsKind kind, GError **error) {
  g_autoptr(NdReader) reader = opened;
  if (!reader)
    return NULL;
  NamedLists *lists = lists_read(&reader->text, graph, kind);
  const GPtrArray *warnings = reader->report.warnings;
  for (guint i = 0; lists && warnings && i < warnings->len; i++)
    graph_add_warning(graph,
                      g_strdup_printf("%s: %s", reader->file_name, (char *)warnings->pdata[i]));
  succeeded(&reader->report, error);
  return lists;
}

NamedLists *reader_load_lists(const char *path, NdGraph *graph, ListsKind kind, const NdStop *stop,
                              GError **error) {
  return read_lists(reader_new(path, NULL, &(NdReadOptions){.stop = stop}, error), graph, kind,
                    error);
}

NamedLists *reader_parse_lists(const char *name, const char *content, size_t length, NdGraph *graph,
                               ListsKind kind, GError **error) {
  return read_lists(reader_new(name, &(Span){content, length}, NULL, error), graph, kind, error);
}
