#include "graphs/cli/evidence.h"

#include "graphs/evidence/certificate/certificate.h"
#include "graphs/evidence/verify/verify.h"

static Statement statement_of(const Posed *posed) {
  const NdProblem *problem = posed->problem;
  return (Statement){.graph = problem->graph,
                     .edges = problem->edges,
                     .distance = problem->distance,
                     .instance = &posed->instance};
}

void evidence_write(const Command *command, const Posed *posed, const Solution *solution,
                    NdGraph *graph) {
  Statement statement = statement_of(posed);
  char *shortfall = NULL;
  console_set_activity(command->console, "writing the certificate");
  certificate_write(output_stream(command->certificate), &statement, solution, command->stop,
                    &shortfall);
  if (shortfall)
    graph_add_warning(graph, shortfall);
}

NdAnswer *evidence_verify(const Command *command, Posed *posed, CertificateVerdict *out_verdict,
                          GError **error) {
  Statement statement = statement_of(posed);
  g_auto(Verdict) verdict = {0};
  if (!verify_file(&statement, command->options.verify, command->stop, &verdict, error))
    return NULL;
  *out_verdict = verdict.holds ? CERTIFICATE_HOLDS : CERTIFICATE_REJECTED;
  if (!verdict.holds) {
    NdAnswer *answer = answer_new_bare(ND_STATUS_UNKNOWN, 0);
    g_autofree char *valid = g_utf8_make_valid(verdict.objection, -1);
    GString *objection = g_string_new(NULL);
    wording_printable(objection, valid);
    answer->reason = g_string_free(objection, false);
    return answer;
  }
  Solution solution = {.colouring = verdict.colouring,
                       .colours = verdict.colours,
                       .lower_bound = verdict.lower_bound,
                       .infeasible = verdict.infeasible};
  NdAnswer *answer = answer_new(posed, &solution, error);
  if (answer) /* The certificate is the reason. */
    g_clear_pointer(&answer->reason, g_free);
  return answer;
}
