#include "graphs/solve/engine/engine.h"

#include "graphs/solve/engine/spec.h"
#include "suspendcore/support/pack.h"

NdResult engine_search(const Question *question, const NdLimits *limits, uint32_t *out_colouring,
                       uint64_t *nodes, GError **error) {
  g_auto(Board) board = {0};
  if (!board_init(&board, question, GOAL_ONE, LAYOUT_FASTEST, NULL, error))
    return ND_STOPPED;
  g_autoptr(NdSearch) search = nd_search_new(&board.procedure, &board, NULL);
  return board_next_colouring(&board, search, limits, out_colouring, nodes, error);
}

GBytes *engine_spec(const Question *question, GError **error) {
  return board_fits(question, GOAL_ONE, error) ? spec_pack(question) : NULL;
}

void engine_read_colouring(GBytes *tally, uint32_t vertices, uint32_t *out_colouring) {
  Unpacker in = unpack_begin(tally);
  for (uint32_t v = 0; v < vertices; v++)
    out_colouring[v] = (uint32_t)unpack_number(&in);
}

typedef struct {
  Board board; /* First, because the program takes task->data for a Board. */
  Spec *spec;
  GBytes *tally;
} Worker;

static void close_worker(void *data) {
  Worker *worker = data;
  board_clear(&worker->board);
  spec_free(worker->spec);
  g_clear_pointer(&worker->tally, g_bytes_unref);
  g_free(worker);
}

static void *open_worker(GBytes *spec, const NdProcedure **out_procedure) {
  Worker *worker = g_new0(Worker, 1);
  worker->spec = spec_unpack(spec);
  if (!worker->spec ||
      !board_init(&worker->board, &worker->spec->question, GOAL_ONE, LAYOUT_FASTEST, NULL, NULL)) {
    close_worker(worker);
    return NULL;
  }
  *out_procedure = &worker->board.procedure;
  return worker;
}

static bool found(void *data, G_GNUC_UNUSED const void *frame) {
  Worker *worker = data;
  const Board *board = &worker->board;
  GByteArray *out = g_byte_array_new();
  for (uint32_t v = 0; v < board->instance.graph->vertices; v++)
    pack_number(out, board_colour_of(board, v));
  g_clear_pointer(&worker->tally, g_bytes_unref);
  worker->tally = g_byte_array_free_to_bytes(out);
  return true;
}

static GBytes *collect(void *data) {
  return g_steal_pointer(&((Worker *)data)->tally);
}

static GBytes *keep_first(GBytes *total, G_GNUC_UNUSED GBytes *more) {
  return g_bytes_ref(total);
}

/* That the colours are in range. Whether they are proper is for the checker that every answer
 * passes. */
static bool accepts(GBytes *bytes, GBytes *tally) {
  g_autoptr(Spec) spec = spec_unpack(bytes);
  if (!spec)
    return false;
  Unpacker in = unpack_begin(tally);
  for (uint32_t v = 0; v < spec->graph.vertices; v++)
    unpack_below(&in, (uint64_t)spec->instance.colours + spec->question.most_colours);
  return unpack_end(&in);
}

const NdJobKind engine_job_kind = {.name = "colouring 1",
                                   .open = open_worker,
                                   .close = close_worker,
                                   .found = found,
                                   .collect = collect,
                                   .merge = keep_first,
                                   .accepts = accepts};
