#include "graphs/problem/answer.h"

#include "graphs/evidence/check/check.h"
#include "graphs/problem/reason.h"
#include "graphs/problem/wording.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  uint64_t rank;
  uint32_t colour;
} Class;

static int compare_classes(const void *left, const void *right) {
  uint64_t a = ((const Class *)left)->rank, b = ((const Class *)right)->rank;
  return (a > b) - (a < b);
}

/* Names keep their order, and numbers follow in theirs. */
static uint64_t rank_of(Posed *posed, uint32_t colour) {
  if (!posed->palette || posed->problem->offered)
    return colour;
  uint64_t number = wording_number(posed_colour_name(posed, colour));
  return number ? number + UINT32_MAX : colour;
}

static void make_room_for_classes(Posed *posed, const uint32_t *colouring, uint32_t items) {
  uint32_t highest = 0;
  for (uint32_t i = 0; i < items; i++)
    highest = MAX(highest, colouring[i]);
  if (highest < posed->class_room)
    return;
  g_free(posed->class_of);
  posed->class_room = 2 * highest + 1;
  posed->class_of = g_new0(uint32_t, posed->class_room);
}

static void name_colouring(NdAnswer *answer, Posed *posed, const uint32_t *colouring) {
  make_room_for_classes(posed, colouring, answer->items);
  uint32_t *class_of = posed->class_of, count = 0;
  g_autofree Class *classes = g_new(Class, MIN(answer->items, posed->class_room) + 1);
  for (uint32_t i = 0; i < answer->items; i++)
    if (!class_of[colouring[i]]) {
      class_of[colouring[i]] = 1;
      classes[count++] = (Class){rank_of(posed, colouring[i]), colouring[i]};
    }
  qsort(classes, count, sizeof *classes, compare_classes);

  answer->classes = count;
  answer->class_names = g_new(char *, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    class_of[classes[i].colour] = i;
    answer->class_names[i] = g_strdup(posed_colour_name(posed, classes[i].colour));
  }
  answer->class_names[count] = NULL;
  answer->class_of = g_new(uint32_t, answer->items + 1);
  for (uint32_t i = 0; i < answer->items; i++)
    answer->class_of[i] = class_of[colouring[i]];
  for (uint32_t i = 0; i < count; i++)
    class_of[classes[i].colour] = 0;
}

bool answer_check(const NdProblem *problem, const NdAnswer *answer, GError **error) {
  Rules rules = {.graph = problem->graph,
                 .edges = problem->edges,
                 .equitable = problem->equitable,
                 .limited = problem->limited,
                 .colours = problem->colours,
                 .distance = problem->distance,
                 .offered = problem->offered,
                 .mentioned = problem->mentioned,
                 .lists = problem->lists,
                 .fixed = problem->fixed};
  NamedColouring colouring = {answer->items, answer->classes, answer->lower_bound, answer->class_of,
                              answer->class_names};
  return check_colouring(&rules, &colouring, error);
}

NdAnswer *answer_new_bare(NdStatus status, uint64_t nodes) {
  NdAnswer *answer = g_new(NdAnswer, 1);
  *answer = (NdAnswer){.status = status, .nodes = nodes};
  return answer;
}

NdAnswer *answer_new(Posed *posed, const Solution *solution, GError **error) {
  g_autoptr(NdAnswer) answer = answer_new_bare(
      solution->infeasible ? ND_STATUS_INFEASIBLE : ND_STATUS_UNKNOWN, solution->nodes);
  answer->items = problem_items(posed->problem);
  answer->fewest = posed->instance.fewest;
  answer->lower_bound = solution->lower_bound;
  if (solution->colouring) {
    name_colouring(answer, posed, solution->colouring);
    bool best = answer->fewest && answer->classes == answer->lower_bound;
    answer->status = best ? ND_STATUS_OPTIMAL : ND_STATUS_FEASIBLE;
    if (!answer_check(posed->problem, answer, error))
      return NULL;
  }
  if (!answer->fewest && !solution->infeasible)
    return g_steal_pointer(&answer);

  answer->reason = reason_in_words(posed, solution);
  if (answer->reason && solution->witness && solution->witness->len) {
    answer->witness_size = solution->witness->len;
    answer->witness = g_memdup2(solution->witness->data, answer->witness_size * sizeof(uint32_t));
  }
  return g_steal_pointer(&answer);
}

void nd_answer_free(NdAnswer *answer) {
  if (!answer)
    return;
  g_free(answer->class_of);
  g_strfreev(answer->class_names);
  g_free(answer->reason);
  g_free(answer->witness);
  g_free(answer->count);
  g_free(answer);
}

NdStatus nd_answer_status(const NdAnswer *answer) {
  return answer->status;
}

const char *nd_answer_colour(const NdAnswer *answer, uint32_t item) {
  if (!answer->class_of || item >= answer->items)
    return NULL;
  return answer->class_names[answer->class_of[item]];
}

uint32_t nd_answer_class(const NdAnswer *answer, uint32_t item) {
  return answer->class_of && item < answer->items ? answer->class_of[item] : UINT32_MAX;
}

uint32_t nd_answer_colours(const NdAnswer *answer) {
  return answer->classes;
}

uint32_t nd_answer_lower_bound(const NdAnswer *answer) {
  return answer->lower_bound;
}

const char *nd_answer_reason(const NdAnswer *answer) {
  return answer->reason ? answer->reason : "";
}

const uint32_t *nd_answer_witness(const NdAnswer *answer, uint32_t *out_count) {
  *out_count = answer->witness_size;
  return answer->witness;
}

const char *nd_answer_count(const NdAnswer *answer) {
  return answer->count;
}

uint64_t nd_answer_nodes(const NdAnswer *answer) {
  return answer->nodes;
}
