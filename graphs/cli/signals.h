/* How the process meets interrupts, broken pipes and the end of memory. */
#ifndef GRAPHS_CLI_SIGNALS_H
#define GRAPHS_CLI_SIGNALS_H

#include <nondet/base.h>

/* Ctrl-C, SIGTERM and SIGHUP make `stop` fall due; another, a while later, ends the process. */
void signals_install(NdStop *stop);
/* Call before freeing the stop. */
void signals_forget_stop(void);

#endif
