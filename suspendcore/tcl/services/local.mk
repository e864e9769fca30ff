tclsuspend_la_SOURCES += \
  suspendcore/tcl/services/alarm.c \
  suspendcore/tcl/services/alarm.h \
  suspendcore/tcl/services/channels.c \
  suspendcore/tcl/services/commands.c \
  suspendcore/tcl/services/editing.c \
  suspendcore/tcl/services/hosts.c \
  suspendcore/tcl/services/muthreads.h \
  suspendcore/tcl/services/outcome.c \
  suspendcore/tcl/services/outcome.h \
  suspendcore/tcl/services/requests.c \
  suspendcore/tcl/services/scheduler.c \
  suspendcore/tcl/services/serve.c \
  suspendcore/tcl/services/services.h \
  suspendcore/tcl/services/tasks.c \
  suspendcore/tcl/services/timers.c \
  suspendcore/tcl/services/timers.h \
  suspendcore/tcl/services/variables.c \
  suspendcore/tcl/services/waits.c
