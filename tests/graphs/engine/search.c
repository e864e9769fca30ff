/* The colouring program against brute force, and its layouts against each other. */
#include "graphs/solve/engine/spec.h"
#include "tests/graphs/engine/problems.h"

typedef struct {
  bool found;
  uint64_t nodes;
} Outcome;

static Outcome search_with(const Question *question, Layout layout) {
  g_auto(Board) board = {0};
  g_assert_true(board_init(&board, question, GOAL_ONE, layout, NULL, NULL));
  g_autoptr(NdSearch) search = nd_search_new(&board.procedure, &board, NULL);
  g_autofree uint32_t *colouring = g_new(uint32_t, question->instance->graph->vertices + 1);
  Outcome outcome = {0};
  NdResult result = board_next_colouring(&board, search, NULL, colouring, &outcome.nodes, NULL);
  g_assert_cmpint(result, !=, ND_STOPPED);
  outcome.found = result == ND_FOUND;
  if (outcome.found)
    g_assert_true(is_solution(question->instance, question->most_colours, colouring));
  return outcome;
}

/* Any clique will do: this one grows from the last vertex. */
static GArray *some_clique(const Adjacency *graph) {
  GArray *clique = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = graph->vertices; v-- > 0;) {
    bool joins_all = true;
    for (guint i = 0; i < clique->len; i++)
      joins_all &= adjacency_joins(graph, v, g_array_index(clique, uint32_t, i));
    if (joins_all)
      g_array_append_val(clique, v);
  }
  return clique;
}

/* The answer, on which the layouts agree. An odd seed fixes a clique. */
static bool colourable(const Instance *instance, uint32_t most, uint64_t seed) {
  g_autoptr(GArray) clique = some_clique(instance->graph);
  Question question = {instance, most, (uint32_t *)clique->data, seed % 2 ? clique->len : 0, seed};
  Outcome fastest = search_with(&question, LAYOUT_FASTEST);
  Outcome portable = search_with(&question, LAYOUT_DENSE_PORTABLE);
  g_assert_cmpint(fastest.found, ==, portable.found);
  g_assert_cmpuint(fastest.nodes, ==, portable.nodes);
  g_assert_cmpint(fastest.found, ==, search_with(&question, LAYOUT_SPARSE).found);
  return fastest.found;
}

/* Up to the chromatic number; equitably, for every k, since one more colour can spoil that. */
static void check_graph(const Adjacency *graph) {
  Instance plain = {.graph = graph, .fewest = true}, equitable = plain;
  equitable.equitable = true;
  bool enough = false;
  for (uint32_t k = 0; !enough; k++) {
    enough = exists_by_brute_force(&plain, k);
    g_assert_cmpint(colourable(&plain, k, k / 2), ==, enough);
  }
  for (uint32_t k = 0; k <= graph->vertices && graph->vertices < 8; k++)
    g_assert_cmpint(colourable(&equitable, k, k / 2), ==, exists_by_brute_force(&equitable, k));
}

static void test_every_graph(void) {
  for_every_graph(g_test_slow() ? 8 : 6, check_graph);
}

static void test_random_problems(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(3000); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    Instance *instance = &problem->instance;
    g_assert_cmpint(colourable(instance, 0, round), ==, exists_by_brute_force(instance, 0));
    instance->fewest = true;
    uint32_t most = g_rand_int_range(random, 0, instance->graph->vertices < 7 ? 5 : 3);
    g_assert_cmpint(colourable(instance, most, round), ==, exists_by_brute_force(instance, most));
  }
}

/* Near the threshold, so that both answers occur and the search has to work for them. */
static void test_harder_problems(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(40); round++) {
    Adjacency *graph =
        random_graph(random, round % 2 ? 14 : 32, g_rand_double_range(random, 0.2, 0.9));
    g_autoptr(Problem) problem = problem_new(graph, 8);
    if (round % 2)
      problem_add_lists(problem, random, 0.1, 0.5);
    problem->instance.fewest = true;
    for (uint32_t k = 1; k < 32 && !colourable(&problem->instance, k, 1);)
      k++;
  }
}

/* Short lists keep the search small while the rows take each of their specialised widths. */
static void test_every_row_width(void) {
  g_autoptr(GRand) random = seeded_random();
  for (uint32_t vertices = 63; vertices < 700; vertices += 65) {
    for (int degree = 2; degree <= 60; degree *= 30) {
      Adjacency *graph = random_graph(random, vertices, (double)degree / vertices);
      g_autoptr(Problem) problem = problem_new(graph, degree == 2 ? 4 : 3);
      g_assert_cmpint(colourable(&problem->instance, 0, 1), ==, degree == 2);
    }
  }
}

