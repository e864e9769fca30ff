#include "graphs/solve/engine/sparse.h"

#include "graphs/solve/engine/program.h"
#include "suspendcore/support/random.h"

/* A vertex's key packs, from the top: its colours left, its degree inverted, and its number. */
enum { LEFT_BITS = 14, DEGREE_BITS = 18 };
#define NEVER UINT64_MAX

/* About the number of arcs to visit before the oracle gets a chance to stop the search. */
enum { WORK_BETWEEN_CHOICES = 4096 };

/* Together, so that a move costs one cache miss for all three. */
typedef struct {
  uint32_t left; /* Its number of colours. */
  uint32_t degree_key : DEGREE_BITS;
  bool coloured : 1;
} Vertex;

typedef struct {
  Board *board;
  uint32_t vertices;
  VertexOrder order;
  Propagation propagation;
  uint32_t shuffle; /* Flipped in a vertex's number, so that the seed breaks ties. */

  uint64_t *colours; /* Those left to each vertex. */
  Vertex *vertex;
  /* A tournament: vertex v's key is at vertices + v, entry i is the lesser of entries 2i and
   * 2i + 1, and so entry 1 is the winner. Unlike a queue it keeps no trace of the past. */
  uint64_t *keys;

  TraceMove *moves;
  uint32_t move_count;
  /* On the trail. The moves after these are taken back only when the search goes on, so that
   * ending a deep search takes no time. */
  uint32_t moves_in_force;
  uint32_t *pruned; /* For each move NO_VERTEX, and then the neighbours that lost its colour. */
  size_t pruned_count;
  uint32_t wiped_out;
} Sparse;

struct State {
  Sparse *sparse;
  NdTask *task;
  size_t work;
  bool asked; /* The next move is the oracle's answer. */
};

static uint64_t *colours_of(const Sparse *sparse, uint32_t vertex) {
  return sparse->colours + vertex * sparse->board->colour_words;
}

static uint64_t key_of(const Sparse *sparse, uint32_t vertex) {
  const Board *board = sparse->board;
  uint64_t left = MIN(sparse->vertex[vertex].left, (1U << LEFT_BITS) - 2);
  if (sparse->vertex[vertex].coloured || (left > 1 && board->deferred && board->deferred[vertex]))
    return NEVER;
  if (sparse->order != ORDER_TIGHTEST)
    left = sparse->propagation == PROPAGATE_FORCED ? MIN(left, 2) : 0;
  return (left << DEGREE_BITS | sparse->vertex[vertex].degree_key) << 32 |
         (vertex ^ sparse->shuffle);
}

static void rank_all(Sparse *sparse) {
  uint64_t *keys = sparse->keys;
  keys[0] = keys[1] = NEVER;
  for (uint32_t v = 0; v < sparse->vertices; v++)
    keys[(size_t)sparse->vertices + v] = key_of(sparse, v);
  for (size_t i = sparse->vertices; i-- > 1;)
    keys[i] = MIN(keys[2 * i], keys[2 * i + 1]);
}

static void rank(Sparse *sparse, uint32_t vertex) {
  uint64_t *keys = sparse->keys, key = key_of(sparse, vertex);
  for (size_t i = (size_t)sparse->vertices + vertex; i > 0 && keys[i] != key; i /= 2) {
    keys[i] = key;
    key = MIN(key, keys[i ^ 1]);
  }
}

static void take_back_moves(Sparse *sparse) {
  bool many = sparse->move_count - sparse->moves_in_force > sparse->vertices / 16 + 16;
  while (sparse->move_count > sparse->moves_in_force) {
    TraceMove move = sparse->moves[--sparse->move_count];
    for (uint32_t u; (u = sparse->pruned[--sparse->pruned_count]) != NO_VERTEX;) {
      row_add(colours_of(sparse, u), move.colour);
      sparse->vertex[u].left++;
      if (!many)
        rank(sparse, u);
    }
    sparse->vertex[move.vertex].coloured = false;
    if (!many)
      rank(sparse, move.vertex);
  }
  if (many)
    rank_all(sparse);
}

/* A forced vertex wins the tournament, so the program's own loop makes its move. */
SPECIALISED bool state_propagate(State *state) {
  return !state->sparse->board->hopeless;
}

SPECIALISED uint32_t state_tightest(State *state) {
  uint64_t key = state->sparse->keys[1];
  return key == NEVER ? NO_VERTEX : (uint32_t)key ^ state->sparse->shuffle;
}

/* Closing a full class to every vertex would cost a pass over the graph, so that waits until a
 * vertex's turn. The emptiest class goes first when they must all come out even. */
static uint32_t first_with_room(const Board *board, uint64_t *options) {
  uint32_t first = NO_COLOUR;
  bool balance = board->instance.equitable && !board->audience;
  for (size_t w = 0; w < board->colour_words; w++)
    for (uint64_t bits = options[w]; bits; bits &= bits - 1) {
      uint32_t c = lowest_in_word(w, bits);
      if (!board_admits(board, c))
        row_remove(options, c);
      else if (first == NO_COLOUR || (balance && board->class_size[c] < board->class_size[first]))
        first = c;
    }
  return first;
}

