/* Commands, and watching Tcl's trampoline call one.
 *
 * An alias, an ensemble, `apply` or an object only schedules the command or the body that does
 * the work. So we let Tcl resolve the call, a step at a time, and take over what it scheduled. */
#ifndef SUSPENDCORE_TCL_INTERNALS_CALLS_H
#define SUSPENDCORE_TCL_INTERNALS_CALLS_H

#include "suspendcore/tcl/internals/frames.h"

/* Identifies the implementation of a command, in any interpreter. */
void *command_key(Tcl_Command command);
void *command_data(Tcl_Command command);
/* The command that an imported one stands for. */
Tcl_Command command_origin(Tcl_Command command);
/* What a proc runs, or NULL for any other command. */
Definition *command_definition(Tcl_Command command);
Tcl_Namespace *command_namespace(Tcl_Command command);
/* The full name, with reference count 0; empty if `command` is NULL or has been deleted. */
Tcl_Obj *command_name(Tcl_Interp *interp, Tcl_Command command);
bool command_is_traced(Tcl_Command command);
bool command_is_ordinary(Tcl_Command command); /* neither traced nor hidden */
bool command_is_dying(Tcl_Command command);
/* What an ensemble that Tcl compiles in line maps `subcommand` to, or NULL. */
Tcl_Command command_subcommand(Tcl_Interp *interp, Tcl_Command ensemble, Tcl_Obj *subcommand);
/* Adds a trace on renaming and deletion; false if it had this one. */
bool command_watch(Tcl_Command command, Tcl_CommandTraceProc *trace, void *data);
/* Makes plain Tcl call `entry` for a proc; it gets the Definition as its data. */
void command_set_entry(Tcl_Command command, Tcl_ObjCmdProc *entry);
Tcl_Command definition_command(Definition *definition);
/* Schedules the proc as Tcl would have. */
int definition_call(Tcl_Interp *interp, Definition *definition, int objc, Tcl_Obj *const objv[]);
/* Calls a built-in command that runs no script. */
int command_call(Tcl_Interp *interp, Tcl_Command command, const Words *words);

typedef struct CallMark CallMark;

CallMark *call_mark(Tcl_Interp *interp);
/* `command` may be NULL, to look it up. `words` must outlive the call. */
int call_schedule(Tcl_Interp *interp, Tcl_Command command, const Words *words);
/* Makes the next call look its command up in `space`, as after `tailcall`. */
void call_look_up_in(Tcl_Interp *interp, Tcl_Namespace *space);
int call_step(Tcl_Interp *interp, int code);
int call_finish(Tcl_Interp *interp, CallMark *mark, int code);
/* Makes the step at `mark` do nothing. */
void call_cancel(CallMark *mark);

typedef enum { CALL_OTHER, CALL_COMMAND, CALL_BODY } CallStage;

/* What the next step would start. `frame` is the call frame from before the call. */
CallStage call_stage(Internals *internals, Frame *frame);
/* At CALL_COMMAND: the command, or NULL if there is none; and its words. */
Tcl_Command call_command(Tcl_Interp *interp);
Words *call_words(Tcl_Interp *interp);
/* At CALL_COMMAND: lets the command schedule its work, or takes it off the trampoline. */
int call_advance(Internals *internals);
void call_take_command(Tcl_Interp *interp);
/* At CALL_BODY: describes the call, and takes it off the trampoline. */
Opening call_opening(Tcl_Interp *interp);
Words *call_take_body(Tcl_Interp *interp, Opening *opening);

/* Brackets work that C code starts, where Tcl would otherwise think itself at the top level. */
void call_enter_level(Tcl_Interp *interp);
void call_leave_level(Tcl_Interp *interp);
int call_level(Tcl_Interp *interp);
/* Error messages stop showing the words of the alias or ensemble that led here. */
void call_forget_rewrite(Tcl_Interp *interp);

#endif
