/* Saving an array costs nothing for the elements that are left alone.
 *
 * A snapshot holds the array's hash table itself. Tcl finds every element through two function
 * pointers in that table, so replacing them shows us each element before it can be written, with
 * no trace for scripts to see or to pay for. Two things bypass them, and each has a trace. When the
 * whole array is unset, the table is taken away before Tcl frees it. `array unset` with a pattern
 * walks the table, so in code that might use that, any `array` command trails every element. */
#include "suspendcore/tcl/internals/private.h"

struct Watch {
  Tcl_HashKeyType key_type; /* first: the table's pointer to this leads to the watch */
  Tcl_HashEntry *(*lookup)(Tcl_HashTable *table, const char *key, int *is_new);
  Trail *trail;
  TclVarHashTable *table;
  int references; /* snapshots, and the variable while it holds the table */
  bool keeps_elements;
  uintptr_t sweep; /* the trail's count of them when every element was last trailed */
};

static void set_stamp(Var *element, uintptr_t stamp) {
  Tcl_SetHashValue(private_entry(element), (void *)stamp);
}

static Tcl_HashEntry *create_entry(Tcl_HashTable *table, const char *key, int *is_new) {
  const Watch *watch = (const Watch *)table->typePtr;
  Tcl_HashEntry *entry = watch->lookup(table, key, is_new);
  if (!entry) {
    return NULL;
  }
  if (is_new && *is_new) {
    set_stamp(private_variable(entry), 0);
  }
  if ((uintptr_t)Tcl_GetHashValue(entry) < watch->trail->stamp) {
    trail_save_element(watch->trail, private_variable(entry));
  }
  return entry;
}

static Watch *watch_of(const Tcl_HashTable *table) {
  return table->createProc == create_entry ? (Watch *)table->typePtr : NULL;
}

bool watch_element(Var *element) {
  const Watch *watch = watch_of(private_entry(element)->tablePtr);
  if (watch && (uintptr_t)Tcl_GetHashValue(private_entry(element)) < watch->trail->stamp) {
    trail_save_element(watch->trail, element);
  }
  return watch != NULL;
}

/* Leaves an empty, unwatched table in the old place. */
static void move_table(Watch *watch) {
  TclVarHashTable *old = watch->table;
  TclVarHashTable *moved = ckalloc(sizeof(TclVarHashTable));
  *moved = *old;
  if (old->table.buckets == old->table.staticBuckets) {
    moved->table.buckets = moved->table.staticBuckets;
  }
  Tcl_HashSearch search;
  for (Var *at = private_first(moved, &search); at; at = private_next(&search)) {
    private_entry(at)->tablePtr = &moved->table;
  }
  TclInitVarHashTable(old, NULL);
  watch->table = moved;
}

static void trail_all_elements(Watch *watch) {
  const Trail *trail = watch->trail;
  if (trail->stamp == 0 || trail->swept != trail->stamp || watch->sweep == trail->sweeps) {
    return;
  }
  watch->sweep = trail->sweeps;
  Tcl_HashSearch search;
  for (Var *at = private_first(watch->table, &search); at; at = private_next(&search)) {
    watch_element(at);
  }
}

static char *array_traced(ClientData data, Tcl_Interp *interp, const char *name, const char *key,
                          int flags) {
  (void)interp, (void)name, (void)key;
  Watch *watch = data;
  if (flags & TCL_TRACE_ARRAY) {
    trail_all_elements(watch);
  }
  if (!(flags & TCL_TRACE_DESTROYED) || key) {
    return NULL;
  }
  move_table(watch);
  if (watch->references > 1 && !watch->keeps_elements) {
    Tcl_HashSearch search;
    for (Var *at = private_first(watch->table, &search); at; at = private_next(&search)) {
      watch_element(at);
      variable_clear(watch->trail->internals, at);
    }
  }
  watch->keeps_elements = false;
  watch_release(watch);
  return NULL;
}

static void attach(Watch *watch, Var *array) {
  VarTrace *trace = ckalloc(sizeof(VarTrace));
  *trace = (VarTrace){
      .traceProc = array_traced, .clientData = watch, .flags = TCL_TRACE_UNSETS | TCL_TRACE_ARRAY};
  traces_add(watch->trail->internals, array, trace);
  watch->references++;
}

Watch *watch_retain(Trail *trail, Var *array) {
  Tcl_HashTable *table = &array->value.tablePtr->table;
  Watch *watch = watch_of(table);
  if (!watch) {
    watch = g_new(Watch, 1);
    *watch = (Watch){.key_type = *table->typePtr,
                     .lookup = table->createProc,
                     .trail = trail,
                     .table = array->value.tablePtr};
    table->typePtr = &watch->key_type;
    table->createProc = create_entry; /* Tcl also finds variables through this, never findProc */
    Tcl_HashSearch search;
    for (Var *at = private_first(watch->table, &search); at; at = private_next(&search)) {
      set_stamp(at, 0);
    }
    attach(watch, array);
  }
  watch->references++;
  return watch;
}

static void remove_element_traces(Internals *internals, TclVarHashTable *table) {
  Tcl_HashSearch search;
  for (Var *at = private_first(table, &search); at; at = private_next(&search)) {
    if (TclIsVarTraced(at)) {
      traces_set(internals, at, NULL);
    }
  }
}

static void unset(Internals *internals, Var *array) {
  TclPtrUnsetVar(internals->interp, (Tcl_Var)array, NULL, internals->nameless, NULL, 0);
}

void watch_release(Watch *watch) {
  if (--watch->references == 0) {
    Var array = {.flags = VAR_ARRAY, .value.tablePtr = watch->table};
    remove_element_traces(watch->trail->internals, watch->table);
    unset(watch->trail->internals, &array);
    g_free(watch);
  }
}

bool watch_is_in(const Watch *watch, const Var *variable) {
  return TclIsVarArray(variable) && variable->value.tablePtr == watch->table;
}

void watch_put(Watch *watch, Var *variable) {
  TclSetVarArray(variable);
  variable->value.tablePtr = watch->table;
  attach(watch, variable);
}

void watch_unset(Internals *internals, Var *array) {
  Watch *watch = watch_of(&array->value.tablePtr->table);
  if (watch) {
    watch->keeps_elements = true;
  } else {
    remove_element_traces(internals, array->value.tablePtr);
  }
  unset(internals, array);
}
