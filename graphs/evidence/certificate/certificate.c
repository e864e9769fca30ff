#include "graphs/evidence/certificate/certificate.h"

#include "graphs/evidence/certificate/evidence.h"
#include "graphs/evidence/certificate/prover.h"

static char *describe_shortfall(const Statement *statement, const Solution *solution,
                                uint32_t shown, const NdStop *stop) {
  const char *cause = "the proof is too large to write";
  if (nd_stop_due(stop))
    cause = "there was no time left to write more";
  else if (statement->instance->equitable)
    cause = "it cannot express what follows from the sizes of the classes";
  if (solution->infeasible)
    return g_strdup_printf("the certificate does not show that there is no colouring: %s", cause);
  return g_strdup_printf("the certificate shows a lower bound of %u, not %u: %s", shown,
                         solution->lower_bound, cause);
}

static void emit(FILE *stream, GChecksum *checksum, const GString *text) {
  g_checksum_update(checksum, (const guchar *)text->str, (gssize)text->len);
  (void)fwrite(text->str, 1, text->len, stream);
}

void certificate_write(FILE *stream, const Statement *statement, const Solution *solution,
                       const NdStop *stop, char **out_shortfall) {
  Evidence evidence = evidence_find(statement, solution, stop);
  *out_shortfall = evidence.bound < evidence_wanted(statement, solution)
                       ? describe_shortfall(statement, solution, evidence.bound, stop)
                       : NULL;

  g_autofree char *problem = statement_problem_line(statement);
  g_autofree char *graph = statement_graph_line(statement);
  g_autoptr(GString) head = g_string_new(NULL);
  g_string_printf(head, "%s %d\n%s\n%s\n", CERTIFICATE_NAME, CERTIFICATE_VERSION, problem, graph);
  if (solution->colouring)
    text_add_line(head, "colouring", solution->colouring, statement_items(statement));
  if (evidence.bound > statement_most_colours(statement))
    g_string_append(head, "infeasible\n");
  else
    g_string_append_printf(head, "lower %u\n", evidence.bound);

  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  emit(stream, checksum, head);
  emit(stream, checksum, evidence.text);
  (void)fprintf(stream, "end %s\n", g_checksum_get_string(checksum));
  g_string_free(evidence.text, TRUE);
}
