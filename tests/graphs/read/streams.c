/* Large files written by igraph and nauty, and input that is slow, endless or cut off. */
#include "graphs/model/igraph_bridge.h"
#include "graphs/read/limits.h"
#include "graphs/read/reader.h"
#include "tests/graphs/read/cases.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static NdGraph *parse(const char *content, size_t length, GError **error) {
  g_autoptr(NdReader) reader = reader_open_memory("data", content, length, NULL, error);
  return reader ? nd_reader_next(reader, error) : NULL;
}

static void assert_same(const NdGraph *graph, const NdGraph *other) {
  g_autofree char *left = cases_describe(graph);
  g_autofree char *right = cases_describe(other);
  g_assert_true(strcmp(left, right) == 0);
}

static void assert_refused(const char *content, size_t length, NdErrorCode code,
                           const char *cause) {
  g_autoptr(GError) error = NULL;
  g_autoptr(NdGraph) graph = parse(content, length, &error);
  g_assert_null(graph);
  g_assert_error(error, ND_ERROR, (int)code);
  g_assert_nonnull(strstr(error->message, cause));
}

/* Connected, so that formats without lone vertices can hold it, and larger than a read buffer. */
static NdGraph *random_graph(uint32_t vertices, const char *name_prefix, uint32_t first_number) {
  size_t edges = 4 * (size_t)vertices;
  g_autofree uint32_t *ends = g_new(uint32_t, 2 * edges);
  for (size_t edge = 0; edge < edges; edge++) {
    ends[2 * edge] = (uint32_t)(edge % (vertices - 1)) + 1;
    ends[2 * edge + 1] = (uint32_t)g_test_rand_int_range(0, (gint32)ends[2 * edge]);
  }
  g_auto(GStrv) names = g_new0(char *, (size_t)vertices + 1);
  for (uint32_t v = 0; v < vertices; v++)
    names[v] = g_strdup_printf("%s%u", name_prefix, v + first_number);
  return nd_graph_new(vertices, (const char *const *)names, edges, ends, NULL);
}

typedef struct {
  const char *format;
  FILE *file;
} Export;

static igraph_error_t write_with_igraph(igraph_t *graph, void *data) {
  const Export *export = data;
  if (strcmp(export->format, "gml") == 0)
    return igraph_write_graph_gml(graph, export->file, 0, NULL, NULL);
  if (strcmp(export->format, "graphml") == 0)
    return igraph_write_graph_graphml(graph, export->file, false);
  if (strcmp(export->format, "pajek") == 0)
    return igraph_write_graph_pajek(graph, export->file);
  if (strcmp(export->format, "dot") == 0)
    return igraph_write_graph_dot(graph, export->file);
  if (strcmp(export->format, "lgl") == 0)
    return igraph_write_graph_lgl(graph, export->file, NULL, NULL, true);
  return igraph_write_graph_ncol(graph, export->file, NULL, NULL);
}

static GBytes *export_graph(const NdGraph *graph, const char *format) {
  char *text = NULL;
  size_t length = 0;
  Export export = {format, open_memstream(&text, &length)};
  g_assert_true(igraph_bridge_run(graph->vertices, graph->edges, graph->ends, write_with_igraph,
                                  &export, NULL));
  fclose(export.file);
  return g_bytes_new_take(text, length);
}

static void test_igraph_files(void) {
  static const char *const FORMATS[] = {"gml", "graphml", "pajek", "dot", "lgl", "ncol"};
  for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
    g_autoptr(NdGraph) graph = random_graph(4000, strcmp(FORMATS[i], "graphml") == 0 ? "n" : "",
                                            strcmp(FORMATS[i], "pajek") == 0);
    g_autoptr(GBytes) file = export_graph(graph, FORMATS[i]);
    g_autoptr(GError) error = NULL;
    g_autoptr(NdGraph) again = parse(g_bytes_get_data(file, NULL), g_bytes_get_size(file), &error);
    g_assert_no_error(error);
    assert_same(graph, again);
  }
}

static void test_cut_documents(void) {
  static const char *const FORMATS[] = {"gml", "graphml", "dot"};
  g_autoptr(NdGraph) graph = random_graph(4, "", 0);
  for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
    g_autoptr(GBytes) file = export_graph(graph, FORMATS[i]);
    for (size_t length = 0; length + 1 < g_bytes_get_size(file); length++) {
      g_autoptr(NdReader) reader = reader_open_memory("data", g_bytes_get_data(file, NULL), length,
                                                      &(NdReadOptions){.format = FORMATS[i]}, NULL);
      g_assert_null(nd_reader_next(reader, NULL));
    }
  }
}

