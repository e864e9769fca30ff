/* DIMACS graphs, as text and in the binary form. */
#include "graphs/read/formats/formats.h"
#include "graphs/read/limits.h"

#include <inttypes.h>

typedef struct {
  Draft *draft;
  uint64_t problem_line; /* 0 until it has been read. */
  uint64_t declared_edges;
  GArray *list_entries;
  Names *palette;
} Dimacs;

static const char COMMENT_MARKS[] = "cC#%";

static bool is_problem_line(Span line) {
  if (!span_is(span_take_word(&line), "p"))
    return false;
  Span kind = span_take_word(&line);
  return kind.length > 1 && !span_is_number(kind) && span_is_count(span_take_word(&line)) &&
         (span_is_one_of(kind, "edge edges col") || span_is_count(span_take_word(&line)));
}

static bool is_edge_line(Span line) {
  return span_is(span_take_word(&line), "e") && span_is_count(span_take_word(&line)) &&
         span_is_count(span_take_word(&line));
}

/* A file that has lost its problem line is still DIMACS, so that the message can say so. */
bool dimacs_recognise(const Opening *opening) {
  Span rest = opening->text;
  Span line = span_take_content_line(&rest, COMMENT_MARKS);
  if (line.length == 0) {
    rest = opening->text;
    Span first = span_take_content_line(&rest, "");
    return span_is(span_take_word(&first), "c") &&
           (!opening->is_whole_file || span_is(opening->extension, "col"));
  }
  if (is_problem_line(line) || span_is(line, "p edge"))
    return true;
  for (int i = 0; i < 3 && line.length > 0; i++) {
    if (!is_edge_line(line) && !is_problem_line(line))
      return false;
    line = span_take_content_line(&rest, COMMENT_MARKS);
  }
  return true;
}

static bool read_problem(Dimacs *dimacs, Span rest) {
  Text *text = dimacs->draft->text;
  if (dimacs->problem_line)
    return TEXT_FAIL(text, "a second \"p\" line; the first is line %" PRIu64, dimacs->problem_line);
  Span kind = span_take_word(&rest);
  if (span_is_one_of(kind, "cnf wcnf sat"))
    return TEXT_FAIL(text, "not a graph but a DIMACS CNF formula");
  uint64_t vertices = 0;
  if (!span_to_count(span_take_word(&rest), &vertices) ||
      !span_to_count(span_take_word(&rest), &dimacs->declared_edges))
    return TEXT_FAIL(text, "incomplete problem line: expected \"p edge VERTICES EDGES\"");
  dimacs->problem_line = text->line;
  return draft_number_vertices(dimacs->draft, vertices, 1) &&
         draft_expect_edges(dimacs->draft, dimacs->declared_edges);
}

static bool read_edge(Draft *draft, Span rest) {
  uint32_t from = 0, to = 0;
  if (!draft_numbered_vertex(draft, span_take_word(&rest), &from) ||
      !draft_numbered_vertex(draft, span_take_word(&rest), &to))
    return false;
  for (Span extra = span_take_word(&rest); extra.length > 0; extra = span_take_word(&rest)) {
    if (span_opens_with(extra, COMMENT_MARKS))
      break;
    if (!span_is_number(extra))
      return TEXT_FAIL(draft->text, "unexpected \"%.*s\" after the edge", SPAN_SHOWN(extra));
  }
  return draft_add_edge(draft, from, to);
}

static bool read_list(Dimacs *dimacs, Span rest) {
  ListEntry entry = {.colour = NO_COLOUR};
  if (!draft_numbered_vertex(dimacs->draft, span_take_word(&rest), &entry.vertex))
    return false;
  if (!dimacs->palette) {
    dimacs->palette = names_new();
    dimacs->list_entries = g_array_new(false, false, sizeof(ListEntry));
  }
  g_array_append_val(dimacs->list_entries, entry);
  for (Span colour = span_take_word(&rest); colour.length > 0; colour = span_take_word(&rest)) {
    if (!span_is_count(colour))
      return TEXT_FAIL(dimacs->draft->text, "\"%.*s\" is not a colour number", SPAN_SHOWN(colour));
    while (colour.length > 1 && colour.start[0] == '0')
      colour = span_after(colour, 1);
    entry.colour = names_add(dimacs->palette, colour.start, colour.length);
    g_array_append_val(dimacs->list_entries, entry);
  }
  return dimacs->list_entries->len <= LIMIT_LIST_ENTRIES ||
         report_limit(dimacs->draft->text->report, dimacs->draft->text->line,
                      "the lists pass the limit of %d colours in all", LIMIT_LIST_ENTRIES);
}

