/* Each rule of the checker, with evidence written out in full: what it accepts, and each way in
 * which it objects. The graph is a wheel: the cycle 1 2 3 4 5, and the hub 6. */
#include "tests/graphs/proofs/forge.h"

#include <string.h>

typedef struct {
  const char *body;
  const char *objection; /* A part of it; NULL if the certificate holds. */
} Case;

#define RIM "lower 3\nsubgraph 1 2 3 4 5\n"
#define SETS "set 1 3\nset 2 4\nset 3 5\nset 1 4\n"

static const Case for_vertices[] = {
    {"colouring 1 2 1 2 3 4\nlower 3\nclique 1 2 6\n", NULL},
    {"colouring 1 2 1 2 1 4\nlower 0\nclique\n", "items 1 and 5 must differ"},
    {"colouring 1 2 1 2 3\nlower 0\nclique\n", "5 items are coloured, not 6"},
    {"colouring 0 2 1 2 3 4\nlower 0\nclique\n", "expected a number"},
    {"lower 4\nclique 1 2 6\n", "shows a lower bound of 3"},
    {"lower 2\nclique 1 2 6\n", "shows a lower bound of 3"},
    {"infeasible\nclique 1 2 6\n", "shows a lower bound of 3"},
    {"lower 3\n", "expected evidence"},
    {"lower 3\nclique 1 2 6\nclique 1\n", "already ended"},
    {"lower 3\nclique 1 3 6\n", "1 and 3 do not conflict"},
    {"lower 3\nclique 1 2 2\n", "2 and 2 do not conflict"},
    {"lower 3\ncycle 1 2 3 4 5\n", NULL},
    {"lower 3\ncycle 1 2 3 6\n", "not odd"},
    {"lower 3\ncycle 1 2 3\n", "3 and 1 do not conflict"},
    {"lower 5\nstar 6\n", "edge colouring only"},
    {"lower 4\noverfull 1 2 3 4 6\n", "edge colouring only"},
    {"lower 1\nfixed 1\n", "not fixed"},

    {RIM "cone 1 2\nlevel 3 5\ntop 4\n", NULL},
    {RIM "cone 1 2\nlevel 5 3\ntop 4\n", "no edge of the base"},
    {RIM "cone 1 2\nlevel 3 5\ntop 1\n", "not joined to 3"},
    {RIM "cone 1 2\nlevel 3\ntop 4\n", "has 1 vertices"},
    {"lower 4\nsubgraph 1 2 3 4 5\napex 6\ncone 1 2\nlevel 3 5\ntop 4\n", NULL},
    {"lower 5\nsubgraph 1 2 3 4 5\napex 6 6\nclauses 2\n", "6 and 6 do not conflict"},
    {"lower 4\nsubgraph 1 2 6\napex 3\nclauses 2\n", "1 and 3 do not conflict"},
    {"lower 4\nsubgraph 1 2 3 4 5\napex 6\nlist-clauses 2\n", "expected evidence about"},
    {"lower 3\nsubgraph 1 2 1\nclauses 2\n", "given twice"},

    {RIM "search 2\n1 1\n", NULL},
    {RIM "search 2 1 2\n", NULL},
    {RIM "search 2 1 3\n", "not joined"},
    {RIM "search 2\n1 2\n", "expected another colour"},
    {"lower 4\nsubgraph 1 2 3 4 5 6\nsearch 3\n1 1\n3 1\n2 2\n3 2\n", NULL},
    {"lower 4\nsubgraph 1 2 3 4 5 6\nsearch 3\n1 1\n3 1\n2 2\n", "ends before"},
    {"lower 4\nsubgraph 1 2 3 4 5 6\nsearch 3\n1 1\n3 1\n2 2\n4 2\n", "expected another colour"},
    {"lower 4\nsubgraph 1 2 3 4 5 6\nsearch 3\n1 1\n1 1\n", "has its colour"},

    {RIM "weights 2 2 1 1 1 1 1\nstuck 1\n", NULL},
    {"lower 5\nsubgraph 1 2 3 4 5\nweights 4 1 1 1 1 1 1\nstuck 1\n", "set weighs 2"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\nweigh 1 1 1 1 1\nstuck 1\n", NULL},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "weigh 1 1 1 1 1\nstuck 1\n", "not listed"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\nstuck 1\n", "can still be covered"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\ntake 1\nnarrow 4 5\nstuck 2\n"
         "take 4\nnarrow 2 3\nstuck 5\nstuck 1\n",
     NULL},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\ntake 1\nnarrow 4 5\nstuck 3\n", "still be"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\ntake 1\nnarrow 4 5\nstuck 2\n", "still open"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\ntake 1\ntake 1\n", "ruled out"},
    {RIM "weights 2 0 0 0 0 0 0\n" SETS "set 2 5\nnarrow 1 2 3\n", "not joined"},

    {RIM "clauses 2\n", NULL},
    {"lower 4\nsubgraph 1 2 3 4 5\nclauses 3\n", "no contradiction"},
    {"lower 4\nsubgraph 1 2 3 4 5\nclauses 3\n0\n", "does not follow"},
    {"lower 4\nsubgraph 1 2 3 4 5\nclauses 3\n7 0\n", "does not follow"},
    {"lower 4\nsubgraph 1 2 3 4 5\nclauses 3\n999 0\n", "expected a number"},
    {"lower 4\nsubgraph 1 2 3 4 5\nclauses 3\nsaturated 1 2\n", "colours to spare"},
};

