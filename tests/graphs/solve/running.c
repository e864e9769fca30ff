/* A run can be repeated, stopped, shared among threads, and continued from a checkpoint. */
#include "graphs/solve/portfolio/checkpoint_notes.h"
#include "tests/graphs/solve/families.h"
#include "tests/scratch.h"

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

/* Only such a crew keeps notes. The file is in the working folder. */
static NdCrew *crew_with_checkpoint(void) {
  NdCrew *crew = nd_crew_new(1);
  g_autoptr(GBytes) identity = g_bytes_new_static("test", 4);
  g_assert_true(nd_crew_checkpoint(crew, "checkpoint", identity, 3600, NULL));
  return crew;
}

static Solution solve_from_checkpoint(const Instance *instance, uint64_t seed) {
  g_autoptr(NdCrew) crew = crew_with_checkpoint();
  SolveOptions options = {
      .crew = crew, .seed = seed, .oracle_only = true, .settings = "work=0.004"};
  Solution solution = checked_solve(instance, &options);
  g_assert_true(nd_crew_save(crew, NULL));
  return solution;
}

/* No run is long enough for the last refutation, so only a search that carries on can end. */
static void test_checkpoint_carries_on(void) {
  scratch_enter();
  g_autoptr(Adjacency) graph = half_dense_graph(3, 70);
  Instance instance = {.graph = graph, .fewest = true};
  g_auto(Solution) expected = checked_solve(&instance, &(SolveOptions){.settings = ""});
  uint32_t lower = 0, upper = UINT32_MAX, runs = 0;
  for (; lower < upper; runs++) {
    g_auto(Solution) solution = solve_from_checkpoint(&instance, runs);
    g_assert_cmpuint(solution.lower_bound, >=, lower);
    g_assert_cmpuint(solution.colours, <=, upper);
    g_assert_cmpuint(runs, <, 500);
    lower = solution.lower_bound;
    upper = solution.colours;
  }
  g_test_message("%u runs", runs);
  g_assert_cmpuint(runs, >, 5);
  g_assert_cmpuint(upper, ==, expected.colours);
}

static void test_note_of_another_graph(void) {
  scratch_enter();
  g_autoptr(NdCrew) crew = crew_with_checkpoint();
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

/* Puts a colouring of six vertices in the crew's note, and says how many colours a run with no work
 * then has. */
static uint32_t colours_recalled(const Instance *instance, NdCrew *crew, const uint32_t *noted) {
  SolveOptions options = {.crew = crew, .settings = "work=0.001"};
  g_auto(Solution) earlier = checked_solve(instance, &options);
  g_autoptr(GBytes) old = nd_crew_recall(crew, "colouring bounds");
  Unpacker in = unpack_begin(old);
  GByteArray *out = g_byte_array_new();
  for (int field = 0; field < 6; field++) /* Its version and fingerprint, and no bound. */
    pack_number(out, field < 2 ? unpack_number(&in) : 0);
  notes_pack_numbers(out, noted, 6);
  g_autoptr(GBytes) note = g_byte_array_free_to_bytes(out);
  nd_crew_note(crew, "colouring bounds", note);
  options.settings = "work=0";
  g_auto(Solution) solution = checked_solve(instance, &options);
  return solution.colours;
}

static void test_noted_colouring_is_checked(void) {
  scratch_enter();
  g_autoptr(Adjacency) graph = adjacency_new(6, 1, (uint32_t[]){0, 1});
  Instance instance = {.graph = graph, .fewest = true, .equitable = true};
  const struct {
    uint32_t noted[6], colours;
  } cases[] = {{{0, 1, 2, 0, 1, 2}, 3}, {{0, 1, 2, 0, 0, 1}, 6}, {{0, 0, 1, 1, 2, 2}, 6}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(NdCrew) crew = crew_with_checkpoint();
    g_assert_cmpuint(colours_recalled(&instance, crew, cases[i].noted), ==, cases[i].colours);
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
  g_test_add_func("/running/noted-colouring-is-checked", test_noted_colouring_is_checked);
  g_test_add_func("/running/bad-settings", test_bad_settings);
  return g_test_run();
}
