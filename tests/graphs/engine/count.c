/* Counting and listing against brute force, formulas, and each other. */
#include "graphs/solve/count/count.h"
#include "graphs/solve/count/by_search.h"
#include "graphs/solve/count/by_tables.h"
#include "graphs/solve/count/orders.h"
#include "graphs/solve/engine/spec.h"
#include "graphs/solve/reduce/vertices.h"
#include "tests/graphs/engine/problems.h"

#include <glib/gstdio.h>

static char *count_of(const Instance *instance, NdCrew *crew) {
  uint64_t nodes = 0;
  g_autoptr(GError) error = NULL;
  char *digits = count_colourings(instance, &(CountOptions){.crew = crew}, &nodes, &error);
  g_assert_no_error(error);
  return digits;
}

static void assert_count(const Instance *instance, const mpz_t expected) {
  g_autofree char *digits = count_of(instance, NULL);
  g_autofree char *wanted = mpz_get_str(g_malloc(mpz_sizeinbase(expected, 10) + 2), 10, expected);
  g_assert_cmpstr(digits, ==, wanted);
}

static void assert_small_count(const Instance *instance, uint64_t expected) {
  g_autofree char *digits = count_of(instance, NULL);
  g_assert_cmpuint(g_ascii_strtoull(digits, NULL, 10), ==, expected);
}

/* Takes `spec`. Short slices make the job stop and go on many times. */
static void run_job(const NdJobKind *kind, GBytes *spec, mpz_t out) {
  NdJob *job = nd_job_new(NULL, kind, spec);
  g_autoptr(GError) error = NULL;
  while (nd_job_work(job, &(NdLimits){.max_nodes = 7}, &error) == ND_STOPPED)
    g_assert_no_error(error);
  g_autoptr(GBytes) tally = nd_job_tally(job);
  tally_read(tally, out);
  nd_job_free(job);
  g_bytes_unref(spec);
}

typedef struct {
  const Instance *instance;
  GHashTable *seen;
} Listing;

static bool note_colouring(const uint32_t *colouring, G_GNUC_UNUSED uint64_t nodes, void *data) {
  Listing *listing = data;
  g_assert_true(is_solution(listing->instance, 0, colouring));
  size_t size = listing->instance->graph->vertices * sizeof *colouring;
  g_assert_true(g_hash_table_add(listing->seen, g_bytes_new(colouring, size)));
  return true;
}

static void check_instance(const Instance *instance) {
  uint64_t expected = count_by_brute_force(instance, 0), nodes = 0;
  assert_small_count(instance, expected);
  if (expected > 1000)
    return;
  g_autoptr(GHashTable) seen =
      g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
  Listing listing = {instance, seen};
  g_assert_cmpint(list_colourings(instance, NULL, note_colouring, &listing, &nodes, NULL), ==,
                  ND_EXHAUSTED);
  g_assert_cmpuint(g_hash_table_size(seen), ==, expected);
}

static void check_graph(const Adjacency *graph) {
  for (uint32_t k = 0; k <= 5; k++)
    for (int equitable = 0; equitable < 2; equitable++)
      check_instance(
          &(Instance){.graph = graph, .colours = k, .free_colours = k, .equitable = equitable});
}

static void test_every_graph(void) {
  for_every_graph(g_test_slow() ? 7 : 5, check_graph);
}

static void test_random_problems(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(1500); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    check_instance(&problem->instance);
  }
}

/* Tables take the fixed vertices for granted: the caller has compared those. */
static bool has_fixed_neighbours(const Instance *instance) {
  const Adjacency *graph = instance->graph;
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (is_fixed(instance, v) && is_fixed(instance, graph->neighbours[arc]))
        return true;
  return false;
}

static GArray *some_order(const Instance *instance, unsigned round) {
  Meter meter = meter_new(UINT64_MAX, NULL);
  if (round % 3 == 0)
    return order_by_least_fill(instance, WIDEST_SCOPE, round, &meter);
  return round % 3 == 1 ? order_by_sweep(instance) : order_as_given(instance);
}

/* Small problems never get as far as a job by themselves. */
static void test_both_jobs(void) {
  g_autoptr(GRand) random = seeded_random();
  mpz_t by_search, by_tables;
  mpz_inits(by_search, by_tables, NULL);
  for (unsigned round = 0; round < rounds(1500); round++) {
    g_autoptr(Problem) problem = problem_random(random);
    Instance *instance = &problem->instance;
    bool many_colours = round % 4 == 0 && instance->free_colours == instance->colours;
    if (many_colours)
      instance->colours = instance->free_colours = 4000000000U;
    run_job(&count_by_search_kind, spec_pack(&(Question){.instance = instance}), by_search);
    if (!many_colours)
      g_assert_cmpuint(mpz_get_ui(by_search), ==, count_by_brute_force(instance, 0));
    assert_count(instance, by_search);
    if (instance->equitable || has_fixed_neighbours(instance))
      continue;
    g_autoptr(GArray) order = some_order(instance, round);
    uint32_t pins = g_rand_int_range(random, 0, (gint32)order->len / 2 + 1);
    run_job(&count_by_tables_kind, tables_spec(instance, order, pins), by_tables);
    g_assert_cmpint(mpz_cmp(by_search, by_tables), ==, 0);
  }
  mpz_clears(by_search, by_tables, NULL);
}

