#include "graphs/solve/count/by_tables.h"

#include "graphs/solve/count/rows.h"
#include "graphs/solve/engine/spec.h"
#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/pack.h"

/* In look-ups and limbs. */
enum { WORK_BETWEEN_CHOICES = 10000 };

/* Rows whose entry is 0 are left out. */
typedef struct {
  GArray *keys;    /* Rising. */
  GArray *entries; /* Each of bucket_limbs limbs. */
  uint8_t *places; /* Where its scope stands in its parent's row. */
  size_t last_found;
} Table;

typedef struct {
  Spec *spec;
  GArray *order;
  uint32_t pins;
  Buckets buckets;
  Rows rows;
  Table *table;
  uint8_t *places;
  uint8_t own_places[WIDEST_SCOPE];

  uint32_t pin_colours[MOST_PINS];

  /* How far the filling has got, and for which colours of the pins. It has no alternatives and so
   * needs no trail, and a worker that comes back to the same pins carries on where it was. */
  bool begun;
  uint32_t begun_for[MOST_PINS];
  uint32_t bucket, filled, next_colour;
  size_t work;
  mpz_t ways; /* Of the pins' colours, times the tables that have no scope. */
  mpz_t sum, term, count;
} Worker;

static void drop_table(Table *table) {
  g_clear_pointer(&table->keys, g_array_unref);
  g_clear_pointer(&table->entries, g_array_unref);
}

static bool key_is_below(Key a, Key b) {
  return a.high != b.high ? a.high < b.high : a.low < b.low;
}

/* Gallops from the last row found, since one look-up tends to be near the one before. */
static const mp_limb_t *look_up(Table *table, Key key, size_t limbs) {
  const Key *keys = (const Key *)table->keys->data;
  size_t count = table->keys->len, low = table->last_found, high = low + 1;
  if (count == 0)
    return NULL;
  for (size_t step = 1; low > 0 && key_is_below(key, keys[low]); step *= 4) {
    high = low;
    low -= MIN(low, step);
  }
  for (size_t step = 1; high < count && !key_is_below(key, keys[high]); step *= 4) {
    low = high;
    high = MIN(count, high + step);
  }
  while (high - low > 1) {
    size_t middle = low + (high - low) / 2;
    *(key_is_below(key, keys[middle]) ? &high : &low) = middle;
  }
  table->last_found = low;
  bool present = keys[low].high == key.high && keys[low].low == key.low;
  return present ? (const mp_limb_t *)table->entries->data + low * limbs : NULL;
}

/* Adds the ways to colour the children, now that the row has the bucket's own vertex too. */
static void add_term(Worker *worker, const Bucket *bucket, uint32_t alike) {
  mpz_set_ui(worker->term, alike);
  for (uint32_t c = bucket->first_child; c != NO_VERTEX;) {
    const Bucket *child = &worker->buckets.bucket[c];
    Table *table = &worker->table[c];
    size_t limbs = bucket_limbs(child);
    const mp_limb_t *entry =
        look_up(table, rows_key(&worker->rows, table->places, child->width), limbs);
    worker->work += 1 + limbs / 16;
    if (!entry)
      return;
    mpz_t view;
    mpz_roinit_n(view, entry, (mp_size_t)limbs);
    c = child->next_sibling;
    if (c == NO_VERTEX) {
      mpz_addmul(worker->sum, worker->term, view);
      return;
    }
    mpz_mul(worker->term, worker->term, view);
  }
  mpz_add_ui(worker->sum, worker->sum, alike);
}

static void fill_row(Worker *worker, const Bucket *bucket) {
  Rows *rows = &worker->rows;
  mpz_set_ui(worker->sum, 0);
  for (uint32_t c = 0; (c = rows_next_colour(rows, c)) != NO_COLOUR; c++) {
    rows_push(rows, c);
    add_term(worker, bucket,
             rows->opens[bucket->width] ? paintbox_stands_for(&rows->paintbox, c) : 1);
    rows_pop(rows);
  }
  if (bucket->width == 0) {
    mpz_mul(worker->ways, worker->ways, worker->sum);
  } else if (mpz_sgn(worker->sum)) {
    Table *table = &worker->table[worker->bucket];
    Key key = rows_key(rows, worker->own_places, bucket->width);
    g_array_append_val(table->keys, key);
    guint end = table->entries->len;
    g_assert(mpz_size(worker->sum) <= bucket_limbs(bucket));
    g_array_set_size(table->entries, end + bucket_limbs(bucket));
    mpn_copyi(&g_array_index(table->entries, mp_limb_t, end), mpz_limbs_read(worker->sum),
              (mp_size_t)mpz_size(worker->sum));
  }
}

