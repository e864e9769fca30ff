/* Edge lists and tables of edges: a row is two vertices, or one that may have no edges. */
#include "graphs/read/table/columns.h"
#include "graphs/read/table/table.h"

#include <inttypes.h>

typedef struct {
  Draft *draft;
  const Sample *sample;
  Headings headings;
  size_t widest_row; /* A wider one has a separator too many. */
  bool has_whole_numbers;
  uint64_t rows;
  uint64_t first_lone_line;
} EdgeTable;

/* A first row such as "5 7" or "5 5 7", or two rows "5" and "7", which may give the numbers of
 * vertices and edges. */
typedef struct {
  size_t rows;
  uint64_t vertices, edges;
  bool are_vertices_named;
} Sizes;

static bool parse_sizes(const Row *row, Sizes *sizes) {
  sizes->rows = 1 + (row->count == 1 && row[1].count == 1);
  const Row *last = row + sizes->rows - 1;
  return row->count <= 3 && span_to_count(row->cells[0], &sizes->vertices) &&
         span_to_count(last->cells[last->count - 1], &sizes->edges) &&
         (row->count < 3 || span_equal(row->cells[0], row->cells[1]));
}

/* UINT64_MAX if some end of an edge is no whole number. */
static uint64_t largest_end(const Sample *sample, size_t first) {
  uint64_t number = 0, largest = 0;
  for (size_t i = first; i < sample->count; i++)
    for (size_t column = 0; column < 2; column++)
      largest = span_to_count(row_cell(&sample->rows[i], column), &number) ? MAX(largest, number)
                                                                           : UINT64_MAX;
  return largest;
}

static bool find_sizes(const EdgeTable *table, Sizes *sizes) {
  const Sample *sample = table->sample;
  size_t top = table->headings.first_data_row;
  if (table->headings.row || table->draft->options->header != ND_HEADER_DETECT ||
      top + 1 >= sample->count || !parse_sizes(&sample->rows[top], sizes))
    return false;
  size_t first = top + sizes->rows, rows = sample->count - first;
  bool has_edge_count = sample->rows[top].count > 1 || sizes->rows > 1;
  sizes->are_vertices_named = has_edge_count &&
                              sample_column_is(sample, first, 0, span_is_not_number) &&
                              sample_column_is(sample, first, 1, span_is_not_number);
  uint64_t largest = largest_end(sample, first);
  if (largest > sizes->vertices && !sizes->are_vertices_named)
    return false;
  if (!has_edge_count)
    return sizes->vertices <= largest + 1;
  return rows > 0 && (sample->is_whole_file ? rows == sizes->edges : rows <= sizes->edges);
}

/* R's write.table leaves out the heading above its row names. */
static bool has_unheaded_row_names(const Sample *sample, const Headings *headings) {
  size_t first = headings->first_data_row;
  for (size_t i = first; i < sample->count; i++)
    if (sample->rows[i].count != headings->row->count + 1)
      return false;
  return sample_column_counts_rows(sample, first, 0) ||
         (sample_column_is(sample, first, 0, span_is_count) &&
          !sample_column_is(sample, first, headings->row->count, span_is_number));
}

static size_t widest_row_allowed(const Sample *sample, const Headings *headings) {
  size_t first = headings->first_data_row, width = MAX(sample_width(sample, first), 2);
  if (!headings->row)
    return width;
  size_t headed = MAX(headings->row->count, 2);
  if (width <= headed || sample->dialect.separator == ' ')
    return width <= headed                                              ? headed
           : sample_column_is(sample, first, width - 1, span_is_number) ? width
                                                                        : headed;
  for (size_t i = first; i < sample->count; i++)
    if (sample->rows[i].count != width && sample->rows[i].count > 1)
      return headed;
  return width;
}