static bool read_line(Dimacs *dimacs, Span line) {
  Text *text = dimacs->draft->text;
  line = span_trim(line);
  if (line.length == 0 || span_opens_with(line, COMMENT_MARKS))
    return true;
  /* The PACE challenges leave out the "e". */
  if (dimacs->problem_line && g_ascii_isdigit(line.start[0]))
    return read_edge(dimacs->draft, line);
  Span kind = span_take_word(&line);
  if (span_is(kind, "p"))
    return read_problem(dimacs, line);
  if (!span_is_one_of(kind, "e f a n d v x"))
    return TEXT_FAIL(text, "a DIMACS line starts with c, p, e, n or f, not \"%.*s\"",
                     SPAN_SHOWN(kind));
  if (!dimacs->problem_line)
    return TEXT_FAIL(text, "the line \"p edge VERTICES EDGES\" is missing before this one");
  if (span_is_one_of(kind, "e a"))
    return read_edge(dimacs->draft, line);
  return !span_is(kind, "f") || read_list(dimacs, line);
}

/* Stops at the zero byte after the window. Gives UINT32_MAX unless there are one to nine digits. */
static inline uint32_t scan_vertex(const char **position) {
  const char *start = *position, *at = start;
  uint32_t number = 0;
  for (unsigned digit = 0; (digit = (unsigned)(unsigned char)*at - '0') <= 9; at++)
    number = number * 10 + digit;
  *position = at;
  return at - start <= 9 ? number - 1 : UINT32_MAX;
}

/* Takes the lines "e U V" at the front of the window, which are nearly all of a file. */
static bool read_plain_edges(Draft *draft) {
  Text *text = draft->text;
  const uint32_t vertices = draft->graph->vertices;
  const size_t edges_before = draft->graph->edges;
  const char *line = text->window.start;
  while (line[0] == 'e' && line[1] == ' ') {
    const char *at = line + 2;
    uint32_t from = scan_vertex(&at);
    if (*at != ' ')
      break;
    at++;
    uint32_t to = scan_vertex(&at);
    at += *at == ' ';
    if (*at != '\n' || from >= vertices || to >= vertices || !draft_add_edge(draft, from, to))
      break;
    line = at + 1;
  }
  text->line += draft->graph->edges - edges_before;
  text->window = span_between(line, span_end(text->window));
  return !text->report->error;
}

/* People edit lines and forget the header, and generators count the repeats that they drop. */
static uint64_t slip_allowed(const Dimacs *dimacs) {
  return MAX(2, dimacs->declared_edges / 10);
}

/* A shortfall is no slip if the last line is unfinished and could be the start of another edge. */
static bool is_a_slip(const Dimacs *dimacs, uint64_t present) {
  const NdGraph *graph = dimacs->draft->graph;
  uint64_t missing = dimacs->declared_edges - present;
  if (missing >= present || missing > slip_allowed(dimacs))
    return false;
  uint64_t last_number = graph->ends[2 * graph->edges - 1] + 1;
  return !dimacs->draft->text->line_lacks_newline || 10 * last_number > graph->vertices;
}