static void begin_table(Worker *worker) {
  if (worker->bucket == worker->buckets.count)
    return;
  Table *table = &worker->table[worker->bucket];
  drop_table(table);
  table->keys = g_array_new(false, false, sizeof(Key));
  table->entries = g_array_new(false, true, sizeof(mp_limb_t));
  table->last_found = 0;
  rows_begin(&worker->rows, &worker->buckets, &worker->buckets.bucket[worker->bucket]);
  worker->next_colour = 0;
}

static void end_table(Worker *worker) {
  const Bucket *all = worker->buckets.bucket;
  for (uint32_t c = all[worker->bucket].first_child; c != NO_VERTEX; c = all[c].next_sibling)
    drop_table(&worker->table[c]);
  worker->bucket++;
  begin_table(worker);
}

/* Steps through the rows like an odometer, and lets the oracle look at the clock now and then. */
static NdStep fill_tables(NdTask *task) {
  Worker *worker = task->data;
  Rows *rows = &worker->rows;
  /* A path only says how often the filling paused, so there is nothing in it to do again. */
  if (nd_replaying(task))
    return nd_choose(1);
  for (worker->work = 0; worker->bucket < worker->buckets.count; worker->work++) {
    if (worker->work > WORK_BETWEEN_CHOICES)
      return nd_choose(1);
    const Bucket *bucket = &worker->buckets.bucket[worker->bucket];
    uint32_t colour = NO_COLOUR;
    if (rows->filled == bucket->width)
      fill_row(worker, bucket);
    else
      colour = rows_next_colour(rows, worker->next_colour);
    if (colour != NO_COLOUR) {
      rows_push(rows, colour);
      worker->next_colour = 0;
    } else if (rows->filled > 0) {
      worker->next_colour = rows_pop(rows) + 1;
    } else {
      end_table(worker);
    }
  }
  return nd_return();
}

static void put_row_down(void *data) {
  Worker *worker = data;
  worker->filled = worker->rows.filled;
  rows_empty(&worker->rows);
}

static void begin_or_carry_on(Worker *worker) {
  Rows *rows = &worker->rows;
  if (worker->begun && !memcmp(worker->begun_for, worker->pin_colours, sizeof worker->begun_for)) {
    while (rows->filled < worker->filled)
      rows_push(rows, rows->colour[rows->filled]);
    return;
  }
  worker->begun = true;
  memcpy(worker->begun_for, worker->pin_colours, sizeof worker->begun_for);
  mpz_set_ui(worker->ways, 1);
  for (uint32_t c = 0; c < rows->paintbox.colours; c++)
    if (rows->renamed[c] != NO_COLOUR)
      mpz_mul_ui(worker->ways, worker->ways, paintbox_stands_for(&rows->paintbox, c));
  worker->bucket = 0;
  begin_table(worker);
}

/* A frame is the number of pins that have their colour. */
static NdStep advance(NdTask *task, uint32_t pinned) {
  Worker *worker = task->data;
  if (pinned < worker->pins)
    return nd_choose(
        rows_pin_options(&worker->rows, vertices_of(worker->order)[pinned], NO_COLOUR, NULL));
  begin_or_carry_on(worker);
  nd_undo(task, put_row_down, worker);
  return fill_tables(task);
}

static NdStep start(NdTask *task, void *frame) {
  return advance(task, *(uint32_t *)frame = 0);
}

static NdStep resume(NdTask *task, const void *saved, void *frame, uint64_t answer) {
  Worker *worker = task->data;
  uint32_t pinned = *(uint32_t *)frame = *(const uint32_t *)saved;
  if (pinned == worker->pins)
    return fill_tables(task);
  uint32_t vertex = vertices_of(worker->order)[pinned], *colour = &worker->pin_colours[pinned];
  rows_pin_options(&worker->rows, vertex, (uint32_t)answer, colour);
  rows_pin(&worker->rows, &task->trail, vertex, *colour);
  return advance(task, ++*(uint32_t *)frame);
}

