/* A run can be repeated, stopped, shared among threads, and continued from a checkpoint. */
#include "tests/graphs/solve/families.h"

#include <glib/gstdio.h>
#include <math.h>

static Adjacency *half_dense_graph(guint32 seed, uint32_t vertices) {
  GRand *random = g_rand_new_with_seed(seed);
  Adjacency *graph = random_graph(random, vertices, 0.5);
  g_rand_free(random);
  return graph;
}

static void test_one_seed_one_result(void) {
  g_autoptr(Adjacency) graph = half_dense_graph(g_test_rand_int(), 110);
  Instance instance = {.graph = graph, .fewest = true};
  SolveOptions options = {.seed = 7, .settings = "work=0.04"};
  g_auto(Solution) first = checked_solve(&instance, &options);
  g_auto(Solution) second = checked_solve(&instance, &options);
  g_assert_cmpmem(first.colouring, 110 * sizeof(uint32_t), second.colouring,
                  110 * sizeof(uint32_t));
  g_assert_cmpuint(first.lower_bound, ==, second.lower_bound);
  g_assert_cmpuint(first.nodes, ==, second.nodes);
}

typedef struct {
  NdStop *stop;
  unsigned calls_left, calls_late;
  uint32_t lower, upper;
} Watcher;

static void watch(void *data, uint32_t lower, uint32_t upper, G_GNUC_UNUSED uint64_t nodes) {
  Watcher *watcher = data;
  g_assert_cmpuint(lower, >=, watcher->lower);
  g_assert_cmpuint(upper, <=, watcher->upper);
  watcher->lower = lower;
  watcher->upper = upper;
  if (watcher->calls_left == 0)
    watcher->calls_late++;
  else if (--watcher->calls_left == 0)
    nd_stop_request(watcher->stop);
}

static void test_stop_leaves_a_colouring(void) {
  g_autoptr(Adjacency) graph = half_dense_graph(g_test_rand_int(), 300);
  for (unsigned calls = 0; calls < 40; calls += 1 + calls / 2) {
    g_autoptr(NdStop) stop = nd_stop_new(calls ? INFINITY : 0);
    Watcher watcher = {stop, calls, .upper = UINT32_MAX};
    SolveOptions options = {
        .stop = stop, .progress = watch, .progress_data = &watcher, .settings = ""};
    Instance instance = {.graph = graph, .fewest = true, .equitable = calls % 2};
    g_auto(Solution) solution = checked_solve(&instance, &options);
    g_assert_nonnull(solution.colouring);
    g_assert_cmpuint(solution.lower_bound, <, solution.colours);
    g_assert_cmpuint(watcher.calls_late, <=, 1);
  }
}

static void test_threads_agree(void) {
  for (unsigned round = 0; round < rounds(2); round++) {
    g_autoptr(Adjacency) one = half_dense_graph(g_test_rand_int(), 62);
    g_autoptr(Adjacency) other = half_dense_graph(g_test_rand_int(), 62);
    g_autoptr(Adjacency) both = combined_graph(one, other, false);
    Instance instance = {.graph = both, .fewest = true};
    g_auto(Solution) expected = checked_solve(&instance, &(SolveOptions){.settings = ""});
    for (unsigned threads = 2; threads <= 8; threads *= 4) {
      g_autoptr(NdCrew) crew = nd_crew_new(threads);
      SolveOptions options = {.crew = crew, .oracle_only = round % 2, .settings = ""};
      g_auto(Solution) found = checked_solve(&instance, &options);
      g_assert_cmpuint(found.colours, ==, expected.colours);
      g_assert_cmpuint(found.lower_bound, ==, expected.colours);
    }
  }
}

static Solution solve_from_checkpoint(const Instance *instance, const char *path, uint64_t seed) {
  g_autoptr(NdCrew) crew = nd_crew_new(1);
  g_autoptr(GBytes) identity = g_bytes_new_static("test", 4);
  g_assert_true(nd_crew_checkpoint(crew, path, identity, 3600, NULL));
  SolveOptions options = {
      .crew = crew, .seed = seed, .oracle_only = true, .settings = "work=0.004"};
  Solution solution = checked_solve(instance, &options);
  g_assert_true(nd_crew_save(crew, NULL));
  return solution;
}

/* No run is long enough for the last refutation, so only a search that carries on can end. */
static void test_checkpoint_carries_on(void) {
  g_autoptr(Adjacency) graph = half_dense_graph(3, 70);
  Instance instance = {.graph = graph, .fewest = true};
  g_auto(Solution) expected = checked_solve(&instance, &(SolveOptions){.settings = ""});
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "checkpoint", NULL);
  uint32_t lower = 0, upper = UINT32_MAX, runs = 0;
  for (; lower < upper; runs++) {
    g_auto(Solution) solution = solve_from_checkpoint(&instance, path, runs);
    g_assert_cmpuint(solution.lower_bound, >=, lower);
    g_assert_cmpuint(solution.colours, <=, upper);
    g_assert_cmpuint(runs, <, 500);
    lower = solution.lower_bound;
    upper = solution.colours;
  }
  g_test_message("%u runs", runs);
  g_assert_cmpuint(runs, >, 5);
  g_assert_cmpuint(upper, ==, expected.colours);
  g_remove(path);
  g_rmdir(folder);
}

static void test_note_of_another_graph(void) {
  g_autoptr(NdCrew) crew = nd_crew_new(1);
  for (guint32 seed = 0; seed < 8; seed++) {
    g_autoptr(Adjacency) graph = half_dense_graph(seed, 36);
    Instance instance = {.graph = graph, .fewest = true};
    g_auto(Solution) expected = checked_solve(&instance, &(SolveOptions){.settings = ""});
    g_auto(Solution) found =
        checked_solve(&instance, &(SolveOptions){.crew = crew, .settings = ""});
    g_assert_cmpuint(found.colours, ==, expected.colours);
    g_assert_cmpuint(found.lower_bound, ==, expected.colours);
  }
}

static void test_bad_settings(void) {
  g_autoptr(Adjacency) graph = half_dense_graph(0, 3);
  const char *bad[] = {"no-such", "work=", "work=-1", "work=1s", "sat"};
  for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
    g_autoptr(GError) error = NULL;
    Solution solution;
    g_assert_false(solve(&(Instance){.graph = graph, .fewest = true},
                         &(SolveOptions){.settings = bad[i]}, &solution, &error));
    g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/running/one-seed-one-result", test_one_seed_one_result);
  g_test_add_func("/running/stop-leaves-a-colouring", test_stop_leaves_a_colouring);
  g_test_add_func("/running/threads-agree", test_threads_agree);
  g_test_add_func("/running/checkpoint-carries-on", test_checkpoint_carries_on);
  g_test_add_func("/running/note-of-another-graph", test_note_of_another_graph);
  g_test_add_func("/running/bad-settings", test_bad_settings);
  return g_test_run();
}
