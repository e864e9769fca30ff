/* What can be read off is tried first. The rest is proved again on a subgraph, which needs no
 * account of the solver's reductions: whatever a subgraph needs, the whole graph needs. */
#include "graphs/evidence/certificate/evidence.h"

#include "graphs/evidence/certificate/prover.h"
#include "graphs/solve/bounds/mycielski.h"
#include "graphs/solve/clique/clique.h"
#include "graphs/solve/portfolio/solve.h"
#include "graphs/solve/reduce/bipartite.h"
#include "graphs/solve/reduce/reduce.h"

/* When the time is up, a clique is all the evidence there will be, so it is worth a moment more. */
#define GRACE (30 * WORK_MILLISECOND)

typedef struct {
  const Statement *statement;
  const Instance *instance;
  const NdStop *stop;
  uint32_t wanted;
  Evidence best;
} Quest;

static bool is_over(const Quest *quest) {
  return quest->best.bound >= quest->wanted || nd_stop_due(quest->stop);
}

/* Takes over `text`. */
static void offer(Quest *quest, GString *text, uint32_t bound) {
  if (quest->best.text && bound <= quest->best.bound) {
    g_string_free(text, TRUE);
    return;
  }
  if (quest->best.text)
    g_string_free(quest->best.text, TRUE);
  quest->best = (Evidence){text, bound};
}

static void offer_line(Quest *quest, const char *word, const GArray *indices, uint32_t bound) {
  GString *text = g_string_new(NULL);
  text_add_line(text, word, vertices_of(indices), indices->len);
  offer(quest, text, bound);
}

static void try_star(Quest *quest) {
  const NdGraph *graph = quest->statement->graph;
  g_autofree uint32_t *degree = g_new0(uint32_t, nd_graph_vertices(graph) + 1);
  uint32_t centre = 0, ends[2];
  for (size_t edge = 0; edge < nd_graph_edges(graph); edge++) {
    nd_graph_edge(graph, edge, ends);
    for (int side = 0; side < 2; side++)
      centre = ++degree[ends[side]] > degree[centre] ? ends[side] : centre;
  }
  g_autoptr(GArray) line = vertices_new(&centre, 1);
  offer_line(quest, "star", line, degree[centre]);
}

/* Counts the edges among the ends of `edges`. */
static void try_overfull(Quest *quest, const GArray *edges) {
  const NdGraph *graph = quest->statement->graph;
  g_autofree bool *inside = g_new0(bool, nd_graph_vertices(graph));
  g_autoptr(GArray) vertices = vertices_new(NULL, 0);
  uint32_t ends[2], count = 0;
  for (guint i = 0; i < 2 * edges->len; i++) {
    nd_graph_edge(graph, vertices_of(edges)[i / 2], ends);
    if (!inside[ends[i % 2]])
      vertices_add(vertices, ends[i % 2]);
    inside[ends[i % 2]] = true;
  }
  for (size_t edge = 0; edge < nd_graph_edges(graph); edge++) {
    nd_graph_edge(graph, edge, ends);
    count += inside[ends[0]] && inside[ends[1]];
  }
  uint32_t matching = vertices->len / 2;
  if (matching > 0)
    offer_line(quest, "overfull", vertices_sort(vertices), (count + matching - 1) / matching);
}

static void try_fixed(Quest *quest) {
  const Instance *instance = quest->instance;
  g_autoptr(GHashTable) colours = g_hash_table_new(NULL, NULL);
  g_autoptr(GArray) fixed = vertices_new(NULL, 0);
  for (uint32_t item = 0; item < statement_items(quest->statement); item++)
    if (palette_is_listed(instance, item) && palette_size(instance, item, 0) == 1 &&
        g_hash_table_add(colours, GUINT_TO_POINTER(palette_list(instance, item)[0])))
      vertices_add(fixed, item);
  offer_line(quest, "fixed", fixed, fixed->len);
}

static void try_cliques_and_cycles(Quest *quest, const GArray *witness) {
  const Adjacency *graph = quest->instance->graph;
  if (witness && clique_holds(graph, vertices_of(witness), witness->len))
    offer_line(quest, "clique", witness, witness->len);
  if (quest->best.bound >= quest->wanted)
    return;
  Meter meter = meter_new(5 * WORK_MILLISECOND, quest->stop);
  meter.next_look = GRACE;
  g_autoptr(GArray) clique = clique_find(graph, quest->wanted, &meter);
  offer_line(quest, "clique", clique, clique->len);
  if (quest->best.bound >= 3)
    return;
  g_autofree uint32_t *colouring = g_new(uint32_t, graph->vertices);
  g_autoptr(GArray) cycle = bipartite_odd_cycle(graph, colouring);
  if (cycle)
    offer_line(quest, "cycle", cycle, 3);
}

static void try_cones(Quest *quest, const Adjacency *graph, const GArray *members) {
  Meter meter = meter_new(UINT64_MAX, quest->stop);
  g_autoptr(GPtrArray) tower = mycielski_tower(graph, quest->wanted, &meter);
  if (!tower || tower->len == 0)
    return;
  GString *text = g_string_new(NULL);
  text_add_subgraph(text, members, NULL);
  for (guint i = 0; i < tower->len; i++) {
    const Cone *cone = tower->pdata[i];
    for (size_t level = 0; level < cone->height; level++)
      text_add_line(text, level ? "level" : "cone", cone->copies + level * cone->width,
                    cone->width);
    text_add_line(text, "top", &cone->apex, 1);
  }
  offer(quest, text, tower->len + 2);
}

