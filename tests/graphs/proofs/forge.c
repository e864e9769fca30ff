#include "tests/graphs/proofs/forge.h"

#include "graphs/solve/clique/clique.h"
#include "tests/graphs/proofs/families.h"

NdGraph *forge_load(const Adjacency *graph) {
  g_autoptr(GArray) ends = ends_of(graph);
  return nd_graph_new(graph->vertices, NULL, ends->len / 2, (uint32_t *)ends->data, NULL);
}

ProverState forge_prove(const ProverKind *kind, const Adjacency *graph, uint32_t colours,
                        uint32_t clique_size, GString *text) {
  g_autoptr(GArray) members = vertices_new(NULL, 0);
  for (uint32_t v = 0; v < graph->vertices; v++)
    vertices_add(members, v);
  Meter meter = meter_new(WORK_MILLISECOND, NULL);
  g_autoptr(GArray) clique = clique_find(graph, colours, &meter);
  Lemma lemma = {
      graph, members, NULL, colours, g_array_set_size(clique, MIN(clique->len, clique_size)), NULL};
  void *prover = kind->open(&lemma, text);
  ProverState state = prover ? PROVER_BUSY : PROVER_GAVE_UP;
  while (state == PROVER_BUSY) {
    meter = meter_new(WORK_MILLISECOND, NULL);
    state = kind->work(prover, &meter);
  }
  g_clear_pointer(&prover, kind->close);
  char claim[32];
  g_snprintf(claim, sizeof claim, "lower %u\n", colours + 1);
  g_string_prepend(text, claim);
  return state;
}

Verdict forge_and_verify(const Statement *statement, const char *body, size_t size) {
  g_autofree char *problem = statement_problem_line(statement);
  g_autofree char *graph = statement_graph_line(statement);
  GString *text = g_string_new(NULL);
  g_string_printf(text, "nondet certificate 1\n%s\n%s\n", problem, graph);
  g_string_append_len(text, body, (gssize)size);
  g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, text->len);
  g_string_append_printf(text, "end %s\n", sum);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  Verdict verdict;
  if (!verify_bytes(statement, "forged", bytes, NULL, &verdict, NULL) ||
      verdict.holds == (verdict.objection != NULL))
    g_error("there is no verdict");
  return verdict;
}