static const Case for_edges[] = {
    {"colouring 3 4 5 1 2 1 2 3 4 5\nlower 5\nstar 6\n", NULL},
    {"colouring 3 4 5 1 2 1 2 3 4 4\nlower 5\nstar 6\n", "have colour 4"},
    {"lower 5\nstar 1\n", "lower bound of 3"},
    {"lower 3\noverfull 1 2 3 4 5\n", NULL},
    {"lower 3\noverfull 1 2 3 4 4\n", "given twice"},
    {"lower 1\noverfull 1\n", "too few"},
    {"lower 3\nclique 1 2 7\n", NULL},
    {"lower 2\nclique 1 3\n", "do not conflict"},
};

static const Case for_distance_two[] = {
    {"colouring 1 2 3 4 5 6\nlower 6\nclique 1 2 3 4 5 6\n", NULL},
    {"colouring 1 2 1 2 3 4\nlower 0\nclique\n", "must differ"},
};

/* Four colours in classes of equal size; vertices 1 and 3 are fixed at colour 2. */
static const Case for_lists[] = {
    {"colouring 2 1 2 1 3 4\nlower 1\nfixed 1\n", NULL},
    {"colouring 1 2 1 2 3 4\nlower 0\nclique\n", "item 1 may not take colour 1"},
    {"colouring 2 1 2 1 3 5\nlower 0\nclique\n", "item 6 may not take colour 5"},
    {"colouring 2 1 2 1 3 3\nlower 0\nclique\n", "not equitable"},
    {"lower 2\nfixed 1 3\n", "counted twice"},
    {"infeasible\nsubgraph 1 2 3 4 5 6\nlist-clauses 4\n", "no contradiction"},
};

static void check_cases(Statement statement, const Case *cases, size_t count) {
  const uint32_t ends[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 5, 0, 5, 1, 5, 2, 5, 3, 5, 4};
  g_autoptr(NdGraph) wheel = nd_graph_new(6, NULL, 10, ends, NULL);
  statement.graph = wheel;
  for (const Case *next = cases; next < cases + count; next++) {
    g_auto(Verdict) verdict = forge_and_verify(&statement, next->body, strlen(next->body));
    if (verdict.holds ? next->objection != NULL
                      : !next->objection || !strstr(verdict.objection, next->objection))
      g_test_fail_printf("%s gave: %s", next->body, verdict.holds ? "holds" : verdict.objection);
  }
}

static void test_rules(void) {
  Instance fewest = {.fewest = true};
  check_cases((Statement){.instance = &fewest}, for_vertices, G_N_ELEMENTS(for_vertices));
  check_cases((Statement){.instance = &fewest, .edges = true}, for_edges, G_N_ELEMENTS(for_edges));
  check_cases((Statement){.instance = &fewest, .distance = 2}, for_distance_two,
              G_N_ELEMENTS(for_distance_two));
  Lists lists = {(bool[6]){true, false, true}, (size_t[]){0, 1, 1, 2, 2, 2, 2}, (uint32_t[]){1, 1}};
  Instance listed = {.lists = &lists, .colours = 4, .free_colours = 4, .equitable = true};
  check_cases((Statement){.instance = &listed}, for_lists, G_N_ELEMENTS(for_lists));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/verify/rules", test_rules);
  return g_test_run();
}
