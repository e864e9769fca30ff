#include "graphs/problem/reason.h"

#include "graphs/problem/wording.h"

/* A longer witness is given in full only to programs. */
enum { MOST_ITEMS_NAMED = 40, MOST_COLOURS_NAMED = 12 };

typedef struct {
  Posed *posed;
  const NdProblem *problem;
  const Solution *solution;
  const uint32_t *witness;
  uint32_t size;
  GString *text;
} Sentence;

static void say(Sentence *sentence, const char *words) {
  g_string_append(sentence->text, words);
}

static void say_separator(Sentence *sentence, uint32_t position, uint32_t count) {
  if (position > 0)
    say(sentence, position + 1 == count ? " and " : ", ");
}

static void say_remainder(Sentence *sentence, uint32_t count, uint32_t named) {
  if (count > named)
    g_string_append_printf(sentence->text, " and %u more", count - named);
}

static void say_witness_size(Sentence *sentence) {
  bool edges = sentence->problem->edges;
  wording_amount(sentence->text, sentence->size, edges ? "edge" : "vertex",
                 edges ? "edges" : "vertices");
}

static void say_witness(Sentence *sentence) {
  say(sentence, "the ");
  say_witness_size(sentence);
  say(sentence, " ");
  for (uint32_t i = 0; i < MIN(sentence->size, MOST_ITEMS_NAMED); i++) {
    say_separator(sentence, i, sentence->size);
    wording_item(sentence->text, sentence->problem, sentence->witness[i]);
  }
  say_remainder(sentence, sentence->size, MOST_ITEMS_NAMED);
}

static void say_vertex(Sentence *sentence, uint32_t vertex) {
  wording_name(sentence->text, nd_graph_name(sentence->problem->graph, vertex));
}

/* The vertex at which all the witness's edges meet, or NO_VERTEX. */
static uint32_t hub_of_witness(const Sentence *sentence) {
  const uint32_t *ends = sentence->problem->graph->ends;
  for (int side = 0; side < 2; side++) {
    uint32_t hub = ends[2 * sentence->witness[0] + side], i = 1;
    while (i < sentence->size &&
           (ends[2 * sentence->witness[i]] == hub || ends[2 * sentence->witness[i] + 1] == hub))
      i++;
    if (i == sentence->size)
      return hub;
  }
  return NO_VERTEX;
}

static void say_clique(Sentence *sentence) {
  const NdProblem *problem = sentence->problem;
  uint32_t hub = problem->edges ? hub_of_witness(sentence) : NO_VERTEX;
  if (hub != NO_VERTEX) {
    say_witness_size(sentence);
    say(sentence, " meet at vertex ");
    say_vertex(sentence, hub);
    return;
  }
  say_witness(sentence);
  if (problem->distance > 1)
    g_string_append_printf(sentence->text, " are within %u steps of one another",
                           problem->distance);
  else if (problem->edges)
    say(sentence, " all meet one another");
  else
    say(sentence, sentence->size == 2 ? " are adjacent" : " form a clique: every two are adjacent");
}

/* False if the witness's edges are not simply too many for the vertices that they join. */
static bool say_overfull(Sentence *sentence, uint32_t too_few) {
  const NdGraph *graph = sentence->problem->graph;
  g_autofree bool *touched = g_new0(bool, graph->vertices);
  uint32_t count = 0;
  for (uint32_t i = 0; i < 2 * sentence->size; i++) {
    uint32_t vertex = graph->ends[2 * sentence->witness[i / 2] + i % 2];
    count += !touched[vertex];
    touched[vertex] = true;
  }
  if (sentence->size <= (uint64_t)too_few * (count / 2))
    return false;
  g_string_append_printf(sentence->text, "the %u vertices ", count);
  for (uint32_t v = 0, named = 0; v < graph->vertices && named < MOST_ITEMS_NAMED; v++)
    if (touched[v]) {
      say_separator(sentence, named++, count);
      say_vertex(sentence, v);
    }
  say_remainder(sentence, count, MOST_ITEMS_NAMED);
  g_string_append_printf(sentence->text,
                         " are overfull: they have %u edges among them, and one colour can go on "
                         "only %u of those",
                         sentence->size, count / 2);
  return true;
}

static void say_where(Sentence *sentence) {
  if (sentence->size == 0 || sentence->size == problem_items(sentence->problem))
    return;
  say(sentence, ", already on ");
  if (sentence->size > MOST_ITEMS_NAMED) {
    say(sentence, "a part with ");
    say_witness_size(sentence);
  } else {
    say_witness(sentence);
  }
}

