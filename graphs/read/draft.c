#include "graphs/read/draft.h"

#include <errno.h>
#include <inttypes.h>

enum { FIRST_EDGES = 64, EDGES_BETWEEN_POLLS = 1 << 18, VERTICES_BETWEEN_POLLS = 1 << 14 };

void draft_init(Draft *draft, Text *text, const NdReadOptions *options) {
  *draft = (Draft){.text = text, .options = options, .graph = g_new(NdGraph, 1)};
  *draft->graph = (NdGraph){.first_number = 1};
}

void draft_clear(Draft *draft) {
  g_clear_pointer(&draft->graph, nd_graph_free);
  g_clear_pointer(&draft->labels, g_ptr_array_unref);
  g_clear_pointer(&draft->first_mentions, g_array_unref);
}

static bool refuse_size(const Draft *draft, const char *things, int limit) {
  return report_limit(draft->text->report, draft->text->line, "too many %s: the limit is %d",
                      things, limit);
}

bool draft_number_vertices(Draft *draft, uint64_t count, uint32_t first) {
  if (count > GRAPH_MOST_VERTICES)
    return refuse_size(draft, "vertices", GRAPH_MOST_VERTICES);
  draft->graph->vertices = (uint32_t)count;
  draft->graph->first_number = first;
  return true;
}

bool draft_expect_edges(Draft *draft, uint64_t count) {
  return count <= GRAPH_MOST_EDGES - draft->graph->edges ||
         refuse_size(draft, "edges", GRAPH_MOST_EDGES);
}

bool draft_numbered_vertex(Draft *draft, Span numeral, uint32_t *out_vertex) {
  const NdGraph *graph = draft->graph;
  uint64_t number = 0;
  if (span_to_count(numeral, &number) && number - graph->first_number < graph->vertices) {
    *out_vertex = (uint32_t)number - graph->first_number;
    return true;
  }
  if (numeral.length == 0)
    TEXT_FAIL(draft->text, "a vertex is missing: the line is cut off");
  else if (!span_is_number(numeral))
    TEXT_FAIL(draft->text, "\"%.*s\" is not a vertex number", SPAN_SHOWN(numeral));
  else
    TEXT_FAIL(draft->text, "vertex %.*s is out of range: the file declares %u, numbered from %u",
              SPAN_SHOWN(numeral), graph->vertices, graph->first_number);
  return false;
}

bool draft_check_square(Draft *draft, uint64_t rows, uint64_t columns) {
  return rows == columns ||
         TEXT_FAIL(draft->text,
                   "%" PRIu64 " rows and %" PRIu64 " columns: an adjacency matrix is square", rows,
                   columns);
}

bool draft_named_vertex(Draft *draft, Span name, uint32_t *out_vertex) {
  NdGraph *graph = draft->graph;
  if (!graph->names)
    graph->names = names_new();
  *out_vertex = names_add(graph->names, name.start, name.length);
  if (*out_vertex < graph->vertices)
    return true;
  if (++graph->vertices > GRAPH_MOST_VERTICES)
    return refuse_size(draft, "vertices", GRAPH_MOST_VERTICES);
  return graph->vertices % VERTICES_BETWEEN_POLLS != 0 || report_may_continue(draft->text->report);
}

bool draft_mention_vertex(Draft *draft, Span identifier, uint32_t *out_vertex) {
  if (!draft_named_vertex(draft, identifier, out_vertex))
    return false;
  if (!draft->first_mentions)
    draft->first_mentions = g_array_new(false, false, sizeof(uint64_t));
  uint64_t line = MAX(draft->text->line, 1);
  if (*out_vertex == draft->first_mentions->len)
    g_array_append_val(draft->first_mentions, line);
  return true;
}

bool draft_declare_vertex(Draft *draft, Span identifier, uint32_t *out_vertex) {
  if (!draft_mention_vertex(draft, identifier, out_vertex))
    return false;
  uint64_t *line = &g_array_index(draft->first_mentions, uint64_t, *out_vertex);
  if (*line == 0)
    return TEXT_FAIL(draft->text, "a second node has the id \"%.*s\"", SPAN_SHOWN(identifier));
  *line = 0;
  return true;
}

static bool check_declarations(const Draft *draft) {
  for (uint32_t v = 0; draft->first_mentions && v < draft->first_mentions->len; v++) {
    uint64_t line = g_array_index(draft->first_mentions, uint64_t, v);
    if (line != 0)
      return report_fail(draft->text->report, line,
                         "an edge ends at the unknown node \"%.60s\", which is not declared",
                         nd_graph_name(draft->graph, v));
  }
  return true;
}

