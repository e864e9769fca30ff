/* What a traced search shows, checked node by node against the graph itself. */
#include "graphs/solve/engine/trace.h"
#include "tests/graphs/engine/problems.h"

typedef struct {
  const Instance *instance;
  TraceOptions options;
  uint64_t visits, solutions;
  uint32_t colouring[16]; /* Pieced together from the new moves alone. */
  uint32_t order[16], depth;
} Audience;

static uint64_t colours_left(const Audience *audience, uint32_t v) {
  const Instance *instance = audience->instance;
  uint64_t left = (UINT64_C(1) << instance->free_colours) - 1;
  if (instance->lists && instance->lists->listed[v]) {
    left = 0;
    for (size_t i = instance->lists->start[v]; i < instance->lists->start[v + 1]; i++)
      left |= UINT64_C(1) << instance->lists->colours[i];
  }
  for (uint32_t i = 0; i < audience->depth; i++)
    if (adjacency_joins(instance->graph, v, audience->order[i]))
      left &= ~(UINT64_C(1) << audience->colouring[audience->order[i]]);
  return left;
}

static uint64_t as_set(const uint32_t *colours, uint32_t count) {
  uint64_t set = 0;
  for (uint32_t i = 0; i < count; i++)
    set |= UINT64_C(1) << colours[i];
  return set;
}

static void follow_moves(Audience *audience, const TraceNode *node) {
  g_assert_cmpuint(node->first_new_move, <=, audience->depth);
  for (audience->depth = node->first_new_move; audience->depth < node->move_count;
       audience->depth++) {
    TraceMove move = node->moves[audience->depth];
    uint64_t left = colours_left(audience, move.vertex);
    g_assert_true(left >> move.colour & 1);
    if (move.forced) {
      g_assert_cmpint(audience->options.propagation, ==, PROPAGATE_FORCED);
      g_assert_cmpint(__builtin_popcountll(left), ==, 1);
    } else if (audience->options.order == ORDER_GIVEN &&
               audience->options.propagation != PROPAGATE_FORCED) {
      g_assert_cmpuint(move.vertex, ==, audience->depth);
    }
    audience->order[audience->depth] = move.vertex;
    audience->colouring[move.vertex] = move.colour;
  }
}

static void check_choice(const Audience *audience, const TraceNode *node) {
  uint64_t left = colours_left(audience, node->vertex), coloured = 0;
  uint64_t offered = as_set(node->options, node->option_count);
  g_assert_cmpuint(node->option_count, ==, node->event->value);
  g_assert_cmpuint(offered, ==, audience->options.try_symmetric ? left : offered & left);
  for (uint32_t i = 0; i < audience->depth; i++)
    coloured |= UINT64_C(1) << audience->order[i];
  for (uint32_t v = 0, count; v < audience->instance->graph->vertices; v++) {
    if (coloured >> v & 1)
      continue;
    const uint32_t *remaining = trace_remaining(node->trace, v, &count);
    g_assert_cmpuint(as_set(remaining, count), ==, colours_left(audience, v));
    if (audience->options.order == ORDER_TIGHTEST)
      g_assert_cmpint(__builtin_popcountll(left), <=, count);
  }
}

static void visit(const TraceNode *node, void *data) {
  Audience *audience = data;
  audience->visits++;
  follow_moves(audience, node);
  if (node->event->kind == ND_EVENT_SOLUTION) {
    audience->solutions++;
    g_assert_cmpuint(node->move_count, ==, audience->instance->graph->vertices);
    g_assert_true(is_solution(audience->instance, 0, audience->colouring));
  } else if (node->event->kind == ND_EVENT_FAILURE) {
    g_assert_cmpuint(colours_left(audience, node->vertex), ==, 0);
  } else {
    check_choice(audience, node);
  }
}

static void test_every_setting(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(900); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    problem->instance.equitable = false;
    uint64_t expected = count_by_brute_force(&problem->instance, 0), nodes = 0;
    Audience audience = {.instance = &problem->instance,
                         .options = {.order = round % 3,
                                     .propagation = round / 3 % 3,
                                     .try_symmetric = round / 9 % 2,
                                     .every_solution = expected < 500,
                                     .visit = visit,
                                     .data = &audience}};
    uint32_t colouring[16];
    NdResult result = trace_search(&(Question){.instance = &problem->instance}, &audience.options,
                                   NULL, colouring, &nodes, NULL);
    g_assert_cmpint(result, ==, expected ? ND_FOUND : ND_EXHAUSTED);
    g_assert_cmpuint(audience.visits, ==, nodes + 1);
    if (expected)
      g_assert_true(is_solution(&problem->instance, 0, colouring));
    if (audience.options.try_symmetric && audience.options.every_solution)
      g_assert_cmpuint(audience.solutions, ==, expected);
  }
}

static void test_node_limit_spans_solutions(void) {
  g_autoptr(Problem) problem = problem_new(grid_graph(4, 4), 4);
  uint32_t colouring[16];
  uint64_t nodes = 0;
  NdResult result = trace_search(&(Question){.instance = &problem->instance},
                                 &(TraceOptions){.every_solution = true},
                                 &(NdLimits){.max_nodes = 100}, colouring, &nodes, NULL);
  g_assert_cmpint(result, ==, ND_STOPPED);
  g_assert_cmpuint(nodes, ==, 100);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/trace/every-setting", test_every_setting);
  g_test_add_func("/trace/node-limit-spans-solutions", test_node_limit_spans_solutions);
  return g_test_run();
}
