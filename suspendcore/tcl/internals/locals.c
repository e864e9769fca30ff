/* A frame's variables as the fields of a stored frame, and back. */
#include "suspendcore/tcl/internals/private.h"

typedef struct {
  Internals *internals;
  CallFrame *frame;
  Tcl_Obj *scalars;
  Tcl_Obj *arrays;
  Tcl_Obj *links;
  Tcl_Obj *traces;
} Store;

static Tcl_Obj *name_in_frame(const CallFrame *frame, Var *variable) {
  if (TclIsVarInHash(variable)) {
    return private_entry(variable)->key.objPtr;
  }
  return private_names(frame->localCachePtr)[variable - frame->compiledLocals];
}

/* An element does not know its array, so that has to be searched for. */
static Var *find_in_namespaces(Namespace *space, Var *target) {
  Var *holder = variable_holder_in_table(&space->varTable, target);
  Tcl_HashSearch search;
  Tcl_HashTable *children = TclGetNamespaceChildTable((Tcl_Namespace *)space);
  for (Tcl_HashEntry *child = Tcl_FirstHashEntry(children, &search); child && !holder;
       child = Tcl_NextHashEntry(&search)) {
    holder = find_in_namespaces(Tcl_GetHashValue(child), target);
  }
  return holder;
}

static Var *describe_local(const Store *store, Var *target, Tcl_Obj *link) {
  for (CallFrame *at = store->frame; at; at = at->callerVarPtr) {
    Var *holder = variable_holder(at, target);
    if (holder) {
      value_append_field(link, "variable", name_in_frame(at, holder));
      value_append_field(link, "up", Tcl_NewIntObj(store->frame->level - at->level));
      value_append_field(link, "in", frame_name(store->internals->interp, (Frame *)at));
      return holder;
    }
  }
  return NULL;
}

static Var *describe_shared(const Store *store, Var *target, Tcl_Obj *link) {
  Namespace *global = private_interp(store->internals->interp)->globalNsPtr;
  Var *holder = TclIsVarArrayElement(target) ? find_in_namespaces(global, target) : target;
  const Namespace *space = holder ? TclGetVarNsPtr(holder) : NULL;
  if (!space) {
    return NULL;
  }
  /* An object's namespace has another name in another process. */
  bool in_object =
      space == store->frame->nsPtr && frame_kind((Frame *)store->frame) == FRAME_METHOD;
  value_append_field(link, "variable", private_entry(holder)->key.objPtr);
  value_append_field(link, "namespace", value_of(in_object ? "" : space->fullName));
  return holder;
}

static void store_link(const Store *store, Tcl_Obj *name, Var *target) {
  if (TclIsVarDeadHash(target)) {
    return;
  }
  Tcl_Obj *link = value_retain(Tcl_NewObj());
  bool in_namespace = !TclIsVarArrayElement(target) && TclGetVarNsPtr(target);
  Var *holder = in_namespace ? NULL : describe_local(store, target, link);
  holder = holder ? holder : describe_shared(store, target, link);
  if (holder && holder != target) {
    value_append_field(link, "element", private_entry(target)->key.objPtr);
  }
  if (holder) {
    value_append(store->links, name);
    value_append(store->links, link);
  }
  value_release(link);
}

static void store_traces(const Store *store, Var *variable, Tcl_Obj *name, Tcl_Obj *key) {
  Tcl_Obj *traces = TclIsVarTraced(variable) ? traces_get(store->internals, variable) : NULL;
  if (traces) {
    value_append(store->traces,
                 key ? Tcl_ObjPrintf("%s(%s)", Tcl_GetString(name), Tcl_GetString(key)) : name);
    value_append(store->traces, traces);
  }
}

static void store_array(const Store *store, Tcl_Obj *name, Var *array) {
  Tcl_Obj *elements = Tcl_NewObj();
  Tcl_HashSearch search;
  for (Var *at = private_first(array->value.tablePtr, &search); at; at = private_next(&search)) {
    if (at->value.objPtr) {
      value_append(elements, private_entry(at)->key.objPtr);
      value_append(elements, at->value.objPtr);
    }
    store_traces(store, at, name, private_entry(at)->key.objPtr);
  }
  value_append(store->arrays, name);
  value_append(store->arrays, elements);
}

