/* Writes out the exact engine's search, a line for each choice. */
#include "graphs/evidence/certificate/prover.h"
#include "graphs/evidence/verify/statement.h"
#include "graphs/solve/engine/board.h"

typedef struct {
  uint32_t vertex, first;
  uint64_t others;
} Asked;

typedef struct {
  Instance instance;
  Board board;
  NdSearch *search;
  Asked *asked; /* By depth. */
  GString *text;
} TreeProver;

static void observe(const NdEvent *event, void *data) {
  TreeProver *prover = data;
  if (event->kind == ND_EVENT_CHOICE) {
    const Choice *choice = nd_search_frame(prover->search);
    prover->asked[event->depth] =
        (Asked){board_vertex_asked(&prover->board, choice), choice->first, choice->others[0]};
  } else if (event->kind == ND_EVENT_TRY) {
    const Asked *asked = &prover->asked[event->depth - 1];
    uint32_t colour = event->value ? row_select(&asked->others, event->value - 1) : asked->first;
    text_add_line(prover->text, "", (uint32_t[]){asked->vertex, colour}, 2);
  }
}

static void close_prover(void *data) {
  TreeProver *prover = data;
  g_clear_pointer(&prover->search, nd_search_free);
  board_clear(&prover->board);
  g_free(prover->asked);
  g_free(prover);
}

static void *open_prover(const Lemma *lemma, GString *text) {
  if (lemma->colours < 2 || lemma->colours > CERTIFICATE_MOST_TREE_COLOURS ||
      lemma->graph->vertices > CERTIFICATE_MOST_DENSE_VERTICES)
    return NULL;
  TreeProver *prover = g_new0(TreeProver, 1);
  prover->instance =
      (Instance){.graph = lemma->graph, .colours = lemma->colours, .free_colours = lemma->colours};
  prover->asked = g_new(Asked, lemma->graph->vertices + 1);
  prover->text = text;
  Question question = {.instance = &prover->instance,
                       .clique = vertices_of(lemma->clique),
                       .clique_size = lemma->clique->len};
  if (!board_init(&prover->board, &question, GOAL_ONE, LAYOUT_FASTEST, NULL, NULL)) {
    close_prover(prover);
    return NULL;
  }
  prover->board.explicit_moves = true;
  NdSearchOptions options = {.observer = observe, .observer_data = prover};
  prover->search = nd_search_new(&prover->board.procedure, &prover->board, &options);

  text_add_subgraph(text, lemma->members, lemma->apex);
  g_string_append_printf(text, "search %u", lemma->colours);
  text_add_line(text, "", vertices_of(lemma->clique), lemma->clique->len);
  return prover;
}

static ProverState work(void *data, Meter *meter) {
  TreeProver *prover = data;
  const NdLimits limits = {.max_nodes = 256};
  uint64_t work_per_node = 100 + 2 * (uint64_t)prover->instance.graph->vertices;
  NdResult result;
  do
    result = nd_search_next(prover->search, &limits, NULL);
  while (result == ND_STOPPED && meter_spend(meter, limits.max_nodes * work_per_node));
  return result == ND_STOPPED ? PROVER_BUSY : result == ND_FOUND ? PROVER_COLOURED : PROVER_PROVED;
}

const ProverKind tree_prover = {REASON_SEARCH, false, open_prover, work, close_prover};
