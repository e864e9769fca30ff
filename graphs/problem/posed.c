#include "graphs/problem/posed.h"

#include "graphs/model/numbers.h"
#include "graphs/problem/conflicts.h"
#include "graphs/problem/wording.h"

#include <string.h>

static bool refuse(GError **error, const char *why) {
  g_set_error_literal(error, ND_ERROR, ND_ERROR_USAGE, why);
  return false;
}

static bool check_combination(const NdProblem *problem, Purpose purpose, GError **error) {
  bool restricted = problem->lists || problem->fixed;
  if (problem->distance == 0)
    return refuse(error, "the distance must be at least 1");
  if (problem->equitable && problem->lists)
    return refuse(error, "an equitable colouring needs the same colours for every vertex, so it "
                         "does not combine with lists");
  if (purpose == PURPOSE_SOLVE)
    return true;
  if (!problem->limited && !(restricted && problem_first_free_item(problem) == NO_VERTEX))
    return refuse(error, "counting or listing colourings needs a number of colours, their names, "
                         "or a list for every vertex");
  if ((restricted || purpose == PURPOSE_LIST) && problem->colours > POSED_MOST_SEPARATE_COLOURS) {
    g_set_error(error, ND_ERROR, ND_ERROR_LIMIT,
                "%u colours are too many for this problem: the limit is %d", problem->colours,
                POSED_MOST_SEPARATE_COLOURS);
    return false;
  }
  return true;
}

static uint32_t add_to_palette(Posed *posed, const char *name) {
  return names_add(posed->palette, name, strlen(name));
}

static void fill_palette(Posed *posed, uint32_t colours) {
  while (names_count(posed->palette) < colours)
    add_to_palette(posed, wording_numeral(++posed->last_fresh, posed->numeral));
}

/* Under a bare number of colours, a fixed colour such as "Monday" is one of them, while a number
 * beyond the last is not on offer. */
static void offer_fixed_colours(Posed *posed, uint32_t room) {
  const NdProblem *problem = posed->problem;
  for (uint32_t item = 0; problem->fixed && item < problem_items(problem); item++) {
    if (problem->fixed[item] == NO_COLOUR || problem_list(problem, item))
      continue;
    const char *name = names_at(problem->mentioned, problem->fixed[item]);
    if (wording_number(name) <= problem->colours && names_count(posed->palette) < room)
      add_to_palette(posed, name);
  }
}

static void offer_colours(Posed *posed, uint32_t count) {
  const Names *offered = posed->problem->offered;
  if (offered) {
    for (uint32_t i = 0; i < count; i++)
      add_to_palette(posed, names_at(offered, i));
    return;
  }
  offer_fixed_colours(posed, count);
  fill_palette(posed, count);
}

/* Writes the item's colours in rising order, and gives their number. */
static size_t translate_list(const Posed *posed, uint32_t item, const uint32_t *number,
                             uint32_t *out) {
  const GArray *list = problem_list(posed->problem, item);
  uint32_t fixed = problem_fixed(posed->problem, item);
  if (!list) {
    out[0] = number[fixed];
    return out[0] < posed->instance.free_colours;
  }
  size_t count = 0;
  for (guint i = 0; i < list->len; i++)
    if (fixed == NO_COLOUR || fixed == g_array_index(list, uint32_t, i))
      out[count++] = number[g_array_index(list, uint32_t, i)];
  return numbers_make_set(out, count);
}

static void translate_lists(Posed *posed) {
  const NdProblem *problem = posed->problem;
  uint32_t items = problem_items(problem);
  uint32_t mentioned = problem->mentioned ? names_count(problem->mentioned) : 0;
  g_autofree uint32_t *number = g_new0(uint32_t, mentioned + 1);
  for (uint32_t i = 0; i < mentioned; i++)
    number[i] = add_to_palette(posed, names_at(problem->mentioned, i));
  posed->instance.colours = names_count(posed->palette);
  if (!problem->limited)
    posed->instance.free_colours = posed->instance.colours;

  size_t room = 1;
  for (uint32_t item = 0; item < items; item++)
    room += problem_list(problem, item) ? problem_list(problem, item)->len : 1;
  Lists *lists = &posed->lists;
  lists->listed = g_new0(bool, items + 1);
  lists->start = g_new0(size_t, items + 1);
  lists->colours = g_new(uint32_t, room);
  for (uint32_t item = 0; item < items; item++) {
    lists->listed[item] = problem_list(problem, item) || problem_fixed(problem, item) != NO_COLOUR;
    lists->start[item + 1] = lists->start[item];
    if (lists->listed[item])
      lists->start[item + 1] +=
          translate_list(posed, item, number, lists->colours + lists->start[item]);
  }
  posed->instance.lists = lists;
}

bool posed_init(Posed *posed, const NdProblem *problem, Purpose purpose, GError **error) {
  *posed = (Posed){.problem = problem};
  if (!problem_check(problem, error) || !check_combination(problem, purpose, error))
    return false;

  bool restricted = problem->lists || problem->fixed;
  bool only_lists =
      problem->lists && !problem->fixed && problem_first_free_item(problem) == NO_VERTEX;
  /* One colouring never needs more colours than there are items. */
  uint32_t offered = purpose == PURPOSE_SOLVE && !problem->offered
                         ? MIN(problem->colours, problem_items(problem))
                         : problem->colours;
  posed->instance = (Instance){
      .colours = offered,
      .free_colours = offered,
      .fewest = purpose == PURPOSE_SOLVE && !problem->limited && !only_lists,
      .equitable = problem->equitable,
  };
  if (restricted || problem->offered) {
    posed->palette = names_new();
    offer_colours(posed, offered);
  }
  if (restricted)
    translate_lists(posed);
  return true;
}

void posed_clear(Posed *posed) {
  adjacency_free(posed->conflicts);
  g_clear_pointer(&posed->palette, names_free);
  g_free(posed->lists.listed);
  g_free(posed->lists.start);
  g_free(posed->lists.colours);
  g_free(posed->class_of);
}

bool posed_find_conflicts(Posed *posed, const NdStop *stop, GError **error) {
  const NdProblem *problem = posed->problem;
  if (!posed->conflicts)
    posed->conflicts =
        conflicts_new(problem->graph, problem->edges, problem->distance, stop, error);
  posed->instance.graph = posed->conflicts;
  return posed->conflicts != NULL;
}

const char *posed_colour_name(Posed *posed, uint32_t colour) {
  if (!posed->palette)
    return wording_numeral(colour + 1, posed->numeral);
  fill_palette(posed, colour + 1);
  return names_at(posed->palette, colour);
}
