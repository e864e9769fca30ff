/* solve() against brute force, for every kind of instance, and each exact part on its own. */
#include "tests/graphs/solve/families.h"

#define NONE UINT32_MAX

/* NONE if there is no colouring. */
static uint32_t fewest_by_brute_force(const Instance *instance) {
  for (uint32_t most = 0; most <= instance->graph->vertices; most++)
    if (exists_by_brute_force(instance, most))
      return most;
  return NONE;
}

static void check_witness_needs_as_many(const Instance *instance, const Solution *solution) {
  if (instance->lists || instance->equitable || !solution->witness)
    return;
  g_autofree bool *inside = g_new0(bool, instance->graph->vertices);
  g_autoptr(GArray) members = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t i = 0; i < solution->witness->len; i++)
    inside[g_array_index(solution->witness, uint32_t, i)] = true;
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    g_array_append_vals(members, &v, inside[v]);
  g_autoptr(Adjacency) part =
      adjacency_induced(instance->graph, (uint32_t *)members->data, members->len);
  Instance smaller = {.graph = part, .fewest = true};
  g_assert_false(exists_by_brute_force(&smaller, solution->lower_bound - 1));
}

static void check_against_brute_force(const Instance *instance, const char *settings) {
  g_auto(Solution) solution = checked_solve(instance, &(SolveOptions){.settings = settings});
  if (instance->fewest) {
    uint32_t fewest = fewest_by_brute_force(instance);
    g_assert_cmpuint(solution.colouring ? solution.colours : NONE, ==, fewest);
    g_assert_cmpuint(solution.infeasible ? NONE : solution.lower_bound, ==, fewest);
  } else {
    g_assert_cmpint(solution.colouring != NULL, ==, exists_by_brute_force(instance, 0));
    g_assert_cmpint(solution.infeasible, ==, solution.colouring == NULL);
  }
  check_witness_needs_as_many(instance, &solution);
}

static void check_graph(const Adjacency *graph) {
  check_against_brute_force(&(Instance){.graph = graph, .fewest = true}, "");
}

static void test_every_small_graph(void) {
  for_every_graph(g_test_slow() ? 8 : 7, check_graph);
}

static Problem *any_problem(GRand *random) {
  if (g_rand_boolean(random))
    return problem_random(random);
  uint32_t vertices = g_rand_int_range(random, 1, 8);
  uint32_t named = g_rand_int_range(random, 0, 5);
  Problem *problem = problem_new(random_graph(random, vertices, g_rand_double(random)), named);
  if (named > 0) {
    double listed = g_rand_double(random);
    problem_add_lists(problem, random, listed, g_rand_boolean(random) ? 0 : 0.5);
  }
  problem->instance.fewest = true;
  problem->instance.equitable = vertices + named < 9 && g_rand_int_range(random, 0, 3) == 0;
  return problem;
}

static void test_every_kind(const void *settings) {
  GRand *random = seeded_random();
  for (unsigned round = 0; round < rounds(600); round++) {
    g_autoptr(Problem) problem = any_problem(random);
    check_against_brute_force(&problem->instance, settings);
  }
  g_rand_free(random);
}

/* Unions and joins nest components, universal vertices and dominated ones. */
static Adjacency *nested_graph(GRand *random, unsigned depth, uint32_t *out_colours) {
  if (depth == 0 || g_rand_int_range(random, 0, 5) == 0) {
    uint32_t vertices = g_rand_boolean(random) ? 1 : g_rand_int_range(random, 5, 10);
    Adjacency *graph = random_graph(random, vertices, 0.45);
    *out_colours = fewest_by_brute_force(&(Instance){.graph = graph, .fewest = true});
    return graph;
  }
  uint32_t left, right;
  bool joined = g_rand_int_range(random, 0, 3) == 0;
  g_autoptr(Adjacency) one = nested_graph(random, depth - 1, &left);
  g_autoptr(Adjacency) other = nested_graph(random, depth - 1, &right);
  *out_colours = joined ? left + right : MAX(left, right);
  return combined_graph(one, other, joined);
}

