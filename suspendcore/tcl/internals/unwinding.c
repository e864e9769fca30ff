#include "suspendcore/tcl/internals/unwinding.h"

#include "suspendcore/tcl/internals/private.h"

/* A real cancellation replaces the message, which is how the two are told apart. */
#define MESSAGE "out of time"

bool unwinding_begin(Tcl_Interp *interp) {
  Interp *state = private_interp(interp);
  if (TclCanceled(state)) {
    return false;
  }
  TclSetCancelFlags(state, TCL_CANCEL_UNWIND);
  TclSetSlaveCancelFlags(interp, TCL_CANCEL_UNWIND, 0);
  Tcl_SetStringObj(state->asyncCancelMsg, MESSAGE, -1);
  return true;
}

bool unwinding_end(Tcl_Interp *interp) {
  Interp *state = private_interp(interp);
  if (Tcl_InterpDeleted(interp) || !(state->flags & TCL_CANCEL_UNWIND) ||
      !value_is(state->asyncCancelMsg, MESSAGE)) {
    return false;
  }
  TclUnsetCancelFlags(state);
  TclSetSlaveCancelFlags(interp, 0, 1);
  Tcl_SetObjLength(state->asyncCancelMsg, 0);
  return true;
}
