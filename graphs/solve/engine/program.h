/* The colouring program: take the tightest vertex, ask the oracle, prune the neighbours.
 *
 * There is no backtracking here. The program stops at each nd_choose and leaves a Choice in its
 * frame; the driver resumes it from that frame once for each answer that it cares to try.
 *
 * A layout includes this file and defines `State`, which knows the colours left to each vertex, and
 * the five state_ functions. So the program is compiled once for each layout. sparse.c is the one
 * to read first. */
#ifndef GRAPHS_SOLVE_ENGINE_PROGRAM_H
#define GRAPHS_SOLVE_ENGINE_PROGRAM_H

#include "graphs/solve/engine/board.h"

typedef struct State State;

/* Makes the moves that need no thought. False if a vertex has no colour left. */
SPECIALISED bool state_propagate(State *state);
/* The vertex to colour next, or NO_VERTEX if the colouring is complete. */
SPECIALISED uint32_t state_tightest(State *state);
/* Fills in the colours worth trying for choice->vertex, and says how many they are. Of the unused
 * colours of a group, only the first is. */
SPECIALISED uint32_t state_options(State *state, Choice *choice);
/* Colours a vertex and takes the colour from its neighbours. False if one then has none left. */
SPECIALISED bool state_paint(State *state, uint32_t vertex, uint32_t colour);
/* Whether even a move with no alternative should go to the oracle, which minds the clock. */
SPECIALISED bool state_must_ask(const State *state);

/* Colours vertices until all are done, one has no colour left, or there is a choice to make. */
SPECIALISED NdStep program_advance(State *state, Choice *choice) {
  while (state_propagate(state)) {
    choice->vertex = state_tightest(state);
    if (choice->vertex == NO_VERTEX)
      return nd_return();
    uint32_t options = state_options(state, choice);
    if (options != 1 || state_must_ask(state))
      return nd_choose(options);
    if (!state_paint(state, choice->vertex, choice->first))
      break;
  }
  return nd_fail();
}

/* Goes on from the choice `asked`, with the colour that the oracle's answer stands for. */
SPECIALISED NdStep program_resume(State *state, const Choice *asked, uint64_t answer,
                                  Choice *next) {
  uint32_t colour = answer == 0 ? asked->first : row_select(asked->others, answer - 1);
  if (!state_paint(state, asked->vertex, colour))
    return nd_fail();
  return program_advance(state, next);
}

#endif
