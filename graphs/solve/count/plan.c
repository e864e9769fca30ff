#include "graphs/solve/count/plan.h"

#include "graphs/solve/count/by_tables.h"
#include "graphs/solve/count/orders.h"
#include "graphs/solve/count/rows.h"
#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/random.h"

#include <math.h>

#define MOST_BYTES 256e6 /* For the tables that one worker holds at once. */
/* Pieces of about this much work suit threads and checkpoints, and are worth this overhead. */
#define WORK_IN_A_PIECE (10.0 * WORK_MILLISECOND)
#define OVERHEAD_FOR_PIECES 1.5
/* Breaking ties in other ways seldom makes an order better by more than this. */
#define GAIN_FROM_ORDERS 20.0
#define WORK_FOR_A_LOOK_UP 80.0
#define WORK_FOR_A_TABLE 1000.0

enum { PIN_SAMPLES = 6, FEW_WALKS = 3, MANY_WALKS = 16, MANY_ROWS = 3000, MOST_ORDERS = 40 };

typedef struct {
  double work;
  double piece_work, bytes; /* The most for one colouring of the pins. */
  uint32_t heaviest;        /* The position in the order of the vertex that most work depends on. */
  double share;             /* Of the work, that depends on it. */
} Estimate;

typedef struct {
  Rows rows;
  Random random;
  Meter *meter;
} Planner;

/* The numbers of choices along a random walk multiply to an unbiased estimate. */
static double sample_rows(Planner *planner, uint32_t places, int walks) {
  Rows *rows = &planner->rows;
  double total = 0;
  for (int walk = 0; walk < walks; walk++) {
    double product = 1;
    while (rows->filled < places && product > 0) {
      uint32_t count = 0, chosen = 0;
      for (uint32_t c = 0; (c = rows_next_colour(rows, c)) != NO_COLOUR; c++)
        if (random_below(&planner->random, ++count) == 0)
          chosen = c;
      product *= count;
      if (count)
        rows_push(rows, chosen);
      meter_charge(planner->meter, 20 * (uint64_t)count + 20);
    }
    rows_empty(rows);
    total += product;
  }
  return total / walks;
}

/* With the pins coloured as they are. Adds `weight` times the work to `out`, and to the `load` of
 * each bucket whose colour it depends on. */
static void sample_tables(Planner *planner, const Buckets *buckets, double weight, double *load,
                          Estimate *out) {
  g_autofree double *bytes = g_new(double, (size_t)buckets->count + 1);
  double work = 0, held = 0;
  for (uint32_t b = 0; b < buckets->count && !planner->meter->interrupted; b++) {
    const Bucket *bucket = &buckets->bucket[b];
    rows_begin(&planner->rows, buckets, bucket);
    double terms = sample_rows(planner, bucket->width + 1, FEW_WALKS);
    int walks = terms > MANY_ROWS || terms == 0 ? MANY_WALKS : 1;
    if (walks > 1)
      terms = sample_rows(planner, bucket->width + 1, walks);
    double rows = sample_rows(planner, bucket->width, walks);
    held += bytes[b] = rows * (double)(sizeof(Key) + bucket_limbs(bucket) * sizeof(mp_limb_t));
    out->bytes = MAX(out->bytes, held);

    double steps = rows;
    for (uint32_t c = bucket->first_child; c != NO_VERTEX; c = buckets->bucket[c].next_sibling) {
      steps += terms;
      held -= bytes[c];
    }
    double cost = WORK_FOR_A_TABLE + steps * (WORK_FOR_A_LOOK_UP + (double)bucket_limbs(bucket));
    work += cost;
    load[b] += weight * cost;
    for (uint32_t i = 0; i < bucket->width; i++)
      load[bucket_scope(buckets, bucket)[i]] += weight * cost;
  }
  out->work += weight * work;
  out->piece_work = MAX(out->piece_work, work);
}

/* Colours the pins at random, and estimates in how many ways that can be done. */
static double sample_pins(Planner *planner, NdTrail *trail, const Plan *plan) {
  double product = 1;
  for (uint32_t i = 0; i < plan->pins; i++) {
    uint32_t vertex = vertices_of(plan->order)[i], colour = 0;
    uint32_t count = rows_pin_options(&planner->rows, vertex, NO_COLOUR, NULL);
    if (count == 0)
      return 0;
    rows_pin_options(&planner->rows, vertex, random_below(&planner->random, count), &colour);
    rows_pin(&planner->rows, trail, vertex, colour);
    product *= count;
  }
  return product;
}

