#include "graphs/evidence/verify/statement.h"

/* Takes numbers as 32 bits, lowest byte first. */
typedef struct {
  GChecksum *checksum;
  uint32_t waiting[1024];
  size_t count;
} Digest;

static void digest_flush(Digest *digest) {
  g_checksum_update(digest->checksum, (const guchar *)digest->waiting, 4 * digest->count);
  digest->count = 0;
}

static void digest_add(Digest *digest, uint32_t number) {
  digest->waiting[digest->count++] = GUINT32_TO_LE(number);
  if (digest->count == G_N_ELEMENTS(digest->waiting))
    digest_flush(digest);
}

static void digest_finish(Digest *digest, GString *line) {
  digest_flush(digest);
  g_string_append_printf(line, " %s", g_checksum_get_string(digest->checksum));
  g_checksum_free(digest->checksum);
}

/* A radix sort, since this may have to be done when the time is already up. */
static void sort_edges(uint64_t *edges, size_t count, uint32_t vertices) {
  g_autofree uint64_t *spare = g_new0(uint64_t, count + 1);
  uint64_t *from = edges, *to = spare;
  for (int half = 0; half < 64; half += 32)
    for (int shift = 0; shift < 32 && vertices >> shift; shift += 8) {
      size_t start[257] = {0};
      for (size_t i = 0; i < count; i++)
        start[(uint8_t)(from[i] >> (half + shift)) + 1]++;
      for (int byte = 0; byte < 256; byte++)
        start[byte + 1] += start[byte];
      for (size_t i = 0; i < count; i++)
        to[start[(uint8_t)(from[i] >> (half + shift))]++] = from[i];
      /* Both halves take as many passes, so the last one ends in `edges`. */
      uint64_t *sorted = to;
      to = from;
      from = sorted;
    }
}

char *statement_graph_line(const Statement *statement) {
  size_t count = nd_graph_edges(statement->graph);
  g_autofree uint64_t *edges = g_new(uint64_t, count + 1);
  for (size_t edge = 0; edge < count; edge++) {
    uint32_t ends[2];
    nd_graph_edge(statement->graph, edge, ends);
    edges[edge] = (uint64_t)MIN(ends[0], ends[1]) << 32 | MAX(ends[0], ends[1]);
  }
  /* Their order matters only when it numbers the items. */
  if (!statement->edges)
    sort_edges(edges, count, nd_graph_vertices(statement->graph));
  Digest digest = {.checksum = g_checksum_new(G_CHECKSUM_SHA256)};
  for (size_t edge = 0; edge < count; edge++) {
    digest_add(&digest, (edges[edge] >> 32) + 1);
    digest_add(&digest, (uint32_t)edges[edge] + 1);
  }
  GString *line = g_string_new(NULL);
  g_string_printf(line, "graph %u %zu", nd_graph_vertices(statement->graph), count);
  digest_finish(&digest, line);
  return g_string_free(line, FALSE);
}

static void describe_lists(const Statement *statement, GString *line) {
  const Lists *lists = statement->instance->lists;
  Digest digest = {.checksum = g_checksum_new(G_CHECKSUM_SHA256)};
  for (uint32_t item = 0; item < statement_items(statement); item++) {
    if (!lists->listed[item])
      continue;
    digest_add(&digest, item + 1);
    for (size_t i = lists->start[item]; i < lists->start[item + 1]; i++)
      digest_add(&digest, lists->colours[i] + 1);
    digest_add(&digest, 0);
  }
  g_string_append(line, " lists");
  digest_finish(&digest, line);
}

char *statement_problem_line(const Statement *statement) {
  const Instance *instance = statement->instance;
  GString *line = g_string_new(statement->edges ? "problem edges" : "problem vertices");
  if (statement->distance > 1)
    g_string_append_printf(line, " distance %u", statement->distance);
  if (instance->fewest)
    g_string_append(line, " fewest");
  else
    g_string_append_printf(line, " colours %u", instance->colours);
  if (!instance->fewest && instance->free_colours != instance->colours)
    g_string_append_printf(line, " free %u", instance->free_colours);
  if (instance->equitable)
    g_string_append(line, " equitable");
  if (instance->lists)
    describe_lists(statement, line);
  return g_string_free(line, FALSE);
}
