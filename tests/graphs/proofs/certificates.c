/* What is written holds; and what holds is true, however it was made. */
#include "graphs/evidence/certificate/certificate.h"
#include "graphs/problem/conflicts.h"
#include "graphs/solve/portfolio/solve.h"
#include "tests/graphs/proofs/families.h"
#include "tests/graphs/proofs/forge.h"

static GBytes *certify(const Statement *statement, const Solution *solution, const NdStop *stop,
                       char **out_shortfall) {
  char *text;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  certificate_write(stream, statement, solution, stop, out_shortfall);
  g_assert_cmpint(fclose(stream), ==, 0);
  return g_bytes_new_with_free_func(text, size, free, text);
}

static Verdict verdict_on(const Statement *statement, GBytes *certificate) {
  Verdict verdict;
  g_assert_true(verify_bytes(statement, "test", certificate, NULL, &verdict, NULL));
  return verdict;
}

/* Solves, writes and verifies. Returns the certificate. */
static GBytes *round_trip(const Statement *statement) {
  Solution solution;
  g_assert_true(solve(statement->instance, &(SolveOptions){0}, &solution, NULL));
  g_autofree char *shortfall = NULL;
  GBytes *certificate = certify(statement, &solution, NULL, &shortfall);
  g_auto(Verdict) verdict = verdict_on(statement, certificate);
  g_assert_cmpstr(verdict.objection, ==, NULL);
  g_assert_cmpuint(verdict.colours, ==, solution.colours);
  bool complete =
      solution.infeasible ? verdict.infeasible : verdict.lower_bound >= solution.lower_bound;
  g_assert_true(complete == !shortfall);
  g_assert_true(complete || statement->instance->equitable);
  solution_clear(&solution);
  return certificate;
}

/* The lines between the heading and the checksum. */
static GString *body_of(GBytes *certificate) {
  g_autofree char *text =
      g_strndup(g_bytes_get_data(certificate, NULL), g_bytes_get_size(certificate));
  const char *body = strchr(strstr(text, "\ngraph ") + 1, '\n') + 1;
  return g_string_new_len(body, strstr(body, "\nend ") + 1 - body);
}

static Problem *any_problem(GRand *random) {
  Problem *problem = problem_random(random);
  Instance *instance = &problem->instance;
  if (g_rand_boolean(random) && instance->graph->vertices <= 5 && instance->colours <= 3) {
    instance->fewest = true;
    instance->colours = instance->free_colours = instance->lists ? instance->colours : 0;
  }
  return problem;
}

static void assert_true_by_brute_force(const Instance *instance, const Verdict *verdict) {
  if (verdict->colouring && !instance->fewest)
    g_assert_true(is_solution(instance, 0, verdict->colouring));
  Instance relaxed = *instance;
  relaxed.equitable = false;
  if (verdict->infeasible)
    g_assert_false(exists_by_brute_force(&relaxed, instance->graph->vertices));
  else if (verdict->lower_bound > 0 && instance->fewest)
    g_assert_false(exists_by_brute_force(&relaxed, verdict->lower_bound - 1));
}

/* Each certificate is also tried on the same graph with other lists. */
static void test_lists_and_limits(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(600); round++) {
    g_autoptr(Problem) problem = any_problem(random);
    g_autoptr(NdGraph) graph = forge_load(problem->graph);
    g_autoptr(GBytes) certificate =
        round_trip(&(Statement){.graph = graph, .instance = &problem->instance});

    g_autoptr(GString) body = body_of(certificate);
    g_autoptr(Problem) other = problem_new(NULL, 0);
    other->instance = problem->instance;
    other->graph = problem->graph;
    problem_add_lists(other, random, g_rand_double(random), g_rand_double(random));
    other->graph = NULL;
    g_auto(Verdict) verdict = forge_and_verify(
        &(Statement){.graph = graph, .instance = &other->instance}, body->str, body->len);
    assert_true_by_brute_force(&other->instance, &verdict);
  }
}

