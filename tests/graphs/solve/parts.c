/* Each part alone does the job that it is there for. */
#include "graphs/solve/clique/clique.h"
#include "graphs/solve/local/clash_table.h"
#include "graphs/solve/part/bounds.h"
#include "graphs/solve/reduce/reduce.h"
#include "tests/graphs/solve/families.h"

static uint32_t largest_clique_from(const Adjacency *graph, uint32_t *members, uint32_t size) {
  uint32_t largest = size;
  for (uint32_t v = size ? members[size - 1] + 1 : 0; v < graph->vertices; v++) {
    uint32_t joined = 0;
    while (joined < size && adjacency_joins(graph, members[joined], v))
      joined++;
    members[size] = v;
    uint32_t found = joined == size ? largest_clique_from(graph, members, size + 1) : 0;
    largest = MAX(largest, found);
  }
  return largest;
}

static void check_clique(const Adjacency *graph, uint32_t expected) {
  Meter meter = meter_new(UINT64_MAX, NULL);
  g_autoptr(GArray) clique = clique_find(graph, UINT32_MAX, &meter);
  g_assert_cmpuint(clique->len, ==, expected);
  g_assert_true(clique_holds(graph, (uint32_t *)clique->data, clique->len));
}

static void test_maximum_clique(void) {
  GRand *random = seeded_random();
  for (unsigned round = 0; round < rounds(40); round++) {
    uint32_t vertices = g_rand_int_range(random, 1, 140), members[141];
    g_autoptr(Adjacency) graph = random_graph(random, vertices, vertices < 40 ? 0.7 : 0.3);
    check_clique(graph, largest_clique_from(graph, members, 0));
  }
  /* Too large for one bit matrix, and the clique's degrees do not stand out. */
  g_autoptr(Adjacency) sparse = planted_graph(random, 3100, 7, 0.015);
  check_clique(sparse, 7);
  g_rand_free(random);
}

/* In a Latin square's graph no vertex stands out, and few have a whole row after them. */
static void test_greedy_clique_in_any_order(void) {
  enum { ORDER = 60, CELLS = ORDER * ORDER };
  g_autofree uint32_t *name = g_new0(uint32_t, CELLS);
  for (uint32_t v = 0; v < CELLS; v++) {
    uint32_t other = g_test_rand_int_range(0, (gint32)v + 1);
    name[v] = name[other];
    name[other] = v;
  }
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < CELLS; v++)
    for (uint32_t i = 0; i < ORDER; i++)
      g_array_append_vals(
          ends,
          (uint32_t[]){name[v], name[v - v % ORDER + i], name[v], name[v % ORDER + i * ORDER]}, 4);
  g_autoptr(Adjacency) graph = adjacency_new(CELLS, ends->len / 2, (uint32_t *)ends->data);
  Meter meter = meter_new(UINT64_MAX, NULL);
  g_autoptr(Cores) cores = cores_new(graph, &meter);
  g_autoptr(GArray) clique = clique_greedy(graph, cores, UINT32_MAX);
  g_assert_cmpuint(clique->len, ==, ORDER);
}

static void test_vector_scan(void) {
  enum { ROWS = 20, MOST_CELLS = ROWS * 5 * SCAN_LANES };
  for (unsigned round = 0; round < rounds(200); round++) {
    int16_t clashes[MOST_CELLS], until[MOST_CELLS], relief[ROWS], fast[ROWS], portable[ROWS];
    uint32_t vertices[ROWS];
    for (size_t cell = 0; cell < MOST_CELLS; cell++) {
      clashes[cell] = (int16_t)g_test_rand_int_range(0, round % 2 ? 30 : 26000);
      until[cell] = (int16_t)g_test_rand_int_range(0, 100);
    }
    for (size_t i = 0; i < ROWS; i++) {
      vertices[i] = g_test_rand_int_range(0, ROWS);
      relief[i] = (int16_t)g_test_rand_int_range(1, 10);
    }
    Scan scan = {clashes,
                 until,
                 (size_t)SCAN_LANES * (1 + round % 5),
                 (int16_t)(round % 20),
                 (int16_t) - (round % 7),
                 vertices,
                 relief,
                 ROWS};
    scan_fastest()(&scan, fast);
    scan_portable(&scan, portable);
    g_assert_cmpmem(fast, sizeof fast, portable, sizeof portable);
    int least = INT16_MAX;
    for (size_t cell = vertices[0] * scan.stride; cell < (vertices[0] + 1) * scan.stride; cell++)
      least = scan_is_open(&scan, cell, relief[0]) ? MIN(least, clashes[cell]) : least;
    g_assert_cmpint(portable[0], ==, least - relief[0]);
  }
}

