/* What C code inside this shared object builds on: searches and muThreads.
 *
 * A Machine is one suspendable computation. Its control state and its call frames are on the
 * heap, so it is parked, and switched to, in constant time. A MachineHandler sits at its bottom
 * and serves the suspensions that it has declared, with no unwinding.
 *
 * Functions marked TAIL only arrange what happens next: return their value at once, from a
 * MachineCommand's or a MachineHandler's function. Those functions may instead return an ordinary
 * Tcl completion (a code, with the interpreter's result), which the waiting command then has. */
#ifndef SUSPENDCORE_TCL_MACHINE_H
#define SUSPENDCORE_TCL_MACHINE_H

#include <stdbool.h>
#include <stddef.h>
#include <tcl.h>

#include <nondet/tclsuspend.h>

/* Load the package into an interpreter. */
DLLEXPORT int Suspendable_Init(Tcl_Interp *interp);
DLLEXPORT int Suspendable_SafeInit(Tcl_Interp *interp);

typedef struct Machine Machine;

typedef struct {
  /* The declared services, ended by NULL. A plain catch or try lets them through. */
  const char *const *services;
  /* `serve` also gets undeclared suspensions that nothing inside has caught. Otherwise they go
   * on to the machine that runs this one. */
  bool serves_all;
  /* Plain `vwait name` and `after ms` become `suspend vwait name` and `suspend after ms`. */
  bool serves_waits;
  /* The computation waits at `suspend objv...`; objv[0] is the service (with `serves_all`, objc
   * may be 0). Take references to what you keep before calling machine_restore or machine_load. */
  int (*serve)(void *data, Machine *machine, int objc, Tcl_Obj *const objv[]);
  /* The computation has ended with `code` and the interpreter's result. Either machine_leave, or
   * machine_restore, machine_load or machine_start and then answer. */
  int (*finish)(void *data, Machine *machine, int code);
  /* Optional. The machine that ran this one has discarded it in mid-run: it was freed, or it
   * backtracked, or a Catch outside took the continuation. Clean up as after machine_leave. */
  void (*abandon)(void *data, Machine *machine);
  /* Optional. A continuation is being made that contains this running machine: give the handler's
   * state as a value for MachineCommand.resume, or NULL and an error. Without this function such
   * a suspension is SUSPEND UNSUSPENDABLE. Parking an outer machine needs no saving. */
  Tcl_Obj *(*save)(void *data, Machine *machine);
  /* Optional. Called after machine_leave, in the frame of whoever ran the machine, which gets the
   * completion that this returns. */
  int (*returned)(void *data, int code);
} MachineHandler;

typedef enum {
  MACHINE_IN_CALLER, /* from the current variable frame, which must outlive the machine */
  MACHINE_AT_GLOBAL  /* from level 0, like a coroutine: it may be parked and run from anywhere */
} MachinePlace;

/* Life cycle. The package must be loaded in `interp`. A machine may be freed at any time, from its
 * own handler and while the interpreter is deleted too; no function of its handler is called
 * afterwards, and if it is running its handler must still return machine_leave. */
Machine *machine_new(Tcl_Interp *interp, MachinePlace place, const MachineHandler *handler,
                     void *data);
void machine_free(Machine *machine);
Tcl_Interp *machine_interp(const Machine *machine);

/* These replace the computation, and leave the choice points alone. */

/* The next answer, if it is TCL_OK, starts `command` (a list of words). Its name is looked up in
 * the namespace called `scope`, or with NULL from the machine's place. */
void machine_start(Machine *machine, Tcl_Obj *command, Tcl_Obj *scope);
/* The next answer goes to the suspension in `continuation`. If that is damaged, the computation
 * ends with the error SUSPEND CONTINUATION. */
void machine_load(Machine *machine, Tcl_Obj *continuation);
/* The same for the `inner` of MachineCommand.resume, which has its answer in it: run with TCL_OK.
 */
void machine_load_answered(Machine *machine, Tcl_Obj *inner);

/* TAIL. Runs a new or parked machine inside `caller`, whose waiting command completes when the
 * handler leaves. `code` and the interpreter's result are the answer that the machine waits for.
 * Services that it has not declared pass to `caller`, and `yield` works. */
int machine_run(Machine *machine, Machine *caller, int code);
/* The same from plain C, such as an event handler; gives what the handler left with. */
int machine_run_now(Machine *machine, int code);

/* TAIL. The waiting command returns `value`. Quicker than the interpreter's result. */
int machine_answer(Machine *machine, Tcl_Obj *value);
/* TAIL, for handlers. Whoever ran the machine carries on with `code` and the interpreter's
 * result. The machine stays as it is, parked, with any machines that it is running. */
