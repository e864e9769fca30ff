/* colourings FOLDER SEED COUNT: writes the pages of random problems, as 0.html and so on, and
 * prints for each a line of JSON with the solver's own state at every node, from a search of its
 * own. */
#include "graphs/page/colouring_page.h"
#include "graphs/page/method.h"
#include "tests/graphs/engine/problems.h"

#include <stdlib.h>

enum { MOST_NODES = 30 };

typedef struct {
  uint32_t vertices;
  unsigned nodes;
} Witness;

static void print_list(const uint32_t *numbers, uint32_t count) {
  printf("[");
  for (uint32_t i = 0; i < count; i++)
    printf("%s%u", i ? "," : "", numbers[i]);
  printf("]");
}

/* A vertex is its colour, or the list of those that it has left. */
static void print_node(const TraceNode *node, void *data) {
  static const char *const kinds[] = {[ND_EVENT_CHOICE] = "choice",
                                      [ND_EVENT_FAILURE] = "failure",
                                      [ND_EVENT_SOLUTION] = "solution"};
  Witness *witness = data;
  if (witness->nodes++ >= MOST_NODES)
    return;
  printf("%s{\"kind\":\"%s\",\"depth\":%" G_GUINT64_FORMAT ",\"vertex\":%d,\"vertices\":[",
         witness->nodes > 1 ? "," : "", kinds[node->event->kind], node->event->depth,
         node->vertex == NO_VERTEX ? -1 : (int)node->vertex);
  for (uint32_t v = 0; v < witness->vertices; v++) {
    uint32_t move = 0, count = 0;
    while (move < node->move_count && node->moves[move].vertex != v)
      move++;
    printf("%s", v ? "," : "");
    if (move < node->move_count) {
      printf("%u", node->moves[move].colour);
    } else {
      const uint32_t *remaining = trace_remaining(node->trace, v, &count);
      print_list(remaining, count);
    }
  }
  printf("],\"options\":");
  print_list(node->options, node->option_count);
  printf("}");
}

static void print_states(const ColouringPage *page) {
  Witness witness = {.vertices = page->instance->graph->vertices};
  TraceOptions method = {.every_solution = page->all, .visit = print_node, .data = &witness};
  Solution solution;
  g_assert_true(method_parse(page->order, page->propagation, page->symmetry, &method, NULL));
  printf("{\"steps\":[");
  g_assert_true(method_solve(page->instance, &method, NULL, NULL, &solution, NULL));
  printf("],\"nodes\":%" G_GUINT64_FORMAT "}\n", solution.nodes);
  solution_clear(&solution);
}

static void write_page(const ColouringPage *page, const char *path) {
  FILE *stream = fopen(path, "w");
  g_assert_nonnull(stream);
  Solution solution;
  g_assert_true(colouring_page_write(page, stream, &solution, NULL));
  g_assert_cmpint(fclose(stream), ==, 0);
  solution_clear(&solution);
}

/* Goes round the kinds of problem and the switches, so that a few pages cover them all. */
static void make_case(const char *folder, GRand *random, int number) {
  static const char *const names[] = {"a", "b", "c", "d", "e", "f", "g", "h"};
  static const char *const orders[] = {"tightest", "given", "degree"};
  static const char *const propagations[] = {"forward", "none", "forced"};
  uint32_t vertices = g_rand_int_range(random, 5, G_N_ELEMENTS(names) + 1);
  Adjacency *graph = random_graph(random, vertices, g_rand_double_range(random, 0.3, 0.7));
  g_autoptr(Problem) problem = problem_new(graph, g_rand_int_range(random, 3, 5));
  if (number & 1)
    problem_add_lists(problem, random, 0.6, 0.6);
  problem->instance.fewest = number & 2;
  problem->instance.equitable = number & 4;
  if (problem->instance.fewest && !problem->instance.lists)
    problem->instance.colours = problem->instance.free_colours = 0;
  ColouringPage page = {.title = "A random problem",
                        .instance = &problem->instance,
                        .vertex_names = names,
                        .order = orders[g_rand_int_range(random, 0, 3)],
                        .propagation = propagations[number % 3],
                        .symmetry = g_rand_boolean(random) ? "try" : "skip",
                        .all = !problem->instance.fewest};
  g_autofree char *path = g_strdup_printf("%s/%d.html", folder, number);
  write_page(&page, path);
  print_states(&page);
}

int main(int argc, char **argv) {
  g_assert_cmpint(argc, ==, 4);
  g_autoptr(GRand) random = g_rand_new_with_seed(strtoul(argv[2], NULL, 10));
  for (int number = 0; number < strtol(argv[3], NULL, 10); number++)
    make_case(argv[1], random, number);
  return 0;
}
