/* Checks a certificate, with code that shares nothing with the solvers or with its writer. */
#ifndef GRAPHS_EVIDENCE_VERIFY_VERIFY_H
#define GRAPHS_EVIDENCE_VERIFY_VERIFY_H

#include "graphs/evidence/verify/statement.h"

typedef struct {
  bool holds;
  char *objection; /* When it does not hold: "NAME:LINE: cause". */
  /* What it proves, when it holds. */
  uint32_t *colouring; /* One colour for each item; NULL if it has none. */
  uint32_t colours;    /* How many different ones that uses. */
  uint32_t lower_bound;
  bool infeasible;
} Verdict;

/* A certificate that is wrong, damaged or made for something else is a verdict, not an error.
 * False when there is no verdict: the file cannot be read, or `stop` fell due. */
bool verify_file(const Statement *statement, const char *path, const NdStop *stop, Verdict *out,
                 GError **error);
/* The same, for a certificate in memory. `name` stands for it in the objection. */
bool verify_bytes(const Statement *statement, const char *name, GBytes *certificate,
                  const NdStop *stop, Verdict *out, GError **error);
void verdict_clear(Verdict *verdict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verdict, verdict_clear)

#endif