/* Some headings show that the rows are not edges. */
static bool check_headings(const Headings *headings, bool may_guess, Report *report) {
  const Row *row = headings->row;
  if (!headings->names_columns && span_is(row->cells[0], "id") &&
      span_is_one_of(row_cell(row, 1), "label name"))
    return report_fail(report, row->line,
                       "not a graph but a table of nodes: export the table of edges, or if it says "
                       "who takes what, give --format groups");
  if (!headings->names_columns && row->count == 2 && span_is(row->cells[1], "weight"))
    return report_fail(report, row->line,
                       "a column is missing: an edge needs two ends beside its weight");
  if (may_guess && headings->names_columns && headings_go_on_to_third(row, headings->columns[0]))
    return report_fail(report, row->line,
                       "ambiguous: a row has more than two vertices, from \"%.*s\" on; give "
                       "--format groups if they must all differ, or name two with --columns A,B",
                       SPAN_SHOWN(row->cells[headings->columns[0]]));
  return true;
}

static bool settle_layout(EdgeTable *table, bool is_known_to_be_edges) {
  const Sample *sample = table->sample;
  const NdReadOptions *options = table->draft->options;
  Report *report = table->draft->text->report;
  Headings *headings = &table->headings;
  if (!headings_find(sample, options, headings_match_edge_ends, report, headings))
    return false;
  if (headings->row &&
      !check_headings(headings, !is_known_to_be_edges && !options->columns, report))
    return false;
  size_t *columns = headings->columns;
  if (headings->names_columns && headings->row && !options->columns &&
      has_unheaded_row_names(sample, headings)) {
    columns[0]++;
    columns[1]++;
    table->widest_row = headings->row->count + 1;
  } else {
    table->widest_row =
        is_known_to_be_edges || options->columns ? SIZE_MAX : widest_row_allowed(sample, headings);
  }
  if (!headings->names_columns && is_known_to_be_edges)
    columns[1] = 1;
  else if (!headings->names_columns && !columns_choose(sample, report, headings))
    return false;
  size_t first = headings->first_data_row;
  table->has_whole_numbers = sample_column_is(sample, first, columns[0], table_is_whole_number) &&
                             sample_column_is(sample, first, columns[1], table_is_whole_number);
  if (headings->row && !headings->names_columns && !is_known_to_be_edges &&
      !span_is_count(headings->row->cells[0]) && first + 1 < sample->count &&
      !columns_share_a_name(sample, first, columns[0], columns[1]))
    report_warn(report, 0,
                "the two columns have no name in common; if the rows are \"group,vertex\", give "
                "--format memberships");
  return true;
}

static Span end_in(const EdgeTable *table, const Row *row, int side,
                   char digits[static WHOLE_NUMBER_ROOM]) {
  Span cell = row_cell(row, table->headings.columns[side]);
  if (!table->has_whole_numbers || span_is_count(cell))
    return cell;
  return span_is_one_of(cell, "na nan") ? span_of("") : table_whole_number(cell, digits);
}

static bool read_lone_vertex(EdgeTable *table, const Row *row, Span name) {
  Draft *draft = table->draft;
  if (row->is_bare && !table_check_lone_cell(draft, row))
    return false;
  uint32_t vertex = 0, known = draft->graph->vertices;
  if (name.length > 0 && !table_vertex(draft, name, &vertex))
    return false;
  bool is_in_doubt = draft->text->line_lacks_newline ||
                     (draft->graph->vertices > known &&
                      (span_contains(name, ' ') || (table->rows == 1 && !table->headings.row)));
  if (is_in_doubt && !table->first_lone_line)
    table->first_lone_line = row->line;
  return true;
}

static bool read_row(EdgeTable *table, const Row *row) {
  Draft *draft = table->draft;
  if (table_passes_over(draft, table->sample, &table->headings, row))
    return true;
  if (row->count > table->widest_row)
    return report_fail(draft->text->report, row->line,
                       "ambiguous: this row has %zu columns and the table %zu; put names with a "
                       "separator in double quotes, or name two columns with --columns A,B",
                       row->count, table->widest_row);
  table->rows++;
  char digits[2][WHOLE_NUMBER_ROOM];
  Span source = end_in(table, row, 0, digits[0]), target = end_in(table, row, 1, digits[1]);
  if (source.length == 0 || target.length == 0)
    return read_lone_vertex(table, row, source.length > 0 ? source : target);
  uint32_t from = 0, to = 0;
  return table_vertex(draft, source, &from) && table_vertex(draft, target, &to) &&
         draft_add_edge(draft, from, to);
}