static uint32_t colours_reached(const Instance *instance, const char *parts) {
  g_autofree char *settings = settings_with_only(parts, "work=2");
  g_auto(Solution) solution =
      checked_solve(instance, &(SolveOptions){.settings = settings, .known_lower_bound = 6});
  return solution.colours;
}

/* A heuristic may be unlucky, so its graph is always the same one. */
static void test_local_search(const void *part) {
  GRand *random = g_rand_new_with_seed(1);
  g_autoptr(Problem) problem = problem_new(planted_graph(random, 120, 6, 0.3), 0);
  Instance *instance = &problem->instance;
  instance->fewest = true;
  g_assert_cmpuint(colours_reached(instance, ""), >, 7);
  g_assert_cmpuint(colours_reached(instance, part), ==, 6);

  instance->colours = 6;
  problem_add_lists(problem, random, 0, 0);
  for (uint32_t v = 0; v < 120; v++) {
    problem->lists.listed[v] = v % 41 == 7;
    problem->lists.colours[problem->lists.start[v]] = 5 - v % 6;
    problem->lists.start[v + 1] = problem->lists.start[v] + problem->lists.listed[v];
  }
  g_assert_cmpuint(colours_reached(instance, part), ==, 6);
  g_rand_free(random);
}

static void test_equitable_local_search(void) {
  GRand *random = g_rand_new_with_seed(1);
  g_autoptr(Adjacency) graph = planted_graph(random, 1000, 6, 0.01);
  Instance instance = {.graph = graph, .fewest = true, .equitable = true};
  g_assert_cmpuint(colours_reached(&instance, "eviction"), ==, 6);
  g_rand_free(random);
}

/* It starts from a colour for each vertex, and must not come down one colour at a time. */
static void test_equitable_descent(void) {
  GRand *random = g_rand_new_with_seed(1);
  g_autoptr(Adjacency) graph = random_graph(random, 800, 0.5);
  g_autofree char *settings = settings_with_only("eviction", "work=0.06");
  Instance instance = {.graph = graph, .fewest = true, .equitable = true};
  for (uint64_t seed = 0; seed < 4; seed++) {
    g_auto(Solution) solution =
        checked_solve(&instance, &(SolveOptions){.seed = seed, .settings = settings});
    g_assert_cmpuint(solution.colours, <, 150);
  }
  g_rand_free(random);
}

/* A clique has too few colours, so the weights rise until they are halved, again and again. */
static void test_weights_stay_in_range(void) {
  enum { VERTICES = 12, COLOURS = 2 };
  GRand *random = seeded_random();
  g_autoptr(Adjacency) graph = random_graph(random, VERTICES, 1);
  Attempt attempt = {&(Instance){.graph = graph, .fewest = true}, COLOURS, NULL, {1}};
  uint32_t start[VERTICES], halvings = 0;
  memset(start, 0xff, sizeof start);
  Meter meter = meter_new(0, NULL);
  Table *table = weighting_method.open(&attempt, start, &meter);
  for (int turn = 0, before = 1; turn < 2000; turn++) {
    meter = meter_new(10 * WORK_MICROSECOND, NULL);
    g_assert_null(weighting_method.run(table, &meter));
    halvings += table->weight[0] < before;
    before = table->weight[0];
    for (uint32_t v = 0; v < VERTICES; v++)
      for (uint32_t colour = 0; colour < COLOURS; colour++) {
        int in_the_way = 0;
        for (uint32_t u = 0; u < VERTICES; u++)
          in_the_way += u != v && table->colour[u] == colour ? table->weight[u] : 0;
        g_assert_cmpint(table_row(table, v)[colour], ==, in_the_way);
      }
  }
  g_assert_cmpuint(halvings, >, 1);
  weighting_method.close(table);
  g_rand_free(random);
}

