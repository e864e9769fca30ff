/* The whole needs as many colours as its neediest piece, so work goes to the pieces whose
 * colourings are the worst, in rounds, and a lower bound from any piece holds for all. */
#include "graphs/solve/local/greedy.h"
#include "graphs/solve/portfolio/run.h"
#include "graphs/solve/portfolio/scheduler.h"
#include "graphs/solve/reduce/reduce.h"
#include "graphs/solve/reduce/vertices.h"

#include <stdlib.h>

#define GRACE (10 * WORK_MILLISECOND)
#define FIRST_VISIT WORK_MILLISECOND
#define LONGEST_VISIT (500 * WORK_MILLISECOND)

typedef struct {
  Remnant *remnant;
  Kernel kernel;
  Scheduler *scheduler; /* From the first visit until the piece is closed. */
  uint32_t least_room;  /* With more colours than this, a vertex could be peeled. */
  bool hopeless;        /* No part can do more. */
} Piece;

typedef struct {
  Run *run;
  Reduction *reduction;
  Piece *pieces;
  size_t count;
  bool stale; /* A new reduction would remove more. */
  GError *error;
  /* The visit under way ends when the run has spent `until`, or the piece needs no more than
   * `rival` colours. If it is `alone`, no other piece needs more than that. */
  Piece *visited;
  uint64_t until;
  uint32_t rival;
  bool alone;
} Campaign;

/* With lists, the fewest colours come in two stages. Down to the number that the lists name, all of
 * those may as well be used. Below that, pieces would have to agree on which to leave out. */
static bool chooses_among_named_colours(const Run *run) {
  return run->instance->fewest && bounds_upper(run->bounds) <= run->instance->colours;
}

/* A colouring with so many colours is good enough. */
static uint32_t level_of(const Run *run) {
  uint32_t lower = MAX(bounds_lower(run->bounds), 1);
  bool named_count = !run->instance->fewest || (run->instance->lists && !run->instance->equitable &&
                                                !chooses_among_named_colours(run));
  return named_count ? MAX(lower, run->instance->colours) : lower;
}

static uint32_t piece_needs(const Piece *piece) {
  return bounds_upper(piece->kernel.bounds) + piece->remnant->apex->len;
}

static void inherit_clique(Piece *piece, const GArray *clique) {
  const GArray *members = piece->remnant->members;
  g_autoptr(GArray) inside = vertices_new(NULL, 0);
  for (uint32_t i = 0; i < clique->len; i++) {
    const uint32_t *found = bsearch(vertices_of(clique) + i, members->data, members->len,
                                    sizeof *found, vertices_compare);
    if (found)
      vertices_add(inside, found - vertices_of(members));
  }
  bounds_offer_clique(piece->kernel.bounds, vertices_of(inside), inside->len);
}

static void colour_piece(Piece *piece, const uint32_t *whole_colouring, Meter *meter) {
  const Instance *instance = piece->kernel.instance;
  g_autofree uint32_t *colouring = g_new(uint32_t, instance->graph->vertices);
  if (whole_colouring) {
    for (uint32_t v = 0; v < instance->graph->vertices; v++)
      colouring[v] = whole_colouring[vertices_of(piece->remnant->members)[v]];
    bounds_offer_colouring(piece->kernel.bounds, colouring, palette_tidy(instance, colouring));
  }
  uint32_t colours = instance->equitable ? 0 : greedy_dsatur(instance, meter, colouring);
  if (colours)
    bounds_offer_colouring(piece->kernel.bounds, colouring, colours);
}

static void open_piece(Run *run, Piece *piece, Remnant *remnant, bool reduced) {
  Instance *instance = &remnant->instance;
  uint32_t apex = remnant->apex->len, vertices = instance->graph->vertices;
  if (!instance->fewest && !instance->lists)
    instance->colours = instance->free_colours = instance->colours - apex;
  /* A piece may need as many colours as the whole has, and must then keep them. */
  uint32_t upper = bounds_upper(run->bounds) + bounds_has_colouring(run->bounds);
  piece->remnant = remnant;
  piece->kernel = (Kernel){.instance = instance,
                           .bounds = bounds_new(vertices, level_of(run) - apex, upper - apex),
                           .crew = run->options->crew,
                           .seed = run->options->seed,
                           .label = vertices_of(remnant->members)[0],
                           .oracle_only = run->options->oracle_only,
                           .memory = &run->memory};
  piece->least_room = UINT32_MAX;
  for (uint32_t v = 0; reduced && v < vertices; v++)
    if (!palette_is_listed(instance, v))
      piece->least_room = MIN(piece->least_room, adjacency_degree(instance->graph, v) + apex);
}

