/* One worker's data for the colouring program: the question made ready, and the colour classes.
 *
 * Colours here are the paintbox's kept ones. What colours each vertex has left is the business of a
 * layout: bit-parallel for graphs that fit a small matrix, sparse for the rest. */
#ifndef GRAPHS_SOLVE_ENGINE_BOARD_H
#define GRAPHS_SOLVE_ENGINE_BOARD_H

#include "graphs/solve/engine/paintbox.h"
#include "graphs/solve/engine/specialised.h"
#include "graphs/solve/engine/trace.h"

typedef enum {
  GOAL_ONE,   /* Any colouring, so a branch that another dominates may be left out. */
  GOAL_EVERY, /* One colouring from each set that differ only by permuting groups. */
  GOAL_COUNT  /* The same, but a solution may leave an independent set uncoloured. */
} Goal;

/* All give the same answers. The two dense ones also search the same tree. */
typedef enum { LAYOUT_FASTEST, LAYOUT_DENSE_PORTABLE, LAYOUT_SPARSE } Layout;

/* The start of every frame: what the oracle was asked. Alternative 0 is `first`. */
typedef struct {
  uint32_t vertex, first;
  uint64_t others[];
} Choice;

typedef struct Board Board;

struct Board {
  Instance instance; /* With `fewest` turned into plain colours and `most_used`. */
  Paintbox paintbox;
  size_t colour_words;
  uint64_t *free_colours;
  Goal goal;
  uint64_t seed;
  const TraceOptions *audience; /* NULL unless the search is traced. */
  /* Set it after board_init for a tree that a proof can follow: every move is then put to the
   * oracle unless its vertex has one colour left, and only symmetric colours are left out. */
  bool explicit_moves;
  bool hopeless;  /* The moves made in setting up already fail. */
  bool *deferred; /* With GOAL_COUNT, vertices never chosen. Else NULL. */

  /* Set up before the search, and then written as it goes: only a solution has all of it right. */
  uint32_t *colouring;

  bool rationed;        /* Whether most_used or small_class can refuse a vertex. */
  uint32_t most_used;   /* How many colours may be used. */
  uint32_t small_class; /* The size of a class, unless it is one of the large ones. */
  /* These four are on the trail. */
  uint32_t large_left; /* How many more classes may be one larger than small_class. */
  uint32_t used;
  uint32_t *class_size; /* Unless rationed, it stops at 1. */
  uint64_t *offered;    /* The colours in use, and the first unused one of each group. */

  /* Filled in by the layout. */
  NdProcedure procedure;
  void *layout;
  const uint32_t *layout_order; /* The vertices as the layout numbers them, or NULL if as given. */
  void (*free_layout)(void *layout);
  /* How many colours a deferred vertex has left at a solution; 0 if it is coloured. */
  uint32_t (*colours_left)(const Board *board, const void *frame, uint32_t vertex);
};

/* The board borrows the question's graph and lists, and must not move. Fails only with
 * ND_ERROR_LIMIT. Clear it in either case. */
bool board_init(Board *board, const Question *question, Goal goal, Layout layout,
                const TraceOptions *audience, GError **error);
void board_clear(Board *board);
/* Whether board_init would accept the question. */
bool board_fits(const Question *question, Goal goal, GError **error);

/* The colours that `vertex` may take beside the vertices coloured in setting up. */
void board_initial_colours(const Board *board, uint32_t vertex, uint64_t *out);
/* At a solution, the colouring in the instance's own colours. */
void board_read_colouring(const Board *board, uint32_t *out);
/* Runs `search` to its next solution, with the arguments and the result of engine_search. */
NdResult board_next_colouring(const Board *board, NdSearch *search, const NdLimits *limits,
                              uint32_t *out_colouring, uint64_t *nodes, GError **error);

/* Adds a vertex to a class that is new or rationed. `trail` is NULL in setting up. */
void board_grow_class(Board *board, NdTrail *trail, uint32_t colour);

SPECIALISED void board_join_class(Board *board, NdTask *task, uint32_t colour) {
  if (G_UNLIKELY(board->rationed || !board->class_size[colour]))
    board_grow_class(board, &task->trail, colour);
}

/* Whether the class has room. Full classes never open again, and caps alone make them equitable:
 * they add up to the number of vertices. */
SPECIALISED bool board_admits(const Board *board, uint32_t colour) {
  uint32_t size = board->class_size[colour];
  if (size == 0 && board->used == board->most_used)
    return false;
  return size < board->small_class || (size == board->small_class && board->large_left > 0);
}

/* At a solution, the vertex's colour as the instance numbers it. */
static inline uint32_t board_colour_of(const Board *board, uint32_t vertex) {
  return board->paintbox.colour[board->colouring[vertex]].original;
}

static inline uint32_t board_vertex_asked(const Board *board, const Choice *choice) {
  return board->layout_order ? board->layout_order[choice->vertex] : choice->vertex;
}

static inline size_t board_choice_size(const Board *board) {
  return sizeof(Choice) + board->colour_words * sizeof(uint64_t);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Board, board_clear)

#endif
