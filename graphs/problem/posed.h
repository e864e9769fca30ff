/* A problem posed for the solvers: items and colours as numbers, and the way back to names. */
#ifndef GRAPHS_PROBLEM_POSED_H
#define GRAPHS_PROBLEM_POSED_H

#include "graphs/problem/wording.h"
#include "graphs/solve/portfolio/solve.h"

/* Listing, and counting with lists or fixed vertices, keep something for every colour. */
enum { POSED_MOST_SEPARATE_COLOURS = 1000000 };

typedef enum { PURPOSE_SOLVE, PURPOSE_COUNT, PURPOSE_LIST } Purpose;

/* The instance points into it, so it stays where it is. */
typedef struct {
  const NdProblem *problem;
  Instance instance; /* It has no graph until posed_find_conflicts. */
  Adjacency *conflicts;
  Lists lists;
  Names *palette;      /* NULL when colour c is simply called c + 1. */
  uint32_t last_fresh; /* The last number that was tried as a name for a new colour. */
  char numeral[NUMERAL_ROOM];
  uint32_t *class_of; /* Scratch for answers, by colour; all zeros between calls. */
  uint32_t class_room;
} Posed;

/* Fails if the problem's options do not combine. Clear `posed` either way. */
bool posed_init(Posed *posed, const NdProblem *problem, Purpose purpose, GError **error);
void posed_clear(Posed *posed);

/* Gives the instance its graph, if it has none yet. Fails on a limit or when `stop` falls due. */
bool posed_find_conflicts(Posed *posed, const NdStop *stop, GError **error);

/* Good until the next call. A colour beyond the named ones gets the lowest number not in use. */
const char *posed_colour_name(Posed *posed, uint32_t colour);

/* What nd_problem_solve does, short of turning the solution into an answer. */
bool posed_solve(Posed *posed, const NdStop *stop, Solution *out, GError **error);
/* The end of that: carries on from what `solution` holds, on an instance that has its graph. */
bool posed_complete(Posed *posed, const NdStop *stop, Solution *solution, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Posed, posed_clear)

#endif