static void store_variable(const Store *store, Var *variable) {
  Tcl_Obj *name = name_in_frame(store->frame, variable);
  if (!name) {
    return;
  }
  if (TclIsVarLink(variable)) {
    store_link(store, name, variable->value.linkPtr);
  } else if (TclIsVarArray(variable)) {
    store_array(store, name, variable);
  } else if (variable->value.objPtr) {
    value_append(store->scalars, name);
    value_append(store->scalars, variable->value.objPtr);
  }
  store_traces(store, variable, name, NULL);
}

/* Of two arguments with one name, as in `{_ _ op}`, only the first can be reached. */
static bool is_hidden(Frame *frame, int slot) {
  const CallFrame *call = private_frame(frame);
  Tcl_Obj **names = private_names(call->localCachePtr);
  for (int i = 0; slot < call->procPtr->numArgs && i < slot; i++) {
    if (value_equal(names[i], names[slot])) {
      return true;
    }
  }
  return false;
}

void locals_store(Internals *internals, Frame *frame, Tcl_Obj *fields) {
  CallFrame *call = private_frame(frame);
  Store store = {internals, call, Tcl_NewObj(), Tcl_NewObj(), Tcl_NewObj(), Tcl_NewObj()};
  for (int i = 0; i < call->numCompiledLocals; i++) {
    if (!is_hidden(frame, i)) {
      store_variable(&store, &call->compiledLocals[i]);
    }
  }
  Tcl_HashSearch search;
  for (Var *at = private_first(call->varTablePtr, &search); at; at = private_next(&search)) {
    store_variable(&store, at);
  }
  value_append_field(fields, "scalars", store.scalars);
  value_append_field(fields, "arrays", store.arrays);
  value_append_field(fields, "links", store.links);
  if (value_length(value_retain(store.traces)) > 0) {
    value_append_field(fields, "traces", store.traces);
  }
  value_release(store.traces);
  if (call->tailcallPtr) {
    value_append_field(fields, "tailcall", Tcl_DuplicateObj(call->tailcallPtr));
  }
}

/* The frame's own variable of that name, made empty; no name leads out of the frame. */
static Var *fresh_local(Internals *internals, CallFrame *frame, Tcl_Obj *name) {
  int slot = frame_slot((Frame *)frame, name);
  if (slot >= 0) {
    variable_clear(internals, &frame->compiledLocals[slot]);
    return &frame->compiledLocals[slot];
  }
  if (!frame->varTablePtr) {
    frame->varTablePtr = ckalloc(sizeof(TclVarHashTable));
    TclInitVarHashTable(frame->varTablePtr, NULL);
  }
  int is_new = 0;
  Var *variable = TclVarHashCreateVar(frame->varTablePtr, Tcl_GetString(name), &is_new);
  return is_new ? variable : NULL;
}

static bool load_scalar(Internals *internals, CallFrame *frame, Tcl_Obj *name, Tcl_Obj *value) {
  Var *variable = fresh_local(internals, frame, name);
  if (variable) {
    variable->value.objPtr = value_retain(value);
  }
  return variable != NULL;
}

static bool load_array(Internals *internals, CallFrame *frame, Tcl_Obj *name, Tcl_Obj *elements) {
  int count = value_length(elements);
  Var *array = count >= 0 && count % 2 == 0 ? fresh_local(internals, frame, name) : NULL;
  if (!array) {
    return false;
  }
  TclSetVarArray(array);
  array->value.tablePtr = ckalloc(sizeof(TclVarHashTable));
  TclInitVarHashTable(array->value.tablePtr, NULL);
  /* Backwards, because Tcl puts a new key first in its bucket. */
  for (int i = count - 2; i >= 0; i -= 2) {
    value_assign(slot_element_cell((Slot *)array, value_item(elements, i), true),
                 value_item(elements, i + 1));
  }
  return true;
}

static bool is_called(Internals *internals, CallFrame *frame, Tcl_Obj *name) {
  Tcl_Obj *actual = value_retain(frame_name(internals->interp, (Frame *)frame));
  bool same = value_equal(actual, name);
  value_release(actual);
  return same;
}

/* The frame `up` levels away, unless that is of another procedure and the right one is in sight:
 * a continuation is often resumed from deeper down than it was made. */
