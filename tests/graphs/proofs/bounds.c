/* The Mycielski and fractional bounds, against backtracking and against known values. */
#include "graphs/solve/bounds/fractional.h"
#include "graphs/solve/bounds/heavy_sets.h"
#include "graphs/solve/bounds/mycielski.h"
#include "graphs/solve/clique/clique.h"
#include "tests/graphs/proofs/families.h"

#include <glpk.h>
#include <pthread.h>

typedef struct {
  const PartKind *kind;
  void *part;
  uint64_t allowance;
  Outlook outlook;
} Turn;

static void *take_turn(void *data) {
  Turn *turn = data;
  Meter meter = meter_new(turn->allowance, NULL);
  turn->outlook = turn->kind->work(turn->part, &meter);
  return NULL;
}

/* Runs a part to its end, and checks any colouring that it found. */
static Bounds *run_part(const PartKind *kind, const Adjacency *graph, bool change_threads) {
  Instance instance = {.graph = graph, .fewest = true};
  Kernel kernel = {.instance = &instance, .bounds = bounds_new(graph->vertices, 1, UINT32_MAX)};
  Turn turn = {kind, kind->open(&kernel), 20 * WORK_MICROSECOND, OUTLOOK_GOOD};
  while (turn.part && turn.outlook != OUTLOOK_DONE) {
    pthread_t thread;
    if (change_threads)
      g_assert_true(!pthread_create(&thread, NULL, take_turn, &turn) &&
                    !pthread_join(thread, NULL));
    else
      take_turn(&turn);
  }
  g_clear_pointer(&turn.part, kind->close);
  g_autofree uint32_t *colouring = g_new(uint32_t, graph->vertices);
  uint32_t colours = bounds_copy_colouring(kernel.bounds, colouring);
  g_assert_true(colours == 0 || is_solution(&instance, colours, colouring));
  return kernel.bounds;
}

static void test_towers(void) {
  g_autoptr(GRand) random = seeded_random();
  for (uint32_t height = 1; height <= 5; height++)
    for (uint32_t colours = 3; colours <= 9 - height; colours++) {
      g_autoptr(Adjacency) graph = shuffled_graph(random, tower_graph(colours, height));
      g_autoptr(Bounds) bounds = run_part(&mycielski_part, graph, false);
      g_assert_cmpuint(bounds_lower(bounds), ==, colours);
      g_assert_cmpuint(bounds_clique_size(bounds) == colours, ==, height == 1);
      if (graph->vertices <= 25)
        g_assert_cmpuint(chromatic_by_backtracking(graph), ==, colours);
    }
}

static void test_mycielski_is_sound(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(300); round++) {
    double density = g_rand_double_range(random, 0.05, 0.6);
    g_autoptr(Adjacency) graph = random_graph(random, g_rand_int_range(random, 1, 17), density);
    g_autoptr(Bounds) bounds = run_part(&mycielski_part, graph, false);
    g_assert_cmpuint(bounds_lower(bounds), <=, chromatic_by_backtracking(graph));
    g_autoptr(GArray) clique = bounds_copy_clique(bounds);
    g_assert_true(clique_holds(graph, (uint32_t *)clique->data, clique->len));
  }
}

/* The weight of a maximal independent set; -1 for any other set. */
static int64_t weight_if_maximal(const SetList *neighbours, const int32_t *weights, uint64_t set) {
  int64_t weight = 0;
  for (uint32_t v = 0; v < neighbours->vertices; v++) {
    if ((set >> v & 1) == ((set & *set_list_at(neighbours, v)) != 0))
      return -1;
    weight += set >> v & 1 ? weights[v] : 0;
  }
  return weight;
}

static SetList *all_heavy_sets(const Adjacency *graph, const int32_t *weights, int64_t least,
                               HeavyMode mode) {
  SetList *sets = set_list_new(graph->vertices);
  g_autoptr(HeavySets) search = heavy_sets_new(graph, weights, least, mode);
  Meter meter = meter_new(1, NULL);
  while (heavy_sets_next(search, &meter, sets) != ND_EXHAUSTED)
    continue;
  return sets;
}

static void test_heavy_sets(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(300); round++) {
    uint32_t vertices = g_rand_int_range(random, 1, 13), expected = 0;
    g_autoptr(Adjacency) graph = random_graph(random, vertices, g_rand_double(random));
    g_autoptr(SetList) neighbours = set_list_of_neighbours(graph);
    int32_t weights[12];
    for (uint32_t v = 0; v < vertices; v++)
      weights[v] = round % 3 ? g_rand_int_range(random, 0, 5) : 1;
    int64_t least = g_rand_int_range(random, 0, round % 3 ? 12 : 5), heaviest = 0;
    for (uint64_t set = 0; set < 1U << vertices; set++) {
      expected += weight_if_maximal(neighbours, weights, set) >= least;
      heaviest = MAX(heaviest, weight_if_maximal(neighbours, weights, set));
    }

    g_autoptr(SetList) all = all_heavy_sets(graph, weights, least, HEAVY_ALL);
    g_autoptr(SetList) distinct = set_list_new(vertices);
    g_assert_cmpuint(all->count, ==, expected);
    for (uint32_t i = 0; i < all->count; i++) {
      g_assert_cmpint(weight_if_maximal(neighbours, weights, *set_list_at(all, i)), >=, least);
      g_assert_true(set_list_add_new(distinct, 0, set_list_at(all, i)));
    }
    g_autoptr(SetList) rising = all_heavy_sets(graph, weights, 0, HEAVY_RISING);
    const uint64_t *last = set_list_at(rising, rising->count - 1);
    g_assert_cmpint(set_weight(last, last, 1, weights), ==, heaviest);
  }
}

