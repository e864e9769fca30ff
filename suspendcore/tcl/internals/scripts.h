/* The scripts that Tcl itself is running, as `info frame` sees them. A command is known only if its
 * name is written out, and is otherwise NULL. */
#ifndef SUSPENDCORE_TCL_INTERNALS_SCRIPTS_H
#define SUSPENDCORE_TCL_INTERNALS_SCRIPTS_H

#include <stdbool.h>
#include <tcl.h>

/* The command that the innermost script is calling, if that call is the whole of the script and the
 * script is a value, as a handler is, but not that of a `fileevent`. */
Tcl_Command scripts_sole_command(Tcl_Interp *interp);
/* The command that the script around the innermost is calling. */
Tcl_Command scripts_outer_command(Tcl_Interp *interp);

#endif