static void test_derived_graphs(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(150); round++) {
    bool edges = round % 2;
    g_autoptr(Adjacency) base = edges ? random_graph(random, 7, g_rand_double(random))
                                      : random_graph(random, 24, g_rand_double(random) / 5);
    g_autoptr(NdGraph) graph = forge_load(base);
    uint32_t distance = 1 + round % 3;
    g_autoptr(Adjacency) conflicts = conflicts_new(graph, edges, distance, NULL, NULL);
    Instance instance = {.graph = conflicts, .fewest = true};
    g_bytes_unref(round_trip(&(Statement){graph, edges, distance, &instance}));
  }
}

/* Changes, drops or repeats one word or one line. */
static GString *mutated(GRand *random, const GString *body) {
  const char *separator = g_rand_int_range(random, 0, 4) ? " " : "\n";
  g_auto(GStrv) pieces = g_strsplit(body->str, separator, -1);
  gint32 count = (gint32)g_strv_length(pieces);
  char **piece = &pieces[g_rand_int_range(random, 0, count)];
  char *replacement = g_strdup(pieces[g_rand_int_range(random, 0, count)]);
  g_free(*piece);
  *piece = replacement;
  g_autofree char *text = g_strjoinv(separator, pieces);
  return g_string_new(text);
}

/* Evidence that `graph` needs more than `colours` must fail on a subgraph that does not. */
static void assert_cannot_be_stretched(GRand *random, const Adjacency *graph, uint32_t colours,
                                       const GString *body) {
  g_autoptr(GArray) ends = ends_of(graph);
  g_autoptr(Adjacency) weaker = NULL;
  do {
    g_array_remove_range(ends, 2 * g_rand_int_range(random, 0, (gint32)ends->len / 2), 2);
    adjacency_free(weaker);
    weaker = adjacency_new(graph->vertices, ends->len / 2, (uint32_t *)ends->data);
  } while (chromatic_by_backtracking(weaker) > colours);
  g_autoptr(NdGraph) target = forge_load(weaker);
  Statement statement = {.graph = target, .instance = &(Instance){.fewest = true}};
  for (int attempt = 0; attempt < 10; attempt++) {
    g_autoptr(GString) text = attempt ? mutated(random, body) : g_string_new(body->str);
    g_auto(Verdict) verdict = forge_and_verify(&statement, text->str, text->len);
    g_assert_cmpuint(verdict.lower_bound, <=, colours);
  }
}

static GString *assert_proves(const ProverKind *kind, const Adjacency *graph, uint32_t colours,
                              uint32_t clique_size) {
  GString *body = g_string_new(NULL);
  g_assert_cmpint(forge_prove(kind, graph, colours, clique_size, body), ==, PROVER_PROVED);
  g_autoptr(NdGraph) target = forge_load(graph);
  g_auto(Verdict) verdict = forge_and_verify(
      &(Statement){.graph = target, .instance = &(Instance){.fewest = true}}, body->str, body->len);
  g_assert_cmpstr(verdict.objection, ==, NULL);
  g_assert_cmpuint(verdict.lower_bound, ==, colours + 1);
  return body;
}

static void test_prover(gconstpointer kind) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(60); round++) {
    g_autoptr(Adjacency) graph =
        round % 10 ? random_graph(random, 15, 0.45) : shuffled_graph(random, tower_graph(4, 2));
    uint32_t colours = chromatic_by_backtracking(graph) - 1;
    g_autoptr(GString) body = assert_proves(kind, graph, colours, round % (colours + 1));
    assert_cannot_be_stretched(random, graph, colours, body);
    g_assert_cmpint(forge_prove(kind, graph, colours + 1, colours, body), ==, PROVER_COLOURED);
  }
  g_autoptr(Adjacency) queens = shuffled_graph(random, queen_graph(6));
  g_autoptr(Adjacency) tower = shuffled_graph(random, tower_graph(5, 2));
  g_string_free(assert_proves(kind, queens, 6, 6), TRUE);
  g_string_free(assert_proves(kind, tower, 4, 2), TRUE);
}

