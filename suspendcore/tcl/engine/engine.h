/* The engine: a machine that walks syntax trees, and keeps its stack as a list of records.
 *
 * Each step delivers a completion to the top record. A completion is a Tcl code. With TCL_OK or a
 * plain `return` its value is in Engine.transit, or failing that in the interpreter; otherwise all
 * of it is in the interpreter. A function that gives a completion may have pushed records, and the
 * completion is for whichever is then on top, so it must be returned at once (TAIL). */
#ifndef SUSPENDCORE_TCL_ENGINE_ENGINE_H
#define SUSPENDCORE_TCL_ENGINE_ENGINE_H

#include "suspendcore/tcl/internals/calls.h"
#include "suspendcore/tcl/internals/trail.h"
#include "suspendcore/tcl/machine.h"
#include "suspendcore/tcl/syntax/node.h"

typedef struct Record Record;
typedef struct RecordType RecordType;
typedef struct Verb Verb;

typedef enum {
  FLOW_STAY,   /* the next step is this machine's */
  FLOW_SWITCH, /* it is Transit.next's */
  FLOW_TCL     /* back to Tcl's trampoline: a call is scheduled, or the root has left */
} Flow;

/* What passes from one step to the next. */
typedef struct {
  Tcl_Obj *value;
  Flow flow;
  int nesting; /* scripts that this step has started */
  Machine *next;
} Transit;

typedef enum {
  EXTENT_WHOLE, /* it ends with the command that `resume` is to call */
  EXTENT_PART   /* C code is going to add to it */
} Extent;

/* All that the engine knows of what is in a continuation. */
typedef struct {
  /* The records from `top`, of `machine`, out to just inside `stop`. NULL and an error, or a list
   * with reference count 0. */
  Tcl_Obj *(*write)(Machine *machine, const Record *top, const Record *stop, Tcl_Obj *arguments,
                    Extent extent);
  /* Makes the machine wait where the continuation does. Gives the arguments of its `suspend`, or
   * NULL and an error. */
  Words *(*adopt)(Machine *machine, Tcl_Obj *continuation);
  bool (*ends_with_frame)(Tcl_Obj *continuation);
} Format;

/* One for each interpreter. */
typedef struct {
  Transit transit;
  uint32_t epoch; /* changes whenever facts about commands may have */
  int fuel;       /* steps until the next poll */
  Tcl_Interp *interp;
  Internals *internals;
  int references;
  Record *spare_records;
  int spare_count;
  const Tcl_ObjType *integer_type;
  const Tcl_ObjType *list_type;
  const Tcl_ObjType *dict_type;
  Tcl_Obj *empty;
  Tcl_Obj *truth[2];
  Tcl_Obj *as_number; /* the expression that makes a value a number if it is one */
  Tcl_Obj *unknown;   /* stands for a word that is not literal */
  Tcl_Obj *blockage;  /* the last "cannot be suspended" inside a trace, until it is seen outside */
  int compile_epoch;
  GArray *namespaces; /* those of procedures that facts depend on */
  GHashTable *verbs;  /* by command_key */
  GHashTable *procedures;
  guint procedure_limit; /* obsolete ones are dropped on reaching this many */
  unsigned surveys_made;
  Machine *main_root;          /* the newest running root outside any coroutine */
  GHashTable *coroutine_roots; /* and in each coroutine */
  const Format *format;
  const MachineServer *server;
  void *server_data;
} Engine;

/* What a record is running. `text` may be a new value. */
typedef struct {
  Tcl_Obj *text; /* NULL: a call with no script around it */
  int syntax;
  Tcl_Obj *word; /* the word that `text` is, or is part of */
  int line;      /* of `text` in `word` */
} Inner;

struct RecordType {
  const char *tag; /* of its element in a continuation */
  int weight;      /* towards the limit on nesting */
  bool bare;       /* its element is just its value or its index, with no tag */
  /* TAIL. Gets the completion of what it was running. */
  int (*resume)(Machine *machine, Record *record, int code);
  void (*exit)(Machine *machine, Record *record); /* on being popped, for any reason */
  void (*release)(Record *record);                /* frees `link` */
  Inner (*inner)(const Record *record);           /* only a control structure has this */
  /* What a continuation has in place of a `value` that is in a private form. */
  Tcl_Obj *(*written)(const Record *record);
  /* It has been read from a continuation: checks its state and sets up what its start did. */
  bool (*reenter)(Machine *machine, Record *record);
  /* Whether it takes a suspension that nobody has declared. */
  bool (*catches)(const Record *record);
  /* For a guard that is not for every service: whether it is for this one. */
  bool (*declares)(const Record *record, const char *service);
};

enum { WEIGHT_OF_LEVEL = 256 };

