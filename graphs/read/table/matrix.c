/* Adjacency matrices as spreadsheets, numpy, pandas and R save them. A cell that is not empty or
 * zero is an edge. */
#include "graphs/read/table/table.h"

typedef struct {
  size_t first_row;  /* Of the cells, in the sample. */
  const Row *labels; /* The row that names the columns, or NULL. */
  size_t corner;     /* 1 if that row has a cell above the names of the rows. */
  size_t margin;     /* 1 if each row starts with its name. */
  size_t size;
} Shape;

/* What the sampled cells are like, for one shape. */
typedef struct {
  size_t rows;
  bool are_entries, are_marks, are_full_rows;
  bool has_zero_diagonal, is_symmetric, has_right_height;
} Cells;

static bool parse_entry(Span cell, double *value) {
  *value = 0;
  if (cell.length == 0 || (cell.length == 1 && cell.start[0] == '0') || span_to_number(cell, value))
    return true;
  *value = span_is_one_of(cell, "x true yes y t * ✓ ✔");
  return *value != 0 || span_is_one_of(cell, "false no n f - . na nan");
}

static double entry_at(const Sample *sample, const Shape *shape, size_t row, size_t column) {
  double value = 0;
  parse_entry(row_cell(&sample->rows[shape->first_row + row], shape->margin + column), &value);
  return value;
}

static Cells survey(const Sample *sample, const Shape *shape) {
  size_t rows = sample->count - shape->first_row;
  Cells cells = {rows,
                 rows > 0,
                 true,
                 true,
                 true,
                 true,
                 sample->is_whole_file ? rows == shape->size : rows <= shape->size};
  for (size_t row = 0; row < rows && cells.are_entries; row++) {
    const Row *line = &sample->rows[shape->first_row + row];
    cells.are_full_rows &= line->count == shape->margin + shape->size;
    for (size_t column = 0; column + shape->margin < line->count; column++) {
      double value = 0;
      cells.are_entries &= parse_entry(line->cells[column + shape->margin], &value);
      cells.are_marks &= value == 0 || value == 1;
      cells.has_zero_diagonal &= row != column || value == 0;
      cells.is_symmetric &= column >= rows || value == entry_at(sample, shape, column, row);
    }
  }
  return cells;
}

/* Three or four columns of numbers are more often weighted edges, so they need more evidence. */
static bool is_square_of_numbers(const Sample *sample, const Shape *shape) {
  Cells cells = survey(sample, shape);
  if (!cells.are_entries || !cells.are_full_rows || shape->size < 3)
    return false;
  if (cells.are_marks)
    return cells.rows >= 3 || shape->size > 4;
  return cells.has_right_height &&
         (shape->size > 4 ? cells.has_zero_diagonal || cells.is_symmetric
                          : cells.has_zero_diagonal && cells.is_symmetric);
}

static size_t rows_named_like_columns(const Sample *sample, const Shape *shape) {
  g_autoptr(Names) row_names = sample_column_values(sample, shape->first_row, 0);
  g_autoptr(Names) shared = names_new();
  for (size_t column = shape->corner; column < shape->labels->count; column++) {
    Span name = shape->labels->cells[column];
    if (names_find(row_names, name.start, name.length, NULL))
      names_add(shared, name.start, name.length);
  }
  return names_count(shared);
}

static bool counts_columns(const Row *row, size_t first_column) {
  uint64_t start = 0, number = 0;
  span_to_count(row_cell(row, first_column), &start);
  for (size_t column = first_column; column < row->count; column++)
    if (start > 1 || !span_to_count(row->cells[column], &number) ||
        number != start + column - first_column)
      return false;
  return true;
}

static bool is_word(Span cell) {
  double value = 0;
  return !parse_entry(cell, &value);
}

static bool is_mostly_words(const Row *row) {
  size_t words = 0;
  for (size_t column = 0; column < row->count; column++)
    words += is_word(row->cells[column]);
  return 2 * words > row->count;
}

static bool rows_open_with_words(const Sample *sample, size_t first_row) {
  size_t words = 0;
  for (size_t i = first_row; i < sample->count; i++)
    words += is_word(sample->rows[i].cells[0]);
  return 2 * words > sample->count - first_row;
}

static bool is_one_labelled_vertex(const Sample *sample, const Shape *shape) {
  Cells cells = survey(sample, shape);
  return sample->is_whole_file && cells.has_right_height && cells.are_entries &&
         cells.are_full_rows && cells.has_zero_diagonal && shape->labels->cells[0].length == 0 &&
         rows_named_like_columns(sample, shape) == 1;
}

