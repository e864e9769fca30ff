/* Keeps a run's bounds in the checkpoint, and takes them up from there.
 *
 * The note is: its version, the instance's fingerprint, the level of the reduction, the lower bound
 * with its reason and witness, and the colouring. One that does not fit is passed over. */
#include "graphs/solve/portfolio/checkpoint_notes.h"

#include "graphs/solve/clique/clique.h"
#include "graphs/solve/portfolio/run.h"
#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/random.h"

#define NOTE_NAME "colouring bounds"
#define NOTE_VERSION 1

void notes_pack_numbers(GByteArray *out, const uint32_t *numbers, uint32_t count) {
  pack_number(out, count);
  for (uint32_t i = 0; i < count; i++)
    pack_number(out, numbers[i]);
}

GArray *notes_unpack_numbers(Unpacker *in, uint64_t bound) {
  GArray *numbers = vertices_new(NULL, 0);
  for (size_t count = unpack_count(in); count > 0; count--)
    vertices_add(numbers, unpack_below(in, bound));
  return numbers;
}

/* A crew may serve one instance after another. */
static uint64_t fingerprint_of(const Instance *instance) {
  const Adjacency *graph = instance->graph;
  uint64_t hash = random_mix((uint64_t)instance->colours << 32 | instance->free_colours);
  hash += 2 * instance->fewest + instance->equitable;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      hash += random_mix((uint64_t)v << 32 | graph->neighbours[arc]);
    for (uint32_t i = 0; palette_is_listed(instance, v) && i < palette_size(instance, v, 0); i++)
      hash = random_mix(hash + palette_colour(instance, v, i));
    hash = random_mix(hash + 1 + palette_is_listed(instance, v));
  }
  return hash;
}

void notes_save(Run *run) {
  if (!run->options->crew)
    return;
  uint32_t vertices = run->instance->graph->vertices;
  g_autofree uint32_t *colouring = g_new(uint32_t, vertices);
  g_autoptr(GArray) witness = NULL;
  GByteArray *out = g_byte_array_new();
  pack_number(out, NOTE_VERSION);
  pack_number(out, run->fingerprint);
  pack_number(out, run->reduced_at);
  pack_number(out, bounds_lower(run->bounds));
  pack_number(out, bounds_copy_reason(run->bounds, &witness));
  notes_pack_numbers(out, witness ? vertices_of(witness) : NULL, witness ? witness->len : 0);
  notes_pack_numbers(out, colouring, bounds_copy_colouring(run->bounds, colouring) ? vertices : 0);
  g_autoptr(GBytes) note = g_byte_array_free_to_bytes(out);
  nd_crew_note(run->options->crew, NOTE_NAME, note);
}

static bool is_equitable(const Instance *instance, const GArray *colouring, uint32_t span) {
  g_autofree uint32_t *sizes = g_new0(uint32_t, span);
  uint32_t smallest = UINT32_MAX, largest = 0;
  for (uint32_t v = 0; v < colouring->len; v++)
    sizes[vertices_of(colouring)[v]]++;
  for (uint32_t colour = 0; colour < span; colour++)
    if (sizes[colour] > 0 || !instance->fewest) {
      smallest = MIN(smallest, sizes[colour]);
      largest = MAX(largest, sizes[colour]);
    }
  return largest <= smallest + 1;
}

static bool is_colouring(const Instance *instance, const GArray *colouring, uint32_t span) {
  const Adjacency *graph = instance->graph;
  const uint32_t *colour = vertices_of(colouring);
  if (colouring->len != graph->vertices)
    return false;
  for (uint32_t v = 0; v < graph->vertices; v++) {
    if (palette_index(instance, v, colour[v]) == NO_COLOUR)
      return false;
    for (size_t arc = graph->start[v]; arc < graph->start[v + 1]; arc++)
      if (colour[graph->neighbours[arc]] == colour[v])
        return false;
  }
  return !instance->equitable || is_equitable(instance, colouring, span);
}

void notes_recall(Run *run) {
  const Instance *instance = run->instance;
  if (!run->options->crew)
    return;
  run->fingerprint = fingerprint_of(instance);
  g_autoptr(GBytes) note = nd_crew_recall(run->options->crew, NOTE_NAME);
  if (!note)
    return;
  Unpacker in = unpack_begin(note);
  if (unpack_number(&in) != NOTE_VERSION || unpack_number(&in) != run->fingerprint)
    return;
  uint32_t span = instance->colours + (instance->fewest ? instance->graph->vertices : 0);
  uint32_t reduced_at = unpack_below(&in, UINT32_MAX), lower = unpack_below(&in, UINT32_MAX);
  Reason reason = unpack_below(&in, REASON_FIXED + 1);
  g_autoptr(GArray) witness = notes_unpack_numbers(&in, instance->graph->vertices);
  g_autoptr(GArray) colouring = notes_unpack_numbers(&in, span);
  if (!unpack_end(&in) || (colouring->len > 0 && !is_colouring(instance, colouring, span)))
    return;
  if (colouring->len > 0)
    bounds_offer_colouring(run->bounds, vertices_of(colouring),
                           palette_tidy(instance, vertices_of(colouring)));
  if (bounds_has_colouring(run->bounds) && lower > bounds_upper(run->bounds))
    return;
  if (reason != REASON_CLIQUE)
    bounds_raise_lower(run->bounds, lower, reason, vertices_of(witness), witness->len);
  else if (clique_holds(instance->graph, vertices_of(witness), witness->len))
    bounds_offer_clique(run->bounds, vertices_of(witness), witness->len);
  run->reduced_at = reduced_at;
}
