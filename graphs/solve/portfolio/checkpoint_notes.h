/* Arrays of vertices or colours, as the solver's notes in a checkpoint hold them. */
#ifndef GRAPHS_SOLVE_PORTFOLIO_CHECKPOINT_NOTES_H
#define GRAPHS_SOLVE_PORTFOLIO_CHECKPOINT_NOTES_H

#include "suspendcore/support/pack.h"

void notes_pack_numbers(GByteArray *out, const uint32_t *numbers, uint32_t count);
/* A new array of uint32_t, each less than `bound`. */
GArray *notes_unpack_numbers(Unpacker *in, uint64_t bound);

#endif
