#include "graphs/solve/engine/board.h"

#include "graphs/solve/engine/dense.h"
#include "graphs/solve/engine/sparse.h"
#include "graphs/solve/reduce/vertices.h"

enum { COLOURS_ON_SHOW = 64 };

static uint32_t count_fixed_colours(const Instance *instance) {
  const Lists *lists = instance->lists;
  if (!lists)
    return 0;
  g_autofree uint64_t *fixed = g_new0(uint64_t, words_for(instance->colours));
  for (uint32_t v = 0; v < instance->graph->vertices; v++)
    if (is_fixed(instance, v))
      row_add(fixed, lists->colours[lists->start[v]]);
  return row_count(fixed, words_for(instance->colours));
}

/* Sets the instance, the paintbox and the rations. */
static void choose_colours(Board *board, const Question *question) {
  Instance *instance = &board->instance;
  *instance = *question->instance;
  uint32_t vertices = instance->graph->vertices;
  uint32_t classes = instance->fewest ? question->most_colours : instance->colours;
  uint32_t useful = board->audience ? MAX(vertices, COLOURS_ON_SHOW) : vertices;
  if (board->goal == GOAL_ONE && !instance->equitable && !board->audience)
    useful = adjacency_highest_degree(instance->graph) + 1;
  useful = MIN(useful, classes);

  uint32_t unnamed = useful;
  if (instance->fewest) {
    unnamed = MIN(useful, classes - MIN(classes, count_fixed_colours(instance)));
    instance->colours = instance->free_colours = instance->colours + unnamed;
    instance->fewest = false;
  }
  paintbox_init(&board->paintbox, instance, useful, unnamed);

  uint32_t colours = board->paintbox.colours;
  board->most_used = classes;
  board->rationed = instance->equitable || colours > classes;
  board->small_class = UINT32_MAX;
  if (instance->equitable && classes > 0) {
    board->small_class = vertices / classes;
    board->large_left = vertices % classes;
    board->hopeless = colours < MIN(classes, vertices);
  }
}

static bool check_size(const Board *board, GError **error) {
  uint32_t vertices = board->instance.graph->vertices, colours = board->paintbox.colours;
  if ((uint64_t)vertices * colours <= ENGINE_MOST_PAIRS)
    return true;
  g_set_error(error, ND_ERROR, ND_ERROR_LIMIT,
              "%u vertices with %u colours are too many to search: the limit is %" G_GUINT64_FORMAT
              " for their product",
              vertices, colours, ENGINE_MOST_PAIRS);
  return false;
}

bool board_fits(const Question *question, Goal goal, GError **error) {
  Board board = {.goal = goal};
  choose_colours(&board, question);
  bool fits = check_size(&board, error);
  paintbox_clear(&board.paintbox);
  return fits;
}

static void save(NdTrail *trail, void *address, size_t size) {
  if (trail)
    nd_trail_save(trail, address, size);
}

void board_grow_class(Board *board, NdTrail *trail, uint32_t colour) {
  uint32_t *size = &board->class_size[colour];
  if (*size == 0) {
    save(trail, &board->used, sizeof board->used);
    board->used++;
    uint32_t next = board->paintbox.colour[colour].next;
    if (next != NO_COLOUR) {
      save(trail, &board->offered[next / 64], sizeof(uint64_t));
      row_add(board->offered, next);
    }
  }
  if (*size == board->small_class) {
    save(trail, &board->large_left, sizeof board->large_left);
    board->large_left--;
  }
  save(trail, size, sizeof *size);
  *size = board->rationed ? *size + 1 : 1;
}

void board_initial_colours(const Board *board, uint32_t vertex, uint64_t *out) {
  const Adjacency *graph = board->instance.graph;
  if (palette_is_listed(&board->instance, vertex))
    paintbox_allowed(&board->paintbox, &board->instance, vertex, out);
  else
    memcpy(out, board->free_colours, board->colour_words * sizeof *out);
  for (size_t arc = graph->start[vertex]; board->used && arc < graph->start[vertex + 1]; arc++)
    if (board->colouring[graph->neighbours[arc]] != NO_COLOUR)
      row_remove(out, board->colouring[graph->neighbours[arc]]);
}

