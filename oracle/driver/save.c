/* The stored form of a search. docs/compatibility.md describes it. */
#include "oracle/driver/state.h"

#include "suspendcore/support/pack.h"

#include <math.h>

static const char KIND[] = "saved search";
enum { VERSION = 1, COUNTERS = 14 };

typedef struct {
  uint64_t *field[COUNTERS];
} Counters;

/* One list serves for writing and reading, so that the two cannot drift apart. */
static Counters counters_of(Driver *driver) {
  Pass *pass = &driver->pass;
  NdStatistics *statistics = &driver->statistics;
  return (Counters){{&statistics->nodes, &statistics->failures, &statistics->solutions, &pass->seed,
                     &pass->number, &pass->nodes, &pass->limit, &pass->reported,
                     &pass->lightest_cut, &driver->next_serial, &driver->next_node,
                     &driver->at.depth, &driver->at.weight, &driver->at.node}};
}

static GBytes *label_of(const Driver *driver) {
  const char *label = driver->options.label ? driver->options.label : "";
  return g_bytes_new(label, strlen(label));
}

static void write_path(GByteArray *out, const uint64_t *values, size_t depth) {
  pack_number(out, depth);
  path_write(out, values, depth);
}

static GBytes *read_path(Unpacker *in) {
  return path_read(in, unpack_count(in));
}

static void write_reported(GByteArray *out, GHashTable *reported) {
  pack_number(out, reported ? g_hash_table_size(reported) : 0);
  if (!reported)
    return;
  GHashTableIter walk;
  g_hash_table_iter_init(&walk, reported);
  for (void *path; g_hash_table_iter_next(&walk, &path, NULL);)
    write_path(out, g_bytes_get_data(path, NULL), g_bytes_get_size(path) / sizeof(uint64_t));
}

static void read_reported(Unpacker *in, Driver *driver) {
  for (size_t left = unpack_count(in); left > 0 && !in->damaged; left--)
    driver_remember(driver, read_path(in));
}

/* A host may carry the running branch itself, and go on with it after loading. */
static void write_running(GByteArray *out, const Driver *driver) {
  pack_double(out, driver->at.cost);
  write_path(out, driver->path, driver->tracks_path ? driver->at.depth : 0);
}

static void read_running(Unpacker *in, Driver *driver) {
  driver->at.cost = unpack_double(in);
  g_autoptr(GBytes) path = read_path(in);
  size_t size = g_bytes_get_size(path);
  if (driver->tracks_path)
    driver->at.depth = size / sizeof *driver->path;
  pending_reserve_path(driver, driver->at.depth);
  if (driver->tracks_path && size > 0)
    memcpy(driver->path, g_bytes_get_data(path, NULL), size);
}

GBytes *driver_save(Driver *driver, GBytes *program, GError **error) {
  if (driver->error) {
    g_propagate_error(error, g_error_copy(driver->error));
    return NULL;
  }
  g_autoptr(GBytes) piece = driver_export(driver, error);
  if (!piece)
    return NULL;
  g_autoptr(GBytes) label = label_of(driver);
  GByteArray *out = g_byte_array_new();
  pack_bytes(out, label);
  pack_bytes(out, program);
  pack_number(out, driver->options.strategy);
  pack_number(out, driver->options.minimise);
  pack_double(out, driver->bound);
  Counters counters = counters_of(driver);
  for (size_t i = 0; i < COUNTERS; i++)
    pack_number(out, *counters.field[i]);
  write_running(out, driver);
  write_reported(out, driver->reported);
  pack_bytes(out, piece);
  g_autoptr(GBytes) content = g_byte_array_free_to_bytes(out);
  return pack_seal(KIND, VERSION, content);
}

static bool read_content(Driver *driver, GBytes *content, GBytes **out_program, GError **error) {
  Unpacker in = unpack_begin(content);
  g_autoptr(GBytes) label = unpack_bytes(&in);
  g_autoptr(GBytes) program = unpack_bytes(&in);
  driver_set_strategy(driver, unpack_below(&in, g_strv_length((char **)strategy_names)));
  driver->options.minimise = unpack_below(&in, 2);
  driver->bound = unpack_double(&in);
  Counters counters = counters_of(driver);
  for (size_t i = 0; i < COUNTERS; i++)
    *counters.field[i] = unpack_number(&in);
  read_running(&in, driver);
  read_reported(&in, driver);
  g_autoptr(GBytes) piece = unpack_bytes(&in);
  if (!unpack_end(&in) || !label || !piece || isnan(driver->bound) || isnan(driver->at.cost)) {
    g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "this %s is damaged", KIND);
    return false;
  }
  g_autoptr(GBytes) expected = label_of(driver);
  if (!g_bytes_equal(label, expected)) {
    g_set_error(error, ND_ERROR, ND_ERROR_INPUT, "this %s belongs to another problem", KIND);
    return false;
  }
  driver->options.seed = driver->pass.seed;
  if (!driver_adopt(driver, piece, error))
    return false;
  if (out_program)
    *out_program = g_steal_pointer(&program);
  return true;
}

bool driver_load(Driver *driver, GBytes *saved, GBytes **out_program, GError **error) {
  pending_clear(driver);
  g_clear_error(&driver->error);
  g_autoptr(GBytes) content = pack_unseal(KIND, VERSION, saved, &driver->error);
  if (!content || !read_content(driver, content, out_program, &driver->error)) {
    /* The error stays with the driver: half a search must not pass for an exhausted one. */
    g_propagate_error(error, g_error_copy(driver->error));
    return false;
  }
  driver_allow(driver, &driver->limits);
  return true;
}
