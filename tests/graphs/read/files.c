/* Reads each case as it is written, and again in each of the ways that programs save text. */
#include "graphs/read/reader.h"
#include "tests/graphs/read/cases.h"

#include <string.h>

typedef struct {
  const char *name;
  const char *mark, *line_end, *encoding;
  bool drops_name, drops_last_newline, is_packed;
} Saving;

static const Saving SAVINGS[] = {
    {.name = "as written"},
    {.name = "without its name", .drops_name = true},
    {.name = "without the last newline", .drops_last_newline = true},
    {.name = "with a mark and CRLF", .mark = "\xef\xbb\xbf", .line_end = "\r\n"},
    {.name = "with CR", .line_end = "\r"},
    {.name = "with trailing spaces", .line_end = " \n"},
    {.name = "in UTF-16LE", .mark = "\xef\xbb\xbf", .line_end = "\r\n", .encoding = "UTF-16LE"},
    {.name = "in unmarked UTF-16BE", .encoding = "UTF-16BE"},
    {.name = "in UTF-32", .mark = "\xef\xbb\xbf", .encoding = "UTF-32LE"},
    {.name = "in Windows-1252", .encoding = "WINDOWS-1252"},
    {.name = "in two gzip members", .is_packed = true},
};

/* NULL if the text cannot be saved that way. */
static GString *save(const GString *content, const Saving *saving) {
  g_autoptr(GString) text = g_string_new(saving->mark);
  g_string_append_len(text, content->str,
                      (gssize)(content->len - (saving->drops_last_newline && content->len > 0)));
  if (saving->line_end)
    g_string_replace(text, "\n", saving->line_end, 0);
  if (saving->encoding) {
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(text->str, -1, saving->encoding, "UTF-8", NULL, &length, NULL);
    return bytes ? g_string_new_len(bytes, (gssize)length) : NULL;
  }
  if (!saving->is_packed)
    return g_steal_pointer(&text);
  g_autoptr(GBytes) first = cases_gzip(text->str, text->len / 2);
  g_autoptr(GBytes) second = cases_gzip(text->str + text->len / 2, text->len - text->len / 2);
  GString *packed =
      g_string_new_len(g_bytes_get_data(first, NULL), (gssize)g_bytes_get_size(first));
  return g_string_append_len(packed, g_bytes_get_data(second, NULL),
                             (gssize)g_bytes_get_size(second));
}

/* An edge is known by its number. */
static void describe_lists(const NdGraph *graph, bool of_edges, const NamedLists *named,
                           GString *text) {
  const Lists *lists = &named->lists;
  for (uint32_t item = 0; item < (of_edges ? graph->edges : graph->vertices); item++) {
    if (!lists->listed[item])
      continue;
    g_autofree char *number = g_strdup_printf("%u", item);
    g_string_append_printf(text, "%s%s:", text->len > 0 ? "|" : "",
                           of_edges ? number : nd_graph_name(graph, item));
    for (size_t i = lists->start[item]; i < lists->start[item + 1]; i++)
      g_string_append_printf(text, "[%s]", names_at(named->palette, lists->colours[i]));
  }
}

static NdGraph *read_lists(const Case *test, const char *name, const GString *file, GString *found,
                           GError **error) {
  NdGraph *graph = cases_graph_for_lists();
  ListsKind kind = {cases_has_option(test, "fixed"), cases_has_option(test, "edges")};
  g_autoptr(NamedLists) lists = reader_parse_lists(name, file->str, file->len, graph, kind, error);
  if (lists)
    describe_lists(graph, kind.of_edges, lists, found);
  return graph;
}

static NdGraph *read_graph(const Case *test, const char *name, const GString *file, GString *found,
                           GError **error) {
  g_autoptr(NdReader) reader =
      reader_open_memory(name, file->str, file->len, &test->options, error);
  NdGraph *graph = reader ? nd_reader_next(reader, error) : NULL;
  if (graph) {
    g_autofree char *description = cases_describe(graph);
    g_string_append(found, description);
    if (graph->lists)
      describe_lists(graph, false, graph->lists, found);
  }
  return graph;
}

