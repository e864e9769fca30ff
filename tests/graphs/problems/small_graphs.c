/* Every kind of problem against brute force, on the graphs that nauty-geng lists. With -m slow
 * that is all graphs of up to 7 vertices, and of 8 for the chromatic number; else a slice. */
#include "graphs/problem/answer.h"
#include "graphs/read/reader.h"
#include "tests/graphs/problems/reference.h"

#include <stdlib.h>
#include <string.h>

enum { LIST_COLOURS = 4, MOST_TO_COUNT = 20000, MOST_TO_LIST = 300, NO_LIMIT = -1 };

typedef struct {
  const char *name;
  bool edges, equitable, lists, fixed, doubled;
  uint32_t distance;
} Kind;

typedef struct {
  const Kind *kind;
  NdProblem *problem;
  Reference reference;
  int colours;
  bool fewest;
  GHashTable *listed;
} Case;

static const char *const numerals[LIST_COLOURS] = {"1", "2", "3", "4"};

static void give_list(Case *test, uint32_t item) {
  const char *names[LIST_COLOURS];
  uint32_t count = 0, mask = g_test_rand_int_range(0, 40) ? g_test_rand_int_range(1, 16) : 0;
  for (uint32_t colour = LIST_COLOURS; colour-- > 0;)
    if (mask >> colour & 1)
      names[count++] = numerals[colour];
  nd_problem_set_list(test->problem, item, count, names);
  test->reference.listed[item] = true;
  test->reference.list[item] = mask;
}

static void give_fixed_colour(Case *test, uint32_t item) {
  uint32_t colour = g_test_rand_int_range(0, LIST_COLOURS);
  uint32_t allowed = test->reference.listed[item] ? test->reference.list[item]
                     : test->colours == NO_LIMIT  ? UINT32_MAX
                                                  : (1U << test->colours) - 1;
  nd_problem_set_fixed(test->problem, item, numerals[colour]);
  test->reference.listed[item] = true;
  test->reference.list[item] = allowed & 1U << colour;
}

static Case pose(const Kind *kind, const NdGraph *graph, int colours) {
  Case test = {kind, nd_problem_new(graph), reference_new(graph, kind->edges, kind->distance),
               colours, .fewest = colours == NO_LIMIT};
  test.reference.equitable = kind->equitable;
  nd_problem_set_edges(test.problem, kind->edges);
  nd_problem_set_distance(test.problem, kind->distance);
  nd_problem_set_equitable(test.problem, kind->equitable);
  nd_problem_set_engine(test.problem, g_test_rand_bit() ? ND_ENGINE_AUTO : ND_ENGINE_ORACLE);
  if (colours != NO_LIMIT)
    nd_problem_set_colours(test.problem, colours, NULL);
  bool everywhere = g_test_rand_bit(), all_listed = kind->lists && test.reference.items > 0,
       any_fixed = false;
  for (uint32_t item = 0; item < test.reference.items; item++) {
    if (kind->lists && (everywhere || g_test_rand_bit()))
      give_list(&test, item);
    else
      all_listed = false;
    if (kind->fixed && g_test_rand_int_range(0, 3) == 0) {
      give_fixed_colour(&test, item);
      any_fixed = true;
    }
  }
  test.fewest &= any_fixed || !all_listed;
  return test;
}

static void assert_proper(const Case *test, const NdAnswer *answer) {
  uint32_t colouring[MOST_ITEMS];
  uint64_t used = 0;
  for (uint32_t i = 0; i < test->reference.items; i++) {
    colouring[i] = strtoul(nd_answer_colour(answer, i), NULL, 10) - 1;
    used |= UINT64_C(1) << colouring[i];
    g_assert_cmpuint(nd_answer_class(answer, i), <, nd_answer_colours(answer));
    g_assert_cmpint(nd_answer_class(answer, i) == nd_answer_class(answer, 0), ==,
                    colouring[i] == colouring[0]);
  }
  g_assert_true(reference_accepts(&test->reference, colouring, test->colours));
  g_assert_cmpint(nd_answer_colours(answer), ==, __builtin_popcountll(used));
}

/* What a reason points to must bear it out with no help from the rest of the graph. */
static void assert_witness(const Case *test, const NdAnswer *answer) {
  uint32_t size = 0;
  const uint32_t *witness = nd_answer_witness(answer, &size);
  const char *reason = nd_answer_reason(answer);
  bool infeasible = nd_answer_status(answer) == ND_STATUS_INFEASIBLE;
  if (infeasible || (test->fewest && nd_answer_lower_bound(answer) > 1))
    g_assert_cmpstr(reason, !=, "");
  if (size == 0 || size == test->reference.items)
    return;
  Reference part = reference_part(&test->reference, witness, size);
  if (!infeasible)
    g_assert_cmpint(reference_fewest(&part), >=, nd_answer_lower_bound(answer));
  else if (test->colours == NO_LIMIT)
    g_assert_cmpint(reference_fewest(&part), ==, -1);
  else
    g_assert_cmpuint(reference_count(&part, test->colours, 1), ==, 0);
}

