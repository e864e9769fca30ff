#include "graphs/evidence/certificate/prover.h"

/* The longest evidence that one prover may hold in memory. */
enum { MOST_TEXT = 250 << 20 };

void text_add_number(GString *text, uint64_t number) {
  char digits[21], *first = digits + sizeof digits;
  do
    *--first = (char)('0' + number % 10);
  while ((number /= 10) > 0);
  if (text->len > 0 && text->str[text->len - 1] != '\n')
    *--first = ' ';
  g_string_append_len(text, first, digits + sizeof digits - first);
}

void text_add_line(GString *text, const char *word, const uint32_t *indices, size_t count) {
  g_string_append(text, word);
  for (size_t i = 0; i < count; i++)
    text_add_number(text, (uint64_t)indices[i] + 1);
  g_string_append_c(text, '\n');
}

void text_add_subgraph(GString *text, const GArray *members, const GArray *apex) {
  text_add_line(text, "subgraph", vertices_of(members), members->len);
  if (apex && apex->len > 0)
    text_add_line(text, "apex", vertices_of(apex), apex->len);
}

typedef struct {
  const ProverKind *kind;
  void *prover; /* NULL before its first turn, and once it is out of the race. */
  GString *text;
  bool out;
} Runner;

static ProverState take_turn(Runner *runner, const Lemma *lemma, Meter meter) {
  if (!runner->prover)
    runner->prover = runner->kind->open(lemma, runner->text = g_string_new(NULL));
  ProverState state = runner->prover ? runner->kind->work(runner->prover, &meter) : PROVER_GAVE_UP;
  if (runner->text->len > MOST_TEXT)
    return PROVER_GAVE_UP;
  /* That the graph alone has a colouring says nothing about its lists. */
  if (state == PROVER_COLOURED && lemma->listed && !runner->kind->heeds_lists)
    return PROVER_GAVE_UP;
  return state;
}

static void retire(Runner *runner) {
  if (runner->prover)
    runner->kind->close(runner->prover);
  if (runner->text)
    g_string_free(runner->text, TRUE);
  *runner = (Runner){.out = true};
}

GString *provers_race(const Lemma *lemma, Reason reason, const NdStop *stop) {
  Runner runners[] = {{.kind = &weights_prover}, {.kind = &tree_prover}, {.kind = &clause_prover}};
  enum { RUNNERS = G_N_ELEMENTS(runners) };
  size_t favourite = RUNNERS - 1, running = RUNNERS;
  for (size_t i = 0; i < RUNNERS && !lemma->listed; i++)
    favourite = runners[i].kind->speciality == reason ? i : favourite;

  GString *evidence = NULL;
  ProverState state = PROVER_BUSY;
  for (size_t turn = 0; state != PROVER_PROVED && state != PROVER_COLOURED; turn++) {
    Runner *runner = &runners[(favourite + turn) % RUNNERS];
    if (running == 0 || nd_stop_due(stop))
      break;
    if (runner->out)
      continue;
    uint64_t allowance = (turn % RUNNERS == 0 ? 200 : 40) * WORK_MILLISECOND;
    state = take_turn(runner, lemma, meter_new(allowance, stop));
    if (state == PROVER_PROVED)
      evidence = g_steal_pointer(&runner->text);
    if (state == PROVER_GAVE_UP) {
      retire(runner);
      running--;
    }
  }
  for (size_t i = 0; i < RUNNERS; i++)
    retire(&runners[i]);
  return evidence;
}
