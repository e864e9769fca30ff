pkginclude_HEADERS += \
  suspendcore/include/nondet/base.h \
  suspendcore/include/nondet/suspend.h

libsearch_la_SOURCES += \
  suspendcore/procedure/continuation.c suspendcore/procedure/continuation.h \
  suspendcore/procedure/task.c \
  suspendcore/procedure/trail.c suspendcore/procedure/trail.h \
  suspendcore/support/base.c \
  suspendcore/support/condition.h \
  suspendcore/support/output.c suspendcore/support/output.h \
  suspendcore/support/pack.c suspendcore/support/pack.h \
  suspendcore/support/random.h \
  suspendcore/support/resources.c suspendcore/support/resources.h

dist_man_MANS += docs/man/nondet-suspend.3
