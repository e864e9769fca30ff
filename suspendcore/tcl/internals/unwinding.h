/* Unwinds an interpreter's scripts as `interp cancel -unwind` does, but only so far. */
#ifndef SUSPENDCORE_TCL_INTERNALS_UNWINDING_H
#define SUSPENDCORE_TCL_INTERNALS_UNWINDING_H

#include <stdbool.h>
#include <tcl.h>

/* Every script fails from now on, in its children too. False if it is being cancelled already. */
bool unwinding_begin(Tcl_Interp *interp);
/* False, and does nothing, if that is over or a real cancellation has taken its place. */
bool unwinding_end(Tcl_Interp *interp);

#endif