static void ignore_step(uint32_t depth, uint32_t item, const char *colour, void *data) {
  g_assert_cmpuint(MAX(depth - 1, item), <, ((const Case *)data)->reference.items);
  g_assert_nonnull(colour);
}

static void check_solving(Case *test) {
  g_autoptr(GError) error = NULL;
  if (test->reference.items <= 7 && g_test_rand_int_range(0, 4) == 0)
    nd_problem_on_step(test->problem, ignore_step, test);
  g_autoptr(NdAnswer) answer = nd_problem_solve(test->problem, NULL, &error);
  g_assert_no_error(error);
  int fewest = test->colours == NO_LIMIT ? reference_fewest(&test->reference) : 0;
  bool possible =
      test->colours == NO_LIMIT ? fewest >= 0 : reference_count(&test->reference, test->colours, 1);
  NdStatus wanted = !possible      ? ND_STATUS_INFEASIBLE
                    : test->fewest ? ND_STATUS_OPTIMAL
                                   : ND_STATUS_FEASIBLE;
  g_assert_cmpint(nd_answer_status(answer), ==, wanted);
  if (possible)
    assert_proper(test, answer);
  if (wanted == ND_STATUS_OPTIMAL)
    g_assert_cmpint(nd_answer_colours(answer), ==, fewest);
  assert_witness(test, answer);
}

static bool take_colouring(const NdAnswer *answer, void *data) {
  Case *test = data;
  GString *key = g_string_new(NULL);
  assert_proper(test, answer);
  for (uint32_t i = 0; i < test->reference.items; i++)
    g_string_append_printf(key, "%s ", nd_answer_colour(answer, i));
  g_assert_true(g_hash_table_add(test->listed, g_string_free(key, false)));
  return true;
}

