/* The rows of a Latin square, the stars of a line graph and the files of a chessboard each use up
 * every colour. Clause learning cannot count, so it has to be told. */
#include "graphs/solve/sat/formula.h"

#include "graphs/solve/reduce/vertices.h"

#define MOST_VERTICES 20000
#define WORK_PER_EDGE 150

typedef struct {
  Formula *formula;
  Matrix *joined, *covered;
  uint64_t *common, *colours;
  uint32_t in_play; /* The colours below this, which are all there are unless `unless` is true. */
  int unless;
  GArray *clique, *ranked, *groups;
  uint64_t work;
} Cover;

/* Grows a maximal clique from an edge, taking the best connected of the common neighbours first. */
static void grow(Cover *cover, uint32_t from, uint32_t to) {
  Matrix *joined = cover->joined;
  uint32_t words = joined->words;
  for (uint32_t w = 0; w < words; w++)
    cover->common[w] = matrix_row(joined, from)[w] & matrix_row(joined, to)[w];
  g_array_set_size(cover->ranked, 0);
  ROW_FOR_EACH(v, cover->common, words) {
    uint64_t rank = 0;
    for (uint32_t w = 0; w < words; w++)
      rank +=
          cover->common[w] ? __builtin_popcountll(matrix_row(joined, v)[w] & cover->common[w]) : 0;
    rank = rank << 32 | v;
    g_array_append_val(cover->ranked, rank);
  }
  g_array_sort(cover->ranked, keys_compare_falling);
  cover->work += (cover->ranked->len + 1) * (60 + 2 * (uint64_t)words);

  g_array_set_size(cover->clique, 0);
  vertices_add(cover->clique, from);
  vertices_add(cover->clique, to);
  for (uint32_t i = 0; i < cover->ranked->len; i++) {
    uint32_t v = (uint32_t)g_array_index(cover->ranked, uint64_t, i);
    if (!row_has(cover->common, v))
      continue;
    vertices_add(cover->clique, v);
    for (uint32_t w = 0; w < words; w++)
      cover->common[w] &= matrix_row(joined, v)[w];
  }
}

/* Marks the clique's edges as covered, and adds its clauses if it has no colour to spare. */
static bool add_if_tight(Cover *cover) {
  Formula *formula = cover->formula;
  uint32_t *member = vertices_of(cover->clique), size = cover->clique->len;
  uint32_t words = formula->domains->words;
  row_fill(cover->colours, words, cover->in_play);
  for (uint32_t w = 0; w < words; w++) {
    uint64_t offered = 0;
    for (uint32_t i = 0; i < size; i++)
      offered |= matrix_row(formula->domains, member[i])[w];
    cover->colours[w] &= offered;
  }
  for (uint32_t i = 0; i < size; i++)
    for (uint32_t j = 0; j < size; j++)
      row_add(matrix_row(cover->covered, member[i]), member[j]);
  cover->work += (uint64_t)size * size;

  uint32_t offered = row_count(cover->colours, words);
  if (offered < size)
    formula_clause(formula, cover->unless, 0, 0);
  if (offered != size || size < 4)
    return false;
  ROW_FOR_EACH(colour, cover->colours, words) {
    for (uint32_t i = 0; i < size; i++) {
      int variable = formula_variable(formula, member[i], colour);
      if (variable) {
        ccadical_add(formula->solver, variable);
        g_array_append_val(cover->groups, variable);
      }
    }
    formula_clause(formula, cover->unless, 0, 0);
    g_array_set_size(cover->groups, cover->groups->len + 1);
  }
  return true;
}

static void add_vertex_groups(Cover *cover) {
  Matrix *domains = cover->formula->domains;
  for (uint32_t v = 0; v < domains->rows; v++) {
    int variable = cover->formula->first[v];
    ROW_FOR_EACH(colour, matrix_row(domains, v), domains->words) {
      if (colour < cover->in_play)
        g_array_append_val(cover->groups, variable);
      variable++;
    }
    g_array_set_size(cover->groups, cover->groups->len + 1);
  }
}

void formula_add_tight_cliques(Formula *formula, Meter *meter) {
  const Adjacency *graph = formula->instance->graph;
  if (graph->vertices > MOST_VERTICES || meter->interrupted)
    return;
  g_autofree Matrix *joined = matrix_of_graph(graph);
  g_autofree Matrix *covered = matrix_new(graph->vertices, graph->vertices);
  g_autofree uint64_t *rows = g_new0(uint64_t, joined->words + formula->domains->words);
  g_autoptr(GArray) clique = vertices_new(NULL, 0);
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  g_autoptr(GArray) groups = g_array_new(FALSE, TRUE, sizeof(int));
  uint32_t named = formula->instance->lists ? formula->instance->colours : 0;
  uint32_t in_play = MAX(formula->fewest, named);
  Cover cover = {
      formula, joined, covered, rows, rows + joined->words, in_play, formula->exceeds[in_play],
      clique,  ranked, groups,  0};

  uint64_t budget = WORK_PER_EDGE * adjacency_edges(graph) + WORK_MILLISECOND, tight = 0;
  for (uint32_t v = 0; v < graph->vertices && cover.work < budget; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      if (row_has(matrix_row(covered, v), graph->neighbours[arc]))
        continue;
      uint64_t before = cover.work;
      grow(&cover, v, graph->neighbours[arc]);
      tight += add_if_tight(&cover) ? clique->len : 0;
      if (!meter_charge(meter, cover.work - before))
        return;
    }
  if (tight >= graph->vertices) {
    add_vertex_groups(&cover);
    formula->groups = g_steal_pointer(&groups);
  }
}
