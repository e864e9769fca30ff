#include "oracle/job/snapshot.h"

#include "oracle/branch/branch.h"
#include "suspendcore/support/pack.h"

Snapshot *snapshot_new(void) {
  Snapshot *snapshot = g_new0(Snapshot, 1);
  snapshot->pieces = g_ptr_array_new_with_free_func(bytes_release);
  return snapshot;
}

void snapshot_free(Snapshot *snapshot) {
  g_clear_pointer(&snapshot->tally, g_bytes_unref);
  g_ptr_array_unref(snapshot->pieces);
  g_free(snapshot);
}

GBytes *snapshot_write(const Snapshot *snapshot) {
  GByteArray *out = g_byte_array_new();
  pack_number(out, snapshot->found);
  pack_number(out, snapshot->statistics.nodes);
  pack_number(out, snapshot->statistics.failures);
  pack_number(out, snapshot->statistics.solutions);
  pack_bytes(out, snapshot->tally);
  pack_number(out, snapshot->pieces->len);
  for (guint i = 0; i < snapshot->pieces->len; i++)
    pack_bytes(out, snapshot->pieces->pdata[i]);
  return g_byte_array_free_to_bytes(out);
}

Snapshot *snapshot_read(GBytes *written) {
  g_autoptr(Snapshot) snapshot = snapshot_new();
  Unpacker in = unpack_begin(written);
  snapshot->found = unpack_below(&in, 2);
  snapshot->statistics.nodes = unpack_number(&in);
  snapshot->statistics.failures = unpack_number(&in);
  snapshot->statistics.solutions = unpack_number(&in);
  snapshot->tally = unpack_bytes(&in);
  for (size_t left = unpack_count(&in); left > 0; left--) {
    g_autoptr(GBytes) piece = unpack_bytes(&in);
    g_autoptr(GPtrArray) branches = piece ? piece_read(piece) : NULL;
    if (!branches)
      return NULL;
    if (branches->len > 0)
      g_ptr_array_add(snapshot->pieces, g_steal_pointer(&piece));
  }
  return unpack_end(&in) ? g_steal_pointer(&snapshot) : NULL;
}
