#include "tests/graphs/engine/problems.h"

#include <string.h>

static void add_edge(GArray *ends, uint32_t from, uint32_t to) {
  g_array_append_val(ends, from);
  g_array_append_val(ends, to);
}

static Adjacency *finish_graph(uint32_t vertices, GArray *ends) {
  Adjacency *graph = adjacency_new(vertices, ends->len / 2, (uint32_t *)ends->data);
  g_array_unref(ends);
  return graph;
}

Adjacency *random_graph(GRand *random, uint32_t vertices, double density) {
  GArray *ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t u = 0; u < v; u++)
      if (g_rand_double(random) < density)
        add_edge(ends, u, v);
  return finish_graph(vertices, ends);
}

Adjacency *grid_graph(uint32_t rows, uint32_t columns) {
  GArray *ends = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t v = 0; v < rows * columns; v++) {
    if (columns > 1 && v % columns > 0)
      add_edge(ends, v - 1, v);
    if (v >= columns)
      add_edge(ends, v - columns, v);
  }
  return finish_graph(rows * columns, ends);
}

static Adjacency *from_graph6(const char *line) {
  GArray *ends = g_array_new(false, false, sizeof(uint32_t));
  uint32_t vertices = line[0] - '?', bit = 0;
  for (uint32_t v = 0; v < vertices; v++)
    for (uint32_t u = 0; u < v; u++, bit++)
      if ((line[1 + bit / 6] - '?') >> (5 - bit % 6) & 1)
        add_edge(ends, u, v);
  return finish_graph(vertices, ends);
}

void for_every_graph(uint32_t most_vertices, void (*check)(const Adjacency *graph)) {
  for (uint32_t vertices = 1; vertices <= most_vertices; vertices++) {
    g_autofree char *command = g_strdup_printf("nauty-geng -q %u", vertices);
    g_autofree char *output = NULL;
    if (!g_spawn_command_line_sync(command, &output, NULL, NULL, NULL)) {
      g_test_skip("nauty-geng is not installed");
      return;
    }
    g_assert_cmpstr(output, !=, "");
    for (const char *line = output; *line; line = strchr(line, '\n') + 1) {
      g_autoptr(Adjacency) graph = from_graph6(line);
      check(graph);
    }
  }
}

Problem *problem_new(Adjacency *graph, uint32_t colours) {
  Problem *problem = g_new0(Problem, 1);
  problem->graph = graph;
  problem->instance = (Instance){.graph = graph, .colours = colours, .free_colours = colours};
  return problem;
}

void problem_add_lists(Problem *problem, GRand *random, double listed, double allowed) {
  size_t vertices = problem->graph->vertices, colours = problem->instance.colours, used = 0;
  Lists *lists = &problem->lists;
  lists->listed = g_new(bool, vertices + 1);
  lists->start = g_new0(size_t, vertices + 1);
  lists->colours = g_new(uint32_t, vertices * colours + 1);
  for (size_t v = 0; v < vertices; v++) {
    lists->listed[v] = g_rand_double(random) < listed;
    for (uint32_t c = 0; lists->listed[v] && c < colours; c++)
      if (g_rand_double(random) < allowed)
        lists->colours[used++] = c;
    /* An empty list settles the matter too soon to be worth drawing often. */
    if (lists->listed[v] && used == lists->start[v] && colours && g_rand_double(random) < 0.95)
      lists->colours[used++] = g_rand_int_range(random, 0, (gint32)colours);
    lists->start[v + 1] = used;
  }
  problem->instance.lists = lists;
}

Problem *problem_random(GRand *random) {
  uint32_t colours = g_rand_int_range(random, 0, 7);
  uint32_t vertices = g_rand_int_range(random, 0, colours <= 3 ? 10 : 12 - (gint32)colours);
  Problem *problem = problem_new(random_graph(random, vertices, g_rand_double(random)), colours);
  if (g_rand_int_range(random, 0, 4) > 0) {
    double listed = g_rand_double(random);
    problem_add_lists(problem, random, listed, g_rand_double(random));
    if (g_rand_int_range(random, 0, 4) == 0)
      problem->instance.free_colours = g_rand_int_range(random, 0, (gint32)colours + 1);
  }
  problem->instance.equitable = g_rand_int_range(random, 0, 4) == 0;
  return problem;
}

void problem_free(Problem *problem) {
  adjacency_free(problem->graph);
  g_free(problem->lists.listed);
  g_free(problem->lists.start);
  g_free(problem->lists.colours);
  g_free(problem);
}

static uint32_t all_colours(const Instance *instance, uint32_t most) {
  return instance->colours + (instance->fewest ? most : 0);
}

/* Whether the vertex's colour is allowed, and differs from its earlier neighbours'. */
static bool fits(const Instance *instance, const uint32_t *colouring, uint32_t v) {
  for (uint32_t i = 0; i < adjacency_degree(instance->graph, v); i++) {
    uint32_t u = adjacency_of(instance->graph, v)[i];
    if (u < v && colouring[u] == colouring[v])
      return false;
  }
  const Lists *lists = instance->lists;
  if (!lists || !lists->listed[v])
    return instance->fewest || colouring[v] < instance->free_colours;
  for (size_t i = lists->start[v]; i < lists->start[v + 1]; i++)
    if (lists->colours[i] == colouring[v])
      return true;
  return false;
}

static bool classes_fit(const Instance *instance, uint32_t most, const uint32_t *colouring) {
  if (!instance->fewest && !instance->equitable)
    return true;
  uint32_t colours = all_colours(instance, most), used = 0, smallest = UINT32_MAX, largest = 0;
  g_autofree uint32_t *sizes = g_new0(uint32_t, colours + 1);
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    used += sizes[colouring[v]]++ == 0;
  for (uint32_t c = 0; c < colours; c++) {
    largest = MAX(largest, sizes[c]);
    smallest = sizes[c] ? MIN(smallest, sizes[c]) : smallest;
  }
  uint32_t classes = instance->fewest ? most : colours;
  if (used < classes)
    smallest = 0;
  return used <= classes && (!instance->equitable || !used || largest <= smallest + 1);
}

bool is_solution(const Instance *instance, uint32_t most, const uint32_t *colouring) {
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    if (colouring[v] >= all_colours(instance, most) || !fits(instance, colouring, v))
      return false;
  return classes_fit(instance, most, colouring);
}

static uint64_t extend(const Instance *instance, uint32_t most, uint32_t *colouring, uint32_t v,
                       uint64_t enough) {
  if (v == instance->graph->vertices)
    return classes_fit(instance, most, colouring);
  uint64_t count = 0;
  for (colouring[v] = 0; colouring[v] < all_colours(instance, most) && count < enough;
       colouring[v]++)
    if (fits(instance, colouring, v))
      count += extend(instance, most, colouring, v + 1, enough);
  return count;
}

uint64_t count_by_brute_force(const Instance *instance, uint32_t most) {
  g_autofree uint32_t *colouring = g_new0(uint32_t, instance->graph->vertices + 1);
  return extend(instance, most, colouring, 0, UINT64_MAX);
}

bool exists_by_brute_force(const Instance *instance, uint32_t most) {
  g_autofree uint32_t *colouring = g_new0(uint32_t, instance->graph->vertices + 1);
  return extend(instance, most, colouring, 0, 1) > 0;
}

GRand *seeded_random(void) {
  return g_rand_new_with_seed(g_test_rand_int());
}

unsigned rounds(unsigned quick) {
  return g_test_slow() ? 100 * quick : quick;
}
