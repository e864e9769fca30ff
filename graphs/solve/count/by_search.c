#include "graphs/solve/count/by_search.h"

#include "graphs/solve/engine/spec.h"
#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/procedure/continuation.h"
#include "suspendcore/support/random.h"

#include <math.h>

enum { NODES_IN_A_GLANCE = 2000, WALKS = 200, WORK_FOR_A_STEP = 10000 };

typedef struct {
  uint32_t vertex;
  uint32_t unkept; /* The colours that it may take, and the search has no use for. */
} Deferred;

typedef struct {
  Board board; /* First, because the program takes task->data for a Board. */
  Spec *spec;
  GArray *deferred;
  mpz_t count, term;
} Counter;

static uint32_t unkept_colours(const Board *board, uint32_t vertex, uint64_t *scratch) {
  paintbox_allowed(&board->paintbox, &board->instance, vertex, scratch);
  return palette_size(&board->instance, vertex, NO_COLOUR) -
         row_count(scratch, board->colour_words);
}

static void counter_free(void *data) {
  Counter *counter = data;
  board_clear(&counter->board);
  spec_free(counter->spec);
  g_array_unref(counter->deferred);
  mpz_clears(counter->count, counter->term, NULL);
  g_free(counter);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Counter, counter_free)

static Counter *counter_new(const Question *question, GError **error) {
  g_autoptr(Counter) counter = g_new0(Counter, 1);
  counter->deferred = g_array_new(false, false, sizeof(Deferred));
  mpz_inits(counter->count, counter->term, NULL);
  Board *board = &counter->board;
  if (!board_init(board, question, GOAL_COUNT, LAYOUT_FASTEST, NULL, error))
    return NULL;
  g_autofree uint64_t *scratch = g_new(uint64_t, board->colour_words);
  for (uint32_t v = 0; board->deferred && v < board->instance.graph->vertices; v++)
    if (board->deferred[v])
      g_array_append_vals(counter->deferred, &(Deferred){v, unkept_colours(board, v, scratch)}, 1);
  return g_steal_pointer(&counter);
}

/* The product is term * small, where `term` is 0 for as long as a machine word will do. */
static inline unsigned long times(mpz_t term, unsigned long small, unsigned long factor) {
  unsigned long product;
  if (G_LIKELY(!__builtin_mul_overflow(small, factor, &product)))
    return product;
  if (mpz_sgn(term) == 0)
    mpz_set_ui(term, small);
  else
    mpz_mul_ui(term, term, small);
  return factor;
}

static bool found(void *data, const void *frame) {
  Counter *counter = data;
  const Board *board = &counter->board;
  unsigned long small = 1;
  for (uint32_t c = 0; c < board->paintbox.colours; c++)
    if (board->class_size[c])
      small = times(counter->term, small, paintbox_stands_for(&board->paintbox, c));
  for (guint i = 0; i < counter->deferred->len; i++) {
    Deferred deferred = g_array_index(counter->deferred, Deferred, i);
    uint32_t left = board->colours_left(board, frame, deferred.vertex);
    small = times(counter->term, small, left ? left + deferred.unkept : 1);
  }
  if (mpz_sgn(counter->term) == 0) {
    mpz_add_ui(counter->count, counter->count, small);
  } else {
    mpz_addmul_ui(counter->count, counter->term, small);
    mpz_set_ui(counter->term, 0);
  }
  return false;
}

static void *open_counter(GBytes *bytes, const NdProcedure **out_procedure) {
  g_autoptr(Spec) spec = spec_unpack(bytes);
  Counter *counter = spec && !spec->instance.fewest ? counter_new(&spec->question, NULL) : NULL;
  if (counter) {
    counter->spec = g_steal_pointer(&spec);
    *out_procedure = &counter->board.procedure;
  }
  return counter;
}

static GBytes *collect(void *data) {
  return tally_take(((Counter *)data)->count);
}

const NdJobKind count_by_search_kind = {.name = "count by search 1",
                                        .open = open_counter,
                                        .close = counter_free,
                                        .found = found,
                                        .collect = collect,
                                        .merge = tally_merge};

NdResult count_at_a_glance(const Question *question, const NdStop *stop, mpz_t out, uint64_t *nodes,
                           GError **error) {
  g_autoptr(Counter) counter = counter_new(question, error);
  if (!counter)
    return ND_STOPPED;
  g_autoptr(NdSearch) search = nd_search_new(&counter->board.procedure, counter, NULL);
  NdResult result = ND_FOUND;
  uint64_t made = 0;
  /* A solution takes time in proportion to the graph, so a large one gets fewer. */
  uint64_t most = NODES_IN_A_GLANCE / (1 + question->instance->graph->vertices / 256) + 1;
  while (result == ND_FOUND && made < most) {
    result = nd_search_next(search, &(NdLimits){.max_nodes = most - made, .stop = stop}, error);
    made = nd_search_statistics(search).nodes;
    if (result == ND_FOUND)
      found(counter, nd_search_frame(search));
  }
  *nodes += made;
  mpz_swap(out, counter->count);
  return result == ND_EXHAUSTED ? result : ND_STOPPED;
}

double estimate_search_nodes(const Question *question, Meter *meter) {
  g_autoptr(Counter) counter = counter_new(question, NULL);
  if (!counter)
    return INFINITY;
  const NdProcedure *procedure = &counter->board.procedure;
  size_t size = (procedure->frame_size + 63) / 64 * 64;
  char *frames = frames_allocate(2 * size);
  NdTask task = {.data = counter};
  Random random = {0};
  double nodes = 0;
  for (int walk = 0; walk < WALKS && isfinite(nodes); walk++) {
    NdStep step = procedure->start(&task, frames);
    double breadth = 1;
    for (size_t at = 0; step.argument && isfinite(nodes) && meter_charge(meter, WORK_FOR_A_STEP);
         at ^= size) {
      breadth *= (double)step.argument;
      nodes += breadth / WALKS;
      uint32_t answer = random_below(&random, (uint32_t)step.argument);
      step = procedure->resume(&task, frames + at, frames + (at ^ size), answer);
    }
    nd_trail_clear(&task.trail);
  }
  free(frames);
  return nodes;
}
