pkginclude_HEADERS += oracle/include/nondet/oracle.h oracle/include/nondet/job.h

libsearch_la_SOURCES += \
  oracle/branch/branch.c oracle/branch/branch.h \
  oracle/branch/choice.h \
  oracle/driver/driver.c oracle/driver/driver.h \
  oracle/driver/limits.c \
  oracle/driver/pending.c \
  oracle/driver/quick.h \
  oracle/driver/save.c \
  oracle/driver/state.h \
  oracle/driver/transfer.c \
  oracle/job/checkpoint.c \
  oracle/job/crew.c \
  oracle/job/follower.c \
  oracle/job/job.c oracle/job/job.h \
  oracle/job/leader.c \
  oracle/job/progress.c \
  oracle/job/ranks.c oracle/job/ranks.h \
  oracle/job/run.c \
  oracle/job/snapshot.c oracle/job/snapshot.h \
  oracle/mpi/transport.h \
  oracle/native/search.c oracle/native/search.h \
  oracle/strategy/best.c \
  oracle/strategy/bfs.c \
  oracle/strategy/iddfs.c \
  oracle/strategy/lds.c \
  oracle/strategy/random.c \
  oracle/strategy/strategy.c oracle/strategy/strategy.h \
  oracle/team/state.h \
  oracle/team/team.c oracle/team/team.h

if HAVE_MPI
pkglib_LTLIBRARIES = nondet-mpi.la
nondet_mpi_la_SOURCES = oracle/mpi/module.c
nondet_mpi_la_LIBADD = $(MPI_LIBS) $(GLIB_LIBS)
nondet_mpi_la_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version
endif

dist_man_MANS += docs/man/nondet-job.3 docs/man/nondet-oracle.3
