#include "graphs/read/table/table.h"

#include <inttypes.h>
#include <stdio.h>

bool table_recognise(const Opening *opening G_GNUC_UNUSED) {
  return true;
}

/* Well-known headings settle it, whatever the numbers below them look like. */
static bool has_edge_headings(const Sample *sample) {
  size_t columns[2];
  for (size_t row = 0; row < MIN(sample->count, HEADINGS_DEEPEST_ROW); row++) {
    if (!headings_match_edge_ends(sample, row, columns))
      continue;
    return span_is_one_of(sample->rows[row].cells[columns[0]], "source src from");
  }
  return false;
}

bool table_read(Draft *draft) {
  g_auto(Sample) sample;
  sample_init(&sample, draft->text, (SampleHints){.format = draft->options->format});
  if (!draft->options->columns && matrix_fits(&sample, draft->options) &&
      !has_edge_headings(&sample))
    return matrix_read_sampled(draft, &sample);
  return edge_table_read_sampled(draft, &sample, false);
}

void table_keep_style(Draft *draft, const Sample *sample, const Headings *headings) {
  SheetStyle *style = &draft->graph->sheet;
  const Encoding *encoding = &draft->text->encoding;
  style->has_semicolons = sample->dialect.separator == ';';
  style->needs_mark = encoding->has_mark || encoding->used_code_page || encoding->converter;
  if (headings && headings->row) {
    Span heading = row_cell(headings->row, headings->columns[1]);
    style->vertex_heading = g_strndup(heading.start, heading.length);
  }
}

bool table_vertex(Draft *draft, Span cell, uint32_t *out_vertex) {
  char first = span_at(cell, 0);
  if ((first == '[' && !span_contains(cell, ']')) || (first == '(' && !span_contains(cell, ')')) ||
      (first == '{' && !span_contains(cell, '}')))
    return TEXT_FAIL(draft->text, "\"%.*s\" does not look like a name: its bracket is unclosed",
                     SPAN_SHOWN(cell));
  return draft_named_vertex(draft, cell, out_vertex);
}

Span table_whole_number(Span cell, char digits[static WHOLE_NUMBER_ROOM]) {
  const double largest_exact = 9e15;
  double number = 0;
  if (!span_contains(cell, '.') || !span_to_number(cell, &number) || number < 0 ||
      number > largest_exact || number != (double)(uint64_t)number)
    return cell;
  snprintf(digits, WHOLE_NUMBER_ROOM, "%" PRIu64, (uint64_t)number);
  return span_of(digits);
}

bool table_is_whole_number(Span cell) {
  char digits[WHOLE_NUMBER_ROOM];
  return span_is_count(table_whole_number(cell, digits)) || span_is_one_of(cell, "na nan");
}

bool table_passes_over(Draft *draft, const Sample *sample, const Headings *headings,
                       const Row *row) {
  if (headings_repeat(headings, row))
    return true;
  const Names *names = draft->graph->names;
  if ((sample->dialect.separator == ' ' && !row->follows_blank) || !names || !row_is_total(row) ||
      names_find(names, row->cells[0].start, row->cells[0].length, NULL))
    return false;
  report_warn(draft->text->report, row->line, "read as a row of totals, and left out");
  return true;
}

bool table_check_lone_cell(Draft *draft, const Row *row) {
  Span cell = row->cells[0];
  if (!row->is_bare || cell.start[0] == '(')
    return true;
  Span word = {cell.start, span_length_until(cell, " ")};
  bool is_spaced_pair = word.length < cell.length && draft->graph->names &&
                        !names_find(draft->graph->names, cell.start, cell.length, NULL) &&
                        names_find(draft->graph->names, word.start, word.length, NULL);
  if (!is_spaced_pair && span_length_until(cell, ",;\t") == cell.length)
    return true;
  return report_fail(draft->text->report, row->line,
                     "ambiguous: \"%.*s\" is not separated as the other rows are; if it is one "
                     "name, put it in double quotes",
                     SPAN_SHOWN(cell));
}

/* Without letter case, the width of letters, or a last full stop. */
static char *folded_name(const char *name) {
  g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
  char *folded = g_utf8_casefold(plain ? plain : name, -1);
  if (g_str_has_suffix(folded, "."))
    folded[strlen(folded) - 1] = '\0';
  return folded;
}

bool table_find_case_twins(const Names *names, const char **first, const char **second) {
  enum { MOST_NAMES_TYPED = 100000 };
  g_autoptr(GHashTable) by_folded = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (uint32_t i = 0; names_count(names) <= MOST_NAMES_TYPED && i < names_count(names); i++) {
    *second = names_at(names, i);
    if (strlen(*second) < 3 || span_is_count(span_of(*second)))
      continue;
    char *folded = folded_name(*second);
    *first = g_hash_table_lookup(by_folded, folded);
    g_hash_table_replace(by_folded, folded, (char *)*second);
    if (*first)
      return true;
  }
  return false;
}

void table_warn_of_odd_names(Draft *draft) {
  static const char *const MISSING_VALUES[] = {"NA", "N/A", "#N/A", "NaN", "NULL", "None", "#REF!"};
  Report *report = draft->text->report;
  if (!draft->graph->names)
    return;
  for (size_t i = 0; i < G_N_ELEMENTS(MISSING_VALUES); i++)
    if (nd_graph_find(draft->graph, MISSING_VALUES[i], NULL))
      report_warn(report, 0, "\"%s\" was read as a vertex, not as a missing value",
                  MISSING_VALUES[i]);
  const char *first = NULL, *second = NULL;
  if (table_find_case_twins(draft->graph->names, &first, &second))
    report_warn(report, 0,
                "\"%.60s\" and \"%.60s\" differ only in letter case or form, and are two vertices",
                first, second);
}
