/* Teams, jobs and checkpoints against brute force. */
#include "oracle/job/job.h"
#include "oracle/native/search.h"
#include "suspendcore/support/pack.h"
#include "tests/oracle/c/tree.h"
#include "tests/oracle/c/tree_job.h"
#include "tests/scratch.h"

enum { HEIGHT = 12 };

static void assert_tally(NdJob *job, uint64_t seed) {
  g_autoptr(GArray) expected = tree_brute_force(&(Tree){.seed = seed, .height = HEIGHT});
  uint64_t sum = 0;
  for (guint i = 0; i < expected->len; i++)
    sum += g_array_index(expected, Node, i).checksum;
  g_autoptr(GBytes) tally = nd_job_tally(job);
  Unpacker in = unpack_begin(tally);
  g_assert_cmpuint(unpack_number(&in), ==, expected->len);
  g_assert_cmpuint(unpack_number(&in), ==, sum);
  g_assert_cmpuint(nd_job_statistics(job).solutions, ==, expected->len);
}

static NdJob *job_for(NdCrew *crew, uint64_t seed) {
  g_autoptr(GBytes) spec = tree_job_spec(seed, HEIGHT);
  return nd_job_new(crew, &tree_job_kind, spec);
}

static void threads_count_exactly(void) {
  for (uint64_t seed = 0; seed < 12; seed++) {
    uint64_t nodes = 0;
    for (unsigned threads = 1; threads <= 8; threads *= 2) {
      g_autoptr(NdCrew) crew = nd_crew_new(threads);
      NdJob *job = job_for(crew, seed);
      g_assert_cmpint(nd_job_run(job, NULL, NULL), ==, ND_EXHAUSTED);
      assert_tally(job, seed);
      nodes = threads == 1 ? nd_job_statistics(job).nodes : nodes;
      g_assert_cmpuint(nd_job_statistics(job).nodes, ==, nodes);
      nd_job_free(job);
    }
  }
}

/* With no tally, a job still counts its solutions. */
static void a_kind_needs_little(void) {
  NdJobKind kind = {.name = "bare", .open = tree_job_kind.open, .close = tree_job_kind.close};
  g_autoptr(GBytes) spec = tree_job_spec(1, HEIGHT - 2);
  g_autoptr(NdJob) job = nd_job_new(NULL, &kind, spec);
  g_autoptr(GArray) expected = tree_brute_force(&(Tree){.seed = 1, .height = HEIGHT - 2});
  g_assert_cmpint(nd_job_run(job, NULL, NULL), ==, ND_EXHAUSTED);
  g_assert_cmpuint(nd_job_statistics(job).solutions, ==, expected->len);
  g_assert_null(nd_job_tally(job));
}

static void progress_rises_to_one(void) {
  NdJob *job = job_for(NULL, 1);
  double before = nd_job_progress(job);
  g_assert_cmpfloat(before, ==, 0);
  while (nd_job_work(job, &(NdLimits){.max_nodes = 2000}, NULL) == ND_STOPPED) {
    double now = nd_job_progress(job);
    g_assert_cmpfloat(now, >, before);
    before = now;
  }
  g_assert_cmpfloat(before, >, 0.5);
  g_assert_cmpfloat(nd_job_progress(job), ==, 1);
  nd_job_free(job);
}

static NdCrew *crew_at(const char *path, unsigned threads, const char *problem, GError **error) {
  g_autoptr(NdCrew) crew = nd_crew_new(threads);
  g_autoptr(GBytes) identity = g_bytes_new(problem, strlen(problem));
  return nd_crew_checkpoint(crew, path, identity, 0.001, error) ? g_steal_pointer(&crew) : NULL;
}

/* Every second leg ends with no save, so that the next starts from one made in mid-flight. */
static void checkpoints_lose_nothing(void) {
  scratch_enter();
  const char *path = "checkpoint";
  NdResult result = ND_STOPPED;
  for (unsigned leg = 0; result == ND_STOPPED; leg++) {
    g_autoptr(NdCrew) crew = crew_at(path, 1 + leg % 3, "tree", NULL);
    NdJob *job = job_for(crew, 1);
    g_autoptr(NdStop) stop = nd_stop_new(0.002 + 0.0002 * leg);
    result = nd_job_run(job, stop, NULL);
    if (result == ND_EXHAUSTED)
      assert_tally(job, 1);
    nd_job_free(job);
    g_assert_true(leg % 2 || nd_crew_save(crew, NULL));
  }
}

