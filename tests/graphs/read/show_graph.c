/* Reads a file and prints what is in it, without solving anything: for scripts and benchmarks.
 *
 *   show_graph [--sizes] FILE [FORMAT]
 */
#include <nondet/graph.h>

#include <stdio.h>
#include <string.h>

static void show(const NdGraph *graph, bool sizes_only) {
  printf("%u vertices, %zu edges\n", nd_graph_vertices(graph), nd_graph_edges(graph));
  for (const char *const *warning = nd_graph_warnings(graph); *warning; warning++)
    fprintf(stderr, "warning: %s\n", *warning);
  for (uint32_t v = 0; !sizes_only && v < nd_graph_vertices(graph); v++)
    printf("%s\n", nd_graph_name(graph, v));
  for (size_t edge = 0; !sizes_only && edge < nd_graph_edges(graph); edge++) {
    uint32_t ends[2];
    nd_graph_edge(graph, edge, ends);
    printf("%s\t%s\n", nd_graph_name(graph, ends[0]), nd_graph_name(graph, ends[1]));
  }
}

int main(int argc, char **argv) {
  bool sizes_only = argc > 1 && strcmp(argv[1], "--sizes") == 0;
  if (argc < 2 + sizes_only) {
    fputs("usage: show_graph [--sizes] FILE [FORMAT]\n", stderr);
    return 2;
  }
  g_autoptr(GError) error = NULL;
  NdReadOptions options = {.format = argv[2 + sizes_only]};
  g_autoptr(NdReader) reader = nd_reader_open(argv[1 + sizes_only], &options, &error);
  for (NdGraph *graph = NULL; reader && (graph = nd_reader_next(reader, &error));) {
    show(graph, sizes_only);
    nd_graph_free(graph);
  }
  if (error)
    fprintf(stderr, "%s\n", error->message);
  return error ? 2 : 0;
}
