/* Progress reports on problems too hard to finish: they only improve, and a listener can stop them.
 */
#include <math.h>
#include <nondet/colour.h>

enum { VERTICES = 300, ENOUGH_REPORTS = 2 };

typedef struct {
  NdStop *stop;
  uint32_t lower_bound, colours, reports;
  uint64_t nodes;
} Listener;

static NdGraph *hard_graph(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < VERTICES; v++)
    for (uint32_t u = 0; u < v; u++)
      if (g_rand_boolean(random))
        g_array_append_vals(ends, (uint32_t[]){u, v}, 2);
  return nd_graph_new(VERTICES, NULL, ends->len / 2, (uint32_t *)(void *)ends->data, NULL);
}

static void hear(uint32_t lower_bound, uint32_t colours, uint64_t nodes, void *data) {
  Listener *listener = data;
  g_assert_cmpuint(lower_bound, >=, listener->lower_bound);
  g_assert_cmpuint(nodes, >=, listener->nodes);
  if (listener->colours)
    g_assert_cmpuint(colours, <=, listener->colours);
  *listener = (Listener){listener->stop, lower_bound, colours, listener->reports + 1, nodes};
  if (listener->reports >= ENOUGH_REPORTS && nodes > 0)
    nd_stop_request(listener->stop);
}

static void of_solving(void) {
  g_autoptr(NdGraph) graph = hard_graph();
  g_autoptr(NdProblem) problem = nd_problem_new(graph);
  g_autoptr(NdStop) stop = nd_stop_new(INFINITY);
  Listener listener = {.stop = stop};
  nd_problem_on_progress(problem, hear, &listener);
  g_autoptr(NdAnswer) answer = nd_problem_solve(problem, stop, NULL);
  g_assert_cmpint(nd_answer_status(answer), ==, ND_STATUS_FEASIBLE);
  g_assert_cmpuint(listener.lower_bound, >, 0);
  g_assert_cmpuint(nd_answer_lower_bound(answer), >=, listener.lower_bound);
  g_assert_cmpuint(nd_answer_colours(answer), <=, listener.colours);
}

static void of_counting(void) {
  g_autoptr(NdGraph) graph = hard_graph();
  g_autoptr(NdProblem) problem = nd_problem_new(graph);
  g_autoptr(NdStop) stop = nd_stop_new(INFINITY);
  Listener listener = {.stop = stop};
  nd_problem_set_colours(problem, VERTICES / 5, NULL);
  nd_problem_on_progress(problem, hear, &listener);
  g_autoptr(NdAnswer) answer = nd_problem_count(problem, stop, NULL);
  g_assert_cmpint(nd_answer_status(answer), ==, ND_STATUS_UNKNOWN);
  g_assert_null(nd_answer_count(answer));
  g_assert_cmpuint(nd_answer_nodes(answer), ==, listener.nodes);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/progress/of-solving", of_solving);
  g_test_add_func("/progress/of-counting", of_counting);
  return g_test_run();
}
