#include "graphs/solve/engine/spec.h"

#include "suspendcore/support/pack.h"
#include "suspendcore/support/random.h"

/* The bulk of a spec is arrays of 32-bit numbers, low byte first: a graph of millions of edges has
 * to be packed and opened between two looks at the clock. */
static void pack_array(GByteArray *out, const uint32_t *numbers, size_t count) {
  pack_number(out, count);
  size_t offset = out->len;
  g_byte_array_set_size(out, offset + count * sizeof *numbers);
  for (size_t i = 0; i < count; i++) {
    uint32_t number = GUINT32_TO_LE(numbers[i]);
    memcpy(out->data + offset + i * sizeof number, &number, sizeof number);
  }
}

static uint32_t *unpack_array(Unpacker *in, uint32_t bound, size_t *out_count) {
  size_t count = unpack_count(in);
  if (count > in->left / sizeof(uint32_t)) {
    in->damaged = true;
    count = 0;
  }
  uint32_t *numbers = g_new(uint32_t, count + 1);
  bool in_range = true;
  for (size_t i = 0; i < count; i++) {
    memcpy(&numbers[i], in->next + i * sizeof *numbers, sizeof *numbers);
    numbers[i] = GUINT32_FROM_LE(numbers[i]);
    in_range &= numbers[i] < bound;
  }
  in->damaged |= !in_range;
  in->next += count * sizeof *numbers;
  in->left -= count * sizeof *numbers;
  *out_count = count;
  return numbers;
}

/* A rising row of numbers for each vertex. */
static void pack_rows(GByteArray *out, uint32_t rows, const size_t *start, const uint32_t *items) {
  g_autofree uint32_t *lengths = g_new(uint32_t, (size_t)rows + 1);
  for (uint32_t v = 0; v < rows; v++)
    lengths[v] = (uint32_t)(start[v + 1] - start[v]);
  pack_array(out, lengths, rows);
  pack_array(out, start[rows] > start[0] ? items + start[0] : NULL, start[rows] - start[0]);
}

static uint32_t *unpack_rows(Unpacker *in, uint32_t rows, uint32_t bound, size_t **out_start) {
  size_t length_count, item_count;
  g_autofree uint32_t *lengths = unpack_array(in, UINT32_MAX, &length_count);
  uint32_t *items = unpack_array(in, bound, &item_count);
  size_t *start = *out_start = g_new0(size_t, length_count + 1);
  for (size_t v = 0; v < length_count; v++)
    start[v + 1] = start[v] + lengths[v];
  in->damaged |= length_count != rows || start[length_count] != item_count;
  for (size_t v = 0; !in->damaged && v < length_count; v++)
    for (size_t i = start[v] + 1; i < start[v + 1]; i++)
      in->damaged |= items[i - 1] >= items[i];
  return items;
}

GBytes *spec_pack(const Question *question) {
  const Instance *instance = question->instance;
  const Adjacency *graph = instance->graph;
  GByteArray *out = g_byte_array_new();
  pack_number(out, graph->vertices);
  pack_number(out, instance->colours);
  pack_number(out, instance->fewest ? 0 : instance->free_colours);
  pack_number(out, instance->fewest);
  pack_number(out, instance->equitable);
  pack_number(out, instance->fewest ? question->most_colours : 0);
  pack_number(out, question->seed);
  pack_array(out, question->clique, question->clique_size);
  pack_rows(out, graph->vertices, graph->start, graph->neighbours);
  pack_number(out, instance->lists != NULL);
  if (instance->lists) {
    pack_rows(out, graph->vertices, instance->lists->start, instance->lists->colours);
    for (uint32_t v = 0; v < graph->vertices; v++)
      pack_number(out, instance->lists->listed[v]);
  }
  return g_byte_array_free_to_bytes(out);
}

/* No loops, and each arc has its reverse. Comparing sums of hashes keeps this to one pass. */
static bool is_simple(const Adjacency *graph) {
  uint64_t imbalance = 0;
  for (uint64_t v = 0; v < graph->vertices; v++)
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++) {
      uint64_t u = graph->neighbours[arc];
      if (u == v)
        return false;
      uint64_t hash = random_mix(MIN(u, v) << 32 | MAX(u, v));
      imbalance += u < v ? hash : -hash;
    }
  return imbalance == 0;
}

static void unpack_lists(Unpacker *in, Spec *spec) {
  uint32_t vertices = spec->graph.vertices;
  spec->lists.colours = unpack_rows(in, vertices, spec->instance.colours, &spec->lists.start);
  if (in->damaged)
    return;
  spec->lists.listed = g_new(bool, (size_t)vertices + 1);
  for (uint32_t v = 0; v < vertices; v++)
    spec->lists.listed[v] = unpack_below(in, 2);
  spec->instance.lists = &spec->lists;
}

Spec *spec_unpack(GBytes *bytes) {
  g_autoptr(Spec) spec = g_new0(Spec, 1);
  Instance *instance = &spec->instance;
  Question *question = &spec->question;
  question->instance = instance;
  instance->graph = &spec->graph;

  Unpacker in = unpack_begin(bytes);
  uint32_t vertices = spec->graph.vertices = (uint32_t)unpack_below(&in, NO_VERTEX);
  instance->colours = (uint32_t)unpack_below(&in, (uint64_t)NO_COLOUR + 1);
  instance->free_colours = (uint32_t)unpack_below(&in, (uint64_t)instance->colours + 1);
  instance->fewest = unpack_below(&in, 2);
  instance->equitable = unpack_below(&in, 2);
  question->most_colours = (uint32_t)unpack_below(&in, (uint64_t)NO_COLOUR - instance->colours + 1);
  question->seed = unpack_number(&in);
  size_t clique_size;
  question->clique = spec->clique = unpack_array(&in, vertices, &clique_size);
  question->clique_size = (uint32_t)clique_size;
  spec->graph.neighbours = unpack_rows(&in, vertices, vertices, &spec->graph.start);
  if (unpack_below(&in, 2))
    unpack_lists(&in, spec);
  return unpack_end(&in) && is_simple(&spec->graph) ? g_steal_pointer(&spec) : NULL;
}

void spec_free(Spec *spec) {
  if (!spec)
    return;
  g_free(spec->graph.start);
  g_free(spec->graph.neighbours);
  g_free(spec->lists.listed);
  g_free(spec->lists.start);
  g_free(spec->lists.colours);
  g_free(spec->clique);
  g_free(spec);
}
