/* The one file that includes Tcl's private headers. Only this folder may include it. */
#ifndef SUSPENDCORE_TCL_INTERNALS_PRIVATE_H
#define SUSPENDCORE_TCL_INTERNALS_PRIVATE_H

#define HAVE_UNISTD_H 1
#define HAVE_SYS_TIME_H 1
#define HAVE_STDINT_H 1
#define HAVE_INTPTR_T 1
#define HAVE_UINTPTR_T 1
#define HAVE_STRUCT_ADDRINFO 1
#define TIME_WITH_SYS_TIME 1
#include <tclInt.h>

#include <tclCompile.h>
#include <tclIO.h>
#include <tclOOInt.h>

#include <stdint.h>

#include "suspendcore/tcl/internals/calls.h"
#include "suspendcore/tcl/internals/frames.h"
#include "suspendcore/tcl/internals/interp.h"
#include "suspendcore/tcl/internals/trail.h"

struct Internals {
  Tcl_Interp *interp;
  /* Functions that Tcl does not export, found by watching it work. */
  Tcl_NRPostProc *resolve_step;
  Tcl_NRPostProc *invoke_step;
  Tcl_NRPostProc *bytecode_step;
  Tcl_VarTraceProc *script_trace;
  const Tcl_ObjType *bytecode_type;
  const Tcl_ObjType *expression_type;
  const Tcl_ObjType *list_type;
  LocalCache *operands; /* the variables of bytecode_operate */
  Tcl_Obj *nameless;    /* for functions that insist on a variable's name */
  uint32_t layouts_made;
};

/* Named variables come first, arguments first of all; then Tcl's compiler's temporaries. */
struct Layout {
  Proc shadow; /* what frames point to; the original's command may be gone by then */
  Command no_command;
  int references;
  uint32_t identity;
  Proc *original;
  LocalCache *names;
  int named;
  int required;
  bool variadic;
  Tcl_Obj *digest;
  Tcl_Obj *defaults[]; /* one for each argument */
};

struct MethodCall {
  CallContext context;
  bool filtering;
};

/* Marks the procedure frames that are an OwnFrame, in CallFrame.isProcCallFrame. */
enum { FRAME_IS_OWN = 0x1000000 };

typedef struct {
  CallFrame call;
  Trail *trail;
  CallFrame *return_variables;
  MethodCall *method;   /* this frame's, or else the nearest caller's */
  CallFrame *link_hint; /* where a link of this frame last led */
  uintptr_t saved;      /* the trail's stamp when it was made or last saved */
  uintptr_t touched;    /* the stamp when the targets of its links were last saved too */
  Var locals[];
} OwnFrame;

static inline Interp *private_interp(Tcl_Interp *interp) {
  return (Interp *)interp;
}
static inline CallFrame *private_frame(Frame *frame) {
  return (CallFrame *)frame;
}

static inline OwnFrame *private_own(CallFrame *frame) {
  return frame->isProcCallFrame & FRAME_IS_OWN ? (OwnFrame *)frame : NULL;
}

static inline Layout *private_layout(const OwnFrame *frame) {
  return (Layout *)frame->call.procPtr;
}

static inline Tcl_Obj **private_names(LocalCache *names) {
  return &names->varName0;
}
static inline Tcl_HashEntry *private_entry(Var *variable) {
  return &((VarInHash *)variable)->entry;
}
static inline Var *private_variable(Tcl_HashEntry *entry) {
  return entry ? (Var *)((char *)entry - offsetof(VarInHash, entry)) : NULL;
}
static inline Var *private_first(TclVarHashTable *table, Tcl_HashSearch *search) {
  return table ? private_variable(Tcl_FirstHashEntry(&table->table, search)) : NULL;
}
static inline Var *private_next(Tcl_HashSearch *search) {
  return private_variable(Tcl_NextHashEntry(search));
}

/* layouts.c */
LocalCache *layout_new_names(int count);
void layout_release_names(LocalCache *names);

/* methods.c */
MethodCall *method_copy(const CallContext *context);

/* variables.c: all of these are silent, in that they fire no script's trace. */

/* A variable's state in one word: a value or NULL, or a tagged pointer. */
typedef uintptr_t Saved;
enum { SAVED_TAG = 3 };

static inline void variable_pin(Var *variable) {
  if (TclIsVarInHash(variable)) {
    VarHashRefCount(variable)++;
  }
}
void variable_unpin(Var *variable);
void variable_clear(Internals *internals, Var *variable);
void variable_clear_table(Internals *internals, TclVarHashTable *table);
void variable_link(Internals *internals, Var *variable, Var *target);
Saved variable_save(Trail *trail, Var *variable);
void variable_restore(Internals *internals, Var *variable, Saved saved);
void variable_forget(Internals *internals, Saved saved);
/* The variable of `frame` that is `target` or has it as an element, or NULL. */
Var *variable_holder(CallFrame *frame, Var *target);
Var *variable_holder_in_table(TclVarHashTable *table, Var *target);

/* traces.c */
void traces_add(Internals *internals, Var *variable, VarTrace *trace);
/* A list like that of `trace info variable`, or NULL for none. */
Tcl_Obj *traces_get(Internals *internals, Var *variable);
/* Replaces the script traces; `traces` may be NULL. False if the list is malformed. */
bool traces_set(Internals *internals, Var *variable, Tcl_Obj *traces);

/* arrays.c */
typedef struct Watch Watch;
Watch *watch_retain(Trail *trail, Var *array);
void watch_release(Watch *watch);
bool watch_is_in(const Watch *watch, const Var *variable);
void watch_put(Watch *watch, Var *variable);
/* Unsets an array, leaving its elements as they are for the snapshots that hold it. */
void watch_unset(Internals *internals, Var *array);
/* Trails the element if its array is watched; false if it is not. */
bool watch_element(Var *element);

/* boxes.c */
typedef enum { BOX_LIST, BOX_DICT, BOX_TEXT } BoxKind;
typedef struct Box {
  bool is_box; /* first, to tell it from the other thing that a Saved may point to */
  BoxKind kind;
  int references;
  int edits; /* on the trail */
  Tcl_Obj *value;
  OwnFrame *frame;
  Tcl_Obj **cell;
  uintptr_t stamp; /* when it was made */
} Box;
typedef struct Edit Edit;
Box *box_find(const Trail *trail, Tcl_Obj *const *cell);
void box_open(Box *box);
void box_close_all(Trail *trail, const OwnFrame *frame);
void box_release(Box *box);
void edit_reverse(Edit *edit); /* doing it again makes the change again */
void edit_free(Edit *edit);

/* trail.c */
void trail_save_edit(Trail *trail, Edit *edit, uintptr_t box_stamp);
void trail_save_element(Trail *trail, Var *element);

#endif
