/* Changing part of a large list, dict or string costs nothing for the rest of it.
 *
 * A snapshot shares a variable's value, which makes Tcl copy all of it on the next change. So the
 * copy is put in a box. Snapshots hold the box in place of the value, the value is changed where it
 * is, and the trail has an Edit to take each change back before any earlier snapshot is used. If
 * anything but the box and its variable has the value by then, the box gets a copy to change. */
#include "suspendcore/tcl/internals/private.h"

struct Edit {
  Box *box;
  int index;     /* in a list; or in a string, the byte where its tail begins */
  Tcl_Obj *key;  /* in a dict */
  Tcl_Obj *item; /* NULL: there is none */
};

void box_release(Box *box) {
  if (box && --box->references == 0) {
    value_release(box->value);
    g_free(box);
  }
}

static void close_box(Trail *trail, int at) {
  box_release(trail->boxes[at]);
  trail->boxes[at] = trail->boxes[--trail->box_count];
}

void box_open(Box *box) {
  Trail *trail = box->frame->trail;
  box->references++;
  for (int at = trail->box_count - 1; at >= 0; at--) {
    if (trail->boxes[at]->cell == box->cell) {
      close_box(trail, at);
    }
  }
  if (trail->box_count == MOST_OPEN_BOXES) {
    close_box(trail, 0);
  }
  trail->boxes[trail->box_count++] = box;
}

void box_close_all(Trail *trail, const OwnFrame *frame) {
  for (int at = trail->box_count - 1; at >= 0; at--) {
    if (trail->boxes[at]->frame == frame) {
      close_box(trail, at);
    }
  }
}

Box *box_find(const Trail *trail, Tcl_Obj *const *cell) {
  for (int at = 0; at < trail->box_count; at++) {
    if (trail->boxes[at]->cell == cell && trail->boxes[at]->value == *cell) {
      return trail->boxes[at];
    }
  }
  return NULL;
}

/* By bytes alone: Tcl's own appending may encode the string afresh, and so move the tails. */
static Tcl_Obj *exchange_tail(Tcl_Obj *value, const Edit *edit) {
  int old_length = value->length - edit->index;
  Tcl_Obj *old = old_length ? Tcl_NewStringObj(value->bytes + edit->index, old_length) : NULL;
  int length = 0;
  const char *tail = edit->item ? Tcl_GetStringFromObj(edit->item, &length) : "";
  Tcl_SetObjLength(value, edit->index + length);
  memcpy(value->bytes + edit->index, tail, length);
  return value_retain(old);
}

static Tcl_Obj *exchange_item(Tcl_Obj *value, Edit *edit) {
  Tcl_Obj *old = NULL;
  if (edit->key) {
    Tcl_DictObjGet(NULL, value, edit->key, &old);
  } else {
    old = value_item(value, edit->index);
  }
  value_retain(old);
  if (!edit->key) {
    Tcl_ListObjReplace(NULL, value, edit->index, old != NULL, edit->item != NULL, &edit->item);
  } else if (edit->item) {
    Tcl_DictObjPut(NULL, value, edit->key, edit->item);
  } else {
    Tcl_DictObjRemove(NULL, value, edit->key);
  }
  return old;
}

/* Exchanges the edit's item with the one in `value`, which is changed whoever has it. */
static void exchange(Tcl_Obj *value, BoxKind kind, Edit *edit) {
  int holders = value->refCount;
  value->refCount = 1;
  Tcl_Obj *old = kind == BOX_TEXT ? exchange_tail(value, edit) : exchange_item(value, edit);
  value->refCount = holders;
  value_release(edit->item);
  edit->item = old;
}

void edit_reverse(Edit *edit) {
  Box *box = edit->box;
  bool in_variable = *box->cell == box->value;
  if (box->value->refCount > 1 + in_variable) {
    value_assign(&box->value, Tcl_DuplicateObj(box->value));
    if (in_variable) {
      value_assign(box->cell, box->value);
    }
  }
  exchange(box->value, box->kind, edit);
}

void edit_free(Edit *edit) {
  edit->box->edits--;
  box_release(edit->box);
  value_release(edit->key);
  value_release(edit->item);
  g_free(edit);
}

static void copy_value(OwnFrame *frame, Tcl_Obj **cell, BoxKind kind, int size) {
  Trail *trail = frame->trail;
  value_assign(cell, Tcl_DuplicateObj(*cell));
  if (trail->stamp && size >= SMALLEST_BOXED) {
    Box *box = g_new(Box, 1);
    *box = (Box){.is_box = true,
                 .kind = kind,
                 .value = value_retain(*cell),
                 .frame = frame,
                 .cell = cell,
                 .stamp = trail->stamp};
    box_open(box);
  }
}

static Tcl_Obj *change(OwnFrame *frame, int slot, BoxKind kind, int size, Edit edit) {
  Tcl_Obj **cell = slot_cell((Slot *)&frame->locals[slot]);
  Trail *trail = frame->trail;
  Box *box = box_find(trail, cell);
  /* A copy now and then bounds the trail of a loop that makes no choice. */
  if (box && ((*cell)->refCount > 2 || box->kind != kind || box->edits > size)) {
    box = NULL;
  }
  if (!box && Tcl_IsShared(*cell)) {
    bool is_own = !frame->locals[slot].flags;
    copy_value(frame, cell, kind, is_own ? size : 0);
  }
  edit.box = box;
  value_retain(edit.item);
  exchange(*cell, kind, &edit);
  if (box && box->stamp < trail->stamp) {
    box->references++;
    box->edits++;
    value_retain(edit.key);
    trail_save_edit(trail, g_memdup2(&edit, sizeof edit), box->stamp);
  } else {
    value_release(edit.item);
  }
  return *cell;
}

Tcl_Obj *frame_edit(Frame *frame, int slot, int index, Tcl_Obj *key, Tcl_Obj *item) {
  OwnFrame *own = (OwnFrame *)frame;
  Tcl_Obj **cell = slot_cell((Slot *)&own->locals[slot]);
  int size = cell && *cell && !key ? value_length(*cell) : -1;
  if (cell && *cell && key && Tcl_DictObjSize(NULL, *cell, &size) != TCL_OK) {
    return NULL;
  }
  if (size < 0 || index > size) {
    return NULL;
  }
  Edit edit = {.index = index < 0 ? size : index, .key = key, .item = item};
  return change(own, slot, key ? BOX_DICT : BOX_LIST, size, edit);
}

/* Tcl keeps other strings as characters or as binary data, and knows best how to extend those. */
static bool is_worth_boxing(const Tcl_Obj *string, Tcl_Obj *tail) {
  return string->bytes && string->length >= SHORTEST_BOXED_TEXT && Tcl_IsShared(string) &&
         Tcl_GetString(tail) && tail->length < G_MAXINT - string->length;
}

Tcl_Obj *frame_append(Frame *frame, int slot, Tcl_Obj *text) {
  OwnFrame *own = (OwnFrame *)frame;
  Tcl_Obj **cell = slot_cell((Slot *)&own->locals[slot]);
  if (!cell || !*cell) {
    return NULL;
  }
  if (is_worth_boxing(*cell, text)) {
    int length = (*cell)->length;
    return change(own, slot, BOX_TEXT, length, (Edit){.index = length, .item = text});
  }
  if (Tcl_IsShared(*cell)) {
    value_assign(cell, Tcl_DuplicateObj(*cell));
  }
  Tcl_AppendObjToObj(*cell, text);
  return *cell;
}
