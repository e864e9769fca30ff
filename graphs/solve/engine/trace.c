#include "graphs/solve/engine/trace.h"

#include "graphs/solve/engine/sparse.h"

struct Trace {
  Board board;
  const TraceOptions *options;
  NdSearch *search;
  TraceMove *moves; /* The board's, in the instance's own colours. */
  uint32_t *offer, *remaining;
};

static uint32_t original(const Trace *trace, uint32_t colour) {
  return trace->board.paintbox.colour[colour].original;
}

/* Returns the end of what it wrote. */
static uint32_t *write_colours(const Trace *trace, const uint64_t *colours, uint32_t *out) {
  for (size_t w = 0; w < trace->board.colour_words; w++)
    for (uint64_t bits = colours[w]; bits; bits &= bits - 1)
      if (board_admits(&trace->board, lowest_in_word(w, bits)))
        *out++ = original(trace, lowest_in_word(w, bits));
  return out;
}

const uint32_t *trace_remaining(const Trace *trace, uint32_t vertex, uint32_t *out_count) {
  const uint64_t *colours = sparse_colours(&trace->board, vertex);
  *out_count = (uint32_t)(write_colours(trace, colours, trace->remaining) - trace->remaining);
  return trace->remaining;
}

static void show_node(Trace *trace, const NdEvent *event) {
  TraceNode node = {.event = event, .moves = trace->moves, .vertex = NO_VERTEX, .trace = trace};
  /* A node makes one chosen move, unless it is the root, and then forced ones. */
  const TraceMove *moves = sparse_moves(&trace->board, &node.move_count);
  for (uint32_t i = node.first_new_move = node.move_count; i-- > 0;) {
    trace->moves[i] = moves[i];
    trace->moves[i].colour = original(trace, moves[i].colour);
    node.first_new_move = i;
    if (!moves[i].forced)
      break;
  }
  if (event->kind == ND_EVENT_CHOICE) {
    const Choice *choice = nd_search_frame(trace->search);
    node.vertex = choice->vertex;
    node.options = trace->offer;
    trace->offer[0] = original(trace, choice->first);
    node.option_count =
        (uint32_t)(write_colours(trace, choice->others, trace->offer + 1) - trace->offer);
  } else if (event->kind == ND_EVENT_FAILURE) {
    node.vertex = sparse_wiped_out(&trace->board);
  }
  trace->options->visit(&node, trace->options->data);
}

static void observe(const NdEvent *event, void *data) {
  Trace *trace = data;
  const TraceOptions *options = trace->options;
  if (options->visit && (event->kind == ND_EVENT_CHOICE || event->kind == ND_EVENT_FAILURE ||
                         event->kind == ND_EVENT_SOLUTION))
    show_node(trace, event);
  if (options->observer)
    options->observer(event, options->data);
}

/* Goes on past each solution, within what is left of the limits. */
static NdResult run_on(Trace *trace, const NdLimits *limits, uint64_t *nodes, GError **error) {
  NdLimits left = limits ? *limits : (NdLimits){0};
  uint64_t most = left.max_nodes, before = nd_search_statistics(trace->search).nodes;
  NdResult result = ND_FOUND;
  while (result == ND_FOUND) {
    uint64_t made = nd_search_statistics(trace->search).nodes;
    left.max_nodes = most ? most - made : 0;
    result = most && made >= most ? ND_STOPPED : nd_search_next(trace->search, &left, error);
  }
  *nodes += nd_search_statistics(trace->search).nodes - before;
  return result == ND_EXHAUSTED ? ND_FOUND : result;
}

NdResult trace_search(const Question *question, const TraceOptions *options, const NdLimits *limits,
                      uint32_t *out_colouring, uint64_t *nodes, GError **error) {
  Trace trace = {.options = options};
  NdResult result = ND_STOPPED;
  if (board_init(&trace.board, question, GOAL_EVERY, LAYOUT_SPARSE, options, error)) {
    size_t colours = (size_t)trace.board.paintbox.colours + 1;
    trace.moves = g_new(TraceMove, (size_t)question->instance->graph->vertices + 1);
    g_autofree uint32_t *offer = trace.offer = g_new(uint32_t, 2 * colours);
    trace.remaining = offer + colours;
    NdSearchOptions watched = {.observer = observe, .observer_data = &trace};
    g_autoptr(NdSearch) search = trace.search =
        nd_search_new(&trace.board.procedure, &trace.board, &watched);
    result = board_next_colouring(&trace.board, search, limits, out_colouring, nodes, error);
    if (result == ND_FOUND && options->every_solution)
      result = run_on(&trace, limits, nodes, error);
  }
  g_free(trace.moves);
  board_clear(&trace.board);
  return result;
}