void draft_label_vertex(Draft *draft, uint32_t vertex, Span label) {
  label = span_trim(label);
  if (label.length == 0)
    return;
  if (!draft->labels)
    draft->labels = g_ptr_array_new_with_free_func(g_free);
  if (draft->labels->len <= vertex)
    g_ptr_array_set_size(draft->labels, (gint)vertex + 1);
  g_free(draft->labels->pdata[vertex]);
  draft->labels->pdata[vertex] = g_strdelimit(g_strndup(label.start, label.length), "\n\r\t", ' ');
}

/* The allocation doubles, but is handed out in steps so that the stop is polled between them. */
bool draft_make_room(Draft *draft) {
  size_t used = draft->edge_capacity;
  if (used >= GRAPH_MOST_EDGES)
    return refuse_size(draft, "edges", GRAPH_MOST_EDGES);
  if ((used & (used - 1)) == 0) {
    uint32_t *larger = g_try_renew(uint32_t, draft->graph->ends, 2 * MAX(2 * used, FIRST_EDGES));
    if (!larger)
      return report_fail_errno(draft->text->report, ENOMEM);
    draft->graph->ends = larger;
  }
  draft->edge_capacity =
      MIN(used + CLAMP(used, FIRST_EDGES, EDGES_BETWEEN_POLLS), GRAPH_MOST_EDGES);
  return used < EDGES_BETWEEN_POLLS || report_may_continue(draft->text->report);
}

static const char *label_or_identifier(const Draft *draft, uint32_t vertex) {
  const char *label = vertex < draft->labels->len ? draft->labels->pdata[vertex] : NULL;
  return label ? label : nd_graph_name(draft->graph, vertex);
}

/* Programs number their nodes. Identifiers that are words were chosen by someone, as names. */
static bool has_worded_identifiers(const NdGraph *graph) {
  uint32_t words = 0;
  for (uint32_t v = 0; graph->names && v < graph->vertices; v++)
    words += strpbrk(nd_graph_name(graph, v), "0123456789") == NULL;
  return words > graph->vertices / 2;
}

/* A label that several vertices share gets the identifier after it. Labels that are mostly
 * shared are categories and not names, and are left out. */
static void apply_labels(Draft *draft) {
  NdGraph *graph = draft->graph;
  g_autoptr(Names) different = names_new();
  g_autofree uint32_t *uses = g_new0(uint32_t, graph->vertices);
  g_autofree uint32_t *label_number = g_new(uint32_t, graph->vertices);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    const char *label = label_or_identifier(draft, v);
    label_number[v] = names_add(different, label, strlen(label));
    uses[label_number[v]]++;
  }
  if (names_count(different) <= graph->vertices / 2)
    return;
  Names *names = names_new();
  g_autoptr(GString) name = g_string_new(NULL);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    g_string_assign(name, label_or_identifier(draft, v));
    while (uses[label_number[v]] > 1 && (names_find(different, name->str, name->len, NULL) ||
                                         names_find(names, name->str, name->len, NULL)))
      g_string_append_printf(name, " (%s)", nd_graph_name(graph, v));
    names_add(names, name->str, name->len);
  }
  names_free(graph->names);
  graph->names = names;
}

static void settle_edges(Draft *draft) {
  NdGraph *graph = draft->graph;
  uint32_t looped = NO_VERTEX;
  for (size_t edge = 0; edge < graph->edges && looped == NO_VERTEX; edge++)
    if (graph->ends[2 * edge] == graph->ends[2 * edge + 1])
      looped = graph->ends[2 * edge];
  bool keeps_repeats = draft->options->multigraph && !draft->never_repeats;
  size_t loops =
      graph_settle_edges(graph, keeps_repeats ? REPEATS_KEPT : REPEATS_MERGED, draft->mirrored);
  if (draft->never_repeats)
    graph->merged_edges = 0;
  if (loops == 1)
    report_warn(draft->text->report, 0, "dropped a self-loop at vertex %.60s",
                nd_graph_name(graph, looped));
  else if (loops > 1)
    report_warn(draft->text->report, 0, "dropped %zu self-loops, the first at vertex %.60s", loops,
                nd_graph_name(graph, looped));
}

NdGraph *draft_finish(Draft *draft) {
  Report *report = draft->text->report;
  if (report->error || !check_declarations(draft))
    return NULL;
  if (draft->labels && !has_worded_identifiers(draft->graph))
    apply_labels(draft);
  settle_edges(draft);
  if (draft->graph->names && draft->text->encoding.used_code_page)
    report_warn(report, 0,
                "the file is not UTF-8, and was read as Windows-1252; if names look "
                "wrong, save it as UTF-8");
  for (guint i = 0; report->warnings && i < report->warnings->len; i++)
    graph_add_warning(draft->graph, g_steal_pointer(&report->warnings->pdata[i]));
  g_clear_pointer(&report->warnings, g_ptr_array_unref);
  return g_steal_pointer(&draft->graph);
}