/* Characters, line ends and quoted cells fall across the ends of the read buffer. */
static void test_long_encoded_table(void) {
  g_autoptr(NdGraph) graph = random_graph(6000, "Kö 東😀 ", 0);
  g_autoptr(GString) text = g_string_new("\xef\xbb\xbf"
                                         "from;to\r\n");
  for (size_t edge = 0; edge < graph->edges; edge++)
    g_string_append_printf(text, "%s;\"%s\r\n\"\r\n", nd_graph_name(graph, graph->ends[2 * edge]),
                           nd_graph_name(graph, graph->ends[2 * edge + 1]));
  g_autoptr(NdGraph) from_utf8 = parse(text->str, text->len, NULL);
  assert_same(graph, from_utf8);
  gsize length = 0;
  g_autofree char *wide = g_convert(text->str, -1, "UTF-16LE", "UTF-8", NULL, &length, NULL);
  g_autoptr(GBytes) packed = cases_gzip(wide, length);
  g_autoptr(NdGraph) from_utf16 =
      parse(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed), NULL);
  assert_same(graph, from_utf16);
  assert_refused(wide, length - 1, ND_ERROR_INPUT, "cut off");
  assert_refused(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed) - 1, ND_ERROR_INPUT,
                 "cut off");
}

static void test_binary_dimacs(void) {
  g_autoptr(NdGraph) graph = random_graph(100, "", 1);
  g_autofree char *header = g_strdup_printf("c random\np edge 100 %zu\n", graph->edges);
  g_autoptr(GString) file = g_string_new(NULL);
  g_string_printf(file, "%zu\n%s", strlen(header), header);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    unsigned char row[16] = {0};
    for (size_t edge = 0; edge < graph->edges; edge++)
      if (graph->ends[2 * edge] == v)
        row[graph->ends[2 * edge + 1] / 8] |= 0x80 >> graph->ends[2 * edge + 1] % 8;
    g_string_append_len(file, (const char *)row, v / 8 + 1);
  }
  g_autoptr(NdGraph) again = parse(file->str, file->len, NULL);
  assert_same(graph, again);
  assert_refused(file->str, file->len - 1, ND_ERROR_INPUT, "cut off");
}

static char *run(const char *command) {
  char *output = NULL;
  int status = 0;
  g_spawn_sync(NULL, (char *[]){"/bin/sh", "-c", (char *)command, NULL}, NULL, 0, NULL, NULL,
               &output, NULL, &status, NULL);
  g_assert_cmpint(status, ==, 0);
  return output;
}

/* nauty lists each graph as "VERTICES EDGES" and then its edges. */
static void assert_stream_agrees(const char *generator, const char *flag) {
  g_autofree char *copy = g_strdup_printf("%s | nauty-copyg -q %s", generator, flag);
  g_autofree char *list = g_strdup_printf("%s | nauty-listg -q -e -l0", generator);
  g_autofree char *stream = run(copy);
  g_autofree char *listing = run(list);
  g_autoptr(NdReader) reader = reader_open_memory("data", stream, strlen(stream), NULL, NULL);
  for (char *at = listing; at[strspn(at, " \n")] != '\0';) {
    g_autoptr(NdGraph) graph = nd_reader_next(reader, NULL);
    g_assert_cmpuint(graph->vertices, ==, g_ascii_strtoull(at, &at, 10));
    g_assert_cmpuint(graph->edges, ==, g_ascii_strtoull(at, &at, 10));
    g_assert_null(graph->warnings);
    g_autoptr(Adjacency) adjacency = adjacency_new(graph->vertices, graph->edges, graph->ends);
    for (size_t edge = 0; edge < graph->edges; edge++) {
      uint32_t from = (uint32_t)g_ascii_strtoull(at, &at, 10);
      g_assert_true(adjacency_joins(adjacency, from, (uint32_t)g_ascii_strtoull(at, &at, 10)));
    }
  }
  g_assert_null(nd_reader_next(reader, NULL));
}

static void test_nauty_streams(void) {
  g_autofree char *geng = g_find_program_in_path("nauty-geng");
  if (!geng) {
    g_test_skip("nauty is not installed");
    return;
  }
  const char *generator = "{ for n in 1 2 3 4 5 6; do nauty-geng -q $n; done; for n in 8 16 17 32 "
                          "63 64 300; do nauty-genrang -q -g -S1 -P1/$n $n 30; done; }";
  assert_stream_agrees(generator, "-g");
  assert_stream_agrees(generator, "-s");
  assert_stream_agrees(generator, "-z");
}

