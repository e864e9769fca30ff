/* The theorems behind edge colouring, on graphs too large for brute force. */
#include "graphs/solve/edges/kempe.h"
#include "graphs/solve/edges/overfull.h"

#include <nondet/colour.h>

enum { MOST_VERTICES = 64, MOST_EDGES = MOST_VERTICES * MOST_VERTICES };

typedef struct {
  NdGraph graph;
  uint32_t ends[2 * MOST_EDGES];
  uint32_t degree[MOST_VERTICES], highest_degree;
} Sample;

static void join(Sample *sample, uint32_t u, uint32_t v) {
  sample->ends[2 * sample->graph.edges] = u;
  sample->ends[2 * sample->graph.edges++ + 1] = v;
  sample->degree[u]++;
  sample->degree[v]++;
  sample->highest_degree = MAX(sample->highest_degree, MAX(sample->degree[u], sample->degree[v]));
}

/* Nearly regular, which is the hard case. */
static Sample *random_sample(uint32_t vertices, uint32_t degree, bool bipartite, bool repeats) {
  Sample *sample = g_new0(Sample, 1);
  uint64_t joined[MOST_VERTICES] = {0};
  sample->graph = (NdGraph){.vertices = vertices, .ends = sample->ends};
  for (uint32_t tries = 0; tries < 20 * vertices * degree; tries++) {
    uint32_t u = g_test_rand_int_range(0, (int)vertices),
             v = g_test_rand_int_range(0, (int)vertices);
    if (u == v || (bipartite && (u + v) % 2 == 0) || (!repeats && joined[u] >> v & 1) ||
        sample->degree[u] == degree || sample->degree[v] == degree)
      continue;
    joined[u] |= UINT64_C(1) << v;
    joined[v] |= UINT64_C(1) << u;
    join(sample, u, v);
  }
  return sample;
}

static void assert_proper(const Sample *sample, const uint32_t *colouring, uint32_t colours) {
  uint64_t met[MOST_VERTICES] = {0};
  for (size_t end = 0; end < 2 * sample->graph.edges; end++) {
    g_assert_cmpuint(colouring[end / 2], <, colours);
    g_assert_false(met[sample->ends[end]] >> colouring[end / 2] & 1);
    met[sample->ends[end]] |= UINT64_C(1) << colouring[end / 2];
  }
}

static void assert_even(const Sample *sample, const uint32_t *colouring, uint32_t colours) {
  uint32_t size[64] = {0};
  for (size_t edge = 0; edge < sample->graph.edges; edge++)
    size[colouring[edge]]++;
  for (uint32_t colour = 0; colour < colours; colour++)
    g_assert_cmpuint(size[colour] - sample->graph.edges / colours, <=, 1);
}

static void check_theorem(bool bipartite, bool repeats, uint32_t start_above, uint32_t end_above) {
  for (int round = 0; round < (g_test_slow() ? 3000 : 60); round++) {
    uint32_t degree = g_test_rand_int_range(1, 13);
    g_autofree Sample *sample =
        random_sample(g_test_rand_int_range(4, 40), degree, bipartite, repeats);
    g_autoptr(Incidence) incidence = incidence_new(&sample->graph);
    uint32_t colours = sample->highest_degree + start_above;
    g_autofree uint32_t *colouring = kempe_colour(incidence, &colours, round, NULL);
    assert_proper(sample, colouring, colours);
    g_assert_cmpuint(colours, <=, sample->highest_degree + end_above);
    colours += round % 3;
    g_assert_true(kempe_balance(incidence, colouring, colours, NULL));
    assert_proper(sample, colouring, colours);
    assert_even(sample, colouring, colours);
  }
}

static void test_konig(void) {
  check_theorem(true, true, 0, 0);
}

static void test_vizing(void) {
  check_theorem(false, false, 0, 1);
  check_theorem(false, false, 1, 1);
}

static void test_multigraphs(void) {
  check_theorem(false, true, 0, 12);
}

static bool has_overfull_set(const Sample *sample, uint32_t colours) {
  for (uint32_t set = 0; set < 1U << sample->graph.vertices; set++) {
    uint32_t inside = 0;
    for (size_t edge = 0; edge < sample->graph.edges; edge++)
      inside += set >> sample->ends[2 * edge] & set >> sample->ends[2 * edge + 1] & 1;
    if (inside > __builtin_popcount(set) / 2 * colours)
      return true;
  }
  return false;
}

