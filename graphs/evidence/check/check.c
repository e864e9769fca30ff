#include "graphs/evidence/check/check.h"

#include <stdlib.h>
#include <string.h>

#define NONE UINT32_MAX

/* Each check gives the fault that it found, or NULL. */
typedef const char *Check(const Rules *rules, const NamedColouring *colouring);

static int compare_names(const void *left, const void *right) {
  return strcmp(*(char *const *)left, *(char *const *)right);
}

static const char *check_classes(const Rules *rules, const NamedColouring *colouring) {
  if (colouring->items != (rules->edges ? rules->graph->edges : rules->graph->vertices))
    return "does not cover the graph";
  if (colouring->lower_bound > colouring->classes)
    return "has fewer colours than the lower bound";
  g_autofree uint32_t *size = g_new0(uint32_t, colouring->classes + 1);
  for (uint32_t i = 0; i < colouring->items; i++) {
    if (colouring->class_of[i] >= colouring->classes)
      return "leaves an item without a colour";
    size[colouring->class_of[i]]++;
  }
  uint32_t smallest = UINT32_MAX, largest = 0;
  for (uint32_t c = 0; c < colouring->classes; c++) {
    smallest = MIN(smallest, size[c]);
    largest = MAX(largest, size[c]);
  }
  if (smallest == 0)
    return "miscounts its colours";
  if (rules->limited && colouring->classes < rules->colours)
    smallest = 0;
  return rules->equitable && largest > 1 && largest > smallest + 1 ? "is not equitable" : NULL;
}

static const char *check_names_differ(const Rules *rules, const NamedColouring *colouring) {
  (void)rules;
  g_autofree char **names =
      g_memdup2(colouring->class_names, (colouring->classes + 1) * sizeof *names);
  qsort(names, colouring->classes, sizeof *names, compare_names);
  for (uint32_t c = 1; c < colouring->classes; c++)
    if (strcmp(names[c - 1], names[c]) == 0)
      return "gives two colours one name";
  return NULL;
}

static uint32_t number_among(const Names *names, const char *name) {
  uint32_t number = NONE;
  return names && names_find(names, name, strlen(name), &number) ? number : NONE;
}

static bool list_holds(const GArray *list, uint32_t colour) {
  for (guint i = 0; i < list->len; i++)
    if (g_array_index(list, uint32_t, i) == colour)
      return true;
  return false;
}

static const char *check_lists(const Rules *rules, const NamedColouring *colouring) {
  for (uint32_t v = 0; (rules->lists || rules->fixed) && v < colouring->items; v++) {
    uint32_t colour =
        number_among(rules->mentioned, colouring->class_names[colouring->class_of[v]]);
    if (rules->fixed && rules->fixed[v] != NONE && rules->fixed[v] != colour)
      return "changes a fixed colour";
    if (rules->lists && rules->lists[v] && !list_holds(rules->lists[v], colour))
      return "has a colour that is not on its vertex's list";
  }
  return NULL;
}

static bool is_on_offer(const Rules *rules, uint32_t items, const char *name) {
  if (rules->offered)
    return number_among(rules->offered, name) != NONE;
  guint64 number = 0;
  if (name[0] != '0' && g_ascii_string_to_unsigned(name, 10, 1, UINT32_MAX, &number, NULL))
    return number <= rules->colours;
  uint32_t colour = number_among(rules->mentioned, name);
  for (uint32_t i = 0; rules->fixed && colour != NONE && i < items; i++)
    if (rules->fixed[i] == colour)
      return true;
  return false;
}

static const char *check_offer(const Rules *rules, const NamedColouring *colouring) {
  if (!rules->limited)
    return NULL;
  g_autofree bool *seen = g_new0(bool, colouring->classes + 1);
  uint32_t used = 0;
  for (uint32_t i = 0; i < colouring->items; i++) {
    uint32_t class = colouring->class_of[i];
    if (seen[class] || (rules->lists && rules->lists[i]))
      continue;
    seen[class] = true;
    if (++used > rules->colours ||
        !is_on_offer(rules, colouring->items, colouring->class_names[class]))
      return "has a colour that is not on offer";
  }
  return NULL;
}

/* The ends of the edges at each vertex, or the items of each class. Those with key k are in
 * `member`, from start[k] up to start[k + 1]. */
typedef struct {
  uint32_t *start, *member;
} Groups;