/* What is wrong with the result, or NULL. */
static char *find_fault(const Case *test, const Saving *saving, const GString *file) {
  const char *name =
      saving->drops_name && !cases_has_option(test, "by-name") ? "data" : test->words[0];
  bool is_lists = cases_has_option(test, "lists") || cases_has_option(test, "fixed");
  g_autoptr(GError) error = NULL;
  g_autoptr(GString) found = g_string_new(NULL);
  g_autoptr(NdGraph) graph = (is_lists ? read_lists : read_graph)(test, name, file, found, &error);
  if (error) {
    bool is_expected = test->error && g_str_has_prefix(error->message, name) &&
                       strstr(error->message, test->error);
    return is_expected ? NULL : g_strdup(error->message);
  }
  g_autofree char *got = cases_sorted(found->str);
  g_autofree char *wanted = test->graph ? cases_sorted(test->graph) : NULL;
  if (g_strcmp0(got, wanted) != 0)
    return g_strdup_printf("read as %s", got);
  bool is_warned = false;
  for (const char *const *warning = nd_graph_warnings(graph); *warning; warning++) {
    is_warned |= test->warning && strstr(*warning, test->warning);
    if (!test->warning && !(saving->encoding && strstr(*warning, "Windows-1252")))
      return g_strdup_printf("warning: %s", *warning);
  }
  return test->warning && !is_warned ? g_strdup("the warning is missing") : NULL;
}

static void test_file(const void *file_name) {
  g_autoptr(GPtrArray) cases = cases_load(file_name);
  g_assert_cmpuint(cases->len, >, 0);
  for (guint i = 0; i < cases->len; i++) {
    const Case *test = cases->pdata[i];
    for (size_t way = 0; way < G_N_ELEMENTS(SAVINGS); way++) {
      g_autoptr(GString) file = save(test->content, &SAVINGS[way]);
      g_autofree char *fault = file ? find_fault(test, &SAVINGS[way], file) : NULL;
      if (fault) {
        g_printerr("%s, %s: %s\n", test->words[0], SAVINGS[way].name, fault);
        g_test_fail();
        break;
      }
    }
  }
}

/* Each example in the manual follows a comment with its format and its size. */
static void test_manual(void) {
  const char *root = g_getenv("SRCDIR");
  g_autofree char *path = g_build_filename(root ? root : ".", "docs/formats.md", NULL);
  g_autofree char *manual = NULL;
  g_assert_true(g_file_get_contents(path, &manual, NULL, NULL));
  g_auto(GStrv) parts =
      g_regex_split_simple("<!-- (\\w+): (.*?) -->\\n```\\n(.*?)```", manual, G_REGEX_DOTALL, 0);
  g_assert_cmpuint(g_strv_length(parts), >, 1);
  for (char **example = parts + 1; *example; example += 4) {
    g_autoptr(NdReader) reader = reader_open_memory("example", example[2], strlen(example[2]),
                                                    &(NdReadOptions){.format = example[0]}, NULL);
    g_autoptr(NdGraph) graph = nd_reader_next(reader, NULL);
    g_autofree char *size =
        g_strdup_printf("%u vertices, %zu edges", graph->vertices, graph->edges);
    g_assert_cmpstr(size, ==, example[1]);
  }
}

int main(int argc, char **argv) {
  static const char *const FILES[] = {
      "dimacs.txt",      "graph6.txt", "graphml.txt", "gml.txt",       "dot.txt",
      "pajek.txt",       "dl.txt",     "lgl.txt",     "metis.txt",     "mtx.txt",
      "tcl.txt",         "table.txt",  "matrix.txt",  "adjacency.txt", "groups.txt",
      "memberships.txt", "lists.txt",  "gdf.txt",     "vna.txt",       "tgf.txt"};
  g_test_init(&argc, &argv, NULL);
  g_test_set_nonfatal_assertions();
  for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
    g_autofree char *path = g_strconcat("/read/", FILES[i], NULL);
    g_test_add_data_func(path, FILES[i], test_file);
  }
  g_test_add_func("/read/manual", test_manual);
  return g_test_run();
}