/* The items that some vertices of a subgraph stand for. */
static GArray *items_of(const GArray *vertices, const GArray *members) {
  GArray *items = vertices_new(NULL, 0);
  for (guint i = 0; i < vertices->len; i++)
    vertices_add(items, vertices_of(members)[vertices_of(vertices)[i]]);
  return items;
}

/* Fills in the lemma's clique and colours, and tries to prove it. */
static void try_lemma(Quest *quest, Lemma lemma, Reason reason) {
  uint32_t wanted = quest->wanted - MIN(lemma.apex->len, quest->wanted - 1);
  Meter meter = meter_new(20 * WORK_MILLISECOND, quest->stop);
  g_autoptr(GArray) clique = clique_find(lemma.graph, wanted, &meter);
  if (clique->len >= wanted) {
    g_autoptr(GArray) items = items_of(clique, lemma.members);
    g_array_append_vals(items, lemma.apex->data, lemma.apex->len);
    offer_line(quest, "clique", items, items->len);
    return;
  }
  lemma.clique = clique;
  lemma.colours = MIN(wanted - 1, lemma.graph->vertices);
  GString *text = provers_race(&lemma, reason, quest->stop);
  if (text)
    offer(quest, text, lemma.colours < lemma.graph->vertices ? quest->wanted : BOUND_IMPOSSIBLE);
}

static void try_remnants(Quest *quest, const Adjacency *graph, const GArray *members,
                         Reason reason) {
  Instance plain = {.graph = graph, .fewest = true};
  Reduction *reduction = reduction_new(&plain, MAX(quest->wanted - 1, 1), quest->stop);
  for (guint i = 0; reduction && i < reduction->remnants->len && !is_over(quest); i++) {
    const Remnant *remnant = reduction->remnants->pdata[i];
    g_autoptr(GArray) items = items_of(remnant->members, members);
    g_autoptr(GArray) apex = items_of(remnant->apex, members);
    try_lemma(quest, (Lemma){.graph = remnant->instance.graph, .members = items, .apex = apex},
              reason);
  }
  g_clear_pointer(&reduction, reduction_free);
}

/* `members` are in rising order. */
static void try_subgraph(Quest *quest, const GArray *members, Reason reason) {
  const Instance *instance = quest->instance;
  g_autoptr(Adjacency) graph =
      adjacency_induced(instance->graph, vertices_of(members), members->len);
  if (reason == REASON_MYCIELSKI)
    try_cones(quest, graph, members);
  if (is_over(quest))
    return;
  g_autoptr(GArray) none = vertices_new(NULL, 0);
  if (instance->lists && reason != REASON_MYCIELSKI && reason != REASON_FRACTIONAL)
    try_lemma(quest, (Lemma){.graph = graph, .members = members, .apex = none, .listed = instance},
              reason);
  else
    try_remnants(quest, graph, members, reason);
}

static void prove_again(Quest *quest, const Solution *solution) {
  uint32_t items = quest->instance->graph->vertices;
  const GArray *witness = solution->witness;
  if (witness && witness->len > 0 && witness->len < items) {
    g_autoptr(GArray) members = vertices_sort(vertices_new(vertices_of(witness), witness->len));
    try_subgraph(quest, members, solution->reason);
  }
  if (is_over(quest))
    return;
  g_autoptr(GArray) everything = vertices_new(NULL, 0);
  for (uint32_t item = 0; item < items; item++)
    vertices_add(everything, item);
  try_subgraph(quest, everything, solution->reason);
}

/* No kind of evidence speaks of the sizes of the classes, so prove what holds without them. */
static void prove_without_balance(Quest *quest) {
  Instance relaxed = *quest->instance;
  relaxed.equitable = false;
  Solution solution = {0};
  if (solve(&relaxed, &(SolveOptions){.stop = quest->stop}, &solution, NULL)) {
    quest->wanted = evidence_wanted(quest->statement, &solution);
    if (!is_over(quest))
      prove_again(quest, &solution);
  }
  solution_clear(&solution);
}

uint32_t evidence_wanted(const Statement *statement, const Solution *solution) {
  return solution->infeasible ? statement_most_colours(statement) + 1 : solution->lower_bound;
}

Evidence evidence_find(const Statement *statement, const Solution *solution, const NdStop *stop) {
  const Instance *instance = statement->instance;
  Quest quest = {statement, instance, stop, evidence_wanted(statement, solution), {0}};
  offer(&quest, g_string_new("clique\n"), 0);
  if (statement_items(statement) == 0)
    return quest.best;
  if (statement->edges)
    try_star(&quest);
  if (statement->edges && solution->witness)
    try_overfull(&quest, solution->witness);
  if (instance->lists)
    try_fixed(&quest);
  if (!instance->graph)
    return quest.best;
  try_cliques_and_cycles(&quest, solution->witness);
  if (!is_over(&quest) && instance->equitable)
    prove_without_balance(&quest);
  else if (!is_over(&quest))
    prove_again(&quest, solution);
  return quest.best;
}
