#include "oracle/branch/branch.h"

#include <math.h>

typedef enum { PATH_ABSENT, PATH_AS_BEFORE, PATH_FOLLOWS, PATH_FORMS } PathForm;

Branch *branch_new(BranchKind kind, const Choice *choice, GBytes *path) {
  Branch *branch = g_new(Branch, 1);
  *branch = (Branch){.kind = kind,
                     .choice = choice ? *choice : (Choice){.at.cost = -INFINITY},
                     .path = path ? g_bytes_ref(path) : NULL};
  return branch;
}

void branch_free(Branch *branch) {
  g_clear_pointer(&branch->path, g_bytes_unref);
  g_clear_pointer(&branch->written, g_bytes_unref);
  g_free(branch);
}

static void free_element(void *branch) {
  branch_free(branch);
}

GPtrArray *branch_array_new(void) {
  return g_ptr_array_new_with_free_func(free_element);
}

void path_write(GByteArray *out, const uint64_t *values, size_t depth) {
  for (size_t i = 0; i < depth; i++)
    pack_number(out, values[i]);
}

GBytes *path_read(Unpacker *in, size_t depth) {
  uint64_t *values = g_new(uint64_t, depth);
  for (size_t i = 0; i < depth; i++)
    values[i] = unpack_number(in);
  return g_bytes_new_take(values, depth * sizeof *values);
}

/* A stack is written from the top, so its paths are prefixes of the first: write that one once. */
static void write_path(GByteArray *out, const Branch *branch, const Branch *previous) {
  uint64_t depth = branch->choice.at.depth;
  if (!branch->path) {
    pack_number(out, PATH_ABSENT);
  } else if (previous && previous->path == branch->path && depth <= previous->choice.at.depth) {
    pack_number(out, PATH_AS_BEFORE);
  } else {
    pack_number(out, PATH_FOLLOWS);
    path_write(out, g_bytes_get_data(branch->path, NULL), depth);
  }
}

GBytes *piece_write(const GPtrArray *branches) {
  GByteArray *out = g_byte_array_new();
  pack_number(out, branches->len);
  for (guint i = 0; i < branches->len; i++) {
    const Branch *branch = branches->pdata[i];
    const Choice *choice = &branch->choice;
    pack_number(out, branch->kind);
    pack_number(out, choice->rest.bits);
    pack_number(out, choice->rest.next);
    pack_number(out, choice->rest.end);
    pack_number(out, choice->at.depth);
    pack_double(out, choice->at.cost);
    pack_number(out, choice->at.weight);
    pack_number(out, choice->at.node);
    pack_number(out, branch->serial);
    write_path(out, branch, i ? branches->pdata[i - 1] : NULL);
    pack_bytes(out, branch->written);
  }
  return g_byte_array_free_to_bytes(out);
}

static GBytes *read_path(Unpacker *in, uint64_t depth, const Branch *previous) {
  PathForm form = unpack_below(in, PATH_FORMS);
  if (form == PATH_AS_BEFORE && previous && previous->path && depth <= previous->choice.at.depth)
    return g_bytes_ref(previous->path);
  if (form == PATH_FOLLOWS && depth <= in->left)
    return path_read(in, depth);
  in->damaged |= form != PATH_ABSENT;
  return NULL;
}

static bool is_sound(const Branch *branch) {
  const Choice *choice = &branch->choice;
  if (isnan(choice->at.cost) || (choice->rest.bits && choice->rest.end))
    return false;
  if (branch->kind == BRANCH_ROOT)
    return choice->at.depth == 0 && !branch->written;
  return (branch->path || branch->written) &&
         alternatives_empty(&choice->rest) == (branch->kind == BRANCH_SOLUTION);
}

GPtrArray *piece_read(GBytes *piece) {
  Unpacker in = unpack_begin(piece);
  g_autoptr(GPtrArray) branches = branch_array_new();
  const Branch *previous = NULL;
  for (size_t left = unpack_count(&in); left > 0 && !in.damaged; left--) {
    Branch *branch = branch_new(unpack_below(&in, BRANCH_SOLUTION + 1), NULL, NULL);
    Choice *choice = &branch->choice;
    choice->rest.bits = unpack_number(&in);
    choice->rest.next = unpack_number(&in);
    choice->rest.end = unpack_number(&in);
    choice->at.depth = unpack_number(&in);
    choice->at.cost = unpack_double(&in);
    choice->at.weight = unpack_number(&in);
    choice->at.node = unpack_number(&in);
    branch->serial = unpack_number(&in);
    branch->path = read_path(&in, choice->at.depth, previous);
    branch->written = unpack_bytes(&in);
    in.damaged |= !is_sound(branch);
    g_ptr_array_add(branches, branch);
    previous = branch;
  }
  return unpack_end(&in) ? g_steal_pointer(&branches) : NULL;
}

GBytes *piece_of_root(void) {
  g_autoptr(GPtrArray) branches = branch_array_new();
  g_ptr_array_add(branches, branch_new(BRANCH_ROOT, NULL, NULL));
  return piece_write(branches);
}

GBytes *piece_split(GBytes **piece) {
  g_autoptr(GPtrArray) branches = piece_read(*piece);
  if (!branches || branches->len == 0)
    return NULL;
  Branch *oldest = branches->pdata[branches->len - 1];
  if (oldest->kind != BRANCH_CHOICE || oldest->written ||
      (branches->len == 1 && alternatives_count(&oldest->choice.rest) == 1))
    return NULL;

  g_autoptr(GPtrArray) given = branch_array_new();
  Choice later = {alternatives_halve(&oldest->choice.rest), oldest->choice.at};
  g_ptr_array_add(given, branch_new(BRANCH_CHOICE, &later, oldest->path));
  if (alternatives_empty(&oldest->choice.rest))
    g_ptr_array_remove_index(branches, branches->len - 1);
  g_bytes_unref(*piece);
  *piece = piece_write(branches);
  return piece_write(given);
}