static void say_proof(Sentence *sentence, uint32_t too_few) {
  const Instance *instance = &sentence->posed->instance;
  Reason reason = sentence->solution->reason;
  if (too_few == 0) {
    say(sentence, sentence->problem->edges ? "the graph has an edge" : "the graph has a vertex");
  } else if (reason == REASON_CLIQUE && sentence->size > too_few) {
    say_clique(sentence);
  } else if (reason == REASON_ODD_CYCLE && sentence->size > 0) {
    say_witness(sentence);
    say(sentence, " form an odd cycle");
    if (sentence->problem->distance > 1)
      g_string_append_printf(sentence->text, ", each within %u steps of the next",
                             sentence->problem->distance);
  } else if (sentence->problem->edges && say_overfull(sentence, too_few)) {
    return;
  } else if (reason == REASON_FIXED && sentence->size > 0) {
    say_witness(sentence);
    say(sentence, " are given different colours");
  } else if (reason == REASON_MYCIELSKI) {
    say(sentence, "Mycielski's construction forces another colour");
    say_where(sentence);
  } else if (reason == REASON_FRACTIONAL) {
    say(sentence, "the fractional chromatic number rules it out");
    say_where(sentence);
  } else {
    say(sentence, reason == REASON_SAT ? "a SAT solver" : "an exhaustive search");
    say(sentence, instance->equitable ? " ruled out every equitable colouring"
                  : instance->lists   ? " ruled out every way to keep to the given colours"
                                      : " ruled out every colouring");
    say_where(sentence);
  }
}

static void say_empty_list(Sentence *sentence, uint32_t item) {
  const NdProblem *problem = sentence->problem;
  uint32_t fixed = problem_fixed(problem, item);
  say(sentence, problem->edges ? "Edge " : "Vertex ");
  wording_item(sentence->text, problem, item);
  if (fixed == NO_COLOUR) {
    say(sentence, " has no colour to choose from");
    return;
  }
  const char *name = names_at(problem->mentioned, fixed);
  say(sentence, " is fixed to ");
  wording_name(sentence->text, name);
  if (problem_list(problem, item))
    say(sentence, ", which is not on its list");
  else if (problem->offered || wording_number(name) > problem->colours)
    say(sentence, ", which is not among the colours on offer");
  else
    say(sentence, ", but the other fixed colours leave no room for it");
}

static void say_list(Sentence *sentence, uint32_t item) {
  const Instance *instance = &sentence->posed->instance;
  const Lists *lists = instance->lists;
  if (!lists->listed[item]) {
    g_string_append_printf(sentence->text, " (any of the %u)", instance->free_colours);
    return;
  }
  uint32_t count = lists->start[item + 1] - lists->start[item];
  say(sentence, " (");
  for (uint32_t i = 0; i < MIN(count, MOST_COLOURS_NAMED); i++) {
    say(sentence, i == 0 ? "" : i + 1 == count ? " or " : ", ");
    wording_name(sentence->text,
                 posed_colour_name(sentence->posed, lists->colours[lists->start[item] + i]));
  }
  say(sentence, count > MOST_COLOURS_NAMED ? "...)" : ")");
}

static void say_clash(Sentence *sentence) {
  if (sentence->size == 1) {
    say_empty_list(sentence, sentence->witness[0]);
    return;
  }
  if (sentence->size == 0) {
    say(sentence, sentence->posed->instance.equitable
                      ? "No equitable colouring keeps to the fixed colours"
                      : "The lists clash: a search ruled out every way to keep to them");
    return;
  }
  say(sentence, sentence->problem->lists ? "The lists of these " : "The colours open to these ");
  say_witness_size(sentence);
  say(sentence, " clash: ");
  for (uint32_t i = 0; i < MIN(sentence->size, MOST_ITEMS_NAMED); i++) {
    say_separator(sentence, i, sentence->size);
    wording_item(sentence->text, sentence->problem, sentence->witness[i]);
    say_list(sentence, sentence->witness[i]);
  }
  say_remainder(sentence, sentence->size, MOST_ITEMS_NAMED);
}

static bool witness_has_lists(const Sentence *sentence) {
  const Lists *lists = sentence->posed->instance.lists;
  for (uint32_t i = 0; lists && i < sentence->size; i++)
    if (lists->listed[sentence->witness[i]])
      return true;
  return lists && sentence->size == 0;
}

char *reason_in_words(Posed *posed, const Solution *solution) {
  if (!solution->infeasible && solution->lower_bound < 2)
    return NULL;
  Sentence sentence = {posed, posed->problem, solution, NULL, 0, g_string_sized_new(120)};
  if (solution->witness) {
    sentence.witness = (const uint32_t *)solution->witness->data;
    sentence.size = solution->witness->len;
  }
  if (solution->infeasible && witness_has_lists(&sentence)) {
    say_clash(&sentence);
  } else {
    uint32_t too_few = solution->infeasible ? posed->problem->colours : solution->lower_bound - 1;
    wording_amount(sentence.text, too_few, "colour", "colours");
    say(&sentence, " will not do: ");
    say_proof(&sentence, too_few);
  }
  say(&sentence, ".");
  return g_string_free(sentence.text, false);
}