/* Also true of tables that are plainly meant as matrices: reading them says what does not fit. */
static bool is_labelled_both_ways(const Sample *sample, const Shape *shape) {
  if (shape->size < 2)
    return shape->size == 1 && is_one_labelled_vertex(sample, shape);
  Cells cells = survey(sample, shape);
  Span corner = shape->labels->cells[0];
  size_t named = rows_named_like_columns(sample, shape);
  bool has_words = is_mostly_words(shape->labels) || rows_open_with_words(sample, shape->first_row);
  if (has_words && named > 2 && 2 * named > MAX(cells.rows, 4))
    return shape->size > 3 || corner.length == 0 || cells.are_entries;
  if (!cells.are_entries || (shape->corner == 0 && !cells.are_full_rows))
    return false;
  if (span_is_number(corner) && shape->corner == 0 && shape->size > 2 && cells.has_right_height &&
      named == cells.rows)
    return true;
  if (span_is_number(corner))
    return cells.are_marks && cells.are_full_rows && shape->size > 2 && cells.has_right_height &&
           named == cells.rows && counts_columns(shape->labels, shape->corner);
  if (cells.has_right_height && 2 * named > cells.rows)
    return has_words || cells.are_marks || (cells.has_zero_diagonal && shape->size > 2) ||
           shape->size > 3;
  if (corner.length > 0 && !is_mostly_words(shape->labels))
    return false;
  return (cells.are_marks && (shape->size > 2 || rows_open_with_words(sample, shape->first_row))) ||
         (corner.length == 0 && shape->size > 3 && cells.has_right_height);
}

/* Titles may stand above it, and so may the number of its rows. */
static size_t find_top(const Sample *sample) {
  size_t top = 0;
  while (top + 1 < sample->count && sample->rows[top].count == 1 &&
         !span_is_number(sample->rows[top].cells[0]))
    top++;
  top = MAX(top, headings_count_titles(sample));
  uint64_t size = 0;
  const Row *row = &sample->rows[top];
  return top + (top + 1 < sample->count && row->count == 1 && span_to_count(row->cells[0], &size) &&
                size > 2 && size == row[1].count);
}

/* If nothing fits, `shape` is left as the plainest reading. */
static bool find_shape(const Sample *sample, const NdReadOptions *options, Shape *shape) {
  size_t top = find_top(sample);
  const Row *first = &sample->rows[top];
  size_t width = sample_width(sample, top + 1);
  size_t corner = width <= first->count;
  bool has_words = is_mostly_words(first);
  bool may_have_labels = options->header != ND_HEADER_ABSENT;
  bool must_have_labels = options->header == ND_HEADER_PRESENT;
  Shape both = {top + 1, first, corner, 1, first->count - corner};
  Shape above = {top + 1, first, 0, 0, first->count};
  Shape beside = {top, NULL, 0, 1, first->count - 1};
  Shape bare = {top, NULL, 0, 0, first->count};
  bool is_labelled_above =
      may_have_labels && (must_have_labels || has_words || counts_columns(first, 0));

  *shape = above;
  if (is_labelled_above && first->cells[0].length > 0 && is_square_of_numbers(sample, shape) &&
      (has_words || survey(sample, shape).has_right_height))
    return true;
  *shape = both;
  if (may_have_labels && is_labelled_both_ways(sample, shape))
    return true;
  *shape = rows_open_with_words(sample, top) ? beside : bare;
  if (!must_have_labels && is_square_of_numbers(sample, shape))
    return true;
  if (may_have_labels && (must_have_labels || has_words || first->cells[0].length == 0))
    *shape = first->cells[0].length == 0 || rows_open_with_words(sample, top + 1) ? both : above;
  return false;
}

bool matrix_fits(const Sample *sample, const NdReadOptions *options) {
  Shape shape;
  return sample->count > 1 && find_shape(sample, options, &shape);
}

typedef struct {
  Draft *draft;
  Shape shape;
  bool matches_rows_by_name;
  bool *has_row;
  size_t rows;
} Matrix;

static bool name_columns(Matrix *matrix) {
  const Shape *shape = &matrix->shape;
  for (uint32_t column = 0, vertex = 0; column < shape->size; column++) {
    Span name = shape->labels->cells[shape->corner + column];
    if (!table_vertex(matrix->draft, name, &vertex))
      return false;
    if (name.length == 0 || vertex != column)
      return report_fail(matrix->draft->text->report, shape->labels->line,
                         "ambiguous: column %zu of the matrix has no name of its own",
                         shape->corner + column + 1);
  }
  return true;
}

