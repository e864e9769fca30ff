/* The search finds one colouring from each set that differ only by permuting groups of colours, so
 * it meets each dead end once. This file then spells out the set. */
#include "graphs/solve/clique/clique.h"
#include "graphs/solve/count/count.h"
#include "graphs/solve/engine/board.h"
#include "graphs/solve/reduce/vertices.h"

/* A colour that the solution uses, and the member of its group that stands in for it just now. */
typedef struct {
  uint32_t colour;
  uint32_t tried; /* How many of the group's members, up to and including the present one. */
} Slot;

typedef struct {
  Board board;
  Meter meter;
  Slot *slots;
  uint32_t *member; /* For each kept colour. */
  GHashTable *taken;
  uint32_t *colouring;
  uint64_t nodes;
  ColouringVisitor *visit;
  void *data;
} Lister;

/* Moves a slot on to the next member that no earlier slot has. False after the last. */
static bool advance_slot(Lister *lister, Slot *slot) {
  const Paintbox *paintbox = &lister->board.paintbox;
  uint32_t group = paintbox->colour[slot->colour].group, *member = &lister->member[slot->colour];
  if (slot->tried > 0)
    g_hash_table_remove(lister->taken, GUINT_TO_POINTER(*member));
  while (slot->tried < paintbox->group[group].size) {
    *member = paintbox_member_from(paintbox, group, slot->tried++ ? *member + 1 : 0);
    if (g_hash_table_add(lister->taken, GUINT_TO_POINTER(*member)))
      return true;
  }
  slot->tried = 0;
  return false;
}

static NdResult visit_permutations(Lister *lister) {
  const Board *board = &lister->board;
  uint32_t vertices = board->instance.graph->vertices, slots = 0;
  for (uint32_t c = 0; c < board->paintbox.colours; c++)
    if (board->class_size[c])
      lister->slots[slots++] = (Slot){c, 0};
  for (uint32_t filled = 0;;) {
    if (!meter_charge(&lister->meter, (uint64_t)vertices + 100))
      return ND_STOPPED;
    if (filled == slots) {
      for (uint32_t v = 0; v < vertices; v++)
        lister->colouring[v] = lister->member[board->colouring[v]];
      if (!lister->visit(lister->colouring, lister->nodes, lister->data))
        return ND_FOUND;
    } else if (advance_slot(lister, &lister->slots[filled])) {
      filled++;
      continue;
    }
    if (filled-- == 0)
      return ND_EXHAUSTED;
  }
}

static NdResult visit_solutions(Lister *lister, GError **error) {
  Board *board = &lister->board;
  G_GNUC_UNUSED g_autofree Slot *slots = lister->slots =
      g_new(Slot, (size_t)board->paintbox.colours + 1);
  G_GNUC_UNUSED g_autofree uint32_t *member = lister->member =
      g_new0(uint32_t, (size_t)board->paintbox.colours + 1);
  g_autofree uint32_t *colouring = lister->colouring =
      g_new(uint32_t, (size_t)board->instance.graph->vertices + 1);
  G_GNUC_UNUSED g_autoptr(GHashTable) taken = lister->taken = g_hash_table_new(NULL, NULL);
  g_autoptr(NdSearch) search = nd_search_new(&board->procedure, board, NULL);
  NdLimits limits = {.stop = lister->meter.stop};
  for (;;) {
    NdResult result =
        board_next_colouring(board, search, &limits, colouring, &lister->nodes, error);
    if (result != ND_FOUND)
      return result;
    result = visit_permutations(lister);
    if (result != ND_EXHAUSTED)
      return result;
  }
}

NdResult list_colourings(const Instance *instance, const NdStop *stop, ColouringVisitor *visit,
                         void *data, uint64_t *nodes, GError **error) {
  Lister lister = {
      .meter = meter_new(WORK_MILLISECOND, stop), .nodes = *nodes, .visit = visit, .data = data};
  g_autoptr(GArray) clique = clique_find(instance->graph, UINT32_MAX, &lister.meter);
  Question question = {instance, 0, vertices_of(clique), clique->len, 0};
  NdResult result = ND_STOPPED;
  if (board_init(&lister.board, &question, GOAL_EVERY, LAYOUT_FASTEST, NULL, error))
    result = visit_solutions(&lister, error);
  board_clear(&lister.board);
  *nodes = lister.nodes;
  return result;
}
