/* For a person: the verdict and its reason, then the colour classes. */
#include "graphs/write/writer.h"

enum { LINE_WIDTH = 100, LEAD = 8 };

/* The ends of a class's edges, and their names, lie all over memory. So ask for them ahead. */
static void expect_edges(const NdGraph *graph, const uint32_t *edges, uint32_t count) {
  if (count <= 2 * LEAD)
    return;
  __builtin_prefetch(&graph->ends[2 * edges[2 * LEAD]]);
  for (int side = 0; side < 2; side++)
    __builtin_prefetch(nd_graph_name(graph, graph->ends[2 * edges[LEAD] + side]));
}

/* Breaks lines between items only, so that a search for a name still finds it. */
static void write_class(Sink *sink, const Outcome *outcome, uint32_t class, const uint32_t *items,
                        uint32_t count) {
  GString *text = sink->text;
  size_t line_start = text->len;
  if (wording_number(outcome->answer->class_names[class]))
    sink_put(sink, "Colour ");
  wording_name(text, outcome->answer->class_names[class]);
  sink_put(sink, ":");
  for (uint32_t i = 0; i < count; i++) {
    if (outcome->problem->edges)
      expect_edges(outcome->problem->graph, items + i, count - i);
    if (i > 0)
      sink_put(sink, ",");
    size_t item_start = text->len;
    sink_put(sink, " ");
    wording_item(text, outcome->problem, items[i]);
    if (i > 0 && text->len - line_start >= LINE_WIDTH) {
      g_string_insert(text, (gssize)item_start, "\n ");
      line_start = item_start + 1;
    }
  }
  sink_put(sink, "\n");
  sink_spill(sink);
}

static void write_classes(Sink *sink, const Outcome *outcome) {
  const NdAnswer *answer = outcome->answer;
  g_autofree uint32_t *start = g_new0(uint32_t, answer->classes + 1);
  g_autofree uint32_t *items = g_new0(uint32_t, answer->items + 1);
  for (uint32_t i = 0; i < answer->items; i++)
    start[answer->class_of[i]]++;
  for (uint32_t c = 0; c < answer->classes; c++)
    start[c + 1] += start[c];
  for (uint32_t i = answer->items; i-- > 0;)
    items[--start[answer->class_of[i]]] = i;
  for (uint32_t c = 0; c < answer->classes; c++)
    write_class(sink, outcome, c, items + start[c], start[c + 1] - start[c]);
}

static void write_one_of_all(Sink *sink, const Outcome *outcome) {
  sink_put(sink, "Colouring ");
  sink_number(sink, outcome->colouring_number);
  sink_put(sink, ":");
  for (uint32_t i = 0; i < outcome->answer->items; i++) {
    sink_put(sink, i ? ", " : " ");
    wording_item(sink->text, outcome->problem, i);
    sink_put(sink, "=");
    wording_name(sink->text, nd_answer_colour(outcome->answer, i));
  }
  sink_put(sink, "\n");
}

static void write_text(Sink *sink, const Outcome *outcome) {
  const NdAnswer *answer = outcome->answer;
  const NdGraph *graph = outcome->problem->graph;
  bool single_line = outcome->counting || outcome->listing;
  if (outcome->graph_number) {
    sink_put(sink, outcome->graph_number > 1 && !single_line ? "\nGraph " : "Graph ");
    sink_number(sink, outcome->graph_number);
    sink_put(sink, ": ");
  }
  if (outcome->colouring_number) {
    write_one_of_all(sink, outcome);
    return;
  }
  writer_verdict(sink->text, outcome);
  sink_put(sink, "\n");
  if (answer->reason) {
    sink_put(sink, answer->reason);
    sink_put(sink, "\n");
  }
  if (!answer->class_of)
    return;
  sink_put(sink, "The graph has ");
  wording_amount(sink->text, graph->vertices, "vertex", "vertices");
  sink_put(sink, " and ");
  wording_amount(sink->text, graph->edges, "edge", "edges");
  sink_put(sink, outcome->graph_number || !answer->classes ? ".\n" : ".\n\n");
  write_classes(sink, outcome);
}

const Writer writer_text = {.name = "text",
                            .extensions = ".txt ",
                            .write = write_text,
                            .holds_many = true,
                            .holds_counts = true,
                            .holds_verdict = true};