/* Choice points share records, so only record_own gives one that may be changed. */
struct Record {
  Record *parent;
  const RecordType *type;
  int references;
  int index;
  Node *node;
  Words *words;
  Tcl_Obj *value;
  void *link; /* a frame, or the next guard out; a record that has one is never changed */
};

typedef struct {
  Record *top;
  Record *guard; /* the innermost Catch or handle */
  Place place;
  int64_t depth;
} Control;

typedef struct {
  Control control;
  TrailMark mark;
} Choice;

typedef enum {
  ROOT_ISOLATED, /* run by C code that handles everything */
  ROOT_COMMAND,  /* a command of ours, called by Tcl */
  ROOT_SIGNAL,   /* the same, for a command that runs no script itself */
  ROOT_SCRIPT    /* Suspendable_EvalObjEx */
} RootKind;

/* Of a running machine that no machine is running. */
typedef struct {
  RootKind kind;
  int level;
  Place outside;
  void *coroutine;
  const void *trace;
  Machine *below; /* the root before it in the same coroutine */
} Root;

/* A call that the engine has handed to Tcl or to C. */
typedef struct {
  Words *words;
  const Verb *verb;
  int level;
  void *filter;
} Errand;

struct Machine {
  Engine *engine;
  Control control;
  Scope scope; /* of control.place.variables */
  Trail trail;
  const MachineHandler *handler;
  void *data;
  Choice *choices;
  size_t choice_count;
  size_t choice_capacity;
  int references;
  bool running;
  void (*on_switch)(void *data); /* optional: told when `running` is set */
  void *switch_data;
  Record *base;
  Place home;
  int64_t outer_depth;
  Machine *parent;
  Machine *child;
  Root root;
  Errand errand;
  Tcl_Obj *call_name; /* of the MachineCommand that is being called */
  Tcl_Obj *call_arguments;
};

static inline void machine_set_running(Machine *machine, bool running) {
  machine->running = running;
  if (G_UNLIKELY(machine->on_switch)) {
    machine->on_switch(machine->switch_data);
  }
}

/* engine.c */
/* `verbs`, ended by NULL, are the built-in commands that it treats specially. */
Engine *engine_open(Tcl_Interp *interp, const Verb *const verbs[], const Format *format);
Engine *engine_of(Tcl_Interp *interp);
/* The same, or NULL and an error if the package is not loaded or the interpreter is deleted. */
Engine *engine_require(Tcl_Interp *interp);
void engine_release(Engine *engine);
/* Makes facts lapse when the command or the namespace changes. False if it is on its way out. */
bool engine_watch_command(Engine *engine, Tcl_Command command);
void engine_watch_namespace(Engine *engine, Tcl_Namespace *space);
/* To be called after anything may have happened. */
void engine_check_commands(Engine *engine);
void engine_refresh(Machine *machine);
Node *engine_parse(Engine *engine, Tcl_Obj *text, int syntax);

/* The tree belongs to `text`. */
static inline Node *engine_syntax(Engine *engine, Tcl_Obj *text, int syntax) {
  Node *root = node_kept(text, syntax);
  return root && root->owner == engine ? root : engine_parse(engine, text, syntax);
}

static inline int engine_give(Engine *engine, Tcl_Obj *value) {
  Tcl_IncrRefCount(value);
  engine->transit.value = value;
  return TCL_OK;
}

/* The value of a TCL_OK completion, which the caller then owns. */
static inline Tcl_Obj *engine_take(Engine *engine) {
  Tcl_Obj *value = engine->transit.value;
  engine->transit.value = NULL;
  return value ? value : interp_take_result(engine->interp);
}

static inline void engine_drop(Engine *engine) {
  value_release(engine_take(engine));
}

/* Moves the value, if there is one in transit, to the interpreter. */
static inline void engine_publish(Engine *engine) {
  if (engine->transit.value) {
    Tcl_SetObjResult(engine->interp, engine->transit.value);
    engine_drop(engine);
  }
}

/* records.c */
void record_free(Engine *engine, Record *record); /* but not its parent */
void record_release(Engine *engine, Record *record);
Record *record_copy_top(Machine *machine);
void record_make_guard(Machine *machine, Record *record);
void record_exit_guard(Machine *machine, Record *record);
/* The line, in the script around it, where a control structure's script starts; -1 if that script
 * is not written there. */
int record_inner_line(const Record *record);

static inline Record *record_push(Machine *machine, const RecordType *type, Words *words) {
  Engine *engine = machine->engine;
  Record *record = engine->spare_records;
  if (record) {
    engine->spare_records = record->parent;
    engine->spare_count--;
  } else {
    record = g_new(Record, 1);
  }
  *record = (Record){
      .parent = machine->control.top, .type = type, .references = 1, .words = words_retain(words)};
  machine->control.depth += type->weight;
  return machine->control.top = record;
}