/* The first graph comes although the pipe stays open, and the wait for the next can be stopped. */
static void test_stalled_pipe(void) {
  int ends[2];
  g_assert_cmpint(pipe(ends), ==, 0);
  g_assert_cmpint(write(ends[1], "A_\n", 3), ==, 3);
  g_autofree char *path = g_strdup_printf("/dev/fd/%d", ends[0]);
  g_autoptr(NdStop) stop = nd_stop_new(0.5);
  g_autoptr(GError) error = NULL;
  g_autoptr(NdReader) reader = nd_reader_open(path, &(NdReadOptions){.stop = stop}, &error);
  g_autoptr(NdGraph) graph = nd_reader_next(reader, &error);
  g_assert_no_error(error);
  g_assert_nonnull(graph);
  g_assert_false(reader_has_graph_ready(reader));
  g_assert_null(nd_reader_next(reader, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_STOPPED);
  close(ends[0]);
  close(ends[1]);
}

static GString *repeated(const char *head, const char *piece, size_t times) {
  GString *text = g_string_new(head);
  for (size_t i = 0; i < times; i++)
    g_string_append(text, piece);
  return text;
}

static void test_limits(void) {
  static const char *const NESTS[][2] = {
      {"graph [", " a ["}, {"graph {", "{"}, {"<graphml>", "<a>"}};
  for (size_t i = 0; i < G_N_ELEMENTS(NESTS); i++) {
    g_autoptr(GString) deep = repeated(NESTS[i][0], NESTS[i][1], 100000);
    assert_refused(deep->str, deep->len, ND_ERROR_LIMIT, "nested deeper");
  }
  g_autofree char *line = g_strnfill(LIMIT_LINE_BYTES + 1, 'a');
  assert_refused(line, LIMIT_LINE_BYTES + 1, ND_ERROR_LIMIT, ":1: the line is longer");
  g_autoptr(GString) wide = repeated("a", ",a", LIMIT_CELLS_IN_ROW);
  assert_refused(wide->str, wide->len, ND_ERROR_LIMIT, ":1: the row has more cells");

  g_autoptr(GString) comments = repeated("", "c a comment\n", 1 << 16);
  g_autoptr(GBytes) member = cases_gzip(comments->str, comments->len);
  g_autoptr(GString) endless = g_string_new(NULL);
  for (int i = 0; i < 1000; i++)
    g_string_append_len(endless, g_bytes_get_data(member, NULL), (gssize)g_bytes_get_size(member));
  assert_refused(endless->str, endless->len, ND_ERROR_LIMIT, "unpacks to more");
  assert_refused("a b\n\0\0\0\0\0\0\0\0", 12, ND_ERROR_INPUT, ":2: not a graph file");
  assert_refused("PK\3\4 workbook", 13, ND_ERROR_INPUT, "save the sheet as CSV");
}

static void test_dimacs_count_a_little_high(void) {
  g_autoptr(GString) file = repeated("p edge 30 1000\n", "e 1 2\n", 900);
  g_autoptr(NdGraph) graph = parse(file->str, file->len, NULL);
  g_assert_nonnull(strstr(nd_graph_warnings(graph)[0], "may be cut off"));
  assert_refused(file->str, file->len - strlen("e 1 2\n"), ND_ERROR_INPUT, "is cut off");
  /* The last edge might have been "e 1 23", but "e 1 4" can only be itself. */
  assert_refused(file->str, file->len - 1, ND_ERROR_INPUT, "is cut off");
  g_string_append(file, "e 1 4");
  g_autoptr(NdGraph) edited = parse(file->str, file->len, NULL);
  g_assert_cmpuint(edited->edges, ==, 2);
}

static void test_missing_file(void) {
  g_autoptr(GError) error = NULL;
  g_assert_null(nd_graph_load("/absent/graph.col", NULL, &error));
  g_assert_true(g_str_has_prefix(error->message, "/absent/graph.col: cannot be read"));
  g_clear_error(&error);
  g_assert_null(nd_graph_load("-", &(NdReadOptions){.format = "papyrus"}, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
}

static void test_graph_in_memory(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(NdGraph) graph = nd_graph_new(12, NULL, 3, (uint32_t[]){0, 11, 11, 0, 5, 5}, &error);
  uint32_t vertex = 0;
  g_assert_cmpuint(nd_graph_edges(graph), ==, 1);
  g_assert_cmpuint(graph->merged_edges, ==, 1);
  g_assert_cmpstr(nd_graph_name(graph, 11), ==, "12");
  g_assert_true(nd_graph_find(graph, "12", &vertex) && vertex == 11);
  g_assert_false(nd_graph_find(graph, "13", &vertex) || nd_graph_find(graph, "0", &vertex));
  g_assert_null(nd_graph_new(2, NULL, 1, (uint32_t[]){0, 2}, NULL));
  g_assert_null(nd_graph_new(2, (const char *[]){"Ko\xcc\x88ln", "Köln"}, 0, NULL, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
}

static igraph_error_t add_edge_out_of_range(igraph_t *graph, void *data G_GNUC_UNUSED) {
  return igraph_add_edge(graph, 0, 9);
}

static void test_igraph_error(void) {
  g_autoptr(GError) error = NULL;
  g_assert_false(igraph_bridge_run(2, 0, NULL, add_edge_out_of_range, NULL, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_INTERNAL);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/read/igraph-files", test_igraph_files);
  g_test_add_func("/read/cut-documents", test_cut_documents);
  g_test_add_func("/read/long-encoded-table", test_long_encoded_table);
  g_test_add_func("/read/binary-dimacs", test_binary_dimacs);
  g_test_add_func("/read/nauty-streams", test_nauty_streams);
  g_test_add_func("/read/stalled-pipe", test_stalled_pipe);
  g_test_add_func("/read/limits", test_limits);
  g_test_add_func("/read/dimacs-count-a-little-high", test_dimacs_count_a_little_high);
  g_test_add_func("/read/missing-file", test_missing_file);
  g_test_add_func("/model/graph-in-memory", test_graph_in_memory);
  g_test_add_func("/model/igraph-error", test_igraph_error);
  return g_test_run();
}