static uint64_t nodes_carried_over(void (*leave)(NdJob *job)) {
  scratch_enter();
  NdCrew *crew = crew_at("checkpoint", 1, "tree", NULL);
  NdJob *job = job_for(crew, 1);
  nd_job_work(job, &(NdLimits){.max_nodes = 100}, NULL);
  leave(job);
  g_assert_true(nd_crew_save(crew, NULL));
  nd_crew_free(crew);
  g_autoptr(NdCrew) next = crew_at("checkpoint", 1, "tree", NULL);
  g_autoptr(NdJob) again = job_for(next, 1);
  return nd_job_statistics(again).nodes;
}

static void a_freed_job_stays(void) {
  g_assert_cmpuint(nodes_carried_over(nd_job_free), ==, 100);
}

static void a_discarded_job_goes(void) {
  g_assert_cmpuint(nodes_carried_over(nd_job_discard), ==, 0);
}

static void foreign_checkpoints_are_refused(void) {
  scratch_enter();
  const char *path = "checkpoint";
  g_autoptr(GBytes) note = g_bytes_new_static("42", 2);
  NdCrew *crew = crew_at(path, 1, "tree", NULL);
  nd_crew_note(crew, "best", note);
  g_assert_true(nd_crew_save(crew, NULL));
  nd_crew_free(crew);

  g_autoptr(GError) error = NULL;
  g_assert_null(crew_at(path, 1, "another", &error));
  g_assert_nonnull(strstr(error->message, "another problem"));
  crew = crew_at(path, 1, "tree", NULL);
  g_autoptr(GBytes) recalled = nd_crew_recall(crew, "best");
  g_assert_true(g_bytes_equal(recalled, note));
  nd_crew_free(crew);

  g_assert_true(g_file_set_contents(path, "", 0, NULL));
  g_assert_null(crew_at(path, 1, "tree", NULL));
}

typedef struct {
  Team *team;
  uint64_t seed;
  bool minimise;
} Effort;

static void *take_part(void *data) {
  const Effort *effort = data;
  Tree tree = {.seed = effort->seed, .height = HEIGHT - 2};
  g_autoptr(NdSearch) search =
      nd_search_new(&tree_procedure, &tree, &(NdSearchOptions){.minimise = effort->minimise});
  team_join(effort->team, search_driver(search));
  while (search_continue(search, NULL) == ND_FOUND)
    team_record(effort->team, search_driver(search),
                g_bytes_new(nd_search_frame(search), sizeof(Node)));
  team_leave(effort->team, search_driver(search));
  return NULL;
}

static GArray *solve_as_team(uint64_t seed, uint64_t wanted, bool minimise) {
  Effort effort = {team_new(wanted, minimise), seed, minimise};
  pthread_t threads[4];
  for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
    g_assert_cmpint(pthread_create(&threads[i], NULL, take_part, &effort), ==, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(threads); i++)
    pthread_join(threads[i], NULL);
  g_autoptr(GPtrArray) results = team_results(effort.team);
  GArray *found = tree_nodes_new();
  for (guint i = 0; i < results->len; i++)
    g_array_append_vals(found, g_bytes_get_data(results->pdata[i], NULL), 1);
  team_free(effort.team);
  return found;
}

static void teams_keep_the_order(void) {
  for (uint64_t seed = 0; seed < 12; seed++) {
    g_autoptr(GArray) expected = tree_brute_force(&(Tree){.seed = seed, .height = HEIGHT - 2});
    g_autoptr(GArray) all = solve_as_team(seed, ND_ENDLESS, false);
    tree_assert_same(all, expected);

    g_autoptr(GArray) cheapest = tree_nodes_new();
    for (guint i = 0; i < expected->len; i++)
      if (i == 0 || g_array_index(expected, Node, i).cost < g_array_index(cheapest, Node, 0).cost)
        g_array_index(g_array_set_size(cheapest, 1), Node, 0) = g_array_index(expected, Node, i);
    g_autoptr(GArray) best = solve_as_team(seed, 1, true);
    tree_assert_same(best, cheapest);

    g_autoptr(GArray) some = solve_as_team(seed, expected->len / 2 + 1, false);
    tree_assert_same(some, g_array_set_size(expected, MIN(expected->len, expected->len / 2 + 1)));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/job/threads-count-exactly", threads_count_exactly);
  g_test_add_func("/job/a-kind-needs-little", a_kind_needs_little);
  g_test_add_func("/checkpoint/a-freed-job-stays", a_freed_job_stays);
  g_test_add_func("/checkpoint/a-discarded-job-goes", a_discarded_job_goes);
  g_test_add_func("/job/progress-rises-to-one", progress_rises_to_one);
  g_test_add_func("/checkpoint/loses-nothing", checkpoints_lose_nothing);
  g_test_add_func("/checkpoint/foreign-is-refused", foreign_checkpoints_are_refused);
  g_test_add_func("/team/keeps-the-order", teams_keep_the_order);
  return g_test_run();
}