static void close_worker(void *data) {
  Worker *worker = data;
  for (uint32_t b = 0; worker->table && b < worker->buckets.count; b++)
    drop_table(&worker->table[b]);
  g_free(worker->table);
  g_free(worker->places);
  buckets_clear(&worker->buckets);
  rows_release(&worker->rows);
  spec_free(worker->spec);
  g_array_unref(worker->order);
  mpz_clears(worker->ways, worker->sum, worker->term, worker->count, NULL);
  g_free(worker);
}

static void find_places(Worker *worker) {
  const Buckets *buckets = &worker->buckets;
  worker->table = g_new0(Table, (size_t)buckets->count + 1);
  worker->places = g_new(uint8_t, (size_t)buckets->scopes->len + 1);
  for (uint32_t i = 0; i < WIDEST_SCOPE; i++)
    worker->own_places[i] = (uint8_t)i;
  for (uint32_t b = 0; b < buckets->count; b++) {
    const Bucket *child = &buckets->bucket[b];
    const uint32_t *scope = bucket_scope(buckets, child);
    worker->table[b].places = worker->places + child->scope;
    for (uint32_t i = 0, place = 0; i < child->width; i++) {
      const Bucket *parent = &buckets->bucket[scope[child->width - 1]];
      while (place < parent->width && bucket_scope(buckets, parent)[place] != scope[i])
        place++;
      worker->table[b].places[i] = (uint8_t)place;
    }
  }
}

GBytes *tables_spec(const Instance *instance, const GArray *order, uint32_t pins) {
  GByteArray *out = g_byte_array_new();
  g_autoptr(GBytes) question = spec_pack(&(Question){.instance = instance});
  pack_bytes(out, question);
  pack_number(out, pins);
  for (guint i = 0; i < order->len; i++)
    pack_number(out, g_array_index(order, uint32_t, i));
  return g_byte_array_free_to_bytes(out);
}

static bool unpack_tables_spec(Worker *worker, GBytes *bytes) {
  Unpacker in = unpack_begin(bytes);
  g_autoptr(GBytes) question = unpack_bytes(&in);
  worker->spec = question ? spec_unpack(question) : NULL;
  if (!worker->spec || worker->spec->instance.fewest || worker->spec->instance.equitable)
    return false;
  const Instance *instance = &worker->spec->instance;
  uint32_t vertices = instance->graph->vertices;
  worker->pins = (uint32_t)unpack_below(&in, MOST_PINS + 1);
  g_autofree bool *seen = g_new0(bool, (size_t)vertices + 1);
  for (uint32_t i = 0; i < vertices; i++)
    if (!is_fixed(instance, i)) {
      uint32_t v = (uint32_t)unpack_below(&in, vertices);
      in.damaged |= seen[v] || is_fixed(instance, v);
      seen[v] = true;
      vertices_add(worker->order, v);
    }
  return unpack_end(&in) && worker->pins <= worker->order->len;
}

static void *open_worker(GBytes *spec, const NdProcedure **out_procedure) {
  static const NdProcedure procedure = {sizeof(uint32_t), start, resume};
  Worker *worker = g_new0(Worker, 1);
  worker->order = vertices_new(NULL, 0);
  mpz_inits(worker->ways, worker->sum, worker->term, worker->count, NULL);
  if (!unpack_tables_spec(worker, spec) || !rows_prepare(&worker->rows, &worker->spec->instance) ||
      !buckets_init(&worker->buckets, &worker->spec->instance,
                    vertices_of(worker->order) + worker->pins, worker->order->len - worker->pins,
                    rows_widest(&worker->rows))) {
    close_worker(worker);
    return NULL;
  }
  find_places(worker);
  *out_procedure = &procedure;
  return worker;
}

static bool found(void *data, G_GNUC_UNUSED const void *frame) {
  Worker *worker = data;
  mpz_add(worker->count, worker->count, worker->ways);
  return false;
}

static GBytes *collect(void *data) {
  return tally_take(((Worker *)data)->count);
}

const NdJobKind count_by_tables_kind = {.name = "count by tables 1",
                                        .open = open_worker,
                                        .close = close_worker,
                                        .found = found,
                                        .collect = collect,
                                        .merge = tally_merge};