/* Headers count each edge once or twice, whichever way the file lists them. */
static bool check_edge_count(const Dimacs *dimacs) {
  Text *text = dimacs->draft->text;
  const NdGraph *graph = dimacs->draft->graph;
  uint64_t found = graph->edges, declared = dimacs->declared_edges, loops = 0;
  if (found == declared || found == 2 * declared || text->report->error)
    return true;
  for (size_t edge = 0; edge < found; edge++)
    loops += graph->ends[2 * edge] == graph->ends[2 * edge + 1];
  if (found + loops == 2 * declared)
    return true;
  g_autoptr(Adjacency) simple = adjacency_new(graph->vertices, graph->edges, graph->ends);
  uint64_t different = adjacency_edges(simple) + loops;
  bool counts_twice =
      different == found && (2 * found == declared || 2 * found - loops == declared);
  /* With many more lines than it declares, a header must be counting different edges. */
  bool counts_lines = found <= declared + slip_allowed(dimacs);
  uint64_t present = counts_lines ? found : different;
  bool is_short = present < declared && !counts_twice;
  if (is_short && !is_a_slip(dimacs, present))
    return TEXT_FAIL(text,
                     "the file is cut off: it ends after %" PRIu64 " of the %" PRIu64
                     " edges that line %" PRIu64 " declares; if it is whole, correct that line",
                     present, declared, dimacs->problem_line);
  report_warn(text->report, dimacs->problem_line,
              "%" PRIu64 " edges are declared, but %" PRIu64 " follow%s", declared, found,
              counts_twice ? ": each was taken to be counted twice"
              : is_short   ? ": the file may be cut off"
                           : "");
  return true;
}

static bool read_text(Dimacs *dimacs) {
  Span line;
  while (text_next_line(dimacs->draft->text, &line))
    if (!read_line(dimacs, line) || !read_plain_edges(dimacs->draft))
      return false;
  return true;
}

static bool read_binary_header(Dimacs *dimacs) {
  Text *text = dimacs->draft->text;
  Span line;
  uint64_t length = 0;
  if (!text_next_line(text, &line) || !span_to_count(line, &length) || length > LIMIT_LINE_BYTES ||
      text_peek(text, length).length < length)
    return TEXT_FAIL(text, "the file is cut off inside its header");
  Span header = {text->window.start, length};
  text->window = span_after(text->window, length);
  while (header.length > 0) {
    text->line++;
    if (!read_line(dimacs, span_take_line(&header)))
      return false;
  }
  return true;
}

/* Row v of the lower triangle has v / 8 + 1 bytes, highest bit first. */
static bool read_binary_rows(Draft *draft) {
  Text *text = draft->text;
  for (uint32_t v = 0; v < draft->graph->vertices; v++) {
    size_t length = v / 8 + 1;
    Span row = text_peek(text, length);
    if (row.length < length)
      return report_fail(text->report, 0, "the file is cut off: it ends in row %u of %u", v + 1,
                         draft->graph->vertices);
    for (uint32_t byte = 0; byte < length; byte++) {
      for (unsigned bits = (unsigned char)row.start[byte]; bits != 0;) {
        unsigned highest = g_bit_storage(bits) - 1;
        bits ^= 1U << highest;
        uint32_t u = 8 * byte + 7 - highest;
        if (u > v)
          return report_fail(text->report, 0, "row %u of the binary data is damaged", v + 1);
        if (!draft_add_edge(draft, v, u))
          return false;
      }
    }
    text->window = span_after(row, length);
  }
  return text_peek(text, 1).length == 0 ||
         report_fail(text->report, 0, "the binary data is damaged: it goes on after the last row");
}

bool dimacs_read(Draft *draft) {
  Dimacs dimacs = {.draft = draft};
  bool is_read = draft->text->is_binary ? read_binary_header(&dimacs) && read_binary_rows(draft)
                                        : read_text(&dimacs);
  if (is_read && !dimacs.problem_line)
    is_read = TEXT_FAIL(draft->text, "the file ends without a line \"p edge VERTICES EDGES\"");
  if (dimacs.palette) {
    draft->graph->lists =
        named_lists_new(draft->graph->vertices, dimacs.list_entries, dimacs.palette);
    g_array_unref(dimacs.list_entries);
  }
  return is_read && (draft->text->is_binary || check_edge_count(&dimacs));
}
