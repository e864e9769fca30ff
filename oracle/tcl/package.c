/* The entry points of package oracle. */
#include "config.h"

#include "oracle/tcl/commands.h"
#include "suspendcore/tcl/machine.h"

/* Only ::oracle exports `nondeterministic`, or importing both namespaces would clash. */
static const char EXPORTS[] =
    "namespace eval ::oracle {\n"
    "  namespace export nondeterministic search choose between fail require undo cost\n"
    "}\n"
    "namespace eval ::suspendable {\n"
    "  namespace export -clear {*}[lsearch -all -inline -not [\n"
    "    string map {::suspendable:: {}} [info commands ::suspendable::*]] nondeterministic]\n"
    "  namespace import -force ::oracle::nondeterministic\n"
    "}";

int Oracle_Init(Tcl_Interp *interp) {
  if (!Tcl_InitStubs(interp, "8.6", 0) ||
      !Tcl_PkgRequire(interp, "suspendable", PACKAGE_VERSION, 1))
    return TCL_ERROR;
  choices_create_commands(interp);
  eager_create_command(interp);
  lazy_create_command(interp);
  if (Tcl_EvalEx(interp, EXPORTS, -1, TCL_EVAL_GLOBAL) != TCL_OK)
    return TCL_ERROR;
  return Tcl_PkgProvide(interp, "oracle", PACKAGE_VERSION);
}

/* The options that reach outside the interpreter ask for themselves whether it is safe. */
int Oracle_SafeInit(Tcl_Interp *interp) {
  /* A safe interpreter has no index in which to find `suspendable`, which is in this library. */
  if (Suspendable_SafeInit(interp) != TCL_OK)
    return TCL_ERROR;
  return Oracle_Init(interp);
}