static void check_counting(Case *test) {
  uint64_t wanted = reference_count(&test->reference, MAX(test->colours, 0), 1);
  if (wanted > 0)
    wanted = reference_count(&test->reference, MAX(test->colours, 0), MOST_TO_COUNT);
  if (wanted == MOST_TO_COUNT)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(NdAnswer) counted = nd_problem_count(test->problem, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpuint(strtoull(nd_answer_count(counted), NULL, 10), ==, wanted);
  if (wanted > MOST_TO_LIST && !g_test_slow())
    return;
  g_autoptr(GHashTable) listed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  test->listed = listed;
  g_autoptr(NdAnswer) ending = nd_problem_each(test->problem, take_colouring, test, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpuint(g_hash_table_size(listed), ==, wanted);
  g_assert_cmpstr(nd_answer_count(ending), ==, nd_answer_count(counted));
}

/* The checker must agree with the reference when one item of a good colouring is changed. */
static void check_checker(const Case *test) {
  g_autoptr(NdAnswer) good = nd_problem_solve(test->problem, NULL, NULL);
  if (!good->class_of || good->items == 0)
    return;
  uint32_t colouring[MOST_ITEMS] = {0}, class_of[MOST_ITEMS] = {0}, classes = 0, changed;
  char *names[MOST_ITEMS + 1] = {0}, spelt[MOST_ITEMS][NUMERAL_ROOM];
  for (uint32_t i = 0; i < good->items; i++)
    colouring[i] = strtoul(nd_answer_colour(good, i), NULL, 10) - 1;
  changed = g_test_rand_int_range(0, (int)good->items);
  colouring[changed] = g_test_rand_int_range(0, (int)good->classes + 1);
  for (uint32_t i = 0; i < good->items; i++) {
    uint32_t first = 0;
    while (colouring[first] != colouring[i])
      first++;
    if (first == i)
      names[classes] = (char *)wording_numeral(colouring[i] + 1, spelt[i]);
    class_of[i] = first == i ? classes++ : class_of[first];
  }
  NdAnswer altered = {
      .items = good->items, .class_of = class_of, .classes = classes, .class_names = names};
  g_assert_cmpint(answer_check(test->problem, &altered, NULL), ==,
                  reference_accepts(&test->reference, colouring, test->colours));
}

static void check_graph(const Kind *kind, const NdGraph *graph) {
  Reference plain = reference_new(graph, kind->edges, kind->distance);
  int needed = reference_fewest(&plain);
  const int limits[] = {NO_LIMIT, MAX(needed - 1, 0), needed, needed + 1};
  for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
    if (limits[i] != NO_LIMIT && nd_graph_vertices(graph) > 7)
      return;
    Case test = pose(kind, graph, limits[i]);
    check_solving(&test);
    check_checker(&test);
    if (!test.fewest && plain.items <= (g_test_slow() ? 11 : 8))
      check_counting(&test);
    nd_problem_free(test.problem);
  }
}

static NdGraph *double_some_edges(const NdGraph *graph) {
  g_autoptr(GString) text = g_string_new(NULL);
  uint32_t edges = 0, ends[2];
  for (size_t edge = 0; edge < MIN(nd_graph_edges(graph), 8); edge++) {
    nd_graph_edge(graph, edge, ends);
    for (int copies = g_test_rand_int_range(1, 3); copies > 0; copies--, edges++)
      g_string_append_printf(text, "e %u %u\n", ends[0] + 1, ends[1] + 1);
  }
  g_autofree char *file =
      g_strdup_printf("p edge %u %u\n%s", nd_graph_vertices(graph), edges, text->str);
  NdReadOptions options = {.multigraph = true};
  g_autoptr(NdReader) reader = reader_open_memory("doubled", file, strlen(file), &options, NULL);
  return nd_reader_next(reader, NULL);
}

static void check_order(const Kind *kind, const char *geng, int vertices, int one_in) {
  g_autofree char *command = g_strdup_printf("%s -q %d", geng, vertices);
  g_autofree char *listing = NULL;
  g_assert_true(g_spawn_command_line_sync(command, &listing, NULL, NULL, NULL));
  NdReadOptions options = {.format = "graph6"};
  g_autoptr(NdReader) reader = reader_open_memory("geng", listing, strlen(listing), &options, NULL);
  static const int graphs_of_order[] = {1, 1, 2, 4, 11, 34, 156, 1044, 12346};
  int seen = 0;
  for (NdGraph *graph; (graph = nd_reader_next(reader, NULL)); seen++) {
    g_autoptr(NdGraph) doubled = kind->doubled ? double_some_edges(graph) : NULL;
    if (g_test_rand_int_range(0, one_in) == 0)
      check_graph(kind, doubled ? doubled : graph);
    nd_graph_free(graph);
  }
  g_assert_cmpint(seen, ==, graphs_of_order[vertices]);
}

static void test_kind(const void *data) {
  const Kind *kind = data;
  g_autofree char *geng = g_find_program_in_path("nauty-geng");
  if (!geng) {
    g_test_skip("nauty-geng is not installed");
    return;
  }
  for (int vertices = 1; vertices <= 6; vertices++)
    check_order(kind, geng, vertices, 1);
  if (g_test_slow() || !kind->edges)
    check_order(kind, geng, 7, g_test_slow() ? 1 : 10);
  if (strcmp(kind->name, "/plain") == 0)
    check_order(kind, geng, 8, g_test_slow() ? 1 : 10);
}

static void assert_misused(NdProblem *problem) {
  g_autoptr(GError) error = NULL;
  g_assert_null(nd_problem_solve(problem, NULL, &error));
  g_assert_error(error, ND_ERROR, ND_ERROR_USAGE);
  nd_problem_free(problem);
}

static void test_misuse(void) {
  g_autoptr(NdGraph) graph = nd_graph_new(3, NULL, 1, (uint32_t[]){0, 1}, NULL);
  NdProblem *problem = nd_problem_new(graph);
  nd_problem_set_edges(problem, true);
  nd_problem_set_fixed(problem, 1, "red");
  assert_misused(problem);
  problem = nd_problem_new(graph);
  nd_problem_set_fixed(problem, 2, "red");
  nd_problem_set_edges(problem, true);
  assert_misused(problem);
  problem = nd_problem_new(graph);
  nd_problem_set_list(problem, 0, 2, (const char *[]){"red", NULL});
  assert_misused(problem);
  problem = nd_problem_new(graph);
  nd_problem_set_colours(problem, 1, (const char *[]){"\xff"});
  assert_misused(problem);
}

int main(int argc, char **argv) {
  static const Kind kinds[] = {
      {"/plain", .distance = 1},
      {"/lists", .lists = true, .distance = 1},
      {"/fixed", .fixed = true, .distance = 1},
      {"/lists-and-fixed", .lists = true, .fixed = true, .distance = 1},
      {"/distance-2", .distance = 2},
      {"/distance-3", .distance = 3},
      {"/distance-2-lists", .lists = true, .distance = 2},
      {"/equitable", .equitable = true, .distance = 1},
      {"/equitable-fixed", .equitable = true, .fixed = true, .distance = 1},
      {"/equitable-distance-2", .equitable = true, .distance = 2},
      {"/edges", .edges = true, .distance = 1},
      {"/edges-multigraph", .edges = true, .doubled = true, .distance = 1},
      {"/edges-lists", .edges = true, .lists = true, .distance = 1},
      {"/edges-fixed", .edges = true, .fixed = true, .doubled = true, .distance = 1},
      {"/edges-equitable", .edges = true, .equitable = true, .distance = 1},
      {"/edges-distance-2", .edges = true, .distance = 2},
  };
  g_test_init(&argc, &argv, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
    g_test_add_data_func(kinds[i].name, &kinds[i], test_kind);
  g_test_add_func("/misuse", test_misuse);
  return g_test_run();
}
