#include "tests/graphs/solve/families.h"

#include "graphs/solve/portfolio/settings.h"

#include <string.h>

static void join(GArray *ends, uint32_t from, uint32_t to) {
  g_array_append_vals(ends, (uint32_t[]){from, to}, 2);
}

Adjacency *planted_graph(GRand *random, uint32_t vertices, uint32_t colours, double density) {
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t u = 0; u < v; u++)
      if (v < colours || (u % colours != v % colours && g_rand_double(random) < density))
        join(ends, u, v);
  return adjacency_new(vertices, ends->len / 2, (uint32_t *)ends->data);
}

Adjacency *network_graph(GRand *random, uint32_t vertices, uint32_t clique) {
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t i = 0, earlier = ends->len; i < MIN(v, clique - 1); i++)
      join(ends, v,
           v < clique ? i : g_array_index(ends, uint32_t, g_rand_int_range(random, 0, earlier)));
  return adjacency_new(vertices, ends->len / 2, (uint32_t *)ends->data);
}

Adjacency *combined_graph(const Adjacency *one, const Adjacency *other, bool joined) {
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  uint32_t shift = one->vertices, vertices = shift + other->vertices;
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t u = 0; u < v; u++)
      if (v < shift   ? adjacency_joins(one, u, v)
          : u < shift ? joined
                      : adjacency_joins(other, u - shift, v - shift))
        join(ends, u, v);
  return adjacency_new(vertices, ends->len / 2, (uint32_t *)ends->data);
}

Problem *latin_square_problem(GRand *random, uint32_t order, double holes) {
  g_autoptr(GArray) ends = g_array_new(false, false, sizeof(uint32_t));
  uint32_t cells = order * order;
  for (uint32_t v = 0; v < cells; v++)
    for (uint32_t u = 0; u < v; u++)
      if (u / order == v / order || u % order == v % order)
        join(ends, u, v);
  Problem *problem =
      problem_new(adjacency_new(cells, ends->len / 2, (uint32_t *)ends->data), order);
  problem_add_lists(problem, random, 0, 0);
  Lists *lists = &problem->lists;
  for (uint32_t v = 0; v < cells; v++) {
    lists->listed[v] = g_rand_double(random) >= holes;
    lists->colours[lists->start[v]] = (v / order + v) % order;
    lists->start[v + 1] = lists->start[v] + lists->listed[v];
  }
  return problem;
}

static void check_witness(const Adjacency *graph, const Solution *solution) {
  if (solution->reason != REASON_CLIQUE && solution->reason != REASON_ODD_CYCLE)
    return;
  const uint32_t *member = (uint32_t *)solution->witness->data, size = solution->witness->len;
  bool cycle = solution->reason == REASON_ODD_CYCLE;
  g_assert_cmpuint(solution->lower_bound, ==, cycle ? 3 : size);
  g_assert_true(!cycle || size % 2 == 1);
  for (uint32_t i = 0; i < size; i++)
    for (uint32_t j = i + 1; j < (cycle ? i + 2 : size); j++)
      g_assert_true(adjacency_joins(graph, member[i], member[j % size]));
}

Solution checked_solve(const Instance *instance, const SolveOptions *options) {
  Solution solution;
  g_autoptr(GError) error = NULL;
  solve(instance, options, &solution, &error);
  g_assert_no_error(error);
  check_witness(instance->graph, &solution);
  if (solution.colouring) {
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    for (uint32_t v = 0; v < instance->graph->vertices; v++)
      g_hash_table_add(used, GUINT_TO_POINTER(solution.colouring[v]));
    g_assert_cmpuint(g_hash_table_size(used), ==, solution.colours);
    g_assert_true(is_solution(instance, solution.colours, solution.colouring));
    g_assert_cmpuint(solution.lower_bound, <=, solution.colours);
    g_assert_false(solution.infeasible);
  }
  return solution;
}

char *settings_with_only(const char *parts, const char *more) {
  Settings all;
  g_assert_true(settings_read(&all, NULL, false, NULL));
  GString *words = g_string_new(more);
  for (unsigned i = 0; i < all.part_count; i++)
    if (!strstr(parts, all.parts[i]->name))
      g_string_append_printf(words, ",no-%s", all.parts[i]->name);
  return g_string_free(words, FALSE);
}
