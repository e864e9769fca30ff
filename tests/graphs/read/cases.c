#include "tests/graphs/read/cases.h"

#include "graphs/read/reader.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static void case_free(void *data) {
  Case *test = data;
  g_strfreev(test->words);
  g_string_free(test->content, true);
  g_free(test->graph);
  g_free(test->warning);
  g_free(test->error);
  g_free(test);
}

bool cases_has_option(const Case *test, const char *option) {
  return g_strv_contains((const char *const *)test->words + 1, option);
}

static Case *case_new(const char *heading) {
  Case *test = g_new0(Case, 1);
  test->words = g_strsplit(heading, " ", -1);
  test->content = g_string_new(NULL);
  for (char **word = test->words + 1; *word; word++) {
    if (g_str_has_prefix(*word, "format="))
      test->options.format = *word + strlen("format=");
    if (g_str_has_prefix(*word, "columns="))
      test->options.columns = *word + strlen("columns=");
  }
  test->options.multigraph = cases_has_option(test, "multigraph");
  if (cases_has_option(test, "header"))
    test->options.header = ND_HEADER_PRESENT;
  if (cases_has_option(test, "no-header"))
    test->options.header = ND_HEADER_ABSENT;
  return test;
}

GPtrArray *cases_load(const char *file) {
  const char *root = g_getenv("SRCDIR");
  g_autofree char *path =
      g_build_filename(root ? root : ".", "tests/graphs/read/cases", file, NULL);
  g_autofree char *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL))
    g_error("cannot read %s: set SRCDIR", path);
  GPtrArray *cases = g_ptr_array_new_with_free_func(case_free);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  Case *test = NULL;
  for (char **line = lines; *line; line++) {
    if (g_str_has_prefix(*line, "=== ")) {
      test = case_new(*line + 4);
      g_ptr_array_add(cases, test);
    } else if (test && g_str_has_prefix(*line, "-->")) {
      test->graph = g_strchug(g_strdup(*line + 3));
    } else if (test && g_str_has_prefix(*line, "--? ")) {
      test->warning = g_strdup(*line + 4);
    } else if (test && g_str_has_prefix(*line, "--! ")) {
      test->error = g_strdup(*line + 4);
    } else if (test && !test->graph && !test->error) {
      g_string_append_printf(test->content, "%s\n", *line);
    }
  }
  return cases;
}

static int compare_strings(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

static char *sort_and_join(char **parts, const char *separator) {
  qsort(parts, g_strv_length(parts), sizeof *parts, compare_strings);
  return g_strjoinv(separator, parts);
}

char *cases_sorted(const char *description) {
  g_auto(GStrv) items = g_strsplit(description, "|", -1);
  for (char **item = items; *item; item++) {
    g_auto(GStrv) ends = g_strsplit(*item, "~", -1);
    g_free(*item);
    *item = sort_and_join(ends, "~");
  }
  return sort_and_join(items, "|");
}

char *cases_describe(const NdGraph *graph) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree bool *has_edge = g_new0(bool, (size_t)nd_graph_vertices(graph) + 1);
  for (size_t edge = 0; edge < nd_graph_edges(graph); edge++) {
    uint32_t ends[2];
    nd_graph_edge(graph, edge, ends);
    has_edge[ends[0]] = has_edge[ends[1]] = true;
    g_string_append_printf(text, "|%s~%s", nd_graph_name(graph, ends[0]),
                           nd_graph_name(graph, ends[1]));
  }
  for (uint32_t v = 0; v < nd_graph_vertices(graph); v++)
    if (!has_edge[v])
      g_string_append_printf(text, "|%s", nd_graph_name(graph, v));
  return cases_sorted(text->str + (text->len > 0));
}

GBytes *cases_gzip(const char *content, size_t length) {
  z_stream stream = {.next_in = (Bytef *)content, .avail_in = (uInt)length};
  g_assert_cmpint(deflateInit2(&stream, 6, Z_DEFLATED, 15 + 16, 8, Z_DEFAULT_STRATEGY), ==, Z_OK);
  stream.avail_out = (uInt)deflateBound(&stream, length);
  Bytef *packed = stream.next_out = g_malloc(stream.avail_out);
  g_assert_cmpint(deflate(&stream, Z_FINISH), ==, Z_STREAM_END);
  deflateEnd(&stream);
  return g_bytes_new_take(packed, stream.total_out);
}

NdGraph *cases_graph_for_lists(void) {
  static const char TABLE[] = "a,b\na,b\nb,a\nb,North Hall\nc,Köln\nc,7\n";
  NdReadOptions options = {.format = "edges", .multigraph = true, .header = ND_HEADER_ABSENT};
  g_autoptr(NdReader) reader = reader_open_memory("graph", TABLE, strlen(TABLE), &options, NULL);
  return nd_reader_next(reader, NULL);
}
