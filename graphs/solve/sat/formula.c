#include "graphs/solve/sat/formula.h"

#include "graphs/solve/reduce/domains.h"
#include "graphs/solve/reduce/vertices.h"

/* Only the first vertices are worth ordering the colours by. */
#define MOST_ORDERED_VERTICES 200
/* CaDiCaL's passes over the whole formula cannot be interrupted, so a large one goes without. */
#define MOST_CLAUSES_TO_SIMPLIFY 400000

Formula *formula_new(const Instance *instance, uint32_t fewest, uint32_t colours,
                     const GArray *clique, Meter *meter) {
  Matrix *domains = domains_new(instance, colours, instance->lists ? NULL : clique, meter);
  if (!domains)
    return NULL;
  Formula *formula = g_new(Formula, 1);
  *formula = (Formula){instance,
                       NULL,
                       domains,
                       colours,
                       fewest,
                       .first = g_new0(int, domains->rows),
                       .exceeds = g_new0(int, (size_t)colours + 1)};
  for (uint32_t v = 0; v < domains->rows; v++) {
    formula->first[v] = formula->variables + 1;
    formula->variables += (int)row_count(matrix_row(domains, v), domains->words);
  }
  return formula;
}

void formula_free(Formula *formula) {
  if (!formula)
    return;
  if (formula->solver)
    ccadical_release(formula->solver);
  g_clear_pointer(&formula->groups, g_array_unref);
  g_free(formula->domains);
  g_free(formula->first);
  g_free(formula->exceeds);
  g_free(formula);
}

uint64_t formula_size(const Formula *formula) {
  const Adjacency *graph = formula->instance->graph;
  Matrix *domains = formula->domains;
  /* A sample of the arcs is enough. */
  size_t step = 1 + adjacency_edges(graph) * domains->words / 20000, arc = 0;
  uint64_t ends = 0, counters = 0;
  for (uint32_t v = 0; v < graph->vertices; v++)
    for (; arc < graph->start[v + 1]; arc += step)
      for (uint32_t w = 0; w < domains->words; w++)
        ends += __builtin_popcountll(matrix_row(domains, v)[w] &
                                     matrix_row(domains, graph->neighbours[arc])[w]);
  if (formula->instance->equitable)
    counters = 4 * (uint64_t)formula->variables * (graph->vertices / MAX(formula->fewest, 1) + 2);
  if (formula->instance->fewest && formula->fewest < formula->instance->colours)
    counters += 4 * (uint64_t)formula->colours * formula->colours;
  return ends * step / 2 + 4 * (uint64_t)formula->variables + counters;
}

int formula_variable(const Formula *formula, uint32_t vertex, uint32_t colour) {
  const uint64_t *row = matrix_row(formula->domains, vertex);
  if (!row_has(row, colour))
    return 0;
  uint64_t below = row[colour / 64] & ((UINT64_C(1) << colour % 64) - 1);
  return formula->first[vertex] + (int)row_count(row, colour / 64) + __builtin_popcountll(below);
}

void formula_clause(Formula *formula, int first, int second, int third) {
  const int literals[] = {first, second, third};
  for (size_t i = 0; i < G_N_ELEMENTS(literals); i++)
    if (literals[i])
      ccadical_add(formula->solver, literals[i]);
  ccadical_add(formula->solver, 0);
}

static int domain_size(const Formula *formula, uint32_t vertex) {
  return (int)row_count(matrix_row(formula->domains, vertex), formula->domains->words);
}

static void add_some_colour(Formula *formula, uint32_t vertex) {
  for (int i = 0, size = domain_size(formula, vertex); i < size; i++)
    ccadical_add(formula->solver, formula->first[vertex] + i);
  ccadical_add(formula->solver, 0);
}

/* A ladder of variables for "one of the colours so far". */
static void add_one_colour_only(Formula *formula, uint32_t vertex) {
  int first = formula->first[vertex], last = first + domain_size(formula, vertex) - 1;
  for (int variable = first + 1, earlier = first; variable <= last; variable++) {
    formula_clause(formula, -earlier, -variable, 0);
    if (variable == last)
      break;
    int so_far = ++formula->variables;
    formula_clause(formula, -earlier, so_far, 0);
    formula_clause(formula, -variable, so_far, 0);
    formula_clause(formula, -so_far, earlier, variable);
    earlier = so_far;
  }
}