/* Vertex v is joined to one before it: to v - 1 in a cycle, else to any. */
static Adjacency *tree_or_cycle(GRand *random, uint32_t vertices, bool cycle) {
  g_autoptr(GArray) ends = vertices_new(NULL, 0);
  for (uint32_t v = !cycle; v < vertices; v++) {
    vertices_add(ends, v);
    vertices_add(ends,
                 cycle ? (v + 1) % vertices : (uint32_t)g_rand_int_range(random, 0, (gint32)v));
  }
  return adjacency_new(vertices, ends->len / 2, vertices_of(ends));
}

static void test_formulas(void) {
  g_autoptr(GRand) random = seeded_random();
  mpz_t expected;
  mpz_init(expected);
  g_autoptr(Problem) tree = problem_new(tree_or_cycle(random, 200, false), 5);
  mpz_ui_pow_ui(expected, 4, 199);
  mpz_mul_ui(expected, expected, 5);
  assert_count(&tree->instance, expected);

  /* The second is too large for the dense layout. */
  for (uint32_t length = 101; length < 6000; length += 5000) {
    g_autoptr(Problem) cycle = problem_new(tree_or_cycle(random, length, true), 1000);
    mpz_ui_pow_ui(expected, 999, length);
    mpz_sub_ui(expected, expected, 999);
    assert_count(&cycle->instance, expected);
  }

  g_autoptr(Problem) complete = problem_new(random_graph(random, 300, 1), 300);
  mpz_fac_ui(expected, 300);
  assert_count(&complete->instance, expected);
  mpz_clear(expected);
}

/* Two hubs and many leaves, too many for the dense layout. The hubs are alike, or they differ. */
static void test_search_of_large_graph(void) {
  enum { LEAVES = 5000 };
  g_autoptr(GArray) ends = vertices_new(NULL, 0);
  for (uint32_t edge = 0; edge < 2 * LEAVES; edge++) {
    vertices_add(ends, edge % 2);
    vertices_add(ends, 2 + edge / 2);
  }
  mpz_t counted, alike, different;
  mpz_inits(counted, alike, different, NULL);
  for (uint32_t k = 2; k <= 5; k++) {
    g_autoptr(Problem) problem =
        problem_new(adjacency_new(2 + LEAVES, ends->len / 2, vertices_of(ends)), k);
    run_job(&count_by_search_kind, spec_pack(&(Question){.instance = &problem->instance}), counted);
    mpz_ui_pow_ui(alike, k - 1, LEAVES);
    mpz_ui_pow_ui(different, k - 2, LEAVES);
    mpz_submul_ui(counted, alike, k);
    mpz_submul_ui(counted, different, k * (k - 1));
    g_assert_cmpint(mpz_sgn(counted), ==, 0);
  }
  mpz_clears(counted, alike, different, NULL);
}

static bool is_proper_row(uint32_t row, uint32_t side) {
  for (; side > 1; side--, row /= 3)
    if (row % 3 == row / 3 % 3)
      return false;
  return true;
}

static bool rows_differ(uint32_t a, uint32_t b, uint32_t side) {
  for (; side > 0; side--, a /= 3, b /= 3)
    if (a % 3 == b % 3)
      return false;
  return true;
}

/* The textbook transfer matrix, a whole row at a time. */
static void test_grid(void) {
  enum { SIDE = 8, ROWS = 6561, PROPER = 3 << (SIDE - 1) };
  uint32_t proper[PROPER], count = 0;
  for (uint32_t row = 0; row < ROWS; row++)
    if (is_proper_row(row, SIDE))
      proper[count++] = row;
  uint64_t ways[SIDE][PROPER] = {0}, total = 0;
  for (int level = 0; level < SIDE; level++)
    for (uint32_t a = 0; a < count; a++) {
      ways[level][a] = level == 0;
      for (uint32_t b = 0; level > 0 && b < count; b++)
        ways[level][a] += rows_differ(proper[a], proper[b], SIDE) ? ways[level - 1][b] : 0;
      total += level == SIDE - 1 ? ways[level][a] : 0;
    }
  g_autoptr(Problem) grid = problem_new(grid_graph(SIDE, SIDE), 3);
  assert_small_count(&grid->instance, total);
}

/* Two copies side by side, so that the same job is asked for twice. */
static Adjacency *doubled(Adjacency *graph) {
  g_autoptr(GArray) ends = vertices_new(NULL, 0);
  uint32_t vertices = graph->vertices;
  for (uint32_t v = 0; v < 2 * vertices; v++)
    for (uint32_t i = 0; i < adjacency_degree(graph, v % vertices); i++) {
      vertices_add(ends, v);
      vertices_add(ends, adjacency_of(graph, v % vertices)[i] + v / vertices * vertices);
    }
  adjacency_free(graph);
  return adjacency_new(2 * vertices, ends->len / 2, vertices_of(ends));
}

