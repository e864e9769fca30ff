/* Every strategy against brute force, and what each promises of its order. */
#include "oracle/strategy/strategy.h"
#include "tests/oracle/c/tree.h"

#include <sys/resource.h>

enum { TREES = 150, HEIGHT = 6 };

static NdStrategy strategy_in(const void *data) {
  return (NdStrategy)GPOINTER_TO_INT(data);
}

static unsigned rank_of(const Node *node, NdStrategy strategy) {
  if (strategy == ND_BFS || strategy == ND_IDDFS)
    return node->depth;
  return strategy == ND_LDS ? node->discrepancies : strategy == ND_BEST ? (unsigned)node->cost : 0;
}

static void finds_every_solution_once(const void *data) {
  NdSearchOptions options = {.strategy = strategy_in(data)};
  for (options.seed = 0; options.seed < TREES; options.seed++) {
    Tree tree = {.seed = options.seed, .height = HEIGHT};
    tree.with_undo = options.strategy != ND_BFS && options.strategy != ND_BEST;
    g_autoptr(GArray) expected = tree_brute_force(&tree);
    g_autoptr(GArray) found = tree_nodes_new();
    g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, &options);
    /* Being stopped must change nothing. */
    while (tree_collect(search, &(NdLimits){.max_nodes = options.seed % 4}, G_MAXUINT, found))
      continue;
    g_assert_cmpint(tree.undo_balance, ==, 0);
    g_assert_cmpuint(nd_search_statistics(search).solutions, ==, expected->len);
    for (guint i = 1; i < found->len; i++)
      g_assert_cmpuint(rank_of(&g_array_index(found, Node, i - 1), options.strategy), <=,
                       rank_of(&g_array_index(found, Node, i), options.strategy));
    if (options.strategy != ND_DFS) {
      tree_sort(found);
      tree_sort(expected);
    }
    tree_assert_same(found, expected);
  }
}

static void minimises(const void *data) {
  NdSearchOptions options = {.strategy = strategy_in(data), .minimise = true};
  for (options.seed = 0; options.seed < TREES; options.seed++) {
    Tree tree = {.seed = options.seed, .height = HEIGHT};
    g_autoptr(GArray) all = tree_brute_force(&tree);
    int cheapest = G_MAXINT, latest = G_MAXINT;
    for (guint i = 0; i < all->len; i++)
      cheapest = MIN(cheapest, g_array_index(all, Node, i).cost);
    g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, &options);
    while (nd_search_next(search, NULL, NULL) == ND_FOUND) {
      g_assert_cmpfloat(nd_search_cost(search), <, latest);
      latest = ((const Node *)nd_search_frame(search))->cost;
    }
    g_assert_cmpint(latest, ==, cheapest);
  }
}

/* Three endless choices, a, b and c, with a² + b² = c²: the first alternative never leads there. */
typedef struct {
  uint64_t count, side[3];
} Triangle;

static NdStep start_triangle(G_GNUC_UNUSED NdTask *task, void *frame) {
  *(Triangle *)frame = (Triangle){0};
  return nd_choose(ND_ENDLESS);
}

static NdStep add_side(G_GNUC_UNUSED NdTask *task, const void *saved, void *frame, uint64_t value) {
  Triangle *triangle = frame;
  const uint64_t *side = triangle->side;
  *triangle = *(const Triangle *)saved;
  triangle->side[triangle->count++] = value + 1;
  if (triangle->count < 3)
    return nd_choose(ND_ENDLESS);
  return side[0] * side[0] + side[1] * side[1] == side[2] * side[2] ? nd_return() : nd_fail();
}

/* Alternative 0 goes down for ever; alternative 1 at depth 3 is a solution. */
static NdStep start_ladder(G_GNUC_UNUSED NdTask *task, void *frame) {
  *(uint64_t *)frame = 0;
  return nd_choose(2);
}

static NdStep climb(G_GNUC_UNUSED NdTask *task, const void *saved, void *frame, uint64_t value) {
  uint64_t depth = *(uint64_t *)frame = *(const uint64_t *)saved + 1;
  return value == 0 ? nd_choose(2) : depth == 3 ? nd_return() : nd_fail();
}

static const NdProcedure ladder = {sizeof(uint64_t), start_ladder, climb};

static void looks_beside_the_infinite(const void *data) {
  NdSearchOptions options = {.strategy = strategy_in(data)};
  NdLimits limits = {.max_nodes = 1000000};
  g_autoptr(NdSearch) wide =
      nd_search_new(&(NdProcedure){sizeof(Triangle), start_triangle, add_side}, NULL, &options);
  g_assert_cmpint(nd_search_next(wide, &limits, NULL), ==, ND_FOUND);
  g_assert_cmpuint(((const Triangle *)nd_search_frame(wide))->side[2], ==, 5);
  g_autoptr(NdSearch) deep = nd_search_new(&ladder, NULL, &options);
  g_assert_cmpint(nd_search_next(deep, &limits, NULL), ==, ND_FOUND);
}