int machine_leave(Machine *machine, int code);

/* Choice points: a stack, numbered from 0. They hold the control state and the local variables of
 * the machine's own frames. All of these work in a handler and on a parked machine. */

/* Remembers the suspension that is being served, in constant time. */
void machine_push_choice(Machine *machine);
/* Goes back to wait at that choice point, which stays; later ones are dropped. */
void machine_restore(Machine *machine, size_t choice);
/* Keeps the oldest `count` choice points. The computation does not move. */
void machine_keep_choices(Machine *machine, size_t count);
size_t machine_choice_count(const Machine *machine);

/* The present suspension, or a choice point, as a self-contained continuation with `arguments`
 * (NULL: none) as its element 0. Reference count 0; NULL and an error if it cannot be made. */
Tcl_Obj *machine_continuation(Machine *machine, Tcl_Obj *arguments);
Tcl_Obj *machine_choice_continuation(Machine *machine, size_t choice, Tcl_Obj *arguments);
/* The same for each of the oldest `count` choice points, in one pass over the trail. */
void machine_choice_continuations(Machine *machine, size_t count, Tcl_Obj *continuations[]);

/* Where the computation waits, as a dict with reference count 0: `procedure` (its full name, or
 * empty), `body` (its source), `line` (in the body, from 1), `command` (the waiting command's
 * source), `depth` (in procedure calls) and `locals` (name to value; elements as `name(key)`). */
Tcl_Obj *machine_describe(Machine *machine);

/* Commands that work with the machine that calls them. Called from plain Tcl, they get a
 * temporary machine with no handler, so `caller` is never NULL. */
typedef struct {
  /* `arguments` is a valid list of the words after the name: for `name {*}$list`, that very list.
   * The caller's variable frame is the interpreter's current one. */
  int (*run)(void *data, Machine *caller, Tcl_Obj *arguments);
  /* Optional. Carries on a call whose machine was saved as `state` by MachineHandler.save: make a
   * new machine, machine_load_answered(`inner`) and machine_run. `state` may be damaged. */
  int (*resume)(void *data, Machine *caller, Tcl_Obj *arguments, Tcl_Obj *state, Tcl_Obj *inner);
  /* Optional. The command has been deleted. */
  void (*release)(void *data);
} MachineCommand;

Tcl_Command machine_create_command(Tcl_Interp *interp, const char *name,
                                   const MachineCommand *command, void *data);

/* TAIL. Does `suspend objv...`: the nearest Catch, `handle` or handler that wants it gets it. */
int machine_signal(Machine *caller, int objc, Tcl_Obj *const objv[]);
/* TAIL. The call becomes a call of the command `objv...`, as suspendable code. */
int machine_delegate(Machine *caller, int objc, Tcl_Obj *const objv[]);

/* Evaluates a condition in the caller's frame, quickly, and gives its code. If the condition
 * could suspend it does nothing, and sets `truth` to -1. */
int machine_test(Machine *caller, Tcl_Obj *expression, int *truth);

/* Evaluates plain Tcl at level 0, even while the coroutine around it is being deleted. */
int machine_evaluate_cleanup(Machine *machine, Tcl_Obj *script);

/* The data of `caller` if `handler` is its own and no Catch or `handle` is in between, else NULL.
 * A command may then do what `serve` would do, with `caller` as the machine, and skip the signal.
 */
void *machine_direct(const Machine *caller, const MachineHandler *handler);
/* The data of the innermost running machine with this handler, whatever is in between, or NULL. */
void *machine_find(Machine *caller, const MachineHandler *handler);

typedef enum {
  MACHINE_UNDECLARED, /* nobody has declared the service and no Catch would see it */
  MACHINE_CAUGHT,     /* undeclared, but a Catch would see it */
  MACHINE_DECLARED,   /* a handler or a `handle` has declared it */
  MACHINE_BLOCKED     /* declared, but machine_signal would give SUSPEND UNSUSPENDABLE */
} MachineReach;

MachineReach machine_reach(Machine *caller, const char *service);

/* For `serve`, which makes muThreads of what plain Tcl runs. */
typedef struct {
  /* An event loop calls a Proc as the whole of a handler. Gives the completion of that call. */
  int (*handle_event)(void *data, int objc, Tcl_Obj *const objv[]);
  /* A suspension leaves for plain Tcl, which gets this very value. */
  void (*escape)(void *data, Tcl_Obj *continuation);
} MachineServer;

/* `server` may be NULL. */
void machine_set_server(Tcl_Interp *interp, const MachineServer *server, void *data);

#endif