/* Each run has a crew of its own, and twice the time of the one before. */
static char *count_in_instalments(const Instance *instance, const char *path) {
  g_autoptr(GBytes) identity = g_bytes_new_static("count", 5);
  char *digits = NULL;
  for (unsigned run = 0; !digits; run++) {
    g_autoptr(NdCrew) crew = nd_crew_new(1 + run % 3);
    g_assert_true(nd_crew_checkpoint(crew, path, identity, 60, NULL));
    g_autoptr(NdStop) stop = nd_stop_new(0.001 * (1 << run));
    g_autoptr(GError) error = NULL;
    uint64_t nodes = 0;
    digits =
        count_colourings(instance, &(CountOptions){.crew = crew, .stop = stop}, &nodes, &error);
    if (!digits)
      g_assert_error(error, ND_ERROR, ND_ERROR_STOPPED);
    g_assert_true(nd_crew_save(crew, NULL));
  }
  g_assert_cmpint(g_remove(path), ==, 0);
  return digits;
}

static void test_threads_and_checkpoints(void) {
  g_autoptr(GRand) random = seeded_random();
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "checkpoint", NULL);
  for (unsigned round = 0; round < rounds(2); round++) {
    g_autoptr(Problem) problem = round % 2
                                     ? problem_new(doubled(random_graph(random, 23, 0.5)), 7)
                                     : problem_new(doubled(random_graph(random, 42, 0.11)), 4);
    g_autofree char *alone = count_of(&problem->instance, NULL);
    g_autoptr(NdCrew) crew = nd_crew_new(8);
    g_autofree char *together = count_of(&problem->instance, crew);
    g_assert_cmpstr(together, ==, alone);
    g_autofree char *continued = count_in_instalments(&problem->instance, path);
    g_assert_cmpstr(continued, ==, alone);
  }
  g_rmdir(folder);
}

/* Every few nodes the search is saved and replayed: in turn by the same worker, and by a new one.
 */
static void test_tables_are_replayed(void) {
  g_autoptr(Problem) grid = problem_new(grid_graph(9, 9), 3);
  g_autoptr(GArray) order = order_as_given(&grid->instance);
  g_autoptr(GBytes) spec = tables_spec(&grid->instance, order, 3);
  const NdJobKind *kind = &count_by_tables_kind;
  const NdProcedure *procedure;
  void *workers[] = {kind->open(spec, &procedure), kind->open(spec, &procedure)};
  g_autoptr(GBytes) saved = NULL;
  unsigned round = 0;
  for (NdResult result = ND_STOPPED; result != ND_EXHAUSTED; round++) {
    void *worker = workers[round / 3 % 2];
    g_autoptr(NdSearch) search = nd_search_new(procedure, worker, NULL);
    g_assert_true(!saved || nd_search_load(search, saved, NULL));
    result = nd_search_next(search, &(NdLimits){.max_nodes = 2}, NULL);
    if (result == ND_FOUND)
      kind->found(worker, nd_search_frame(search));
    g_clear_pointer(&saved, g_bytes_unref);
    saved = nd_search_save(search, NULL);
  }
  g_assert_cmpuint(round, >, 12);
  g_autoptr(GBytes) first = kind->collect(workers[0]);
  g_autoptr(GBytes) second = kind->collect(workers[1]);
  g_autoptr(GBytes) both = kind->merge(first, second);
  mpz_t count;
  mpz_init(count);
  tally_read(both, count);
  assert_count(&grid->instance, count);
  mpz_clear(count);
  kind->close(workers[0]);
  kind->close(workers[1]);
}

static bool want_five(G_GNUC_UNUSED const uint32_t *colouring, G_GNUC_UNUSED uint64_t nodes,
                      void *seen) {
  return ++*(uint64_t *)seen != 5;
}

static void test_endless_listing_ends(void) {
  g_autoptr(Problem) problem = problem_new(grid_graph(10, 10), 1000000000);
  uint64_t seen = 0, nodes = 0;
  g_assert_cmpint(list_colourings(&problem->instance, NULL, want_five, &seen, &nodes, NULL), ==,
                  ND_FOUND);
  g_assert_cmpuint(seen, ==, 5);
  g_autoptr(NdStop) stop = nd_stop_new(0.01);
  g_assert_cmpint(list_colourings(&problem->instance, stop, want_five, &seen, &nodes, NULL), ==,
                  ND_STOPPED);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/count/every-graph", test_every_graph);
  g_test_add_func("/count/random-problems", test_random_problems);
  g_test_add_func("/count/both-jobs", test_both_jobs);
  g_test_add_func("/count/formulas", test_formulas);
  g_test_add_func("/count/search-of-large-graph", test_search_of_large_graph);
  g_test_add_func("/count/grid", test_grid);
  g_test_add_func("/count/threads-and-checkpoints", test_threads_and_checkpoints);
  g_test_add_func("/count/tables-are-replayed", test_tables_are_replayed);
  g_test_add_func("/count/endless-listing-ends", test_endless_listing_ends);
  return g_test_run();
}
