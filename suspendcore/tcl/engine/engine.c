/* An interpreter's engine, and what keeps its facts true. */
#include "suspendcore/tcl/engine/verbs.h"

#define ENGINE_KEY "nondet suspendable"

typedef struct {
  Tcl_Namespace *space;
  uint64_t names;
} WatchedNamespace;

static void forget_facts(Engine *engine) {
  engine->epoch++;
  for (guint i = 0; i < engine->namespaces->len; i++) {
    namespace_release(g_array_index(engine->namespaces, WatchedNamespace, i).space);
  }
  g_array_set_size(engine->namespaces, 0);
}

void engine_release(Engine *engine) {
  if (--engine->references > 0) {
    return;
  }
  while (engine->spare_records) {
    Record *record = engine->spare_records;
    engine->spare_records = record->parent;
    g_free(record);
  }
  Tcl_Obj *values[] = {engine->empty,     engine->truth[0], engine->truth[1],
                       engine->as_number, engine->unknown,  engine->blockage};
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
    value_release(values[i]);
  }
  g_array_unref(engine->namespaces);
  g_hash_table_unref(engine->verbs);
  g_hash_table_unref(engine->procedures);
  g_hash_table_unref(engine->coroutine_roots);
  internals_free(engine->internals);
  g_free(engine);
}

/* Trees and machines may hold the engine for longer. */
static void close_engine(ClientData data, Tcl_Interp *interp) {
  (void)interp;
  Engine *engine = data;
  forget_facts(engine);
  g_hash_table_remove_all(engine->procedures);
  engine_release(engine);
}

Engine *engine_of(Tcl_Interp *interp) {
  return Tcl_GetAssocData(interp, ENGINE_KEY, NULL);
}

Engine *engine_require(Tcl_Interp *interp) {
  if (Tcl_InterpDeleted(interp) && interp_poll(interp, 0) != TCL_OK) {
    return NULL;
  }
  Engine *engine = engine_of(interp);
  if (!engine) {
    Tcl_SetObjResult(interp, value_of("the package suspendable is not loaded in this interpreter"));
    Tcl_SetErrorCode(interp, "SUSPEND", "PACKAGE", NULL);
  }
  return engine;
}

Engine *engine_open(Tcl_Interp *interp, const Verb *const verbs[], const Format *format) {
  /* A fresh interpreter has every built-in command under its own name. */
  Tcl_Interp *scratch = Tcl_CreateInterp();
  Internals *internals = internals_new(interp, scratch);
  if (!internals) {
    Tcl_DeleteInterp(scratch);
    return NULL;
  }
  Engine *engine = g_new(Engine, 1);
  *engine = (Engine){.interp = interp,
                     .internals = internals,
                     .format = format,
                     .references = 1,
                     .epoch = 1,
                     .integer_type = Tcl_GetObjType("int"),
                     .list_type = Tcl_GetObjType("list"),
                     .dict_type = Tcl_GetObjType("dict"),
                     .empty = value_retain(Tcl_NewObj()),
                     .truth = {value_retain(Tcl_NewIntObj(0)), value_retain(Tcl_NewIntObj(1))},
                     .as_number = value_retain(value_of("$a")),
                     .unknown = value_retain(value_of("? ?")),
                     .namespaces = g_array_new(FALSE, FALSE, sizeof(WatchedNamespace)),
                     .verbs = g_hash_table_new(NULL, NULL),
                     .procedures = g_hash_table_new_full(NULL, NULL, NULL, verbs_free_procedure),
                     .coroutine_roots = g_hash_table_new(NULL, NULL)};
  verbs_learn(engine, scratch, verbs);
  Tcl_DeleteInterp(scratch);
  Tcl_SetAssocData(interp, ENGINE_KEY, close_engine, engine);
  return engine;
}

static void command_changed(ClientData data, Tcl_Interp *interp, const char *old_name,
                            const char *new_name, int flags) {
  (void)interp, (void)old_name, (void)new_name;
  forget_facts(data);
  if (flags & TCL_TRACE_DELETE) {
    engine_release(data);
  }
}

bool engine_watch_command(Engine *engine, Tcl_Command command) {
  if (command_is_dying(command)) {
    return false;
  }
  engine->references += command_watch(command, command_changed, engine);
  return true;
}

void engine_watch_namespace(Engine *engine, Tcl_Namespace *space) {
  for (guint i = 0; i < engine->namespaces->len; i++) {
    if (g_array_index(engine->namespaces, WatchedNamespace, i).space == space) {
      return;
    }
  }
  WatchedNamespace watched = {space, namespace_names(space)};
  namespace_retain(space);
  g_array_append_val(engine->namespaces, watched);
}

void engine_check_commands(Engine *engine) {
  int compile_epoch = interp_compile_epoch(engine->interp);
  bool changed = compile_epoch != engine->compile_epoch;
  for (guint i = 0; i < engine->namespaces->len && !changed; i++) {
    const WatchedNamespace *watched = &g_array_index(engine->namespaces, WatchedNamespace, i);
    changed = namespace_names(watched->space) != watched->names;
  }
  if (changed) {
    engine->compile_epoch = compile_epoch;
    forget_facts(engine);
  }
}

void engine_refresh(Machine *machine) {
  engine_check_commands(machine->engine);
  machine->scope = frame_scope(machine->control.place.variables);
}

static void release_owner(void *engine) {
  engine_release(engine);
}

Node *engine_parse(Engine *engine, Tcl_Obj *text, int syntax) {
  Node *root = node_parse(text, syntax);
  root->owner = engine;
  root->release_owner = release_owner;
  engine->references++;
  node_keep(text, syntax, root);
  return root;
}
