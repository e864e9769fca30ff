#include "tests/graphs/problems/reference.h"

enum { MOST_COLOURS = 64, FAR = 1000 };

static bool share_an_end(const NdGraph *graph, uint32_t first, uint32_t second) {
  uint32_t a[2], b[2];
  nd_graph_edge(graph, first, a);
  nd_graph_edge(graph, second, b);
  return a[0] == b[0] || a[0] == b[1] || a[1] == b[0] || a[1] == b[1];
}

Reference reference_new(const NdGraph *graph, bool edges, uint32_t distance) {
  Reference reference = {.items = edges ? nd_graph_edges(graph) : nd_graph_vertices(graph)};
  uint32_t items = reference.items, steps[MOST_ITEMS][MOST_ITEMS];
  g_assert_cmpuint(items, <=, MOST_ITEMS);
  for (uint32_t a = 0; a < items; a++)
    for (uint32_t b = 0; b < items; b++)
      steps[a][b] = edges && share_an_end(graph, a, b) ? 1 : FAR;
  for (size_t edge = 0; !edges && edge < nd_graph_edges(graph); edge++) {
    uint32_t ends[2];
    nd_graph_edge(graph, edge, ends);
    steps[ends[0]][ends[1]] = steps[ends[1]][ends[0]] = 1;
  }
  for (uint32_t via = 0; via < items; via++)
    for (uint32_t a = 0; a < items; a++)
      for (uint32_t b = 0; b < items; b++)
        steps[a][b] = MIN(steps[a][b], steps[a][via] + steps[via][b]);
  for (uint32_t a = 0; a < items; a++)
    for (uint32_t b = 0; b < items; b++)
      reference.conflicts[a] |= (uint32_t)(a != b && steps[a][b] <= distance) << b;
  return reference;
}

Reference reference_part(const Reference *whole, const uint32_t *items, uint32_t count) {
  Reference part = {.items = count};
  for (uint32_t a = 0; a < count; a++) {
    part.listed[a] = whole->listed[items[a]];
    part.list[a] = whole->list[items[a]];
    for (uint32_t b = 0; b < count; b++)
      part.conflicts[a] |= (whole->conflicts[items[a]] >> items[b] & 1) << b;
  }
  return part;
}

typedef struct {
  const Reference *reference;
  uint32_t members[MOST_COLOURS];
  uint32_t free_colours, most_different;
  uint32_t named; /* Colours from here on are alike, and only the first unused one is tried. */
  uint64_t found, enough;
} Trial;

/* Whether `classes` classes, the unused ones being empty, are equal to within one item. */
static bool is_even(const uint32_t *members, uint32_t classes) {
  int smallest = FAR, largest = 0;
  for (uint32_t colour = 0; colour < MOST_COLOURS; colour++)
    if (members[colour]) {
      classes--;
      smallest = MIN(smallest, __builtin_popcount(members[colour]));
      largest = MAX(largest, __builtin_popcount(members[colour]));
    }
  return largest <= (classes > 0 ? 0 : smallest) + 1;
}

static void try_colours(Trial *trial, uint32_t item, uint32_t different) {
  const Reference *reference = trial->reference;
  if (item == reference->items) {
    trial->found += !reference->equitable || is_even(trial->members, trial->most_different);
    return;
  }
  for (uint32_t colour = 0; colour < MOST_COLOURS && trial->found < trial->enough; colour++) {
    uint32_t before = trial->members[colour];
    bool allowed = reference->listed[item] ? colour < 32 && reference->list[item] >> colour & 1
                                           : colour < trial->free_colours;
    bool full = reference->equitable &&
                __builtin_popcount(before) * trial->most_different >= reference->items;
    if (allowed && !full && !(before & reference->conflicts[item]) &&
        (before || different < trial->most_different)) {
      trial->members[colour] |= 1U << item;
      try_colours(trial, item + 1, different + !before);
      trial->members[colour] = before;
    }
    if (colour >= trial->named && !before)
      return;
  }
}

static uint32_t colours_named(const Reference *reference) {
  uint32_t all = 0;
  for (uint32_t item = 0; item < reference->items; item++)
    all |= reference->list[item];
  return all ? g_bit_storage(all) : 0;
}

uint64_t reference_count(const Reference *reference, uint32_t colours, uint64_t enough) {
  Trial trial = {.reference = reference,
                 .free_colours = colours,
                 .most_different = reference->equitable ? colours : MOST_COLOURS,
                 .named = MAX(enough > 1 ? colours : 0, colours_named(reference)),
                 .enough = enough};
  try_colours(&trial, 0, 0);
  return trial.found;
}

int reference_fewest(const Reference *reference) {
  for (uint32_t colours = 0; colours <= reference->items; colours++) {
    Trial trial = {reference, {0}, MOST_COLOURS, colours, colours_named(reference), 0, 1};
    try_colours(&trial, 0, 0);
    if (trial.found)
      return (int)colours;
  }
  return -1;
}

bool reference_accepts(const Reference *reference, const uint32_t *colouring, int colours) {
  uint32_t members[MOST_COLOURS] = {0}, different = 0;
  for (uint32_t item = 0; item < reference->items; item++) {
    uint32_t colour = colouring[item];
    bool allowed = reference->listed[item]
                       ? colour < 32 && reference->list[item] >> colour & 1
                       : colour < (colours < 0 ? MOST_COLOURS : (uint32_t)colours);
    if (!allowed || members[colour] & reference->conflicts[item])
      return false;
    different += !members[colour];
    members[colour] |= 1U << item;
  }
  return !reference->equitable || is_even(members, colours < 0 ? different : (uint32_t)colours);
}