static void test_many_colours(void) {
  g_autoptr(GRand) random = seeded_random();
  g_autoptr(Problem) complete = problem_new(random_graph(random, 150, 1), 150);
  g_assert_true(colourable(&complete->instance, 0, 0));
  complete->instance.colours = complete->instance.free_colours = 149;
  g_assert_false(colourable(&complete->instance, 0, 0));
  complete->instance.colours = complete->instance.free_colours = 4000000000U;
  g_assert_true(colourable(&complete->instance, 0, 1));

  g_autoptr(Problem) listed = problem_new(random_graph(random, 100, 0.9), 300);
  problem_add_lists(listed, random, 1, 0.2);
  g_assert_true(colourable(&listed->instance, 0, 1));
}

static void test_large_graph_can_be_stopped(void) {
  g_autoptr(Problem) problem = problem_new(grid_graph(200, 200), 2);
  Question question = {.instance = &problem->instance};
  g_autofree uint32_t *colouring = g_new(uint32_t, problem->graph->vertices);
  uint64_t nodes = 0;
  /* Every move is forced, and yet the oracle gets its turns. */
  NdLimits limits = {.max_nodes = 3};
  g_assert_cmpint(engine_search(&question, &limits, colouring, &nodes, NULL), ==, ND_STOPPED);
  g_assert_cmpint(engine_search(&question, NULL, colouring, &nodes, NULL), ==, ND_FOUND);
  g_assert_true(is_solution(&problem->instance, 0, colouring));
}

static void test_job_in_slices(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(300); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    g_autoptr(GBytes) spec = engine_spec(&(Question){.instance = &problem->instance}, NULL);
    NdJob *job = nd_job_new(NULL, &engine_job_kind, spec);
    NdResult result;
    g_autoptr(GError) error = NULL;
    while ((result = nd_job_work(job, &(NdLimits){.max_nodes = 1}, &error)) == ND_STOPPED)
      g_assert_no_error(error);
    g_autoptr(GBytes) tally = nd_job_tally(job);
    nd_job_free(job);
    g_assert_cmpint(result == ND_FOUND, ==, exists_by_brute_force(&problem->instance, 0));
    if (result != ND_FOUND || problem->graph->vertices == 0)
      continue;
    uint32_t colouring[16];
    engine_read_colouring(tally, problem->graph->vertices, colouring);
    g_assert_true(is_solution(&problem->instance, 0, colouring));
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(tally, 0, g_bytes_get_size(tally) - 1);
    g_assert_true(engine_job_kind.accepts(spec, tally));
    g_assert_false(engine_job_kind.accepts(spec, cut));
    /* Two workers may each find a colouring. */
    g_autoptr(GBytes) merged = engine_job_kind.merge(tally, cut);
    g_assert_true(g_bytes_equal(merged, tally));
  }
}

static void test_too_large(void) {
  g_autoptr(Problem) problem = problem_new(adjacency_new(100000, 0, NULL), 50000);
  problem->instance.equitable = true;
  g_autoptr(GError) error = NULL;
  g_assert_null(engine_spec(&(Question){.instance = &problem->instance}, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_LIMIT);
}

/* Whatever opens must be safe to search. */
static void test_damaged_specs(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(500); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    g_autoptr(GBytes) whole = spec_pack(&(Question){.instance = &problem->instance});
    gsize size = g_bytes_get_size(whole);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(whole, 0, g_rand_int_range(random, 0, size));
    const NdProcedure *procedure;
    g_assert_null(engine_job_kind.open(cut, &procedure));

    uint8_t *bytes = g_memdup2(g_bytes_get_data(whole, NULL), size);
    bytes[g_rand_int_range(random, 0, size)] ^= 1 << g_rand_int_range(random, 0, 7);
    g_autoptr(GBytes) altered = g_bytes_new_take(bytes, size);
    g_autoptr(Spec) spec = spec_unpack(altered);
    if (spec)
      search_with(&spec->question, LAYOUT_SPARSE);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/engine/every-graph", test_every_graph);
  g_test_add_func("/engine/random-problems", test_random_problems);
  g_test_add_func("/engine/harder-problems", test_harder_problems);
  g_test_add_func("/engine/every-row-width", test_every_row_width);
  g_test_add_func("/engine/many-colours", test_many_colours);
  g_test_add_func("/engine/large-graph-can-be-stopped", test_large_graph_can_be_stopped);
  g_test_add_func("/engine/job-in-slices", test_job_in_slices);
  g_test_add_func("/engine/too-large", test_too_large);
  g_test_add_func("/engine/damaged-specs", test_damaged_specs);
  return g_test_run();
}