static bool fail_not_square(const Matrix *matrix, const char *how) {
  return TEXT_FAIL(matrix->draft->text, "%s, but an adjacency matrix of %zu columns is square", how,
                   matrix->shape.size);
}

static bool vertex_of_row(Matrix *matrix, const Row *row, uint32_t *vertex) {
  Draft *draft = matrix->draft;
  Span name = row->cells[0];
  *vertex = (uint32_t)matrix->rows;
  if (matrix->matches_rows_by_name &&
      !names_find(draft->graph->names, name.start, name.length, vertex) &&
      !(matrix->rows < matrix->shape.size && span_is(name, nd_graph_name(draft->graph, *vertex))))
    return TEXT_FAIL(
        draft->text,
        "ambiguous: the row \"%.*s\" is not among the columns, so this is "
        "no adjacency matrix; for who takes what, list the pairs and give --format memberships",
        SPAN_SHOWN(name));
  if (matrix->rows == matrix->shape.size)
    return fail_not_square(matrix, "this is a row too many");
  if (matrix->has_row[*vertex])
    return TEXT_FAIL(draft->text, "a second row for \"%.*s\"", SPAN_SHOWN(name));
  matrix->has_row[*vertex] = true;
  matrix->rows++;
  if (matrix->shape.margin && !matrix->shape.labels)
    draft_label_vertex(draft, *vertex, name);
  return true;
}

static bool read_row(Matrix *matrix, const Row *row, bool may_be_short) {
  const Shape *shape = &matrix->shape;
  uint32_t vertex = 0;
  if (!vertex_of_row(matrix, row, &vertex))
    return false;
  size_t count = row->count - shape->margin;
  if (count > shape->size)
    return fail_not_square(matrix, "this row is too long");
  if (count < shape->size && !may_be_short)
    return fail_not_square(matrix, "this row is too short or cut off");
  for (uint32_t column = 0; column < count; column++) {
    Span cell = row->cells[shape->margin + column];
    double value = 0;
    if (!parse_entry(cell, &value))
      return TEXT_FAIL(matrix->draft->text, "\"%.*s\" in column %zu of the matrix is not a number",
                       SPAN_SHOWN(cell), shape->margin + column + 1);
    if (value != 0 && !draft_add_edge(matrix->draft, vertex, column))
      return false;
  }
  return true;
}

/* Rows may be short in a triangle, or where a sheet has blanks for zeros, but not in one row only.
 */
static bool has_short_rows(const Sample *sample, const Shape *shape) {
  for (size_t i = shape->first_row; i < sample->count; i++) {
    const Row *row = &sample->rows[i];
    if (i + 1 < sample->count && row->count < shape->margin + shape->size)
      return true;
    for (size_t column = 0; column < row->count; column++)
      if (row->cells[column].length == 0)
        return true;
  }
  return false;
}

bool matrix_read_sampled(Draft *draft, const Sample *sample) {
  if (sample->count == 0)
    return false;
  Matrix matrix = {.draft = draft};
  const Shape *shape = &matrix.shape;
  find_shape(sample, draft->options, &matrix.shape);
  if (!(shape->labels ? name_columns(&matrix) : draft_number_vertices(draft, shape->size, 1)))
    return false;
  /* R numbers the rows under columns V1, V2, ... */
  matrix.matches_rows_by_name = shape->labels && shape->margin && shape->size > 0 &&
                                (rows_named_like_columns(sample, shape) > 0 ||
                                 !sample_column_counts_rows(sample, shape->first_row, 0));
  g_autofree bool *has_row = g_new0(bool, shape->size + 1);
  matrix.has_row = has_row;
  bool may_be_short = has_short_rows(sample, shape);
  draft->mirrored = true;
  bytes_allow_any_packing(draft->text->bytes);
  g_auto(Rows) rows;
  sample_start_rows(sample, shape->first_row, draft->text, &rows);
  for (Row row; rows_next(&rows, &row);)
    if (!read_row(&matrix, &row, may_be_short))
      return false;
  return matrix.rows == shape->size || fail_not_square(&matrix, "the file ends with too few rows");
}

bool matrix_read(Draft *draft) {
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){0});
  return matrix_read_sampled(draft, &sample);
}
