/* Here vertices go by their rank in weight, heaviest first, and sets are bits. */
#include "graphs/evidence/verify/classes.h"

#include <string.h>

typedef uint64_t *Bits;

/* A set under construction, which has one more vertex than the frame before. */
typedef struct {
  int64_t weight;
  uint32_t added;
  Bits addable; /* Any vertex that would keep the set independent. */
  Bits allowed; /* Those that an earlier branch has not dealt with. */
  Bits pending; /* The branches still to take: any wanted superset has one of these. */
} Frame;

typedef struct {
  uint32_t size, words;
  uint32_t *vertex_of; /* By rank. */
  const uint32_t *weights;
  Bits matrix, scratch;
  Frame *frames;
  int64_t least;
} Walk;

static Bits neighbours_of(const Walk *walk, uint32_t rank) {
  return walk->matrix + (size_t)rank * walk->words;
}

static void toggle(Bits bits, uint32_t rank) {
  bits[rank >> 6] ^= UINT64_C(1) << (rank & 63);
}

static bool find_first(const Walk *walk, const uint64_t *bits, uint32_t *out) {
  for (uint32_t w = 0; w < walk->words; w++)
    if (bits[w]) {
      *out = w << 6 | __builtin_ctzll(bits[w]);
      return true;
    }
  return false;
}

static bool find_last(const Walk *walk, const uint64_t *bits, uint32_t *out) {
  for (uint32_t w = walk->words; w-- > 0;)
    if (bits[w]) {
      *out = w << 6 | (63 - __builtin_clzll(bits[w]));
      return true;
    }
  return false;
}

/* Spares the vertices of some cliques: a set has one of each at most, and those weigh too little.
 */
static void spare_light_cliques(const Walk *walk, Frame *frame) {
  int64_t weight = frame->weight;
  uint32_t rank;
  while (find_first(walk, frame->pending, &rank) &&
         (weight += walk->weights[walk->vertex_of[rank]]) < walk->least) {
    for (uint32_t w = 0; w < walk->words; w++)
      walk->scratch[w] = frame->pending[w];
    do {
      toggle(frame->pending, rank);
      for (uint32_t w = rank >> 6; w < walk->words; w++)
        walk->scratch[w] &= neighbours_of(walk, rank)[w];
    } while (find_first(walk, walk->scratch, &rank));
  }
}

/* Spares all but one addable vertex and its neighbours: without those, it could still be added. */
static void spare_all_but_one(const Walk *walk, Frame *frame) {
  for (uint32_t w = 0; w < walk->words; w++)
    walk->scratch[w] = frame->addable[w] & ~frame->allowed[w];
  uint32_t rank;
  bool barred = find_first(walk, walk->scratch, &rank);
  if (!barred && !find_first(walk, frame->allowed, &rank))
    return;
  for (uint32_t w = 0; w < walk->words; w++)
    frame->pending[w] &= neighbours_of(walk, rank)[w];
  if (!barred)
    toggle(frame->pending, rank);
}

static void plan(const Walk *walk, Frame *frame) {
  memcpy(frame->pending, frame->allowed, walk->words * sizeof(uint64_t));
  if (frame->weight < walk->least)
    spare_light_cliques(walk, frame);
  else
    spare_all_but_one(walk, frame);
}

static void add(const Walk *walk, Frame *frame, uint32_t rank) {
  Frame *next = frame + 1;
  toggle(frame->pending, rank);
  toggle(frame->allowed, rank);
  for (uint32_t w = 0; w < walk->words; w++) {
    next->addable[w] = frame->addable[w] & ~neighbours_of(walk, rank)[w];
    next->allowed[w] = frame->allowed[w] & next->addable[w];
  }
  toggle(next->addable, rank);
  next->added = walk->vertex_of[rank];
  next->weight = frame->weight + walk->weights[next->added];
  plan(walk, next);
}

static bool run(const Walk *walk, Scanner *scanner, ClassFunc *visit, void *data) {
  g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  plan(walk, walk->frames);
  for (size_t height = 1; height > 0;) {
    uint32_t rank;
    if (!find_last(walk, walk->frames[height - 1].pending, &rank)) {
      height--;
      continue;
    }
    add(walk, &walk->frames[height - 1], rank);
    const Frame *top = &walk->frames[height++];
    if (!scanner_toil(scanner, 50 * walk->words))
      return false;
    if (top->weight < walk->least || find_first(walk, top->addable, &rank))
      continue;
    g_array_set_size(members, 0);
    for (size_t i = 1; i < height; i++)
      g_array_append_val(members, walk->frames[i].added);
    g_array_sort(members, index_compare);
    if (!visit(data, members, top->weight))
      return false;
  }
  return true;
}

static gint heavier_first(gconstpointer first, gconstpointer second, gpointer weights) {
  return index_compare((uint32_t *)weights + *(const uint32_t *)second,
                       (uint32_t *)weights + *(const uint32_t *)first);
}

bool classes_walk(const Subgraph *graph, const uint32_t *weights, int64_t least, Scanner *scanner,
                  ClassFunc *visit, void *data) {
  size_t size = graph->size, words = size / 64 + 1;
  g_autofree uint32_t *vertex_of = g_new(uint32_t, size);
  g_autofree uint32_t *rank_of = g_new(uint32_t, size);
  g_autofree Frame *frames = g_new0(Frame, size + 1);
  g_autofree Bits bits = g_new0(uint64_t, 4 * (size + 1) * words);
  Walk walk = {size, words, vertex_of, weights, bits, bits + size * words, frames, least};
  for (size_t i = 0; i <= size; i++) {
    frames[i].addable = walk.scratch + (1 + 3 * i) * words;
    frames[i].allowed = frames[i].addable + words;
    frames[i].pending = frames[i].allowed + words;
  }
  for (uint32_t v = 0; v < size; v++)
    vertex_of[v] = v;
  g_qsort_with_data(vertex_of, (gint)size, sizeof *vertex_of, heavier_first, (gpointer)weights);
  for (uint32_t rank = 0; rank < size; rank++)
    rank_of[vertex_of[rank]] = rank;
  for (uint32_t v = 0; v < size; v++) {
    toggle(frames->addable, v);
    toggle(frames->allowed, v);
    SUBGRAPH_FOR_NEIGHBOURS(other, graph, v) {
      toggle(neighbours_of(&walk, rank_of[v]), rank_of[*other]);
    }
  }
  return run(&walk, scanner, visit, data);
}
