/* What the package `suspendable` provides. Its entry points are in machine.h. */
#ifndef SUSPENDCORE_TCL_PACKAGE_PACKAGE_H
#define SUSPENDCORE_TCL_PACKAGE_PACKAGE_H

#include "suspendcore/tcl/machine.h"

/* The C API, which extensions reach through the stub library. */
extern const SuspendableStubs package_stubs;

#endif
