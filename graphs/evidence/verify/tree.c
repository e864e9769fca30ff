/* A search tree in which every branch fails. Each line gives a vertex a colour; the checker makes
 * the forced moves, and sees to it that every colour worth trying is tried. */
#include "graphs/evidence/verify/rules.h"

#include <string.h>

typedef struct {
  uint64_t used;    /* Colours that some vertex has. */
  uint64_t untried; /* For `vertex`; 0 until that is known. */
  uint32_t vertex;
  uint64_t colours[]; /* What is left to each vertex. */
} Node;

typedef struct {
  const Subgraph *graph;
  Scanner *scanner;
  uint32_t colours;
  size_t node_size;
  GPtrArray *path;
  uint32_t *forced, forced_count; /* Down to one colour, which their neighbours still have. */
} Tree;

static bool is_single(uint64_t colours) {
  return (colours & (colours - 1)) == 0;
}

static Node *node_at(Tree *tree, guint depth) {
  if (depth == tree->path->len)
    g_ptr_array_add(tree->path, g_malloc0(tree->node_size));
  return tree->path->pdata[depth];
}

static void give(Tree *tree, Node *node, uint32_t vertex, uint64_t colour) {
  node->colours[vertex] = colour;
  tree->forced[tree->forced_count++] = vertex;
}

/* False if a vertex is left with no colour. */
static bool make_forced_moves(Tree *tree, Node *node) {
  uint32_t *forced = tree->forced, count = tree->forced_count;
  bool wiped_out = false;
  for (uint32_t next = 0; next < count && !wiped_out; next++) {
    uint64_t colour = node->colours[forced[next]];
    node->used |= colour;
    SUBGRAPH_FOR_NEIGHBOURS(other, tree->graph, forced[next]) {
      uint64_t before = node->colours[*other], after = before & ~colour;
      node->colours[*other] = after;
      wiped_out |= after == 0;
      forced[count] = *other;
      count += (after != before) & (after != 0) & is_single(after);
    }
  }
  tree->forced_count = 0;
  scanner_toil(tree->scanner, tree->graph->size + 50 * count);
  return !wiped_out;
}

/* Reads a branch of `node`, and makes `child` from it. */
static bool read_branch(Tree *tree, Node *node, Node *child) {
  Scanner *scanner = tree->scanner;
  uint32_t vertex, colour;
  if (!scanner_index(scanner, tree->graph->size, &vertex) ||
      !scanner_index(scanner, tree->colours, &colour))
    return false;
  if (!node->untried) {
    if (is_single(node->colours[vertex]))
      return scanner_object(scanner, "vertex %u of the subgraph has its colour", vertex + 1);
    /* The unused colours are all alike, so the first stands for them all. */
    node->untried = node->colours[vertex] & (node->used | (node->used + 1));
    node->vertex = vertex;
  }
  uint64_t bit = UINT64_C(1) << colour;
  if (vertex != node->vertex || !(node->untried & bit))
    return scanner_object(scanner, "expected another colour for vertex %u", node->vertex + 1);
  node->untried ^= bit;
  memcpy(child, node, tree->node_size);
  child->untried = 0;
  give(tree, child, vertex, bit);
  return scanner_next_line(scanner);
}

static bool read_tree(Tree *tree, const GArray *clique) {
  Node *root = node_at(tree, 0);
  for (uint32_t v = 0; v < tree->graph->size; v++)
    root->colours[v] = UINT64_MAX >> (64 - tree->colours);
  for (guint i = 0; i < clique->len; i++)
    give(tree, root, index_at(clique, i), UINT64_C(1) << i);
  guint height = make_forced_moves(tree, root);
  while (height > 0) {
    Node *child = node_at(tree, height);
    if (!read_branch(tree, node_at(tree, height - 1), child))
      return false;
    if (make_forced_moves(tree, child))
      height++;
    else
      while (height > 0 && !node_at(tree, height - 1)->untried)
        height--;
  }
  return true;
}

bool rule_search(const Subgraph *graph, Scanner *scanner, uint32_t *out_bound) {
  int64_t colours;
  if (!scanner_integer(scanner, 2, CERTIFICATE_MOST_TREE_COLOURS, &colours))
    return false;
  g_autoptr(GArray) clique = subgraph_read_clique(graph, scanner);
  if (!clique)
    return false;
  if (clique->len > colours || graph->size > CERTIFICATE_MOST_DENSE_VERTICES)
    return scanner_object(scanner, "the clique or the subgraph is too large for a search tree");
  g_autoptr(GPtrArray) path = g_ptr_array_new_with_free_func(g_free);
  g_autofree uint32_t *forced = g_new(uint32_t, graph->size + 1);
  Tree tree = {graph, scanner, colours, sizeof(Node) + graph->size * sizeof(uint64_t),
               path,  forced,  0};
  *out_bound = colours + 1;
  return scanner_next_line(scanner) && read_tree(&tree, clique);
}