static inline void record_pop(Machine *machine) {
  Record *record = machine->control.top;
  if (record->type->exit) {
    record->type->exit(machine, record);
  }
  machine->control.depth -= record->type->weight;
  machine->control.top = record->parent;
  if (record->references == 1) {
    record_free(machine->engine, record);
  } else {
    record->references--;
    record->parent->references++;
  }
}

static inline Record *record_own(Machine *machine) {
  return machine->control.top->references == 1 ? machine->control.top : record_copy_top(machine);
}

/* machine.c */
void machine_release(Machine *machine);
Machine *machine_innermost(Machine *machine);
void machine_move(Machine *machine, Place place);
void machine_abandon_child(Machine *machine);
void machine_rewind(Machine *machine);
int machine_check_depth(Machine *machine);

static inline void machine_touch(Machine *machine, int reach) {
  if (machine->trail.stamp) {
    trail_touch(&machine->trail, machine->control.place, reach);
  }
}

/* run.c */
extern const RecordType base_record;
extern const RecordType nested_record;
int run_drive(Machine *machine, int code);
/* Runs a new machine whose first record has been pushed, and frees it when it leaves. The first
 * is for a command's NRE function. */
int run_root(Machine *machine, RootKind kind);
int run_root_now(Machine *machine, RootKind kind);
/* The machine whose errand led to this root, or NULL. */
Machine *run_enclosing(const Machine *root);
/* The same for a root that would start now. */
Machine *run_newest(const Engine *engine);
/* TAIL. Carries on in `machine`, which may not be the one whose step this is. */
int run_continue_in(Machine *machine, int code);

/* evaluate.c: all TAIL, unless the node is pure. */
extern const RecordType script_record;
extern const RecordType operands_record;
void evaluate_log_error(Tcl_Interp *interp, const Node *command);
int evaluate_node(Machine *machine, Node *node);
int evaluate_condition(Machine *machine, Tcl_Obj *text);
int evaluate_text(Machine *machine, Tcl_Obj *text, int syntax);

/* pure.c: these push nothing. */
int pure_run(Machine *machine, Node *script, int *index); /* advances over what it has run */
int pure_script(Machine *machine, Node *script);
int pure_expression(Machine *machine, Node *node);

/* quick.c */
typedef enum {
  SHORTCUT_NONE,
  SHORTCUT_SET,
  SHORTCUT_INCR,
  SHORTCUT_EXPR,
  SHORTCUT_LLENGTH,
  SHORTCUT_LINDEX,
  SHORTCUT_DICT_GET,
  SHORTCUT_ABS,
  SHORTCUT_RETURN,
  SHORTCUT_IF,
  SHORTCUT_LSET, /* from here on, those of edits.c */
  SHORTCUT_LAPPEND,
  SHORTCUT_APPEND,
  SHORTCUT_DICT_SET, /* and from here on, of a dict */
  SHORTCUT_DICT_INCR,
  SHORTCUT_DICT_LAPPEND,
  SHORTCUT_DICT_APPEND
} Shortcut;

void quick_study(Machine *machine, Node *node); /* fills in `quick`, `slot` and `shortcut` */
/* These give NULL, -1 or false, having done nothing, when the job needs Tcl after all. */
Tcl_Obj *quick_value(Machine *machine, Node *node);
int quick_test(Machine *machine, Tcl_Obj *expression);
bool quick_command(Machine *machine, Node *command, int *code);
/* Finishes a `set` or an `incr` whose last word has the value `value`. */
bool quick_assign(Machine *machine, Node *command, Tcl_Obj *value);
/* An operator, or an expression's conversion to a number. One operand is given as both. */
Tcl_Obj *quick_operate(Engine *engine, const Node *node, Tcl_Obj *first, Tcl_Obj *last);

/* edits.c */
static inline bool facts_is_edit(const Facts *facts) {
  return facts->shortcut >= SHORTCUT_LSET && facts->slot >= 0;
}
/* Whether it is an edit, and its variable is now large enough that a copy would matter. */
bool edits_are_needed(const Machine *machine, const Facts *facts);
bool edits_apply(Machine *machine, const Facts *facts, const Words *words); /* or does nothing */
int edits_run(Machine *machine, Node *command);                             /* which is pure */

/* signal.c: both TAIL */
/* A call has completed with TCL_SUSPEND and a continuation: the suspension goes on outwards. */
int signal_rethrow(Machine *machine);
/* The same, for a continuation that lacks only the call's own words. */
int signal_rethrow_call(Machine *machine, const Words *words);
bool signal_waits_are_served(Machine *machine, const char *service);
int signal_refuse(Tcl_Interp *interp, Tcl_Obj *obstacle);
Tcl_Obj *signal_name_errand(const Machine *machine);
/* The same for the errand that started this machine; NULL if none did. */
Tcl_Obj *signal_name_caller(const Machine *machine);

#endif