static Estimate estimate(Planner *planner, const Plan *plan) {
  Estimate result = {.heaviest = plan->pins};
  Buckets buckets;
  int tries = 0, samples = 0;
  if (buckets_init(&buckets, planner->rows.instance, vertices_of(plan->order) + plan->pins,
                   plan->order->len - plan->pins, rows_widest(&planner->rows))) {
    g_autofree double *load = g_new0(double, (size_t)buckets.count + 1);
    for (; samples < (plan->pins ? PIN_SAMPLES : 1) && tries < 100 * PIN_SAMPLES; tries++) {
      NdTrail trail = {0};
      double weight = sample_pins(planner, &trail, plan);
      samples += weight > 0;
      if (weight > 0)
        sample_tables(planner, &buckets, weight, load, &result);
      nd_trail_clear(&trail);
    }
    for (uint32_t b = 0; b < buckets.count; b++)
      if (load[b] >= load[result.heaviest - plan->pins])
        result.heaviest = plan->pins + b;
    result.share = result.work > 0 ? load[result.heaviest - plan->pins] / result.work : 1;
  }
  buckets_clear(&buckets);
  result.work = samples ? result.work / tries : INFINITY;
  return result;
}

/* Takes `order`, which may be NULL. */
static void consider(Planner *planner, GArray *order, Plan *best, Estimate *best_estimate) {
  if (!order)
    return;
  Plan plan = {order, 0, 0};
  Estimate guess = estimate(planner, &plan);
  plan.work = guess.work;
  if (plan.work < best->work) {
    order = best->order;
    *best = plan;
    *best_estimate = guess;
  }
  if (order)
    g_array_unref(order);
}

/* A pin is free for the tables that depend on its vertex, and repeats the others for each of its
 * colours. Shares of one sample say how much that adds far more steadily than two samples could. */
static double pin_overhead(Planner *planner, const Plan *plan, const Estimate *guess) {
  double ways = 0, options = 0;
  for (int i = 0; i < MANY_WALKS; i++) {
    NdTrail trail = {0};
    double weight = sample_pins(planner, &trail, plan);
    uint32_t vertex = vertices_of(plan->order)[guess->heaviest];
    ways += weight;
    options += weight * rows_pin_options(&planner->rows, vertex, NO_COLOUR, NULL);
    nd_trail_clear(&trail);
  }
  return ways > 0 ? guess->share + (1 - guess->share) * options / ways : 1;
}

/* Pins what must be pinned for the tables to fit, and what splits the work at little cost. */
static bool add_pins(Planner *planner, Plan *plan, Estimate guess, double rival_work) {
  double affordable = plan->work * OVERHEAD_FOR_PIECES;
  while (guess.piece_work > WORK_IN_A_PIECE && plan->pins < MIN(MOST_PINS, plan->order->len) &&
         plan->work <= rival_work && !planner->meter->interrupted) {
    double work = plan->work * pin_overhead(planner, plan, &guess);
    if (guess.bytes > MOST_BYTES)
      affordable = work * OVERHEAD_FOR_PIECES;
    if (work > affordable)
      break;
    uint32_t vertex = vertices_of(plan->order)[guess.heaviest];
    g_array_insert_val(g_array_remove_index(plan->order, guess.heaviest), plan->pins, vertex);
    plan->pins++;
    plan->work = work;
    guess = estimate(planner, plan);
  }
  return guess.bytes <= MOST_BYTES && plan->work <= rival_work;
}

/* Only while looking costs little beside the count itself, and tables may yet beat their rival. */
static bool worth_another_order(const Plan *plan, uint64_t tried, uint64_t spent,
                                double rival_work) {
  double count_work = MIN(plan->work, rival_work);
  if (tried == 0)
    return 4.0 * (double)spent < count_work;
  return tried < MOST_ORDERS && 100.0 * (double)spent < count_work && isfinite(plan->work) &&
         plan->work < GAIN_FROM_ORDERS * rival_work;
}

Plan plan_tables(const Instance *instance, double rival_work, Meter *meter) {
  Planner planner = {.meter = meter};
  Plan plan = {.work = INFINITY};
  Estimate guess = {0};
  if (rows_prepare(&planner.rows, instance)) {
    uint64_t before = meter->spent;
    consider(&planner, order_as_given(instance), &plan, &guess);
    if (!meter->interrupted)
      consider(&planner, order_by_sweep(instance), &plan, &guess);
    for (uint64_t seed = 0;
         !meter->interrupted && worth_another_order(&plan, seed, meter->spent - before, rival_work);
         seed++)
      consider(&planner, order_by_least_fill(instance, rows_widest(&planner.rows), seed, meter),
               &plan, &guess);
  }
  if (plan.order && !add_pins(&planner, &plan, guess, rival_work))
    g_clear_pointer(&plan.order, g_array_unref);
  rows_release(&planner.rows);
  return plan;
}