static bool open_pieces(Campaign *campaign) {
  Run *run = campaign->run;
  const Instance *instance = run->instance;
  bool reduce = run->settings.reduce && !instance->equitable && !chooses_among_named_colours(run);
  if (!run->reduced_at || run->reduced_at > level_of(run))
    run->reduced_at = level_of(run);
  campaign->reduction = reduce ? reduction_new(instance, run->reduced_at, run->options->stop)
                               : reduction_new_trivial(instance);
  if (!campaign->reduction)
    return false;

  GPtrArray *remnants = campaign->reduction->remnants;
  g_autofree uint32_t *colouring = g_new(uint32_t, instance->graph->vertices);
  bool coloured = bounds_copy_colouring(run->bounds, colouring) > 0;
  g_autoptr(GArray) clique = bounds_copy_clique(run->bounds);
  Meter meter = meter_new(0, run->options->stop);
  campaign->pieces = g_new0(Piece, remnants->len + 1);
  while (campaign->count < remnants->len && meter_charge(&meter, WORK_MICROSECOND)) {
    Piece *piece = &campaign->pieces[campaign->count];
    open_piece(run, piece, remnants->pdata[campaign->count++], reduce);
    inherit_clique(piece, clique);
    colour_piece(piece, coloured ? colouring : NULL, &meter);
  }
  return !meter.interrupted;
}

/* Puts the pieces' colourings together, if `needed` colours would be an improvement. */
static void assemble(Campaign *campaign, uint32_t needed) {
  Run *run = campaign->run;
  if (needed >= bounds_upper(run->bounds))
    return;
  size_t vertices = run->instance->graph->vertices;
  g_autofree uint32_t *whole = g_new0(uint32_t, 2 * vertices);
  uint32_t *part = whole + vertices;
  for (Piece *piece = campaign->pieces; piece < campaign->pieces + campaign->count; piece++) {
    bounds_copy_colouring(piece->kernel.bounds, part);
    for (uint32_t v = 0; v < piece->remnant->members->len; v++)
      whole[vertices_of(piece->remnant->members)[v]] = part[v];
  }
  const GArray *removed = campaign->reduction->removed;
  for (uint32_t i = 0; i < removed->len; i++)
    whole[vertices_of(removed)[i]] = NO_COLOUR;
  /* A colouring that is already there is worth a moment more, even after the stop. */
  Meter meter = meter_new(0, run->options->stop);
  meter.next_look = GRACE;
  if (greedy_extend(run->instance, vertices_of(removed), removed->len, &meter, whole) &&
      bounds_offer_colouring(run->bounds, whole, palette_tidy(run->instance, whole)))
    notes_save(run);
}

/* Turns a subgraph of the piece into one of the whole that needs the apex's colours too. */
static GArray *lift_vertices(const Remnant *remnant, GArray *vertices) {
  for (uint32_t i = 0; vertices && i < vertices->len; i++)
    vertices_of(vertices)[i] = vertices_of(remnant->members)[vertices_of(vertices)[i]];
  if (!vertices)
    vertices = g_array_copy(remnant->members);
  return vertices_sort(g_array_append_vals(vertices, remnant->apex->data, remnant->apex->len));
}

static void lift_lower_bound(Run *run, const Piece *piece) {
  const Remnant *remnant = piece->remnant;
  Bounds *bounds = piece->kernel.bounds;
  /* Read before the reason, which another thread can only replace by one that is as strong. */
  uint32_t lower = bounds_lower(bounds) + remnant->apex->len;
  GArray *witness = NULL;
  Reason reason =
      lower > bounds_lower(run->bounds) ? bounds_copy_reason(bounds, &witness) : REASON_NONE;
  bool larger = bounds_clique_size(bounds) + remnant->apex->len > bounds_clique_size(run->bounds);
  if (larger) {
    g_autoptr(GArray) clique = lift_vertices(remnant, bounds_copy_clique(bounds));
    bounds_offer_clique(run->bounds, vertices_of(clique), clique->len);
  }
  if (reason != REASON_NONE) {
    witness = lift_vertices(remnant, witness);
    bounds_raise_lower(run->bounds, lower, reason, vertices_of(witness), witness->len);
    g_array_unref(witness);
  }
  if (larger || reason != REASON_NONE)
    notes_save(run);
}

