/* Makes the most of a cap on memory, and keeps libraries from their own messages on reaching it. */
#ifndef GRAPHS_CLI_ALLOCATORS_H
#define GRAPHS_CLI_ALLOCATORS_H

#include <glib.h>

G_BEGIN_DECLS

/* Has C++ call `leave`, which must not return, and has GMP allocate and fail as GLib does. */
void allocators_prepare(void (*leave)(void));

G_END_DECLS

#endif
