#include "graphs/model/igraph_bridge.h"

#include <pthread.h>

/* igraph's handlers are global and take no data, so what they need is global too. */
static struct {
  pthread_mutex_t lock;
  char *first_reason;
} session = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void note_error(const char *reason, const char *file G_GNUC_UNUSED, int line G_GNUC_UNUSED,
                       igraph_error_t code G_GNUC_UNUSED) {
  if (!session.first_reason)
    session.first_reason = g_strdup(reason);
  IGRAPH_FINALLY_FREE();
}

static igraph_error_t create(igraph_t *graph, uint32_t vertices, size_t edges,
                             const uint32_t *ends) {
  igraph_vector_int_t wide_ends;
  igraph_error_t code = igraph_vector_int_init(&wide_ends, (igraph_integer_t)(2 * edges));
  if (code != IGRAPH_SUCCESS)
    return code;
  for (size_t i = 0; i < 2 * edges; i++)
    VECTOR(wide_ends)[i] = ends[i];
  code = igraph_create(graph, &wide_ends, vertices, IGRAPH_UNDIRECTED);
  igraph_vector_int_destroy(&wide_ends);
  return code;
}

bool igraph_bridge_run(uint32_t vertices, size_t edges, const uint32_t *ends, IgraphWork work,
                       void *data, GError **error) {
  pthread_mutex_lock(&session.lock);
  /* The program that links us may use igraph too, so its handlers are put back afterwards. */
  igraph_error_handler_t *on_error = igraph_set_error_handler(note_error);
  igraph_warning_handler_t *on_warning = igraph_set_warning_handler(igraph_warning_handler_ignore);

  igraph_t graph;
  igraph_error_t code = create(&graph, vertices, edges, ends);
  if (code == IGRAPH_SUCCESS) {
    code = work(&graph, data);
    igraph_destroy(&graph);
  }

  igraph_set_warning_handler(on_warning);
  igraph_set_error_handler(on_error);
  g_autofree char *reason = g_steal_pointer(&session.first_reason);
  pthread_mutex_unlock(&session.lock);

  if (code != IGRAPH_SUCCESS)
    g_set_error(error, ND_ERROR, code == IGRAPH_ENOMEM ? ND_ERROR_LIMIT : ND_ERROR_INTERNAL,
                "igraph: %s: %s", igraph_strerror(code), reason ? reason : "no reason given");
  return code == IGRAPH_SUCCESS;
}