static CallFrame *find_frame(Internals *internals, CallFrame *frame, Tcl_Obj *link) {
  int up = -1;
  Tcl_Obj *distance = value_field(link, "up");
  Tcl_Obj *name = value_field(link, "in");
  if (!distance || Tcl_GetIntFromObj(NULL, distance, &up) != TCL_OK || up < 0) {
    return NULL;
  }
  for (; frame && up > 0; up--) {
    frame = frame->callerVarPtr;
  }
  for (CallFrame *at = frame; at && name; at = at->callerVarPtr) {
    if (is_called(internals, at, name)) {
      return at;
    }
  }
  return frame;
}

/* The variable that `link` names, as `owner` would find it. */
static Var *look_up(Internals *internals, CallFrame *owner, Tcl_Obj *link, int flags) {
  Interp *state = private_interp(internals->interp);
  CallFrame *current = state->varFramePtr;
  Tcl_Obj *key = value_field(link, "element");
  Var *array = NULL;
  state->varFramePtr = owner;
  Var *target = TclLookupVar(internals->interp, Tcl_GetString(value_field(link, "variable")),
                             key ? Tcl_GetString(key) : NULL, flags, "access", 1, 1, &array);
  state->varFramePtr = current;
  return target;
}

static Var *find_target(Internals *internals, CallFrame *frame, Tcl_Obj *link) {
  if (value_length(link) % 2 != 0 || !value_field(link, "variable")) {
    return NULL;
  }
  Tcl_Obj *space = value_field(link, "namespace");
  CallFrame *owner = space ? frame : find_frame(internals, frame, link);
  if (!owner) {
    return NULL;
  }
  trail_touch(private_own(frame)->trail, (Place){(Frame *)owner, (Frame *)owner}, 0);
  if (!space) {
    return look_up(internals, owner, link, 0);
  }
  /* From inside the namespace, as a name such as `:x` cannot be qualified. */
  CallFrame inside = {.nsPtr = value_is(space, "")
                                   ? frame->nsPtr
                                   : (Namespace *)Tcl_FindNamespace(internals->interp,
                                                                    Tcl_GetString(space), NULL, 0)};
  return inside.nsPtr ? look_up(internals, &inside, link, TCL_NAMESPACE_ONLY) : NULL;
}

static bool load_link(Internals *internals, CallFrame *frame, Tcl_Obj *name, Tcl_Obj *link) {
  Var *target = find_target(internals, frame, link);
  if (!target) {
    return false;
  }
  variable_pin(target);
  Var *variable = fresh_local(internals, frame, name);
  bool linked = variable && variable != target;
  if (linked) {
    variable_link(internals, variable, target);
  }
  variable_unpin(target);
  return linked;
}

static bool load_traces(Internals *internals, CallFrame *frame, Tcl_Obj *name, Tcl_Obj *traces) {
  Var *array = NULL;
  Var *variable =
      TclLookupVar(internals->interp, Tcl_GetString(name), NULL, 0, "trace", 1, 1, &array);
  return variable && variable_holder(frame, variable) && traces_set(internals, variable, traces);
}

const char *locals_load(Internals *internals, Frame *frame, Tcl_Obj *fields) {
  static const struct {
    const char *key;
    bool (*load)(Internals *internals, CallFrame *frame, Tcl_Obj *name, Tcl_Obj *state);
    bool optional;
    const char *complaint;
  } kinds[] = {{"scalars", load_scalar, false, "a frame's scalars are damaged"},
               {"arrays", load_array, false, "a frame's arrays are damaged"},
               {"links", load_link, false, "a frame has a link that leads nowhere"},
               {"traces", load_traces, true, "a frame's traces are damaged"}};
  CallFrame *call = private_frame(frame);
  for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
    Tcl_Obj *pairs = value_field(fields, kinds[kind].key);
    int count = pairs ? value_length(pairs) : 0;
    bool loaded = pairs ? count >= 0 && count % 2 == 0 : kinds[kind].optional;
    for (int i = 0; loaded && i < count; i += 2) {
      loaded = kinds[kind].load(internals, call, value_item(pairs, i), value_item(pairs, i + 1));
    }
    if (!loaded) {
      return kinds[kind].complaint;
    }
  }
  Tcl_Obj *tailcall = value_field(fields, "tailcall");
  if (tailcall && value_length(tailcall) < 2) {
    return "a frame's tailcall is damaged";
  }
  call->tailcallPtr = tailcall ? Tcl_DuplicateObj(tailcall) : NULL;
  return NULL;
}
