#include "graphs/read/detect.h"

#include "graphs/read/formats/formats.h"
#include "graphs/read/table/table.h"

/* In the order in which they are tried: those with the plainest signs come first. */
static const Format FORMATS[] = {
    {"dimacs col dimacs-binary", dimacs_recognise, dimacs_read, false},
    {"graph6 g6 sparse6 s6 digraph6", graph6_recognise, graph6_read, true},
    {"graphml xml gexf", graphml_recognise, graphml_read, false},
    {"mtx matrixmarket matrix-market mm", matrix_market_recognise, matrix_market_read, false},
    {"gdf", gdf_recognise, gdf_read, false},
    {"vna", vna_recognise, vna_read, false},
    {"pajek net", pajek_recognise, pajek_read, false},
    {"dl ucinet", dl_recognise, dl_read, false},
    {"dot gv graphviz", dot_recognise, dot_read, false},
    {"gml", gml_recognise, gml_read, false},
    {"tgf", tgf_recognise, tgf_read, false},
    {"tcl tcldict dict", tcl_dict_recognise, tcl_dict_read, false},
    {"metis chaco", metis_recognise, metis_read, false},
    {"lgl", lgl_recognise, lgl_read, false},
    {"adjacency adjlist", adjacency_list_recognise, adjacency_list_read, false},
    {"csv", NULL, table_read, false},
    {"tsv", NULL, table_read, false},
    {"edges edgelist edge-list ncol", NULL, edge_table_read, false},
    {"matrix", NULL, matrix_read, false},
    {"groups", NULL, groups_read, false},
    {"memberships", NULL, memberships_read, false},
    {"table", table_recognise, table_read, false},
};

char *detect_list_formats(void) {
  GString *list = g_string_new(NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++)
    g_string_append_printf(list, "%s%.*s", i > 0 ? ", " : "", (int)strcspn(FORMATS[i].names, " "),
                           FORMATS[i].names);
  return g_string_free(list, false);
}

const Format *detect_format_named(const char *name, GError **error) {
  for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++)
    if (span_is_one_of(span_of(name), FORMATS[i].names))
      return &FORMATS[i];
  g_autofree char *known = detect_list_formats();
  g_set_error(error, ND_ERROR, ND_ERROR_USAGE, "unknown format \"%s\"; the formats are %s", name,
              known);
  return NULL;
}

/* What people pass by mistake, and a table reader might make something of. */
static const char *known_mistake(Span text) {
  text = span_trim(text);
  if (text.length == 0)
    return "the file is empty: there is no graph in it";
  if (span_has_prefix(text, "<!doctype html") || span_has_prefix(text, "<html"))
    return "not a graph but an HTML page";
  if (span_has_prefix(text, "version https://git-lfs"))
    return "not a graph but a Git LFS pointer: fetch the file with git lfs pull";
  if (span_has_prefix(text, "% bip "))
    return "ambiguous: KONECT numbers the two columns of a two-mode network separately; give "
           "--format memberships, or --format edges if no number is in both";
  if (span_has_prefix(text, "{\\rtf"))
    return "not a graph but a rich text document: save it as plain text";
  Span inside = span_trim(span_after(text, 1));
  Span key = span_take_word(&inside);
  if ((text.start[0] == '[' && span_opens_with(key, "[{(\"'0123456789")) ||
      (text.start[0] == '{' && span_opens_with(key, "\"'0123456789") && span_contains(key, ':')))
    return "not a graph file but JSON or Python data: export an edge list, GraphML or GML";
  return NULL;
}

const Format *detect_format(Text *text) {
  if (text->is_binary)
    return detect_format_named("dimacs", NULL);
  /* A program may write its graphs slowly, so they are not kept waiting for a full opening. */
  Opening opening = opening_peek_line(text);
  if (graph6_recognise(&opening))
    return detect_format_named("graph6", NULL);
  opening = opening_peek(text);
  const char *mistake = opening.is_whole_file || span_trim(opening.text).length > 0
                            ? known_mistake(opening.text)
                            : NULL;
  if (mistake)
    report_fail(text->report, 0, "%s", mistake);
  for (size_t i = 0; i < G_N_ELEMENTS(FORMATS) && !text->report->error; i++)
    if (FORMATS[i].recognise && FORMATS[i].recognise(&opening))
      return &FORMATS[i];
  return NULL;
}