static void add_edge(Formula *formula, uint32_t from, uint32_t to) {
  Matrix *domains = formula->domains;
  for (uint32_t w = 0; w < domains->words; w++)
    for (uint64_t both = matrix_row(domains, from)[w] & matrix_row(domains, to)[w]; both;
         both &= both - 1) {
      uint32_t colour = w * 64 + __builtin_ctzll(both);
      formula_clause(formula, -formula_variable(formula, from, colour),
                     -formula_variable(formula, to, colour), 0);
    }
}

/* The clique, and then each time the vertex with the most neighbours among those before it. */
static GArray *leading_vertices(const Adjacency *graph, const GArray *clique, Meter *meter) {
  GArray *order = vertices_new(NULL, 0);
  g_autofree uint64_t *score = g_new0(uint64_t, graph->vertices);
  for (uint32_t v = 0; v < graph->vertices; v++)
    score[v] = 1 + adjacency_degree(graph, v);
  while (order->len < MIN(graph->vertices, clique->len + MOST_ORDERED_VERTICES) &&
         meter_charge(meter, graph->vertices)) {
    uint32_t next = order->len < clique->len ? vertices_of(clique)[order->len] : 0;
    for (uint32_t v = 0; order->len >= clique->len && v < graph->vertices; v++)
      next = score[v] > score[next] ? v : next;
    vertices_add(order, next);
    score[next] = 0;
    for (size_t arc = graph->start[next]; arc < graph->start[next + 1]; arc++)
      score[graph->neighbours[arc]] += (uint64_t)(score[graph->neighbours[arc]] > 0) << 32;
  }
  return order;
}

static bool are_interchangeable(const Formula *formula, uint32_t colour, uint32_t other) {
  for (uint32_t v = 0; v < formula->domains->rows; v++)
    if (row_has(matrix_row(formula->domains, v), colour) !=
        row_has(matrix_row(formula->domains, v), other))
      return false;
  return true;
}

/* Of two colours that nothing tells apart, the lower appears first. */
static void break_symmetry(Formula *formula, const GArray *clique, Meter *meter) {
  g_autoptr(GArray) order = NULL;
  for (uint32_t colour = 1; colour < formula->colours; colour++) {
    if (!meter_charge(meter, formula->domains->rows))
      return;
    if (!are_interchangeable(formula, colour - 1, colour))
      continue;
    order = order ? order : leading_vertices(formula->instance->graph, clique, meter);
    for (int i = 0, appeared = 0; i < (int)order->len; i++) {
      int lower = formula_variable(formula, vertices_of(order)[i], colour - 1);
      if (!lower)
        continue;
      formula_clause(formula, -(lower + 1), appeared, 0);
      formula_clause(formula, -++formula->variables, appeared, lower);
      appeared = formula->variables;
    }
  }
}

void formula_write(Formula *formula, const GArray *clique, Meter *meter) {
  const Adjacency *graph = formula->instance->graph;
  formula->solver = ccadical_init();
  ccadical_set_option(formula->solver, "quiet", 1);
  /* Its guesses at trivial models would be made again at every turn. */
  ccadical_set_option(formula->solver, "lucky", 0);
  if (formula_size(formula) > MOST_CLAUSES_TO_SIMPLIFY) {
    ccadical_set_option(formula->solver, "inprocessing", 0);
    ccadical_set_option(formula->solver, "walk", 0);
    ccadical_set_option(formula->solver, "arena", 0);
  }
  for (uint32_t v = 0; v < graph->vertices && !meter->interrupted; v++) {
    add_some_colour(formula, v);
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (graph->neighbours[arc] < v && meter_charge(meter, 20 * (uint64_t)formula->colours))
        add_edge(formula, v, graph->neighbours[arc]);
  }
  formula_add_counts(formula, meter);

  break_symmetry(formula, clique, meter);
  formula_add_tight_cliques(formula, meter);
  /* Otherwise a vertex with two colours does no harm. */
  if (formula->groups || formula->instance->equitable)
    for (uint32_t v = 0; v < graph->vertices && meter_charge(meter, formula->colours); v++)
      add_one_colour_only(formula, v);
}

void formula_read(const Formula *formula, uint32_t *colouring) {
  for (uint32_t v = 0; v < formula->domains->rows; v++) {
    uint32_t rank = 0;
    while (ccadical_val(formula->solver, formula->first[v] + (int)rank) < 0)
      rank++;
    colouring[v] = row_select(matrix_row(formula->domains, v), rank);
  }
}
