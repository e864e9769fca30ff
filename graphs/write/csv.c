/* A row for each item, for a spreadsheet. */
#include "graphs/write/writer.h"

#include <csv.h>

/* A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
static void write_cell(Sink *sink, const char *name, const char *after) {
  bool formula = strcspn(name + strspn(name, " \t\r\n"), "=+-@") == 0 && *name;
  g_autofree char *guarded = formula || strspn(name, "\t\r") ? g_strconcat("'", name, NULL) : NULL;
  const char *cell = guarded ? guarded : name;
  size_t length = strlen(cell);
  if (length > 0 && strcspn(cell, ",;\"\t\r\n") == length && cell[0] != ' ' && cell[0] != '#' &&
      cell[length - 1] != ' ') {
    sink_bytes(sink, cell, length);
  } else {
    g_autofree char *quoted = g_malloc(2 * length + 2);
    sink_bytes(sink, quoted, csv_write(quoted, 2 * length + 2, cell, length));
  }
  sink_put(sink, after);
}

static void write_heading(Sink *sink, const Outcome *outcome, const char *separator) {
  if (outcome->problem->graph->sheet.needs_mark)
    sink_put(sink, "\xef\xbb\xbf");
  if (outcome->graph_number)
    write_cell(sink, "graph", separator);
  if (outcome->listing)
    write_cell(sink, "colouring", separator);
  if (!outcome->counting && outcome->problem->edges)
    write_cell(sink, "source", separator);
  if (!outcome->counting)
    write_cell(sink, outcome->problem->edges ? "target" : "vertex", separator);
  write_cell(sink, outcome->counting ? "count" : "colour", "\n");
}

static void write_position(Sink *sink, uint64_t number, const char *separator) {
  if (number) {
    sink_number(sink, number);
    sink_put(sink, separator);
  }
}

static void write_rows(Sink *sink, const Outcome *outcome, const char *separator) {
  const NdAnswer *answer = outcome->answer;
  if (outcome->is_first)
    write_heading(sink, outcome, separator);
  if (outcome->counting && answer->count) {
    write_position(sink, outcome->graph_number, separator);
    write_cell(sink, answer->count, "\n");
  }
  for (uint32_t i = 0; answer->class_of && i < answer->items; i++) {
    write_position(sink, outcome->graph_number, separator);
    write_position(sink, outcome->colouring_number, separator);
    if (outcome->problem->edges) {
      write_cell(sink, writer_end(outcome, i, 0), separator);
      write_cell(sink, writer_end(outcome, i, 1), separator);
    } else {
      write_cell(sink, nd_graph_name(outcome->problem->graph, i), separator);
    }
    write_cell(sink, nd_answer_colour(answer, i), "\n");
    sink_spill(sink);
  }
}

/* The answer goes back to the spreadsheet that wrote the input, which may read no other. */
static void write_csv(Sink *sink, const Outcome *outcome) {
  write_rows(sink, outcome, outcome->problem->graph->sheet.has_semicolons ? ";" : ",");
}

static void write_tsv(Sink *sink, const Outcome *outcome) {
  write_rows(sink, outcome, "\t");
}

const Writer writer_csv = {.name = "csv",
                           .extensions = ".csv ",
                           .write = write_csv,
                           .holds_many = true,
                           .holds_counts = true};
const Writer writer_tsv = {.name = "tsv",
                           .extensions = ".tsv ",
                           .write = write_tsv,
                           .holds_many = true,
                           .holds_counts = true};
