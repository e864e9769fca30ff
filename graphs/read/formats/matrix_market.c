/* Matrix Market. Each stored entry off the diagonal is an edge; in a dense array, each that is
 * not zero. */
#include "graphs/read/formats/formats.h"

#include <inttypes.h>

typedef struct {
  bool is_array;
  unsigned numbers_in_value;
  bool is_triangle;
  bool lacks_diagonal;
} Banner;

static bool is_banner(Span line) {
  span_skip(&line, "% ");
  return span_is(span_take_word(&line), "matrixmarket");
}

bool matrix_market_recognise(const Opening *opening) {
  Span rest = opening->text;
  Span first = span_take_content_line(&rest, "");
  if (span_opens_with(first, "%") && is_banner(first))
    return true;
  rest = opening->text;
  Span sizes = span_take_content_line(&rest, "%");
  Span rows = span_take_word(&sizes);
  return span_is(opening->extension, "mtx") && span_is_count(rows) &&
         span_equal(rows, span_take_word(&sizes)) && span_is_count(span_trim(sizes));
}

static Banner parse_banner(Span line) {
  Banner banner = {0};
  bool is_complex = false, is_pattern = false;
  for (Span word; (word = span_take_word(&line)).length > 0;) {
    banner.is_array |= span_is(word, "array");
    banner.is_triangle |= span_is_one_of(word, "symmetric hermitian skew-symmetric");
    banner.lacks_diagonal |= span_is(word, "skew-symmetric");
    is_complex |= span_is(word, "complex");
    is_pattern |= span_is(word, "pattern");
  }
  banner.numbers_in_value = is_complex ? 2 : !is_pattern;
  return banner;
}

static bool is_zero(Span line, unsigned numbers) {
  double value = 0;
  for (unsigned i = 0; i < numbers; i++)
    if (!span_to_number(span_take_word(&line), &value) || value != 0)
      return false;
  return numbers > 0;
}

static bool read_coordinates(Draft *draft, const Banner *banner, uint64_t declared) {
  Text *text = draft->text;
  uint64_t entries = 0, zeros = 0;
  Span line;
  for (; text_next_content_line(text, "%", &line); entries++) {
    uint32_t row = 0, column = 0;
    if (entries == declared)
      return TEXT_FAIL(text, "more entries than the %" PRIu64 " that are declared", declared);
    if (!draft_numbered_vertex(draft, span_take_word(&line), &row) ||
        !draft_numbered_vertex(draft, span_take_word(&line), &column) ||
        (row != column && !draft_add_edge(draft, row, column)))
      return false;
    zeros += row != column && is_zero(line, banner->numbers_in_value);
  }
  if (zeros > 0)
    report_warn(text->report, 0, "stored entries that are zero count as edges: there are %" PRIu64,
                zeros);
  return entries == declared ||
         TEXT_FAIL(text,
                   "the file is cut off: it ends after %" PRIu64 " of its %" PRIu64 " entries",
                   entries, declared);
}

static bool read_array(Draft *draft, const Banner *banner) {
  Text *text = draft->text;
  uint32_t size = draft->graph->vertices;
  Span line;
  for (uint32_t column = 0; column < size; column++) {
    for (uint32_t row = banner->is_triangle ? column + banner->lacks_diagonal : 0; row < size;
         row++) {
      if (!text_next_content_line(text, "%", &line))
        return TEXT_FAIL(text, "the file is cut off: it ends in column %u of %u", column + 1, size);
      Span rest = line;
      if (!span_is_number(span_take_word(&rest)))
        return TEXT_FAIL(text, "\"%.*s\" is not a number", SPAN_SHOWN(line));
      if (row != column && !is_zero(line, banner->numbers_in_value) &&
          !draft_add_edge(draft, row, column))
        return false;
    }
  }
  return !text_next_content_line(text, "%", &line) ||
         TEXT_FAIL(text, "more entries than a %u x %u array has", size, size);
}

bool matrix_market_read(Draft *draft) {
  Text *text = draft->text;
  Span line;
  if (!text_next_content_line(text, "", &line))
    return false;
  Banner banner = parse_banner(is_banner(line) ? line : span_of("pattern"));
  if (line.start[0] == '%' && !text_next_content_line(text, "%", &line))
    return TEXT_FAIL(text, "the file ends without a line of sizes");
  uint64_t rows = 0, columns = 0, entries = 0;
  if (!span_to_count(span_take_word(&line), &rows) ||
      !span_to_count(span_take_word(&line), &columns) ||
      (!banner.is_array && !span_to_count(span_take_word(&line), &entries)))
    return TEXT_FAIL(text, "incomplete line of sizes: expected \"ROWS COLUMNS ENTRIES\"");
  if (!draft_number_vertices(draft, MAX(rows, columns), 1) || !draft_expect_edges(draft, entries))
    return false;
  if (!draft_check_square(draft, rows, columns))
    return false;
  draft->mirrored = true;
  return banner.is_array ? read_array(draft, &banner) : read_coordinates(draft, &banner, entries);
}