static void limits_stop_exactly(void) {
  g_autoptr(NdSearch) search = nd_search_new(&ladder, NULL, NULL);
  g_assert_cmpint(nd_search_next(search, &(NdLimits){.max_frontier = 1000}, NULL), ==, ND_STOPPED);
  g_assert_cmpuint(nd_search_statistics(search).nodes, ==, 1000);
  g_assert_cmpint(nd_search_next(search, &(NdLimits){.max_nodes = 500000}, NULL), ==, ND_STOPPED);
  g_assert_cmpuint(nd_search_statistics(search).nodes, ==, 501000);
  g_autoptr(NdStop) stop = nd_stop_new(0);
  g_assert_cmpint(nd_search_next(search, &(NdLimits){.stop = stop}, NULL), ==, ND_STOPPED);
  g_assert_cmpuint(nd_search_statistics(search).nodes, ==, 501000);
}

enum { LARGE_FRAME = 64 << 10 };

static NdStep branch_for_ever(G_GNUC_UNUSED NdTask *task, G_GNUC_UNUSED const void *saved,
                              G_GNUC_UNUSED void *frame, G_GNUC_UNUSED uint64_t value) {
  return nd_choose(2);
}

static void memory_stops_a_frontier(void) {
#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
  g_test_skip("a sanitizer cannot run under a limit of memory");
  return;
#endif
  if (!g_test_subprocess()) {
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed();
    return;
  }
  g_assert_cmpint(setrlimit(RLIMIT_DATA, &(struct rlimit){64 << 20, 64 << 20}), ==, 0);
  g_autoptr(NdSearch) search =
      nd_search_new(&(NdProcedure){LARGE_FRAME, start_ladder, branch_for_ever}, NULL,
                    &(NdSearchOptions){.strategy = ND_BFS});
  g_assert_cmpint(nd_search_next(search, NULL, NULL), ==, ND_STOPPED);
  g_assert_cmpuint(nd_search_statistics(search).nodes, >, (32 << 20) / LARGE_FRAME);
}

static void jumping_refuses_undo(void) {
  Tree tree = {.seed = 1, .height = HEIGHT, .with_undo = true};
  NdSearch *search = nd_search_new(&tree_procedure, &tree, &(NdSearchOptions){.strategy = ND_BFS});
  g_autoptr(GError) error = NULL;
  while (nd_search_next(search, NULL, &error) == ND_FOUND)
    continue;
  g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
  nd_search_free(search);
  g_assert_cmpint(tree.undo_balance, ==, 0);
}

static void count_event(const NdEvent *event, void *data) {
  uint64_t *counts = data;
  if (event->kind == ND_EVENT_TRY) {
    g_assert_cmpuint(event->node, ==, counts[ND_EVENT_TRY] + counts[ND_EVENT_START]);
    g_assert_cmpuint(event->parent, <, event->node);
  }
  counts[event->kind]++;
}

static void events_match_statistics(const void *data) {
  uint64_t counts[ND_EVENT_PRUNED + 1] = {0};
  NdSearchOptions options = {.strategy = strategy_in(data)};
  Tree tree = {.seed = 1, .height = HEIGHT}, same = tree;
  g_autoptr(NdSearch) unwatched = nd_search_new(&tree_procedure, &same, &options);
  options.observer = count_event;
  options.observer_data = counts;
  g_autoptr(NdSearch) search = nd_search_new(&tree_procedure, &tree, &options);
  while (nd_search_next(search, NULL, NULL) == ND_FOUND)
    g_assert_cmpint(nd_search_next(unwatched, NULL, NULL), ==, ND_FOUND);
  g_assert_cmpint(nd_search_next(unwatched, NULL, NULL), ==, ND_EXHAUSTED);
  NdStatistics statistics = nd_search_statistics(unwatched);
  g_assert_cmpuint(statistics.solutions, >, 0);
  g_assert_cmpuint(counts[ND_EVENT_TRY], ==, statistics.nodes);
  g_assert_cmpuint(counts[ND_EVENT_FAILURE], ==, statistics.failures);
  g_assert_cmpuint(counts[ND_EVENT_SOLUTION], ==, statistics.solutions);
}

static void add(int strategy, const char *name, GTestDataFunc test) {
  g_autofree char *path = g_strdup_printf("/%s/%s", strategy_names[strategy], name);
  g_test_add_data_func(path, GINT_TO_POINTER(strategy), test);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (int strategy = ND_DFS; strategy_names[strategy]; strategy++) {
    add(strategy, "finds-every-solution-once", finds_every_solution_once);
    add(strategy, "minimises", minimises);
    add(strategy, "events-match-statistics", events_match_statistics);
  }
  add(ND_BFS, "looks-beside-the-infinite", looks_beside_the_infinite);
  add(ND_IDDFS, "looks-beside-the-infinite", looks_beside_the_infinite);
  g_test_add_func("/limits/stop-exactly", limits_stop_exactly);
  g_test_add_func("/limits/memory", memory_stops_a_frontier);
  g_test_add_func("/bfs/refuses-undo", jumping_refuses_undo);
  return g_test_run();
}