static void assert_closes(Adjacency *owned, uint32_t colours, bool change_threads) {
  g_autoptr(Adjacency) graph = owned;
  g_autoptr(Bounds) bounds = run_part(&fractional_part, graph, change_threads);
  g_assert_cmpuint(bounds_lower(bounds), ==, colours);
  g_assert_cmpuint(bounds_upper(bounds), ==, colours);
}

static void test_fractional_closes_small_graphs(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(150); round++) {
    double density = g_rand_double_range(random, 0.45, 0.95);
    Adjacency *graph = random_graph(random, g_rand_int_range(random, 12, 19), density);
    assert_closes(graph, chromatic_by_backtracking(graph), round % 10 == 0);
  }
}

/* Here the fractional chromatic number is below 4, so the search has to rule out 4 as well. */
static void test_fractional_climbs(void) {
  assert_closes(tower_graph(5, 2), 5, true);
}

static void test_queens(void) {
  g_autoptr(GRand) random = seeded_random();
  assert_closes(shuffled_graph(random, queen_graph(6)), 7, false);
  assert_closes(shuffled_graph(random, queen_graph(7)), 7, false);
  assert_closes(shuffled_graph(random, queen_graph(12)), 12, false);
}

static void test_planted(void) {
  g_autoptr(GRand) random = seeded_random();
  assert_closes(shuffled_graph(random, planted_graph(random, 10, 15, 0.6)), 10, false);
}

/* The linker puts this between the solver and GLPK. */
int watched_simplex(glp_prob *problem, const glp_smcp *options) __asm__("__wrap_glp_simplex");
int real_simplex(glp_prob *problem, const glp_smcp *options) __asm__("__real_glp_simplex");
static unsigned calls_until_fault;

int watched_simplex(glp_prob *problem, const glp_smcp *options) {
  if (calls_until_fault > 0 && --calls_until_fault == 0)
    glp_error("a planted fault\n");
  return real_simplex(problem, options);
}

static void test_fault_in_glpk(void) {
  if (!g_test_subprocess()) {
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_passed();
    g_test_trap_assert_stdout_unmatched("*planted*");
    return;
  }
  g_autoptr(Adjacency) graph = tower_graph(5, 2);
  for (unsigned calls = 1; calls <= 16; calls *= 2) {
    calls_until_fault = calls;
    g_autoptr(Bounds) bounds = run_part(&fractional_part, graph, false);
    g_assert_cmpuint(calls_until_fault, ==, 0);
    g_assert_cmpuint(bounds_lower(bounds), <=, 5);
  }
}

/* GLPK may be built with one environment for the whole process, which threads cannot share. */
static void test_glpk_of_the_caller(void) {
  g_assert_nonnull(glp_config("TLS"));
  glp_prob *problem = glp_create_prob();
  glp_add_rows(problem, 3);
  assert_closes(tower_graph(5, 2), 5, false);
  g_assert_cmpint(glp_get_num_rows(problem), ==, 3);
  glp_delete_prob(problem);
  glp_free_env();
}

static void test_stop(void) {
  g_autoptr(GRand) random = seeded_random();
  g_autoptr(Adjacency) graph = random_graph(random, 400, 0.5);
  Instance instance = {.graph = graph, .fewest = true};
  g_autoptr(Bounds) bounds = bounds_new(graph->vertices, 1, graph->vertices);
  g_autoptr(NdStop) stop = nd_stop_new(0);
  const PartKind *kinds[] = {&fractional_part, &mycielski_part};
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
    void *part = kinds[i]->open(&(Kernel){.instance = &instance, .bounds = bounds});
    Meter meter = meter_new(UINT64_MAX, stop);
    kinds[i]->work(part, &meter);
    kinds[i]->close(part);
    g_assert_true(meter.interrupted);
    g_assert_cmpuint(meter.spent, <, 20 * WORK_MILLISECOND);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/mycielski/towers", test_towers);
  g_test_add_func("/mycielski/sound", test_mycielski_is_sound);
  g_test_add_func("/fractional/heavy-sets", test_heavy_sets);
  g_test_add_func("/fractional/small-graphs", test_fractional_closes_small_graphs);
  g_test_add_func("/fractional/climbs", test_fractional_climbs);
  g_test_add_func("/fractional/queens", test_queens);
  g_test_add_func("/fractional/planted", test_planted);
  g_test_add_func("/fractional/fault-in-glpk", test_fault_in_glpk);
  g_test_add_func("/fractional/glpk-of-the-caller", test_glpk_of_the_caller);
  g_test_add_func("/bounds/stop", test_stop);
  return g_test_run();
}
