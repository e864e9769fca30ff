/* Formats that are a table of nodes and then a table of edges: Gephi's GDF, NetDraw's VNA and the
 * Trivial Graph Format of yEd. */
#include "graphs/read/formats/formats.h"
#include "graphs/read/table/rows.h"

static bool add_node(Draft *draft, Span identifier, Span label) {
  uint32_t vertex = 0;
  if (identifier.length == 0)
    return TEXT_FAIL(draft->text, "the node's name is missing");
  if (!draft_declare_vertex(draft, identifier, &vertex))
    return false;
  draft_label_vertex(draft, vertex, label);
  return true;
}

static bool add_edge(Draft *draft, Span source, Span target,
                     bool (*find)(Draft *, Span, uint32_t *)) {
  uint32_t from = 0, to = 0;
  if (source.length == 0 || target.length == 0)
    return TEXT_FAIL(draft->text, "an end of the edge is missing");
  return find(draft, source, &from) && find(draft, target, &to) && draft_add_edge(draft, from, to);
}

/* These formats have no closing mark, so this is the only sign of a file that was cut off. */
static bool warn_if_edgeless(Draft *draft) {
  if (draft->graph->edges == 0)
    report_warn(draft->text->report, 0, "no edges follow the nodes: the file may be cut off");
  return true;
}

/* A heading may have a type after it, as in "label VARCHAR". */
static size_t column_headed(const Row *row, const char *words) {
  for (size_t column = 1; column < row->count; column++) {
    Span heading = row->cells[column];
    if (span_is_one_of(span_take_word(&heading), words))
      return column;
  }
  return SIZE_MAX;
}

bool gdf_recognise(const Opening *opening) {
  Span rest = opening->text;
  return span_has_prefix(span_take_content_line(&rest, "#"), "nodedef>");
}

bool gdf_read(Draft *draft) {
  g_auto(Rows) rows;
  rows_init(&rows, draft->text, (Dialect){.separator = ','});
  Row row;
  if (!rows_next(&rows, &row))
    return false;
  if (!span_has_prefix(row.cells[0], "nodedef>"))
    return TEXT_FAIL(draft->text, "expected \"nodedef>\"");
  size_t label = column_headed(&row, "label");
  while (rows_next(&rows, &row) && !span_has_prefix(row.cells[0], "edgedef>"))
    if (!add_node(draft, row.cells[0], row_cell(&row, label)))
      return false;
  while (rows_next(&rows, &row))
    if (!add_edge(draft, row.cells[0], row_cell(&row, 1), draft_mention_vertex))
      return false;
  return warn_if_edgeless(draft);
}

bool vna_recognise(const Opening *opening) {
  Span rest = opening->text;
  Span line = span_take_content_line(&rest, "");
  return span_is(line, "*node data") || span_is(line, "*node properties") ||
         span_is(line, "*tie data");
}

/* A node may be in both "*Node data" and "*Node properties", or only in a tie. */
bool vna_read(Draft *draft) {
  g_auto(Rows) rows;
  rows_init(&rows, draft->text, (Dialect){.separator = ' '});
  bool has_section = false, has_ties = false;
  size_t label = SIZE_MAX;
  uint32_t vertex = 0;
  for (Row row; rows_next(&rows, &row);) {
    if (span_is_one_of(row.cells[0], "*node *tie")) {
      has_section = true;
      has_ties = span_is(row.cells[0], "*tie");
      if (rows_next(&rows, &row))
        label = column_headed(&row, "label shortlabel name");
    } else if (!has_section) {
      return TEXT_FAIL(draft->text, "expected \"*Node data\" or \"*Tie data\"");
    } else if (has_ties) {
      if (!add_edge(draft, row.cells[0], row_cell(&row, 1), draft_named_vertex))
        return false;
    } else if (draft_named_vertex(draft, row.cells[0], &vertex)) {
      draft_label_vertex(draft, vertex, row_cell(&row, label));
    } else {
      return false;
    }
  }
  return has_section && warn_if_edgeless(draft);
}

/* An edge list may have an empty comment too, so the nodes must count from 1 as yEd's do. */
bool tgf_recognise(const Opening *opening) {
  if (span_is(opening->extension, "tgf"))
    return true;
  Span rest = opening->text, line;
  uint64_t nodes = 0, number = 0;
  bool has_worded_label = false;
  while (!span_is(line = span_take_content_line(&rest, ""), "#")) {
    if (!span_to_count(span_take_word(&line), &number) || number != ++nodes)
      return false;
    has_worded_label |= !span_is_number(span_take_word(&line));
  }
  while ((line = span_take_content_line(&rest, "")).length > 0)
    for (int side = 0; side < 2; side++)
      if (!span_to_count(span_take_word(&line), &number) || number == 0 || number > nodes)
        return false;
  return has_worded_label;
}

bool tgf_read(Draft *draft) {
  Span line;
  while (text_next_content_line(draft->text, "", &line) && !span_is(line, "#")) {
    Span identifier = span_take_word(&line);
    if (!add_node(draft, identifier, line))
      return false;
  }
  while (text_next_content_line(draft->text, "", &line)) {
    Span source = span_take_word(&line);
    if (!add_edge(draft, source, span_take_word(&line), draft_mention_vertex))
      return false;
  }
  return draft->graph->vertices > 0 && warn_if_edgeless(draft);
}
