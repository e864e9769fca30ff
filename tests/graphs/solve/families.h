/* Graphs whose chromatic number is known from the way they are built, and a checked solve. */
#ifndef TESTS_GRAPHS_SOLVE_FAMILIES_H
#define TESTS_GRAPHS_SOLVE_FAMILIES_H

#include "graphs/solve/portfolio/solve.h"
#include "tests/graphs/engine/problems.h"

/* Vertex v is in class v % colours, and the first of each class form a clique. */
Adjacency *planted_graph(GRand *random, uint32_t vertices, uint32_t colours, double density);
/* Grown from a clique by preferential attachment, which keeps the chromatic number. */
Adjacency *network_graph(GRand *random, uint32_t vertices, uint32_t clique);
/* The two side by side; with `joined`, every vertex of one is joined to all of the other. */
Adjacency *combined_graph(const Adjacency *one, const Adjacency *other, bool joined);
/* A Latin square with each cell blank by chance `holes`, and the others fixed. */
Problem *latin_square_problem(GRand *random, uint32_t order, double holes);

/* Solves, and asserts that the colouring is valid and that a clique or a cycle is one. */
Solution checked_solve(const Instance *instance, const SolveOptions *options);
/* Settings that leave on only the parts named in `parts`, between spaces. */
char *settings_with_only(const char *parts, const char *more);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solution, solution_clear)

#endif
