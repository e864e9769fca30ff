#include "graphs/read/table/enrolments.h"

#include "graphs/read/table/groups.h"

typedef struct {
  uint32_t group, vertex;
} Pair;

Enrolments enrolments_new(void) {
  return (Enrolments){names_new(), g_array_new(false, false, sizeof(Pair))};
}

void enrolments_clear(Enrolments *enrolments) {
  names_free(enrolments->groups);
  g_array_unref(enrolments->pairs);
}

uint32_t enrolments_group(Enrolments *enrolments, Span name) {
  return names_add(enrolments->groups, name.start, name.length);
}

bool enrolments_add(Enrolments *enrolments, Draft *draft, uint32_t group, uint32_t vertex) {
  g_array_append_vals(enrolments->pairs, &(Pair){group, vertex}, 1);
  return draft_expect_edges(draft, enrolments->pairs->len);
}

bool enrolments_join(const Enrolments *enrolments, Draft *draft) {
  const GArray *pairs = enrolments->pairs;
  uint32_t groups = names_count(enrolments->groups);
  g_autofree size_t *start = g_new0(size_t, (size_t)groups + 1);
  g_autofree uint32_t *members = g_new0(uint32_t, (size_t)pairs->len + 1);
  for (guint i = 0; i < pairs->len; i++)
    start[g_array_index(pairs, Pair, i).group]++;
  for (uint32_t group = 0; group < groups; group++)
    start[group + 1] += start[group];
  for (guint i = 0; i < pairs->len; i++) {
    Pair pair = g_array_index(pairs, Pair, i);
    members[--start[pair.group]] = pair.vertex;
  }
  draft->never_repeats = true;
  for (uint32_t group = 0; group < groups; group++)
    if (!groups_join_all(draft, members + start[group], start[group + 1] - start[group]))
      return false;
  return true;
}
