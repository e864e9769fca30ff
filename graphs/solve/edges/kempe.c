#include "graphs/solve/edges/kempe.h"

#include "suspendcore/support/random.h"

#include <string.h>

enum { WORK_BETWEEN_CLOCK_READINGS = 1 << 16, COMMON_COLOUR_TRIES = 4 };

/* A partial colouring. Each vertex has a hash table from colour to arc with as many chains as it
 * has edges, so that one hub does not make every vertex pay for all the colours. */
typedef struct {
  const Incidence *graph;
  uint32_t colours;
  uint32_t *colour; /* For each edge, or NO_COLOUR. */
  uint32_t *chain;  /* The first arc of each chain, laid out like graph->arcs. */
  uint32_t *next;   /* For each arc, the next on its chain. */
  uint32_t *cursor; /* For each vertex, where the hunt for a missing colour goes on from. */
  GArray *path;     /* The arcs of the path last traced. */
  uint32_t *fan_of; /* For each vertex, the last edge whose fan it was in, plus one. */
  Random random;
  uint64_t work, next_clock_reading;
  const NdStop *stop;
  bool stopped;
} Painter;

static void painter_clear(Painter *painter) {
  g_free(painter->chain);
  g_free(painter->next);
  g_free(painter->cursor);
  g_free(painter->fan_of);
  g_array_unref(painter->path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Painter, painter_clear)

static Painter painter_new(const Incidence *graph, uint32_t *colour, uint32_t colours,
                           const NdStop *stop) {
  Painter painter = {.graph = graph,
                     .colours = colours,
                     .colour = colour,
                     .chain = g_new(uint32_t, 2 * graph->edges + 1),
                     .next = g_new(uint32_t, 2 * graph->edges + 1),
                     .cursor = g_new0(uint32_t, graph->vertices + 1),
                     .fan_of = g_new0(uint32_t, graph->vertices + 1),
                     .path = g_array_new(false, false, sizeof(uint32_t)),
                     .next_clock_reading = WORK_BETWEEN_CLOCK_READINGS,
                     .stop = stop};
  memset(painter.chain, 0xff, (2 * graph->edges + 1) * sizeof(uint32_t));
  return painter;
}

static bool must_stop(Painter *painter) {
  if (!painter->stopped && painter->work >= painter->next_clock_reading) {
    painter->next_clock_reading = painter->work + WORK_BETWEEN_CLOCK_READINGS;
    painter->stopped = nd_stop_due(painter->stop);
  }
  return painter->stopped;
}

static uint32_t *chain_of(const Painter *painter, uint32_t vertex, uint32_t colour) {
  const Incidence *graph = painter->graph;
  return &painter->chain[graph->start[vertex] + colour % incidence_degree(graph, vertex)];
}

/* The arc of this colour that leaves the vertex, or NO_ARC if the colour is missing there. */
static uint32_t arc_with(Painter *painter, uint32_t vertex, uint32_t colour) {
  uint32_t arc = *chain_of(painter, vertex, colour);
  while (arc != NO_ARC && painter->colour[arc / 2] != colour)
    arc = painter->next[arc];
  painter->work++;
  return arc;
}

static void paint(Painter *painter, uint32_t edge, uint32_t colour) {
  painter->colour[edge] = colour;
  for (uint32_t arc = 2 * edge; arc < 2 * edge + 2; arc++) {
    uint32_t *chain = chain_of(painter, painter->graph->ends[arc], colour);
    painter->next[arc] = *chain;
    *chain = arc;
  }
}

/* Gives the colour that the edge had. */
static uint32_t strip(Painter *painter, uint32_t edge) {
  uint32_t colour = painter->colour[edge];
  for (uint32_t arc = 2 * edge; arc < 2 * edge + 2; arc++) {
    uint32_t *link = chain_of(painter, painter->graph->ends[arc], colour);
    while (*link != arc)
      link = &painter->next[*link];
    *link = painter->next[arc];
  }
  painter->colour[edge] = NO_COLOUR;
  return colour;
}

/* There must be one. Calls in a row give the different ones in turn. */
static uint32_t missing_at(Painter *painter, uint32_t vertex) {
  while (true) {
    uint32_t colour = painter->cursor[vertex] < painter->colours ? painter->cursor[vertex] : 0;
    painter->cursor[vertex] = colour + 1;
    if (arc_with(painter, vertex, colour) == NO_ARC)
      return colour;
  }
}

/* Follows `first`, `second`, `first`... from a vertex that misses `second`. Gives the far end. */
static uint32_t trace_path(Painter *painter, uint32_t vertex, uint32_t first, uint32_t second) {
  g_array_set_size(painter->path, 0);
  while (true) {
    uint32_t arc = arc_with(painter, vertex, painter->path->len % 2 ? second : first);
    if (arc == NO_ARC)
      return vertex;
    g_array_append_val(painter->path, arc);
    vertex = painter->graph->ends[arc ^ 1];
  }
}

static void swap_path(Painter *painter, uint32_t first, uint32_t second) {
  const uint32_t *arcs = (const uint32_t *)painter->path->data;
  for (guint i = 0; i < painter->path->len; i++)
    strip(painter, arcs[i] / 2);
  for (guint i = 0; i < painter->path->len; i++)
    paint(painter, arcs[i] / 2, i % 2 ? first : second);
}

/* König's step. It fails only when the path closes an odd cycle with the edge. */
static bool paint_by_swap(Painter *painter, uint32_t edge) {
  const Incidence *graph = painter->graph;
  uint32_t u = graph->ends[2 * edge], v = graph->ends[2 * edge + 1];
  uint32_t busier = incidence_degree(graph, u) > incidence_degree(graph, v) ? u : v;
  uint32_t other = u ^ v ^ busier, wanted = NO_COLOUR;
  for (int i = 0; i < COMMON_COLOUR_TRIES; i++) {
    uint32_t colour = missing_at(painter, busier);
    if (arc_with(painter, other, colour) == NO_ARC) {
      paint(painter, edge, colour);
      return true;
    }
    if (colour == wanted)
      break;
    wanted = colour;
  }
  uint32_t spare = missing_at(painter, other);
  if (trace_path(painter, other, wanted, spare) == busier)
    return false;
  swap_path(painter, wanted, spare);
  paint(painter, edge, wanted);
  return true;
}

/* Paints the edge at the cost of a neighbouring one, which it gives: a random walk for the gap. */
static uint32_t displace(Painter *painter, uint32_t edge) {
  uint32_t arc = 2 * edge + random_below(&painter->random, 2);
  uint32_t from = painter->graph->ends[arc], to = painter->graph->ends[arc ^ 1];
  /* Without a swap now and then, the gap could circle for ever on two colours. */
  uint32_t missing = missing_at(painter, from);
  uint32_t any = random_below(&painter->random, painter->colours);
  if (any != missing && random_below(&painter->random, 4) == 0) {
    trace_path(painter, from, any, missing);
    swap_path(painter, any, missing);
    return edge;
  }
  uint32_t rival = arc_with(painter, to, missing);
  if (rival == NO_ARC)
    return edge;
  strip(painter, rival / 2);
  paint(painter, edge, missing);
  return rival / 2;
}

/* Moves each colour of the fan one edge back, up to the first edge that can take `last`. */
static bool rotate_fan(Painter *painter, const GArray *fan, uint32_t last) {
  const uint32_t *arcs = (const uint32_t *)fan->data, *ends = painter->graph->ends;
  guint end = 0;
  while (end < fan->len && arc_with(painter, ends[arcs[end] ^ 1], last) != NO_ARC)
    end++;
  if (end == fan->len)
    return false;
  for (guint i = 0; i < end; i++)
    paint(painter, arcs[i] / 2, strip(painter, arcs[i + 1] / 2));
  paint(painter, arcs[end] / 2, last);
  return true;
}

/* Vizing's step, in Misra and Gries's form. It always succeeds on a simple graph with a colour
 * to spare at every vertex; otherwise it may fail, and then leaves the colouring as it was. */
static bool paint_by_fan(Painter *painter, uint32_t edge) {
  const Incidence *graph = painter->graph;
  uint32_t arc = 2 * edge, hub = graph->ends[arc], colour = NO_COLOUR;
  g_autoptr(GArray) fan = g_array_new(false, false, sizeof(uint32_t));
  while (arc != NO_ARC && painter->fan_of[graph->ends[arc ^ 1]] != edge + 1) {
    uint32_t tip = graph->ends[arc ^ 1];
    if (fan->len > 0 && incidence_degree(graph, tip) >= painter->colours)
      break;
    painter->fan_of[tip] = edge + 1;
    g_array_append_val(fan, arc);
    colour = missing_at(painter, tip);
    arc = arc_with(painter, hub, colour);
  }
  bool closed = arc == NO_ARC;
  for (guint i = 0; i < fan->len; i++) {
    closed |= g_array_index(fan, uint32_t, i) == arc;
    painter->fan_of[graph->ends[g_array_index(fan, uint32_t, i) ^ 1]] = 0;
  }
  if (!closed)
    return false;
  uint32_t spare = missing_at(painter, hub);
  if (arc != NO_ARC) {
    trace_path(painter, hub, colour, spare);
    swap_path(painter, colour, spare);
  }
  return rotate_fan(painter, fan, colour);
}

/* For finishing when the time is up. Each vertex has a bit for every colour below twice its degree,
 * or a few more. From then on the hash tables are kept up only for the colours beyond those. */
typedef struct {
  Painter *painter;
  uint32_t *start; /* Where each vertex's words are in `taken`. */
  uint64_t *taken;
} Hurry;

static uint32_t words_at(const Hurry *hurry, uint32_t vertex) {
  return hurry->start[vertex + 1] - hurry->start[vertex];
}

static bool is_taken(Hurry *hurry, uint32_t vertex, uint32_t colour) {
  if (colour / 64 >= words_at(hurry, vertex))
    return arc_with(hurry->painter, vertex, colour) != NO_ARC;
  return hurry->taken[hurry->start[vertex] + colour / 64] >> colour % 64 & 1;
}

static void take(Hurry *hurry, uint32_t vertex, uint32_t colour) {
  if (colour / 64 < words_at(hurry, vertex))
    hurry->taken[hurry->start[vertex] + colour / 64] |= UINT64_C(1) << colour % 64;
}

/* First fit, by the bits alone unless one end is much busier than the other. */
static void paint_greedily(Hurry *hurry, uint32_t edge) {
  Painter *painter = hurry->painter;
  uint32_t u = painter->graph->ends[2 * edge], v = painter->graph->ends[2 * edge + 1];
  for (uint32_t w = 0; w < MIN(words_at(hurry, u), words_at(hurry, v)); w++) {
    uint64_t missing = ~(hurry->taken[hurry->start[u] + w] | hurry->taken[hurry->start[v] + w]);
    if (missing) {
      painter->colour[edge] = 64 * w + __builtin_ctzll(missing);
      painter->colours = MAX(painter->colours, painter->colour[edge] + 1);
      return;
    }
  }
  uint32_t busier = words_at(hurry, u) > words_at(hurry, v) ? u : v;
  uint32_t colour = painter->cursor[busier] % painter->colours, tried = 0;
  while (is_taken(hurry, busier, colour) || is_taken(hurry, u ^ v ^ busier, colour))
    colour = ++tried < painter->colours ? (colour + 1) % painter->colours : painter->colours++;
  painter->cursor[busier] = colour + 1;
  paint(painter, edge, colour);
}

static void finish_greedily(Painter *painter) {
  const Incidence *graph = painter->graph;
  g_autofree uint32_t *start = g_new0(uint32_t, graph->vertices + 1);
  for (uint32_t v = 0; v < graph->vertices; v++)
    start[v + 1] = start[v] + incidence_degree(graph, v) / 32 + 1;
  g_autofree uint64_t *taken = g_new0(uint64_t, start[graph->vertices] + 1);
  Hurry hurry = {painter, start, taken};
  for (int painted = 1; painted >= 0; painted--)
    for (uint32_t edge = 0; edge < graph->edges; edge++) {
      if ((painter->colour[edge] != NO_COLOUR) != painted)
        continue;
      if (!painted)
        paint_greedily(&hurry, edge);
      take(&hurry, graph->ends[2 * edge], painter->colour[edge]);
      take(&hurry, graph->ends[2 * edge + 1], painter->colour[edge]);
    }
}

/* If the stop falls due, this edge or another is left without a colour. */
static void paint_edge(Painter *painter, uint32_t edge) {
  uint64_t edges = painter->graph->edges;
  uint64_t patience = MIN(20 * edges * painter->colours, 100000000) + 20 * edges;
  uint64_t give_up = painter->work + patience;
  while (!must_stop(painter)) {
    if (paint_by_swap(painter, edge) || paint_by_fan(painter, edge))
      return;
    if (painter->work < give_up) {
      edge = displace(painter, edge);
    } else {
      painter->colours++;
      give_up = painter->work + patience;
    }
  }
}

uint32_t *kempe_colour(const Incidence *graph, uint32_t *colours, uint64_t seed,
                       const NdStop *stop) {
  uint32_t *colouring = g_new(uint32_t, graph->edges + 1);
  g_auto(Painter) painter = painter_new(graph, colouring, *colours, stop);
  painter.random.state = seed;
  memset(colouring, 0xff, graph->edges * sizeof *colouring);
  for (uint32_t edge = 0; edge < graph->edges && !painter.stopped; edge++)
    paint_edge(&painter, edge);
  if (painter.stopped)
    finish_greedily(&painter);
  *colours = painter.colours;
  return colouring;
}

typedef struct {
  uint32_t size;
  GArray *edges; /* Every edge of the class, and some that have since left it. */
} Class;

/* Swaps the path that starts with this arc, if it has one more edge of `larger`. */
static void hand_over_edge(Painter *painter, Class *classes, uint32_t arc, uint32_t smaller) {
  uint32_t larger = painter->colour[arc / 2], vertex = painter->graph->ends[arc];
  if (arc_with(painter, vertex, smaller) != NO_ARC)
    return;
  trace_path(painter, vertex, larger, smaller);
  if (painter->path->len % 2 == 0)
    return;
  swap_path(painter, larger, smaller);
  for (guint i = 0; i < painter->path->len; i++) {
    uint32_t edge = g_array_index(painter->path, uint32_t, i) / 2;
    g_array_append_val(classes[painter->colour[edge]].edges, edge);
  }
  classes[larger].size--;
  classes[smaller].size++;
}

/* The larger class has at least as many such paths as it has edges to spare (de Werra). */
static void even_out(Painter *painter, Class *classes, uint32_t larger, uint32_t smaller) {
  GArray *edges = classes[larger].edges;
  for (guint i = edges->len; i-- > 0 && classes[larger].size > classes[smaller].size + 1;) {
    if (must_stop(painter))
      return;
    uint32_t edge = g_array_index(edges, uint32_t, i);
    for (uint32_t side = 0; side < 2 && painter->colour[edge] == larger; side++)
      hand_over_edge(painter, classes, 2 * edge + side, smaller);
    if (painter->colour[edge] != larger)
      g_array_remove_index_fast(edges, i);
  }
}

static bool even_out_all(Painter *painter, Class *classes) {
  while (!must_stop(painter)) {
    uint32_t largest = 0, smallest = 0;
    for (uint32_t colour = 0; colour < painter->colours; colour++) {
      largest = classes[colour].size > classes[largest].size ? colour : largest;
      smallest = classes[colour].size < classes[smallest].size ? colour : smallest;
    }
    if (classes[largest].size <= classes[smallest].size + 1)
      return true;
    painter->work += painter->colours;
    even_out(painter, classes, largest, smallest);
  }
  return false;
}

bool kempe_balance(const Incidence *graph, uint32_t *colouring, uint32_t colours,
                   const NdStop *stop) {
  g_auto(Painter) painter = painter_new(graph, colouring, colours, stop);
  g_autofree Class *classes = g_new0(Class, colours + 1);
  for (uint32_t colour = 0; colour < colours; colour++)
    classes[colour].edges = g_array_new(false, false, sizeof(uint32_t));
  for (uint32_t edge = 0; edge < graph->edges && !must_stop(&painter); edge++) {
    painter.work++;
    paint(&painter, edge, colouring[edge]);
    classes[colouring[edge]].size++;
    g_array_append_val(classes[colouring[edge]].edges, edge);
  }
  bool even = even_out_all(&painter, classes);
  for (uint32_t colour = 0; colour < colours; colour++)
    g_array_unref(classes[colour].edges);
  return even;
}
