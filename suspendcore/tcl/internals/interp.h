/* The state of an interpreter that its public interface does not reach, and Tcl's compiler. */
#ifndef SUSPENDCORE_TCL_INTERNALS_INTERP_H
#define SUSPENDCORE_TCL_INTERNALS_INTERP_H

#include "suspendcore/tcl/values.h"

typedef struct Internals Internals;

/* `scratch` is a fresh interpreter to experiment in. NULL and an error on the wrong Tcl. */
Internals *internals_new(Tcl_Interp *interp, Tcl_Interp *scratch);
void internals_free(Internals *internals);

/* Moves the result out, and leaves the interpreter as Tcl_ResetResult does. */
Tcl_Obj *interp_take_result(Tcl_Interp *interp);
bool interp_has_options(Tcl_Interp *interp); /* which taking the result drops */
/* Signals, `interp cancel` and `interp limit`, after `commands` more commands. */
int interp_poll(Tcl_Interp *interp, int commands);
/* Whether the present error must pass every catch. */
bool interp_is_unwinding(Tcl_Interp *interp);
int interp_evaluate_cleanup(Tcl_Interp *interp, Tcl_Obj *script);
int interp_levels_left(Tcl_Interp *interp);
int interp_compile_epoch(Tcl_Interp *interp);
/* Whether errorInfo already shows the failing command of the present script. */
bool interp_error_is_logged(Tcl_Interp *interp);
void interp_set_error_logged(Tcl_Interp *interp, bool logged);
/* Takes a level off a TCL_RETURN, as the end of a procedure does. */
int interp_finish_return(Tcl_Interp *interp);
/* Differs inside and outside a trace's callback. */
const void *interp_active_trace(Tcl_Interp *interp);
/* The running coroutine or NULL, and the one that called a coroutine. */
void *interp_coroutine(Tcl_Interp *interp);
void *interp_calling_coroutine(void *coroutine);
/* Any thread may ask, while the coroutine exists. */
bool interp_coroutine_has_yielded(void *coroutine);
/* Whether evaluating the value is the same as calling its elements. */
bool internals_is_command_list(const Internals *internals, const Tcl_Obj *value);

/* Runs a script or an expression that is private to the caller, in the current frame, and keeps
 * its bytecode in it. With `as_body` it is compiled like part of the procedure, so that loops are
 * inline: it must then have no `return`. An error is marked as logged if it was. */
int bytecode_run(Internals *internals, Tcl_Obj *script, bool as_body);
int bytecode_compute(Internals *internals, Tcl_Obj *expression);
/* An expression in the variables `a` and `b`. `second` may be NULL. */
int bytecode_operate(Internals *internals, Tcl_Obj *expression, Tcl_Obj *first, Tcl_Obj *second);

#endif
