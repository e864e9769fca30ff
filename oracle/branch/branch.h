/* Pending work that is not on the backtrack stack, and its written form, a piece. */
#ifndef ORACLE_BRANCH_BRANCH_H
#define ORACLE_BRANCH_BRANCH_H

#include "oracle/branch/choice.h"
#include "suspendcore/support/pack.h"

typedef enum {
  BRANCH_ROOT,    /* The whole search, not yet begun. */
  BRANCH_CHOICE,  /* Some alternatives of one choice. */
  BRANCH_SOLUTION /* A solution that waits for its turn. */
} BranchKind;

/* The way back to a branch is its kept continuation if it has one, and else its path. */
typedef struct {
  BranchKind kind;
  Choice choice;
  uint64_t serial; /* Rises with each branch that joins a frontier. */
  GBytes *path;    /* Of uint64_t. Branches share one: this one's are the first `depth`. */
  void *kept;      /* The host's; it releases it. */
  GBytes *written; /* `kept`, while it is away from its host. */
} Branch;

Branch *branch_new(BranchKind kind, const Choice *choice, GBytes *path);
void branch_free(Branch *branch);
/* An array that frees its branches. */
GPtrArray *branch_array_new(void);

/* The values of a path, without their number. */
void path_write(GByteArray *out, const uint64_t *values, size_t depth);
GBytes *path_read(Unpacker *in, size_t depth);

GBytes *piece_write(const GPtrArray *branches);
/* NULL if the piece is damaged. */
GPtrArray *piece_read(GBytes *piece);
GBytes *piece_of_root(void);
/* Moves part of *piece's oldest branch to a new piece. NULL if it is too small to share. */
GBytes *piece_split(GBytes **piece);

#endif
