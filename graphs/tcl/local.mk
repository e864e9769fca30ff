# Package graphs has a shared object of its own, so that the other two need no igraph.
graphspackagedir = $(libdir)/nondet-graphs
graphspackage_LTLIBRARIES = tclgraphs.la
graphspackage_DATA = lib/nondet-graphs/pkgIndex.tcl
CLEANFILES += lib/nondet-graphs/pkgIndex.tcl lib/nondet-graphs/tclgraphs.so

tclgraphs_la_SOURCES = \
  graphs/tcl/builders.c \
  graphs/tcl/commands.h \
  graphs/tcl/dict.c graphs/tcl/dict.h \
  graphs/tcl/package.c \
  graphs/tcl/solver.c \
  graphs/tcl/watch.c graphs/tcl/watch.h \
  oracle/tcl/errors.c oracle/tcl/errors.h \
  oracle/tcl/interrupt.c oracle/tcl/interrupt.h \
  oracle/tcl/objects.h
tclgraphs_la_CPPFLAGS = $(AM_CPPFLAGS) -DUSE_TCL_STUBS
tclgraphs_la_LDFLAGS = $(TCL_PACKAGE_LDFLAGS)
tclgraphs_la_LIBADD = libgraphs.la $(SOLVER_LIBS) -ltclstub8.6

lib/nondet-graphs/pkgIndex.tcl: tclgraphs.la
	$(AM_V_GEN)$(MKDIR_P) $(@D) && ln -sf ../../.libs/tclgraphs.so $(@D) && \
	  echo 'package ifneeded graphs $(VERSION) [list load [file join $$dir tclgraphs.so] Graphs]' >$@

dist_man_MANS += docs/man/graphs.n