SPECIALISED uint32_t state_options(State *state, Choice *choice) {
  Sparse *sparse = state->sparse;
  const Board *board = sparse->board;
  const uint64_t *colours = colours_of(sparse, choice->vertex);
  for (size_t w = 0; w < board->colour_words; w++)
    choice->others[w] = colours[w] & board->offered[w];
  if (board->rationed)
    choice->first = first_with_room(board, choice->others);
  uint32_t count = row_count(choice->others, board->colour_words);
  state->work += board->rationed ? sparse->vertex[choice->vertex].left : board->colour_words;
  if (count == 0) {
    sparse->wiped_out = choice->vertex;
    return 0;
  }
  if (!board->rationed)
    choice->first = row_select(choice->others, 0);
  row_remove(choice->others, choice->first);
  return count;
}

SPECIALISED bool state_paint(State *state, uint32_t vertex, uint32_t colour) {
  Sparse *sparse = state->sparse;
  Board *board = sparse->board;
  const Adjacency *graph = board->instance.graph;
  board->colouring[vertex] = colour;
  board_join_class(board, state->task, colour);
  sparse->moves[sparse->move_count++] = (TraceMove){vertex, colour, !state->asked};
  sparse->pruned[sparse->pruned_count++] = NO_VERTEX;
  sparse->moves_in_force++;
  sparse->vertex[vertex].coloured = true;
  rank(sparse, vertex);
  state->asked = false;
  state->work += adjacency_degree(graph, vertex) + 1;

  sparse->wiped_out = NO_VERTEX;
  for (size_t arc = graph->start[vertex]; arc < graph->start[vertex + 1]; arc++) {
    uint32_t u = graph->neighbours[arc];
    if (sparse->vertex[u].coloured || !row_has(colours_of(sparse, u), colour))
      continue;
    row_remove(colours_of(sparse, u), colour);
    sparse->pruned[sparse->pruned_count++] = u;
    if (--sparse->vertex[u].left == 0)
      sparse->wiped_out = MIN(sparse->wiped_out, u);
    rank(sparse, u);
  }
  return sparse->wiped_out == NO_VERTEX || sparse->propagation == PROPAGATE_NONE;
}

SPECIALISED bool state_must_ask(const State *state) {
  const Sparse *sparse = state->sparse;
  const Board *board = sparse->board;
  if (!board->audience && !board->explicit_moves)
    return state->work > WORK_BETWEEN_CHOICES;
  uint32_t vertex = (uint32_t)sparse->keys[1] ^ sparse->shuffle;
  return sparse->propagation != PROPAGATE_FORCED || sparse->vertex[vertex].left > 1 ||
         (board->audience && state->work > (size_t)WORK_BETWEEN_CHOICES * 64);
}

static State enter(NdTask *task, bool asked) {
  Sparse *sparse = ((Board *)task->data)->layout;
  take_back_moves(sparse);
  nd_trail_save(&task->trail, &sparse->moves_in_force, sizeof sparse->moves_in_force);
  sparse->wiped_out = NO_VERTEX;
  return (State){.sparse = sparse, .task = task, .asked = asked};
}

static NdStep start(NdTask *task, void *frame) {
  State state = enter(task, false);
  return program_advance(&state, frame);
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t answer) {
  State state = enter(task, true);
  return program_resume(&state, saved, answer, frame);
}

static uint32_t colours_left(const Board *board, G_GNUC_UNUSED const void *frame, uint32_t vertex) {
  const Sparse *sparse = board->layout;
  return sparse->vertex[vertex].coloured ? 0 : sparse->vertex[vertex].left;
}

static void sparse_free(void *layout) {
  Sparse *sparse = layout;
  g_free(sparse->colours);
  g_free(sparse->vertex);
  g_free(sparse->keys);
  g_free(sparse->moves);
  g_free(sparse->pruned);
  g_free(sparse);
}

void sparse_attach(Board *board) {
  const Adjacency *graph = board->instance.graph;
  size_t vertices = graph->vertices;
  Sparse *sparse = g_new(Sparse, 1);
  *sparse =
      (Sparse){.board = board,
               .vertices = graph->vertices,
               .order = board->audience ? board->audience->order : ORDER_TIGHTEST,
               .propagation = board->audience ? board->audience->propagation : PROPAGATE_FORCED,
               .shuffle = (uint32_t)random_mix(board->seed),
               .colours = g_new(uint64_t, vertices * board->colour_words + 1),
               .vertex = g_new(Vertex, vertices + 1),
               .keys = g_new(uint64_t, 2 * vertices + 2),
               .moves = g_new(TraceMove, vertices + 1),
               .pruned = g_new(uint32_t, vertices + adjacency_edges(graph) + 1)};
  for (uint32_t v = 0; v < vertices; v++) {
    uint32_t top = (1U << DEGREE_BITS) - 1;
    uint32_t degree = sparse->order == ORDER_GIVEN ? 0 : adjacency_degree(graph, v);
    board_initial_colours(board, v, colours_of(sparse, v));
    sparse->vertex[v] = (Vertex){row_count(colours_of(sparse, v), board->colour_words),
                                 top - MIN(degree, top), board->colouring[v] != NO_COLOUR};
  }
  rank_all(sparse);

  board->procedure = (NdProcedure){board_choice_size(board), start, resume};
  board->layout = sparse;
  board->free_layout = sparse_free;
  board->colours_left = colours_left;
}

const TraceMove *sparse_moves(const Board *board, uint32_t *out_count) {
  const Sparse *sparse = board->layout;
  *out_count = sparse->move_count;
  return sparse->moves;
}

const uint64_t *sparse_colours(const Board *board, uint32_t vertex) {
  return colours_of(board->layout, vertex);
}

uint32_t sparse_wiped_out(const Board *board) {
  return ((const Sparse *)board->layout)->wiped_out;
}
