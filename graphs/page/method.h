/* The ways to search that a user can pick for a colouring that is watched, and that search. */
#ifndef GRAPHS_PAGE_METHOD_H
#define GRAPHS_PAGE_METHOD_H

#include "graphs/model/solution.h"
#include "graphs/solve/engine/trace.h"

/* Tightest first with forward checking. Only a search for the fewest colours skips symmetric
 * colours. `instance` may be NULL. */
TraceOptions method_default(const Instance *instance);

/* Changes `method` by the values of --order, --propagation and --symmetry. NULL changes nothing. */
bool method_parse(const char *order, const char *propagation, const char *symmetry,
                  TraceOptions *method, GError **error);
/* The same for values of any of those options, with commas between, as --compare takes them. */
bool method_parse_mixed(const char *words, TraceOptions *method, GError **error);
char *method_describe(const TraceOptions *method);

typedef struct {
  uint64_t max_nodes; /* In all; 0 for no limit. */
  /* Told how many colours the next search may use, when the fewest are wanted. Gets method->data.
   */
  void (*attempt)(uint32_t most_colours, void *data);
} MethodControl;

/* Solves by trace_search alone. For the fewest colours it searches once for each number, from the
 * size of a clique up. `control` may be NULL. */
bool method_solve(const Instance *instance, const TraceOptions *method,
                  const MethodControl *control, const NdStop *stop, Solution *out, GError **error);

#endif
