/* Graph colouring: pose a problem about a graph, solve it, and read the answer.
 *
 * This colours a pentagon with as few colours as it can, and says why fewer will not do:
 *
 *   #include <nondet/colour.h>
 *   #include <stdio.h>
 *
 *   int main(void) {
 *     const uint32_t ends[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0};
 *     g_autoptr(NdGraph) graph = nd_graph_new(5, NULL, 5, ends, NULL);
 *     g_autoptr(NdProblem) problem = nd_problem_new(graph);
 *     g_autoptr(NdAnswer) answer = nd_problem_solve(problem, NULL, NULL);
 *     printf("%u colours. %s\n", nd_answer_colours(answer), nd_answer_reason(answer));
 *     for (uint32_t v = 0; v < nd_graph_vertices(graph); v++)
 *       printf("%s: %s\n", nd_graph_name(graph, v), nd_answer_colour(answer, v));
 *   }
 *
 * An item is what gets a colour: a vertex, or under nd_problem_set_edges an edge. Colours are
 * known by name; those that the caller does not name are "1", "2" and so on. Every colouring has
 * passed an independent checker before the caller sees it. */
#ifndef NONDET_COLOUR_H
#define NONDET_COLOUR_H

#include <nondet/graph.h>
#include <nondet/job.h>

G_BEGIN_DECLS

typedef struct NdProblem NdProblem;
typedef struct NdAnswer NdAnswer;

/* Asks for the fewest colours, within any lists that came with the graph. The graph must outlive
 * the problem. The setters copy their strings. Solving fails with ND_ERROR_USAGE if one was given
 * an item out of range or a name that is NULL, or if they do not combine. */
ND_API NdProblem *nd_problem_new(const NdGraph *graph);
ND_API void nd_problem_free(NdProblem *problem);

/* Asks instead whether `count` colours will do. `names` may be NULL, and a name that comes twice
 * counts once. */
ND_API void nd_problem_set_colours(NdProblem *problem, uint32_t count, const char *const *names);
/* The item takes one of these, in place of the problem's colours. Once every item has a list,
 * the question is whether the lists will do. */
ND_API void nd_problem_set_list(NdProblem *problem, uint32_t item, uint32_t count,
                                const char *const *names);
/* The item has this colour, which counts among the problem's. */
ND_API void nd_problem_set_fixed(NdProblem *problem, uint32_t item, const char *name);
/* Colour the edges, so that those which meet differ. Item i is then the edge that nd_graph_edge
 * gives for i. Call this before giving lists or fixed colours. */
ND_API void nd_problem_set_edges(NdProblem *problem, bool edges);
/* Items up to `steps` apart must differ. The default is 1. */
ND_API void nd_problem_set_distance(NdProblem *problem, uint32_t steps);
/* The sizes of the colour classes differ by one at most. */
ND_API void nd_problem_set_equitable(NdProblem *problem, bool equitable);

typedef enum {
  ND_ENGINE_AUTO,  /* The oracle, helped by local search, bounds and a SAT solver. */
  ND_ENGINE_ORACLE /* The oracle alone. */
} NdEngine;

/* `depth` items have colours, the latest being `item`: it goes down when the search backtracks. */
typedef void NdStepFunc(uint32_t depth, uint32_t item, const char *colour, void *data);
/* From any thread, but never from two at once. `colours` is 0 until a colouring is known. */
typedef void NdProgressFunc(uint32_t lower_bound, uint32_t colours, uint64_t nodes, void *data);
/* The answer lasts until the call returns. False ends the listing. */
typedef bool NdAnswerFunc(const NdAnswer *answer, void *data);

ND_API void nd_problem_set_engine(NdProblem *problem, NdEngine engine);
ND_API void nd_problem_set_seed(NdProblem *problem, uint64_t seed);
/* Threads, ranks and a checkpoint. The default, NULL, is the calling thread alone. */
ND_API void nd_problem_set_crew(NdProblem *problem, NdCrew *crew);
ND_API void nd_problem_on_progress(NdProblem *problem, NdProgressFunc *report, void *data);
/* Makes nd_problem_solve run one plain search in the calling thread, and report every step. */
ND_API void nd_problem_on_step(NdProblem *problem, NdStepFunc *report, void *data);

/* These three give NULL only on an error. When `stop` (which may be NULL) falls due, the answer
 * holds what is known by then. Counting and listing need colours, or a list for every vertex. */
ND_API NdAnswer *nd_problem_solve(const NdProblem *problem, const NdStop *stop, GError **error);
ND_API NdAnswer *nd_problem_count(const NdProblem *problem, const NdStop *stop, GError **error);
/* Hands each colouring to `take`. The answer has a count only if the listing reached its end. */
ND_API NdAnswer *nd_problem_each(const NdProblem *problem, NdAnswerFunc *take, void *data,
                                 const NdStop *stop, GError **error);

typedef enum {
  ND_STATUS_OPTIMAL,    /* A colouring, and none has fewer colours. */
  ND_STATUS_FEASIBLE,   /* A colouring not shown to be the best, or a count above 0. */
  ND_STATUS_INFEASIBLE, /* There is no colouring. */
  ND_STATUS_UNKNOWN     /* Stopped with no answer. */
} NdStatus;

/* An answer owns its strings, and may outlive its problem. */
ND_API void nd_answer_free(NdAnswer *answer);
ND_API NdStatus nd_answer_status(const NdAnswer *answer);
/* The item's colour, or NULL if the answer has no colouring. */
ND_API const char *nd_answer_colour(const NdAnswer *answer, uint32_t item);
/* The same as an index below nd_answer_colours, or UINT32_MAX. */
ND_API uint32_t nd_answer_class(const NdAnswer *answer, uint32_t item);
/* How many different colours the colouring uses. */
ND_API uint32_t nd_answer_colours(const NdAnswer *answer);
/* No colouring uses fewer colours than this. */
ND_API uint32_t nd_answer_lower_bound(const NdAnswer *answer);
/* Why fewer colours, or no colouring, will do, in words for a person. It may be empty. */
ND_API const char *nd_answer_reason(const NdAnswer *answer);
/* The items that the reason is about, such as a clique or an odd cycle. */
ND_API const uint32_t *nd_answer_witness(const NdAnswer *answer, uint32_t *out_count);
/* The number of colourings in decimal digits, or NULL if it is not known. */
ND_API const char *nd_answer_count(const NdAnswer *answer);
/* How many choices the oracle made. */
ND_API uint64_t nd_answer_nodes(const NdAnswer *answer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdProblem, nd_problem_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NdAnswer, nd_answer_free)

G_END_DECLS

#endif
