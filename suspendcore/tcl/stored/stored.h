/* Continuations as Tcl lists. docs/continuations.md defines the format. */
#ifndef SUSPENDCORE_TCL_STORED_STORED_H
#define SUSPENDCORE_TCL_STORED_STORED_H

#include "suspendcore/tcl/engine/engine.h"

enum { STORED_VERSION = 1 };

/* The tag of a last element that names what a `backVar` could not get past. */
#define STORED_BLOCKED "::suspendable::blocked"

extern const Format stored_format;

/* As Format.write. */
Tcl_Obj *stored_write(Machine *machine, const Record *top, const Record *stop, Tcl_Obj *arguments,
                      Extent extent);
/* The elements that take a continuation from the top record, a catch, out to its frame. */
Tcl_Obj *stored_write_back(Machine *machine);
/* What a node's element is tagged with while one of its children runs. */
const char *stored_operand_tag(const Node *node);
/* Whether a word could mean the procedure of this full name, in some namespace. */
bool stored_names_agree(Tcl_Obj *word, Tcl_Obj *name);
/* A plain `suspend` needs no element to say that it is the one that waits. */
bool stored_is_plain_suspend(const Node *command);

/* A continuation that has not been read yet. It is read when it gets a completion. */
extern const RecordType stored_record;
/* TAIL. Rebuilds the records, and completes the suspension as `return {*}$answer` would. */
int stored_resume(Machine *machine, Tcl_Obj *continuation, Tcl_Obj *answer);
/* TAIL. The same for the position in `script` that items[1..index] give; items[0] is the answer. */
int stored_resume_script(Machine *machine, Tcl_Obj *script, Words *items);
int stored_refuse(Tcl_Interp *interp, const char *reason);

/* Gives the completion that an answer stands for. */
int stored_give_answer(Engine *engine, Tcl_Obj *answer);
/* Takes the present completion as an answer: a `return` that has it one level out. */
Tcl_Obj *stored_take_answer(Engine *engine, int code);
/* Does `return {*}$arguments`, where the code may be `suspend`. */
int stored_return(Tcl_Interp *interp, int count, Tcl_Obj *const arguments[]);

#endif