static Groups group_by(const uint32_t *key, size_t count, uint32_t keys) {
  Groups groups = {g_new0(uint32_t, keys + 1), g_new0(uint32_t, count + 1)};
  for (size_t i = 0; i < count; i++)
    groups.start[key[i]]++;
  for (uint32_t k = 0; k < keys; k++)
    groups.start[k + 1] += groups.start[k];
  for (size_t i = count; i-- > 0;)
    groups.member[--groups.start[key[i]]] = i;
  return groups;
}

typedef struct {
  uint32_t class, item, distance; /* The nearest item of the class last flooded. */
} Claim;

typedef struct {
  const NdGraph *graph;
  Groups ends; /* Empty if nothing spreads. */
  Claim *claims;
  uint32_t *queue;
  uint32_t queued;
} Flood;

/* False if the vertex is already claimed by another item of the class, no more than `reach` away
 * from this one by way of it. */
static bool claim_vertex(Flood *flood, uint32_t vertex, Claim claim, uint32_t reach) {
  const Claim *old = &flood->claims[vertex];
  if (old->class == claim.class)
    return old->item == claim.item || (uint64_t)old->distance + claim.distance > reach;
  flood->claims[vertex] = claim;
  flood->queue[flood->queued++] = vertex;
  return true;
}

/* Spreads from all of a class at once. Two of its items within `reach` meet half way. */
static bool spread(Flood *flood, uint32_t reach) {
  for (uint32_t i = 0; i < flood->queued; i++) {
    uint32_t vertex = flood->queue[i];
    Claim onward = flood->claims[vertex];
    if (2 * (uint64_t)onward.distance++ >= reach)
      break;
    for (uint32_t at = flood->ends.start[vertex]; at < flood->ends.start[vertex + 1]; at++)
      if (!claim_vertex(flood, flood->graph->ends[flood->ends.member[at] ^ 1], onward, reach))
        return false;
  }
  return true;
}

/* Edges are d steps apart in the line graph when their nearest ends are d - 1 apart. */
static bool classes_keep_apart(const Rules *rules, const NamedColouring *colouring) {
  const NdGraph *graph = rules->graph;
  uint32_t reach = rules->distance - rules->edges;
  g_autofree Claim *claims = g_new0(Claim, graph->vertices + 1);
  g_autofree uint32_t *queue = g_new(uint32_t, graph->vertices + 1);
  Groups ends = group_by(graph->ends, reach > 0 ? 2 * graph->edges : 0, graph->vertices);
  Flood flood = {graph, ends, claims, queue, 0};
  Groups members = group_by(colouring->class_of, colouring->items, colouring->classes);
  bool apart = true;
  for (uint32_t c = 0; apart && c < colouring->classes; c++) {
    flood.queued = 0;
    for (uint32_t at = members.start[c]; apart && at < members.start[c + 1]; at++) {
      uint32_t item = members.member[at];
      Claim claim = {c + 1, item, 0};
      apart = rules->edges ? claim_vertex(&flood, graph->ends[2 * item], claim, reach) &&
                                 claim_vertex(&flood, graph->ends[2 * item + 1], claim, reach)
                           : claim_vertex(&flood, item, claim, reach);
    }
    apart = apart && spread(&flood, reach);
  }
  g_free(ends.start);
  g_free(ends.member);
  g_free(members.start);
  g_free(members.member);
  return apart;
}

static const char *check_conflicts(const Rules *rules, const NamedColouring *colouring) {
  const char *fault = "gives one colour to two items that must differ";
  if (rules->edges || rules->distance > 1)
    return classes_keep_apart(rules, colouring) ? NULL : fault;
  const uint32_t *ends = rules->graph->ends;
  for (size_t edge = 0; edge < rules->graph->edges; edge++)
    if (colouring->class_of[ends[2 * edge]] == colouring->class_of[ends[2 * edge + 1]])
      return fault;
  return NULL;
}

bool check_colouring(const Rules *rules, const NamedColouring *colouring, GError **error) {
  Check *const checks[] = {check_classes, check_names_differ, check_lists, check_offer,
                           check_conflicts};
  for (size_t i = 0; i < G_N_ELEMENTS(checks); i++) {
    const char *fault = checks[i](rules, colouring);
    if (fault) {
      g_set_error(error, ND_ERROR, ND_ERROR_INTERNAL,
                  "the colouring that was found %s; this is a bug in nondet, so please report it",
                  fault);
      return false;
    }
  }
  return true;
}