static void test_unions_and_joins(void) {
  GRand *random = seeded_random();
  for (unsigned round = 0; round < rounds(150); round++) {
    uint32_t colours;
    g_autoptr(Adjacency) graph = nested_graph(random, 3, &colours);
    SolveOptions options = {.settings = "", .oracle_only = round % 2};
    g_auto(Solution) best = checked_solve(&(Instance){.graph = graph, .fewest = true}, &options);
    g_assert_cmpuint(best.colours, ==, colours);
    g_assert_cmpuint(best.lower_bound, ==, colours);
    for (uint32_t k = colours - 1; k <= colours; k++) {
      g_auto(Solution) answer =
          checked_solve(&(Instance){.graph = graph, .colours = k, .free_colours = k}, &options);
      g_assert_cmpint(answer.infeasible, ==, k < colours);
      g_assert_cmpint(answer.colouring != NULL, ==, k == colours);
    }
  }
  g_rand_free(random);
}

/* Too large for brute force, and large enough for the reductions and encodings to matter. */
static void test_exact_parts_agree(void) {
  GRand *random = seeded_random();
  g_autofree char *oracle = settings_with_only("clique oracle", "no-reduce");
  g_autofree char *sat = settings_with_only("clique sat", "");
  for (unsigned round = 0; round < rounds(60); round++) {
    uint32_t vertices = g_rand_int_range(random, 14, 30), named = round % 2 ? 5 : 0;
    g_autoptr(Problem) problem =
        problem_new(random_graph(random, vertices, g_rand_double_range(random, 0.1, 0.5)), named);
    if (named)
      problem_add_lists(problem, random, 0.3, round % 4 == 1 ? 0 : 0.6);
    problem->instance.fewest = true;
    problem->instance.equitable = !named && round % 3 == 0;
    g_auto(Solution) expected =
        checked_solve(&problem->instance, &(SolveOptions){.settings = oracle});
    for (int all = 0; all < 2; all++) {
      g_auto(Solution) found =
          checked_solve(&problem->instance, &(SolveOptions){.settings = all ? "" : sat});
      g_assert_cmpint(found.infeasible, ==, expected.infeasible);
      g_assert_cmpuint(found.colours, ==, expected.colours);
      g_assert_true(found.infeasible || found.lower_bound == found.colours);
    }
  }
  g_rand_free(random);
}

/* Three equal classes are impossible for K(3,3), although two are not. */
static void test_equitable_is_not_monotone(void) {
  g_autoptr(Adjacency) side = adjacency_new(3, 0, NULL);
  g_autoptr(Adjacency) graph = combined_graph(side, side, true);
  Instance instance = {.graph = graph, .colours = 3, .free_colours = 3, .equitable = true};
  g_auto(Solution) three = checked_solve(&instance, &(SolveOptions){.settings = ""});
  g_assert_true(three.infeasible);
  g_assert_cmpuint(three.lower_bound, ==, 2);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autofree char *oracle = settings_with_only("oracle", "");
  g_autofree char *sat = settings_with_only("sat", "no-reduce");
  g_autofree char *local = settings_with_only("sat eviction weighting memetic", "");
  g_test_add_func("/solve/every-small-graph", test_every_small_graph);
  g_test_add_data_func("/solve/every-kind/all-parts", "", test_every_kind);
  g_test_add_data_func("/solve/every-kind/oracle", oracle, test_every_kind);
  g_test_add_data_func("/solve/every-kind/sat", sat, test_every_kind);
  g_test_add_data_func("/solve/every-kind/local-search", local, test_every_kind);
  g_test_add_func("/solve/unions-and-joins", test_unions_and_joins);
  g_test_add_func("/solve/exact-parts-agree", test_exact_parts_agree);
  g_test_add_func("/solve/equitable-is-not-monotone", test_equitable_is_not_monotone);
  return g_test_run();
}