/* Colours `vertex` before the search, if it has just one colour that is worth trying. */
static void settle(Board *board, uint32_t vertex, uint64_t *scratch) {
  if (board->colouring[vertex] != NO_COLOUR)
    return;
  board_initial_colours(board, vertex, scratch);
  for (size_t w = 0; w < board->colour_words; w++)
    scratch[w] &= board->offered[w];
  uint32_t count = row_count(scratch, board->colour_words);
  if (count > 1)
    return;
  if (count == 0 || !board_admits(board, row_select(scratch, 0))) {
    board->hopeless = true;
    return;
  }
  board->colouring[vertex] = row_select(scratch, 0);
  board_grow_class(board, NULL, board->colouring[vertex]);
}

/* These vertices then take no room in the layout. */
static void settle_fixed_and_clique(Board *board, const Question *question) {
  g_autofree uint64_t *scratch = g_new(uint64_t, board->colour_words);
  for (uint32_t v = 0; board->instance.lists && v < board->instance.graph->vertices; v++)
    if (is_fixed(&board->instance, v))
      settle(board, v, scratch);
  for (uint32_t i = 0; i < question->clique_size; i++)
    settle(board, question->clique[i], scratch);
}

/* Vertices that share no edge need no search: their numbers of colours multiply. */
static void defer_independent_set(Board *board) {
  const Adjacency *graph = board->instance.graph;
  g_autofree uint64_t *by_degree = g_new(uint64_t, (size_t)graph->vertices + 1);
  for (uint32_t v = 0; v < graph->vertices; v++)
    by_degree[v] = (uint64_t)adjacency_degree(graph, v) << 32 | v;
  qsort(by_degree, graph->vertices, sizeof *by_degree, keys_compare_falling);

  board->deferred = g_new0(bool, (size_t)graph->vertices + 1);
  for (uint32_t i = graph->vertices; i-- > 0;) {
    uint32_t v = (uint32_t)by_degree[i];
    bool alone = board->colouring[v] == NO_COLOUR;
    for (size_t arc = graph->start[v]; alone && arc < graph->start[v + 1]; arc++)
      alone = !board->deferred[graph->neighbours[arc]];
    board->deferred[v] = alone;
  }
}

static void empty_classes(Board *board) {
  const Paintbox *paintbox = &board->paintbox;
  size_t vertices = board->instance.graph->vertices;
  board->colour_words = words_for(paintbox->colours);
  board->colouring = g_new(uint32_t, vertices + 1);
  memset(board->colouring, 0xff, vertices * sizeof(uint32_t));
  board->class_size = g_new0(uint32_t, (size_t)paintbox->colours + 1);
  board->free_colours = g_new(uint64_t, board->colour_words);
  paintbox_allowed(paintbox, &board->instance, NO_VERTEX, board->free_colours);
  board->offered = g_new0(uint64_t, board->colour_words);
  for (uint32_t c = 0; c < paintbox->colours; c++)
    if (paintbox->colour[c].rank == 0 || (board->audience && board->audience->try_symmetric))
      row_add(board->offered, c);
}

bool board_init(Board *board, const Question *question, Goal goal, Layout layout,
                const TraceOptions *audience, GError **error) {
  *board = (Board){.goal = goal, .audience = audience, .seed = audience ? 0 : question->seed};
  choose_colours(board, question);
  if (!check_size(board, error))
    return false;
  empty_classes(board);
  if (!audience)
    settle_fixed_and_clique(board, question);
  if (goal == GOAL_COUNT && !board->rationed)
    defer_independent_set(board);
  if (layout == LAYOUT_SPARSE || !dense_attach(board, layout == LAYOUT_DENSE_PORTABLE))
    sparse_attach(board);
  return true;
}

void board_clear(Board *board) {
  if (board->layout)
    board->free_layout(board->layout);
  paintbox_clear(&board->paintbox);
  g_free(board->free_colours);
  g_free(board->deferred);
  g_free(board->colouring);
  g_free(board->class_size);
  g_free(board->offered);
}

void board_read_colouring(const Board *board, uint32_t *out) {
  for (uint32_t v = 0; v < board->instance.graph->vertices; v++)
    out[v] = board_colour_of(board, v);
}

NdResult board_next_colouring(const Board *board, NdSearch *search, const NdLimits *limits,
                              uint32_t *out_colouring, uint64_t *nodes, GError **error) {
  uint64_t before = nd_search_statistics(search).nodes;
  NdResult result = nd_search_next(search, limits, error);
  *nodes += nd_search_statistics(search).nodes - before;
  if (result == ND_FOUND)
    board_read_colouring(board, out_colouring);
  return result;
}