/* The vertices that no edge mentions, numbered from 0 or from 1 as the others are. */
static bool add_remaining_vertices(Draft *draft, uint64_t count) {
  if (count > GRAPH_MOST_VERTICES)
    return draft_number_vertices(draft, count, 1);
  uint32_t first = !nd_graph_find(draft->graph, "0", NULL), vertex = 0;
  for (uint32_t number = first; number < first + count; number++) {
    char name[WHOLE_NUMBER_ROOM];
    g_snprintf(name, sizeof name, "%u", number);
    if (!draft_named_vertex(draft, span_of(name), &vertex))
      return false;
  }
  return true;
}

/* Only the whole file can tell whether the first row gave its sizes or was an edge. */
static bool settle_sizes(EdgeTable *table, const Row *row, Sizes sizes) {
  Draft *draft = table->draft;
  if ((row->count > 1 || sizes.rows > 1) && table->rows != sizes.edges)
    return read_row(table, row) && (sizes.rows == 1 || read_row(table, row + 1));
  if (row->count == 2 && sizes.edges <= sizes.vertices &&
      sizes.vertices <= draft->graph->vertices + 1 &&
      nd_graph_find(draft->graph, row->cells[0].start, NULL) &&
      nd_graph_find(draft->graph, row->cells[1].start, NULL))
    return report_fail(draft->text->report, row->line,
                       "ambiguous: this is an edge (give --no-header) or the numbers of vertices "
                       "and edges (give --header)");
  report_warn(draft->text->report, row->line,
              "read as the size of the graph; if it is data, give --no-header");
  return sizes.are_vertices_named || add_remaining_vertices(draft, sizes.vertices);
}

static bool is_headed_by_sizes(const EdgeTable *table, Sizes *sizes) {
  const Row *row = table->headings.row;
  return row && row->count == 2 && table->has_whole_numbers &&
         span_to_count(row->cells[0], &sizes->vertices) &&
         span_to_count(row->cells[1], &sizes->edges) && sizes->edges == table->rows;
}

/* Two names that never come again, above rows that hang together, may be unknown headings. */
static void warn_of_possible_headings(const EdgeTable *table) {
  const NdGraph *graph = table->draft->graph;
  const Sample *sample = table->sample;
  if (table->headings.row || table->draft->options->header != ND_HEADER_DETECT ||
      graph->edges < 3 || graph->vertices == 2 * graph->edges || graph->ends[1] != 1 ||
      table->has_whole_numbers)
    return;
  for (size_t i = 2; i < 2 * graph->edges; i++)
    if (graph->ends[i] <= 1)
      return;
  report_warn(table->draft->text->report, sample->rows[table->headings.first_data_row].line,
              "read as an edge; if it is a row of headings, give --header");
}

bool edge_table_read_sampled(Draft *draft, const Sample *sample, bool is_known_to_be_edges) {
  Report *report = draft->text->report;
  EdgeTable table = {.draft = draft, .sample = sample};
  if (!settle_layout(&table, is_known_to_be_edges))
    return false;
  Sizes sizes = {0};
  bool may_have_sizes = find_sizes(&table, &sizes);
  size_t first = table.headings.first_data_row;
  g_auto(Rows) rows;
  sample_start_rows(sample, first + (may_have_sizes ? sizes.rows : 0), draft->text, &rows);
  for (Row row; rows_next(&rows, &row);)
    if (!read_row(&table, &row))
      return false;
  if (may_have_sizes && !settle_sizes(&table, &sample->rows[first], sizes))
    return false;
  if (is_headed_by_sizes(&table, &sizes) && !add_remaining_vertices(draft, sizes.vertices))
    return false;
  if (draft->graph->edges == 0 && !table.headings.row && !is_known_to_be_edges)
    return report_fail(report, 0,
                       "not a graph: no line has two vertices (--format edges reads lone names)");
  if (draft->graph->edges == 0)
    report_warn(report, 0, "no row has two vertices, so the graph has no edges");
  else if (table.first_lone_line)
    report_warn(report, table.first_lone_line, "has one name only, and was read as a vertex");
  table_keep_style(draft, sample, &table.headings);
  warn_of_possible_headings(&table);
  table_warn_of_odd_names(draft);
  return table.headings.row || table.rows > 0;
}

bool edge_table_read(Draft *draft) {
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){0});
  return edge_table_read_sampled(draft, &sample, true);
}
