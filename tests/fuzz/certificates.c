/* The checker must survive any text, and never accept a false claim.
 *
 * The first byte picks the statement, about the Grötzsch graph; the rest is the certificate's body,
 * which is given a true heading and checksum. The whole input is also tried as it stands. */
#include "tests/fuzz/fuzz.h"
#include "tests/graphs/proofs/families.h"
#include "tests/graphs/proofs/forge.h"

enum { VERTICES = 11, EDGES = 20 };

typedef enum { PLAIN, LISTED, LIMITED, LINE_GRAPH, SQUARE, WEAKENED } Variant;

/* Any one edge fewer, and three colours will do. */
static NdGraph *graph_for(unsigned variant) {
  g_autoptr(Adjacency) whole = tower_graph(4, 2);
  g_autoptr(GArray) ends = ends_of(whole);
  if (variant >= WEAKENED)
    g_array_remove_range(ends, 2 * (variant % EDGES), 2);
  return nd_graph_new(VERTICES, NULL, ends->len / 2, (uint32_t *)ends->data, NULL);
}

static void check_text(G_GNUC_UNUSED const FuzzTarget *target, const char *data, size_t size) {
  static const uint32_t fewest[] = {
      [PLAIN] = 4, [LISTED] = 4, [LIMITED] = 4, [LINE_GRAPH] = 5, [SQUARE] = 11, [WEAKENED] = 3};
  if (size == 0)
    return;
  unsigned variant = (unsigned char)data[0] % 32;
  Lists lists = {(bool[VERTICES]){true, true}, (size_t[]){0, 1, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3},
                 (uint32_t[]){0, 1, 2}};
  Instance instance = {.lists = variant == LISTED || variant == LIMITED ? &lists : NULL,
                       .colours = 4,
                       .free_colours = 4,
                       .fewest = variant != LIMITED};
  g_autoptr(NdGraph) graph = graph_for(variant);
  Statement statement = {graph, variant == LINE_GRAPH, variant == SQUARE ? 2 : 1, &instance};

  g_auto(Verdict) forged = forge_and_verify(&statement, data + 1, size - 1);
  uint32_t truth = fewest[MIN(variant, WEAKENED)];
  g_assert_false(forged.infeasible);
  g_assert_cmpuint(forged.lower_bound, <=, truth);
  g_assert_true(!forged.colouring || forged.colours >= truth);

  g_autoptr(GBytes) bytes = g_bytes_new(data + 1, size - 1);
  g_auto(Verdict) raw = {0};
  g_assert_true(verify_bytes(&statement, "raw", bytes, NULL, &raw, NULL));
  g_assert_cmpuint(raw.lower_bound, <=, truth);
}

static void add_seed(GPtrArray *seeds, Variant variant, const char *body) {
  g_ptr_array_add(seeds, g_string_free_to_bytes(g_string_prepend_c(g_string_new(body), variant)));
}

static void add_seeds(G_GNUC_UNUSED const FuzzTarget *target, GPtrArray *seeds) {
  g_autoptr(Adjacency) graph = tower_graph(4, 2);
  const ProverKind *kinds[] = {&tree_prover, &weights_prover, &clause_prover};
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
    g_autoptr(GString) body = g_string_new(NULL);
    forge_prove(kinds[i], graph, 3, 1, body);
    add_seed(seeds, PLAIN, body->str);
    add_seed(seeds, WEAKENED, body->str);
    if (g_string_replace(body, "clauses 3\n", "list-clauses 3\nsaturated 1 2\n", 1))
      add_seed(seeds, LISTED, body->str);
  }
  add_seed(seeds, PLAIN,
           "colouring 1 2 1 2 3 1 2 1 2 3 4\nlower 4\nsubgraph 1 2 3 4 5 6 7 8 9 10 11\n"
           "cone 1 2 3 4 5\nlevel 6 7 8 9 10\ntop 11\ncone 1 2\nlevel 3 4\ntop 5\n");
  add_seed(seeds, PLAIN, "lower 3\ncycle 1 2 3 5 4\n");
  add_seed(seeds, LIMITED, "lower 1\nfixed 1\n");
  add_seed(seeds, LIMITED, "infeasible\nsubgraph 1 2 3\nlist-clauses 3\n1 0\nd 1 2 0\n0\n");
  add_seed(seeds, LINE_GRAPH, "lower 5\nstar 11\n");
  add_seed(seeds, LINE_GRAPH, "lower 3\noverfull 1 2 3 4 5\n");
  add_seed(seeds, SQUARE, "lower 3\nclique 1 2 3\n");
  add_seed(seeds, SQUARE,
           "lower 4\nsubgraph 1 2\napex 3 4\nweights 1 0 0 0\nset 1\nset 2\nnarrow 1 2\nstuck 1\n");
  add_seed(seeds, PLAIN, "nondet certificate 1\nproblem vertices fewest\nend 0\n");
}

const FuzzTarget *fuzz_targets(void) {
  static const FuzzTarget targets[] = {{"certificate", check_text, add_seeds}, {0}};
  return targets;
}