static void report_progress(const Run *run) {
  const SolveOptions *options = run->options;
  if (options->progress)
    options->progress(options->progress_data, bounds_lower(run->bounds),
                      bounds_has_colouring(run->bounds) ? bounds_upper(run->bounds) : 0,
                      bounds_nodes(run->bounds));
}

static bool is_over(const Campaign *campaign) {
  return campaign->stale || campaign->error || run_is_settled(campaign->run) ||
         run_is_stopped(campaign->run);
}

static Course supervise(void *data, uint64_t work) {
  Campaign *campaign = data;
  Run *run = campaign->run;
  Piece *piece = campaign->visited;
  Bounds *bounds = piece->kernel.bounds;
  run->spent += work;
  bounds_add_nodes(run->bounds, bounds_take_nodes(bounds));
  bounds_check(bounds, campaign->error ? NULL : &campaign->error);
  lift_lower_bound(run, piece);
  if (campaign->alone)
    assemble(campaign, MAX(piece_needs(piece), campaign->rival));
  report_progress(run);
  campaign->stale |= level_of(run) > MAX(piece->least_room, run->reduced_at);
  if (is_over(campaign) || bounds_closed(bounds))
    return COURSE_END;
  bool enough = run->spent >= campaign->until || piece_needs(piece) <= campaign->rival;
  return enough ? COURSE_PAUSE : COURSE_GO_ON;
}

static void visit(Campaign *campaign, Piece *piece, uint64_t work) {
  Run *run = campaign->run;
  campaign->visited = piece;
  campaign->until = campaign->alone ? UINT64_MAX : run->spent + work;
  bounds_raise_lower(piece->kernel.bounds, level_of(run) - piece->remnant->apex->len, REASON_NONE,
                     NULL, 0);
  if (supervise(campaign, 0) != COURSE_END) {
    if (!piece->scheduler)
      piece->scheduler = scheduler_new(&piece->kernel, &run->settings);
    piece->hopeless = !scheduler_run(piece->scheduler, run->options->stop, supervise, campaign);
  }
  if (bounds_closed(piece->kernel.bounds))
    g_clear_pointer(&piece->scheduler, scheduler_free);
}

/* The most colours that any piece needs. Sets `rival` and `alone`. */
static uint32_t survey(Campaign *campaign) {
  uint32_t worst = 0, second = 0;
  for (size_t i = 0; i < campaign->count; i++) {
    uint32_t needs = piece_needs(&campaign->pieces[i]);
    second = MAX(second, MIN(worst, needs));
    worst = MAX(worst, needs);
  }
  campaign->alone = second < worst;
  campaign->rival = campaign->alone ? second : worst - 1;
  return worst;
}

/* True if it ends for some other reason than that the parts can do no more. */
static bool work_in_rounds(Campaign *campaign) {
  bool was_choosing = chooses_among_named_colours(campaign->run);
  for (size_t i = 0; i < campaign->count; i++)
    lift_lower_bound(campaign->run, &campaign->pieces[i]);
  for (uint64_t work = FIRST_VISIT;; work = MIN(work + work / 2, LONGEST_VISIT)) {
    uint32_t worst = survey(campaign);
    assemble(campaign, worst);
    if (is_over(campaign) || was_choosing != chooses_among_named_colours(campaign->run))
      return true;
    bool visited = false;
    for (Piece *piece = campaign->pieces; piece < campaign->pieces + campaign->count; piece++)
      if (piece_needs(piece) == worst && !piece->hopeless && !is_over(campaign)) {
        visit(campaign, piece, work);
        visited = true;
      }
    if (!visited)
      return false;
  }
}

bool pieces_work(Run *run, GError **error) {
  Campaign campaign = {.run = run};
  bool go_on = open_pieces(&campaign);
  notes_save(run);
  report_progress(run);
  go_on = go_on && work_in_rounds(&campaign);
  for (size_t i = 0; i < campaign.count; i++) {
    scheduler_free(campaign.pieces[i].scheduler);
    bounds_free(campaign.pieces[i].kernel.bounds);
  }
  g_free(campaign.pieces);
  reduction_free(campaign.reduction);
  run->reduced_at = 0;
  if (campaign.error)
    g_propagate_error(error, campaign.error);
  return go_on && !campaign.error;
}
