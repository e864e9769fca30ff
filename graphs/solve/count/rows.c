#include "graphs/solve/count/rows.h"

#include "graphs/solve/engine/engine.h"

bool rows_prepare(Rows *rows, const Instance *instance) {
  const Adjacency *graph = instance->graph;
  *rows = (Rows){.instance = instance};
  Paintbox *paintbox = &rows->paintbox;
  uint32_t useful = MIN(graph->vertices, WIDEST_SCOPE + 1 + MOST_PINS);
  paintbox_init(paintbox, instance, useful, useful);
  if ((uint64_t)graph->vertices * paintbox->colours > ENGINE_MOST_PAIRS)
    return false;
  rows->key_bits = g_bit_storage(MAX(paintbox->colours, 1) - 1);
  rows->words = words_for(paintbox->colours);
  rows->allowed = g_new(uint64_t, graph->vertices * rows->words + 1);
  rows->opened = g_new0(uint32_t, paintbox->groups);
  rows->unpinned = g_new(uint32_t, paintbox->groups);
  rows->renamed = g_new(uint32_t, (size_t)paintbox->colours + 1);
  memset(rows->renamed, 0xff, paintbox->colours * sizeof(uint32_t));
  for (uint32_t g = 0; g < paintbox->groups; g++)
    rows->unpinned[g] = paintbox->group[g].first;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    uint64_t *allowed = rows->allowed + v * rows->words;
    paintbox_allowed(paintbox, instance, v, allowed);
    for (size_t arc = graph->start[v]; instance->lists && arc < graph->start[v + 1]; arc++)
      if (is_fixed(instance, graph->neighbours[arc]))
        row_remove(allowed, paintbox->kept_as[*palette_list(instance, graph->neighbours[arc])]);
  }
  return true;
}

void rows_release(Rows *rows) {
  paintbox_clear(&rows->paintbox);
  g_free(rows->allowed);
  g_free(rows->opened);
  g_free(rows->unpinned);
  g_free(rows->renamed);
}

uint32_t rows_widest(const Rows *rows) {
  return MIN(WIDEST_SCOPE, 8 * sizeof(Key) / rows->key_bits);
}

static bool is_canonical(const Rows *rows, uint32_t colour) {
  const Colour *paint = &rows->paintbox.colour[colour];
  return paint->rank <= rows->opened[paint->group];
}

uint32_t rows_pin_options(const Rows *rows, uint32_t vertex, uint32_t index, uint32_t *out_colour) {
  uint32_t count = 0;
  ROW_FOR_EACH(c, rows->allowed + vertex * rows->words, rows->words) {
    if (is_canonical(rows, c) && count++ == index)
      *out_colour = c;
  }
  return count;
}

static void assign(NdTrail *trail, uint32_t *place, uint32_t value) {
  nd_trail_save(trail, place, sizeof *place);
  *place = value;
}

void rows_pin(Rows *rows, NdTrail *trail, uint32_t vertex, uint32_t colour) {
  const Colour *paint = &rows->paintbox.colour[colour];
  if (rows->renamed[colour] == NO_COLOUR) {
    assign(trail, &rows->renamed[colour], colour);
    assign(trail, &rows->unpinned[paint->group], paint->next);
    assign(trail, &rows->opened[paint->group], paint->rank + 1);
  }
  const Adjacency *graph = rows->instance->graph;
  for (size_t arc = graph->start[vertex]; arc < graph->start[vertex + 1]; arc++) {
    uint64_t *allowed = rows->allowed + graph->neighbours[arc] * rows->words;
    nd_trail_save(trail, &allowed[colour / 64], sizeof *allowed);
    row_remove(allowed, colour);
  }
}

void rows_begin(Rows *rows, const Buckets *buckets, const Bucket *bucket) {
  rows_empty(rows);
  for (uint32_t i = 0; i <= bucket->width; i++) {
    rows->vertex[i] = i < bucket->width ? buckets->bucket[bucket_scope(buckets, bucket)[i]].vertex
                                        : bucket->vertex;
    rows->rivals[i] = 0;
    for (uint32_t j = 0; j < i; j++)
      if (adjacency_joins(rows->instance->graph, rows->vertex[i], rows->vertex[j]))
        row_add(&rows->rivals[i], j);
  }
}

uint32_t rows_next_colour(const Rows *rows, uint32_t from) {
  const uint64_t *allowed = rows->allowed + rows->vertex[rows->filled] * rows->words;
  for (uint32_t w = from / 64; w < rows->words; w++, from = 0) {
    uint64_t bits = allowed[w] & UINT64_MAX << from % 64;
    for (uint64_t rivals = rows->rivals[rows->filled]; rivals; rivals &= rivals - 1) {
      uint32_t taken = rows->colour[__builtin_ctzll(rivals)];
      bits &= ~((uint64_t)(taken / 64 == w) << taken % 64);
    }
    for (; bits; bits &= bits - 1)
      if (is_canonical(rows, lowest_in_word(w, bits)))
        return lowest_in_word(w, bits);
  }
  return NO_COLOUR;
}

void rows_push(Rows *rows, uint32_t colour) {
  const Colour *paint = &rows->paintbox.colour[colour];
  rows->colour[rows->filled] = colour;
  rows->opens[rows->filled] = paint->rank == rows->opened[paint->group];
  rows->opened[paint->group] += rows->opens[rows->filled++];
}

uint32_t rows_pop(Rows *rows) {
  uint32_t colour = rows->colour[--rows->filled];
  rows->opened[rows->paintbox.colour[colour].group] -= rows->opens[rows->filled];
  return colour;
}

void rows_empty(Rows *rows) {
  while (rows->filled > 0)
    rows_pop(rows);
}

Key rows_key(Rows *rows, const uint8_t *places, uint32_t count) {
  const Colour *paints = rows->paintbox.colour;
  uint32_t met[WIDEST_SCOPE], met_count = 0;
  Key key = {0, 0};
  for (uint32_t i = 0; i < count; i++) {
    uint32_t colour = rows->colour[places[i]];
    if (rows->renamed[colour] == NO_COLOUR) {
      uint32_t *next = &rows->unpinned[paints[colour].group];
      rows->renamed[colour] = *next;
      *next = paints[*next].next;
      met[met_count++] = colour;
    }
    key.high = key.high << rows->key_bits | key.low >> (64 - rows->key_bits);
    key.low = key.low << rows->key_bits | rows->renamed[colour];
  }
  while (met_count > 0) {
    uint32_t colour = met[--met_count];
    rows->unpinned[paints[colour].group] = rows->renamed[colour];
    rows->renamed[colour] = NO_COLOUR;
  }
  return key;
}