static void test_overfull(void) {
  int only_within = 0;
  for (int round = 0; round < (g_test_slow() ? 50000 : 1500); round++) {
    g_autofree Sample *sample = random_sample(g_test_rand_int_range(3, 11),
                                              g_test_rand_int_range(2, 6), false, round % 4 != 0);
    g_autoptr(Incidence) incidence = incidence_new(&sample->graph);
    g_autoptr(GArray) whole = overfull_find(incidence, sample->highest_degree, false, NULL);
    g_autoptr(GArray) any = overfull_find(incidence, sample->highest_degree, true, NULL);
    g_assert_cmpint(any != NULL, ==, has_overfull_set(sample, sample->highest_degree));
    only_within += any && !whole;
  }
  g_assert_cmpint(only_within, >, 0);
}

/* A league of n teams takes n - 1 rounds, or n if n is odd, and theory alone should show it. */
static void test_complete_graphs(void) {
  for (uint32_t teams = 2; teams <= MOST_VERTICES; teams += 1 + teams / 8 * 2) {
    g_autofree Sample *sample = random_sample(teams, 0, false, false);
    for (uint32_t u = 0; u < teams; u++)
      for (uint32_t v = 0; v < u; v++)
        join(sample, u, v);
    g_autoptr(NdGraph) graph = nd_graph_new(teams, NULL, sample->graph.edges, sample->ends, NULL);
    g_autoptr(NdProblem) problem = nd_problem_new(graph);
    nd_problem_set_edges(problem, true);
    g_autoptr(NdAnswer) answer = nd_problem_solve(problem, NULL, NULL);
    g_assert_cmpint(nd_answer_status(answer), ==, ND_STATUS_OPTIMAL);
    g_assert_cmpuint(nd_answer_colours(answer), ==, teams - 1 + teams % 2);
    g_assert_cmpuint(nd_answer_nodes(answer), ==, 0);
  }
}

static void test_stopped(void) {
  g_autoptr(NdStop) stop = nd_stop_new(0);
  g_autofree Sample *sample = random_sample(MOST_VERTICES - 1, 30, false, false);
  g_autoptr(Incidence) incidence = incidence_new(&sample->graph);
  uint32_t colours = sample->highest_degree;
  g_autofree uint32_t *colouring = kempe_colour(incidence, &colours, 0, stop);
  g_assert_cmpuint(colours, <, 2 * sample->highest_degree);
  assert_proper(sample, colouring, colours);
}

/* Two hubs, with far more colours than their neighbours have edges, and a clique between. */
static void test_stopped_with_hubs(void) {
  enum { LEAVES = 30000, CLIQUE = 300 };
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t u = 0; u < CLIQUE; u++)
    for (uint32_t v = u + 1; v < (u < 2 ? LEAVES : CLIQUE); v++)
      g_array_append_vals(ends, (uint32_t[]){u, v}, 2);
  NdGraph graph = {.vertices = LEAVES, .edges = ends->len / 2, .ends = (uint32_t *)ends->data};
  g_autoptr(Incidence) incidence = incidence_new(&graph);
  g_autoptr(NdStop) stop = nd_stop_new(0);
  uint32_t colours = LEAVES - 1;
  g_autofree uint32_t *colouring = kempe_colour(incidence, &colours, 0, stop);
  g_assert_cmpuint(colours, <, LEAVES + CLIQUE);
  g_autoptr(GHashTable) met = g_hash_table_new(NULL, NULL);
  for (guint end = 0; end < ends->len; end++) {
    g_assert_cmpuint(colouring[end / 2], <, colours);
    g_assert_true(
        g_hash_table_add(met, GUINT_TO_POINTER(graph.ends[end] * colours + colouring[end / 2])));
  }
  g_assert_false(kempe_balance(incidence, colouring, 2 * colours, stop));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/konig", test_konig);
  g_test_add_func("/vizing", test_vizing);
  g_test_add_func("/multigraphs", test_multigraphs);
  g_test_add_func("/overfull", test_overfull);
  g_test_add_func("/complete-graphs", test_complete_graphs);
  g_test_add_func("/stopped", test_stopped);
  g_test_add_func("/stopped-with-hubs", test_stopped_with_hubs);
  return g_test_run();
}