static void test_towers(void) {
  g_autoptr(GRand) random = seeded_random();
  for (unsigned round = 0; round < rounds(20); round++) {
    uint32_t colours = round < 2 ? 6 : 4;
    g_autoptr(Adjacency) tower = shuffled_graph(random, tower_graph(colours, 2 + round % 2));
    g_autoptr(NdGraph) graph = forge_load(tower);
    Statement statement = {.graph = graph, .instance = &(Instance){.graph = tower, .fewest = true}};
    Solution solution = {.lower_bound = colours, .reason = REASON_MYCIELSKI};
    g_autofree char *shortfall = NULL;
    g_autoptr(GBytes) certificate = certify(&statement, &solution, NULL, &shortfall);
    g_auto(Verdict) verdict = verdict_on(&statement, certificate);
    g_autoptr(GString) body = body_of(certificate);
    g_assert_nonnull(strstr(body->str, "\ncone "));
    g_assert_cmpuint(verdict.lower_bound, ==, colours);
    if (colours == 4)
      assert_cannot_be_stretched(random, tower, colours - 1, body);
  }
}

static void test_damage(void) {
  g_autoptr(Adjacency) tower = tower_graph(4, 2);
  g_autoptr(NdGraph) graph = forge_load(tower);
  Statement statement = {.graph = graph, .instance = &(Instance){.graph = tower, .fewest = true}};
  g_autoptr(GBytes) certificate = round_trip(&statement);
  size_t size = g_bytes_get_size(certificate);
  for (size_t i = 0; i < size; i++) {
    g_autoptr(GBytes) start = g_bytes_new(g_bytes_get_data(certificate, NULL), i);
    g_auto(Verdict) on_start = verdict_on(&statement, start);
    g_assert_false(on_start.holds);
    char *text = g_memdup2(g_bytes_get_data(certificate, NULL), size);
    text[i] ^= 1;
    g_autoptr(GBytes) changed = g_bytes_new_take(text, size);
    g_auto(Verdict) on_changed = verdict_on(&statement, changed);
    g_assert_false(on_changed.holds);
  }

  g_autoptr(Adjacency) other = tower_graph(4, 3);
  g_autoptr(NdGraph) other_graph = forge_load(other);
  g_auto(Verdict) elsewhere =
      verdict_on(&(Statement){.graph = other_graph, .instance = statement.instance}, certificate);
  g_assert_cmpstr(elsewhere.objection, ==, "test:3: the certificate is for another graph");
  statement.distance = 2;
  g_auto(Verdict) otherwise = verdict_on(&statement, certificate);
  g_assert_true(g_str_has_prefix(otherwise.objection, "test:2: the certificate is for another"));
}

static void test_out_of_time(void) {
  g_autoptr(Adjacency) queens = queen_graph(40);
  g_autoptr(NdGraph) graph = forge_load(queens);
  Statement statement = {.graph = graph, .instance = &(Instance){.graph = queens, .fewest = true}};
  g_autoptr(NdStop) stop = nd_stop_new(0);
  g_autofree char *shortfall = NULL;
  g_autoptr(GBytes) certificate = certify(
      &statement, &(Solution){.lower_bound = 41, .reason = REASON_SEARCH}, stop, &shortfall);
  g_auto(Verdict) verdict = verdict_on(&statement, certificate);
  g_assert_true(verdict.holds);
  g_assert_cmpuint(verdict.lower_bound, ==, 40); /* A row of the board. */
  g_assert_nonnull(strstr(shortfall, "not 41: there was no time left"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/certificates/lists-and-limits", test_lists_and_limits);
  g_test_add_func("/certificates/derived-graphs", test_derived_graphs);
  g_test_add_data_func("/certificates/tree", &tree_prover, test_prover);
  g_test_add_data_func("/certificates/weights", &weights_prover, test_prover);
  g_test_add_data_func("/certificates/clauses", &clause_prover, test_prover);
  g_test_add_func("/certificates/towers", test_towers);
  g_test_add_func("/certificates/damage", test_damage);
  g_test_add_func("/certificates/out-of-time", test_out_of_time);
  return g_test_run();
}
