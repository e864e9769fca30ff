/* Small colouring problems, and their answers by brute force that shares nothing with the engine.
 */
#ifndef TESTS_GRAPHS_ENGINE_PROBLEMS_H
#define TESTS_GRAPHS_ENGINE_PROBLEMS_H

#include "graphs/model/instance.h"

/* An instance that owns its parts. */
typedef struct {
  Instance instance;
  Adjacency *graph;
  Lists lists;
} Problem;

Adjacency *random_graph(GRand *random, uint32_t vertices, double density);
Adjacency *grid_graph(uint32_t rows, uint32_t columns);
/* Calls `check` on every graph of up to `most_vertices` that nauty-geng lists. */
void for_every_graph(uint32_t most_vertices, void (*check)(const Adjacency *graph));

/* Takes the graph. No lists yet. */
Problem *problem_new(Adjacency *graph, uint32_t colours);
/* Lists a vertex with chance `listed`, and puts each colour on its list with chance `allowed`. */
void problem_add_lists(Problem *problem, GRand *random, double listed, double allowed);
/* Of any kind but `fewest`, and small enough for brute force. */
Problem *problem_random(GRand *random);
void problem_free(Problem *problem);

/* `most` is as Question.most_colours. */
bool is_solution(const Instance *instance, uint32_t most, const uint32_t *colouring);
uint64_t count_by_brute_force(const Instance *instance, uint32_t most);
bool exists_by_brute_force(const Instance *instance, uint32_t most);

/* Seeded from the test's own seed, which GTest prints. */
GRand *seeded_random(void);
/* A hundred times as many with -m slow. */
unsigned rounds(unsigned quick);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

#endif
