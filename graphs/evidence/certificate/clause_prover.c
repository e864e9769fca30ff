/* Has CaDiCaL refute the formula that the checker will build, and keeps its proof. */
#include "graphs/evidence/certificate/prover.h"
#include "graphs/evidence/certificate/tracer.h"
#include "graphs/evidence/verify/cnf.h"

/* CaDiCaL takes about 100 bytes for each clause. Nearly all have two literals and an end. */
enum { MOST_CLAUSES = 8000000 };

typedef struct {
  GString *text; /* NULL once nothing more may be added. */
  Cnf *formula;
  guint loaded;
  FILE *proof;
  Tracer *tracer;
} ClauseProver;

static gint more_urgent_first(gconstpointer first, gconstpointer second, gpointer data) {
  const uint64_t *urgency = data;
  uint64_t a = urgency[*(const uint32_t *)first], b = urgency[*(const uint32_t *)second];
  return (a < b) - (a > b);
}

/* The formula brings in the colours in the order of the vertices. So the clique comes first, which
 * fixes its colours, and then the vertices that it leaves the least choice. */
static GArray *order_vertices(const Lemma *lemma) {
  const Adjacency *graph = lemma->graph;
  g_autofree uint64_t *urgency = g_new0(uint64_t, graph->vertices);
  for (guint i = 0; i < lemma->clique->len; i++) {
    uint32_t v = vertices_of(lemma->clique)[i];
    urgency[v] += UINT64_C(1) << 62;
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      urgency[graph->neighbours[arc]] += UINT64_C(1) << 32;
  }
  GArray *order = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < graph->vertices; v++) {
    urgency[v] += adjacency_degree(graph, v);
    vertices_add(order, v);
  }
  g_array_sort_with_data(order, more_urgent_first, urgency);
  return order;
}

static Subgraph *renumber(const Adjacency *graph, const GArray *order) {
  g_autofree uint32_t *position = g_new(uint32_t, graph->vertices);
  for (uint32_t i = 0; i < graph->vertices; i++)
    position[vertices_of(order)[i]] = i;
  Subgraph *subgraph = subgraph_new();
  for (uint32_t i = 0; i < graph->vertices; i++) {
    uint32_t v = vertices_of(order)[i];
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      subgraph_add_neighbour(subgraph, position[graph->neighbours[arc]]);
    subgraph_end_vertex(subgraph);
  }
  return subgraph;
}

/* Grows a clique from an edge by first fit, and returns the number of steps. */
static uint64_t grow_clique(const Subgraph *graph, uint32_t from, uint32_t to, GArray *clique) {
  uint64_t steps = 0;
  g_array_set_size(clique, 0);
  vertices_add(clique, to);
  SUBGRAPH_FOR_NEIGHBOURS(other, graph, from) {
    guint joined = 0;
    while (joined < clique->len && subgraph_joins(graph, *other, vertices_of(clique)[joined]))
      joined++;
    steps += joined + 1;
    if (joined == clique->len)
      vertices_add(clique, *other);
  }
  vertices_add(clique, from);
  return steps;
}

/* That every colour occurs in a full clique is hard for a SAT solver to learn, so it is told. */
static void add_saturated_cliques(ClauseProver *prover, const Subgraph *graph) {
  enum { MOST_STEPS = 3000000 };
  g_autoptr(GArray) clique = vertices_new(NULL, 0);
  g_autofree uint32_t *seen_with = g_new0(uint32_t, graph->size);
  uint64_t steps = 0;
  for (uint32_t v = 0; v < graph->size; v++)
    SUBGRAPH_FOR_NEIGHBOURS(other, graph, v) {
      if (*other < v || seen_with[*other] == v + 1 || steps > MOST_STEPS)
        continue;
      steps += grow_clique(graph, v, *other, clique);
      const uint32_t *members = vertices_of(vertices_sort(clique));
      for (guint i = 0; i < clique->len; i++)
        seen_with[members[i]] = v + 1;
      if (members[0] == v && clique->len > 2 && cnf_saturate(prover->formula, members, clique->len))
        text_add_line(prover->text, "saturated", members, clique->len);
    }
}

static ssize_t append_proof(void *data, const char *bytes, size_t size) {
  ClauseProver *prover = data;
  if (prover->text)
    g_string_append_len(prover->text, bytes, (gssize)size);
  return (ssize_t)size;
}

static void close_prover(void *data) {
  ClauseProver *prover = data;
  prover->text = NULL;
  tracer_free(prover->tracer);
  if (prover->proof)
    (void)fclose(prover->proof);
  cnf_free(prover->formula);
  g_free(prover);
}

static void *open_prover(const Lemma *lemma, GString *text) {
  if (!lemma->listed && adjacency_edges(lemma->graph) * lemma->colours > MOST_CLAUSES)
    return NULL;
  g_autoptr(GArray) order = order_vertices(lemma);
  g_autoptr(Subgraph) graph = renumber(lemma->graph, order);
  for (guint i = 0; i < order->len; i++)
    vertices_of(order)[i] = vertices_of(lemma->members)[vertices_of(order)[i]];
  ClauseProver *prover = g_new0(ClauseProver, 1);
  prover->text = text;
  prover->formula = cnf_new(graph, lemma->listed, vertices_of(order), lemma->colours);
  prover->proof = fopencookie(prover, "w", (cookie_io_functions_t){.write = append_proof});
  if (!prover->formula || prover->formula->literals->len / 3 > MOST_CLAUSES || !prover->proof) {
    close_prover(prover);
    return NULL;
  }
  text_add_subgraph(text, order, lemma->apex);
  g_string_append_printf(text, "%sclauses %u\n", lemma->listed ? "list-" : "", lemma->colours);
  if (lemma->listed || lemma->clique->len == lemma->colours)
    add_saturated_cliques(prover, graph);
  prover->tracer = tracer_new(prover->proof);
  return prover;
}

static ProverState work(void *data, Meter *meter) {
  enum { WORK_PER_CONFLICT = 25000 };
  ClauseProver *prover = data;
  for (const GArray *literals = prover->formula->literals; prover->loaded < literals->len;) {
    tracer_add(prover->tracer, g_array_index(literals, int32_t, prover->loaded++));
    if (!meter_spend(meter, 50))
      return PROVER_BUSY;
  }
  int conflicts = (int)(meter_left(meter) / WORK_PER_CONFLICT);
  TracerResult result = tracer_solve(prover->tracer, conflicts, meter->stop);
  if (fflush(prover->proof) != 0)
    return PROVER_GAVE_UP;
  return result == TRACER_REFUTED     ? PROVER_PROVED
         : result == TRACER_SATISFIED ? PROVER_COLOURED
                                      : PROVER_BUSY;
}

const ProverKind clause_prover = {REASON_SAT, true, open_prover, work, close_prover};
