/* Targets for the graph readers: one for each parser, and one that has to find the format. */
#include "graphs/read/reader.h"
#include "tests/fuzz/fuzz.h"
#include "tests/graphs/read/cases.h"

#include <string.h>

/* A header may rightly claim millions of vertices, which would only slow the run down. */
static bool has_long_number(const char *data, size_t size) {
  size_t digits = 0;
  for (size_t i = 0; i <= size; i++) {
    if (i < size && g_ascii_isdigit(data[i])) {
      digits++;
      continue;
    }
    if (digits >= 6 && digits <= 8)
      return true;
    digits = 0;
  }
  return false;
}

static void check_lists(size_t items, const NamedLists *named) {
  const Lists *lists = &named->lists;
  for (uint32_t v = 0; v < items; v++) {
    for (size_t i = lists->start[v]; i < lists->start[v + 1]; i++) {
      g_assert_true(lists->listed[v] && lists->colours[i] < names_count(named->palette));
      g_assert_true(i == lists->start[v] || lists->colours[i - 1] < lists->colours[i]);
    }
  }
}

static void check_graph(const NdGraph *graph) {
  enum { MOST_CHECKED = 10000 };
  for (size_t i = 0; i < 2 * graph->edges; i++)
    g_assert_true(graph->ends[i] < graph->vertices && graph->ends[i] != graph->ends[i ^ 1]);
  if (graph->vertices > MOST_CHECKED)
    return;
  g_autoptr(Adjacency) simple = adjacency_new(graph->vertices, graph->edges, graph->ends);
  g_assert_cmpuint(adjacency_edges(simple), ==, graph->edges);
  for (uint32_t v = 0, found = 0; v < graph->vertices; v++) {
    const char *name = nd_graph_name(graph, v);
    g_assert_true(g_utf8_validate(name, -1, NULL) && nd_graph_find(graph, name, &found) &&
                  found == v);
  }
  if (graph->lists)
    check_lists(graph->vertices, graph->lists);
}

static void check_message(const GError *error) {
  g_assert_true(g_str_has_prefix(error->message, "input:") && !strchr(error->message, '\n') &&
                g_utf8_validate(error->message, -1, NULL));
}

static void read_graphs(const FuzzTarget *target, const char *data, size_t size) {
  if (has_long_number(data, size))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(NdReader) reader =
      reader_open_memory("input", data, size, &(NdReadOptions){.format = target->name}, &error);
  size_t graphs = 0;
  for (NdGraph *graph = NULL; reader && (graph = nd_reader_next(reader, &error)); graphs++) {
    check_graph(graph);
    nd_graph_free(graph);
  }
  g_assert_true(error || graphs > 0);
  if (error)
    check_message(error);
}

static void read_lists(const FuzzTarget *target G_GNUC_UNUSED, const char *data, size_t size) {
  g_autoptr(NdGraph) graph = cases_graph_for_lists();
  ListsKind kind = {.one_each = size % 2, .of_edges = size % 3 == 0};
  g_autoptr(GError) error = NULL;
  g_autoptr(NamedLists) lists = reader_parse_lists("input", data, size, graph, kind, &error);
  g_assert_true(!lists != !error);
  if (lists)
    check_lists(kind.of_edges ? graph->edges : graph->vertices, lists);
  else
    check_message(error);
}

static void add_cases(const FuzzTarget *target, GPtrArray *seeds) {
  static const char BINARY_DIMACS[] = "11\np edge 3 2\n\0\x80\x40";
  g_autofree char *file = g_strconcat(target->name, ".txt", NULL);
  g_autoptr(GPtrArray) cases = cases_load(file);
  for (guint i = 0; i < cases->len; i++) {
    const GString *content = ((const Case *)cases->pdata[i])->content;
    g_ptr_array_add(seeds, g_bytes_new(content->str, content->len));
  }
  if (g_str_equal(target->name, "dimacs"))
    g_ptr_array_add(seeds, g_bytes_new_static(BINARY_DIMACS, sizeof BINARY_DIMACS - 1));
}

static void add_every_case(const FuzzTarget *self, GPtrArray *seeds) {
  static const char WIDE[] = "\xff\xfe"
                             "a\0,\0\xf6\0\r\0\n\0",
                    WESTERN[] = "a,K\xf6ln\n";
  for (const FuzzTarget *target = fuzz_targets(); target != self; target++)
    add_cases(target, seeds);
  g_ptr_array_add(seeds, g_bytes_new_static(WIDE, sizeof WIDE - 1));
  g_ptr_array_add(seeds, g_bytes_new_static(WESTERN, sizeof WESTERN - 1));
  g_ptr_array_add(seeds, cases_gzip(WESTERN, sizeof WESTERN - 1));
}

const FuzzTarget *fuzz_targets(void) {
  static const FuzzTarget TARGETS[] = {
      {"dimacs", read_graphs, add_cases},      {"graph6", read_graphs, add_cases},
      {"graphml", read_graphs, add_cases},     {"gml", read_graphs, add_cases},
      {"dot", read_graphs, add_cases},         {"pajek", read_graphs, add_cases},
      {"dl", read_graphs, add_cases},          {"lgl", read_graphs, add_cases},
      {"gdf", read_graphs, add_cases},         {"vna", read_graphs, add_cases},
      {"tgf", read_graphs, add_cases},         {"metis", read_graphs, add_cases},
      {"mtx", read_graphs, add_cases},         {"tcl", read_graphs, add_cases},
      {"table", read_graphs, add_cases},       {"matrix", read_graphs, add_cases},
      {"adjacency", read_graphs, add_cases},   {"groups", read_graphs, add_cases},
      {"memberships", read_graphs, add_cases}, {"lists", read_lists, add_cases},
      {"auto", read_graphs, add_every_case},   {NULL, NULL, NULL}};
  return TARGETS;
}