static void test_first_failure_is_kept(void) {
  g_autoptr(Bounds) bounds = bounds_new(1, 0, 2);
  g_autoptr(GError) error = NULL;
  bounds_fail(bounds, g_error_new_literal(ND_ERROR, ND_ERROR_INPUT, "first"));
  bounds_fail(bounds, g_error_new_literal(ND_ERROR, ND_ERROR_LIMIT, "second"));
  g_assert_false(bounds_check(bounds, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_INPUT);
  g_assert_true(bounds_check(bounds, NULL));
}

static void test_latin_squares(void) {
  GRand *random = g_rand_new_with_seed(1);
  g_autofree char *settings = settings_with_only("sat", "work=3");
  for (int fewest = 0; fewest < 2; fewest++) {
    g_autoptr(Problem) problem = latin_square_problem(random, 24, 0.6);
    problem->instance.fewest = fewest;
    g_auto(Solution) solution =
        checked_solve(&problem->instance, &(SolveOptions){.settings = settings});
    g_assert_cmpuint(solution.colours, ==, 24);
  }
  g_rand_free(random);
}

static void test_network_needs_no_search(void) {
  GRand *random = seeded_random();
  g_autoptr(Adjacency) graph = network_graph(random, 30000, 6);
  g_auto(Solution) solution = checked_solve(&(Instance){.graph = graph, .fewest = true},
                                            &(SolveOptions){.settings = "work=0"});
  g_assert_cmpuint(solution.colours, ==, 6);
  g_assert_cmpuint(solution.lower_bound, ==, 6);
  g_rand_free(random);
}

/* A hub over two five-cycles, one with a twin of a vertex: the cycles are all that is left. */
static void test_reductions(void) {
  const uint32_t ends[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 5, 1, 5, 4};
  g_autoptr(Adjacency) twinned = adjacency_new(6, 7, ends);
  g_autoptr(Adjacency) cycle = adjacency_new(5, 5, ends);
  g_autoptr(Adjacency) hub = adjacency_new(1, 0, ends);
  g_autoptr(Adjacency) rim = combined_graph(twinned, cycle, false);
  g_autoptr(Adjacency) graph = combined_graph(hub, rim, true);
  for (uint32_t level = 3; level <= 4; level++) {
    Reduction *reduction = reduction_new(&(Instance){.graph = graph, .fewest = true}, level, NULL);
    g_assert_cmpuint(reduction->remnants->len, ==, level == 3 ? 2 : 0);
    for (guint i = 0; i < reduction->remnants->len; i++) {
      const Remnant *remnant = reduction->remnants->pdata[i];
      g_assert_cmpuint(remnant->members->len, ==, 5);
      g_assert_cmpuint(remnant->apex->len, ==, 1);
    }
    reduction_free(reduction);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/parts/maximum-clique", test_maximum_clique);
  g_test_add_func("/parts/greedy-clique-in-any-order", test_greedy_clique_in_any_order);
  g_test_add_func("/parts/vector-scan", test_vector_scan);
  g_test_add_data_func("/parts/local-search/eviction", "eviction", test_local_search);
  g_test_add_data_func("/parts/local-search/weighting", "weighting", test_local_search);
  g_test_add_data_func("/parts/local-search/memetic", "memetic", test_local_search);
  g_test_add_func("/parts/local-search/equitable", test_equitable_local_search);
  g_test_add_func("/parts/local-search/equitable-descent", test_equitable_descent);
  g_test_add_func("/parts/local-search/weights-stay-in-range", test_weights_stay_in_range);
  g_test_add_func("/parts/first-failure-is-kept", test_first_failure_is_kept);
  g_test_add_func("/parts/latin-squares", test_latin_squares);
  g_test_add_func("/parts/network-needs-no-search", test_network_needs_no_search);
  g_test_add_func("/parts/reductions", test_reductions);
  return g_test_run();
}
