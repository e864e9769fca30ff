# Each folder lists its own files in a local.mk, by adding to the variables below.

ARFLAGS = cr
ACLOCAL_AMFLAGS = -I build-aux/generated

AM_CPPFLAGS = -D_GNU_SOURCE -DPKGLIBDIR='"$(pkglibdir)"' -I$(srcdir) -I$(srcdir)/suspendcore/include \
  -I$(srcdir)/oracle/include -I$(srcdir)/graphs/include \
  $(patsubst -I%,-isystem %,$(GLIB_CFLAGS) $(IGRAPH_CFLAGS) $(XML_CFLAGS) $(TCL_CFLAGS) $(MPI_CFLAGS)) \
  -isystem $(TCL_INCLUDEDIR)/tcl-private/generic -isystem $(TCL_INCLUDEDIR)/tcl-private/unix
AM_CFLAGS = -std=c11 -pthread -fvisibility=hidden $(WARNINGS) $(SANITIZE)
AM_CXXFLAGS = -pthread -fvisibility=hidden $(WARNINGS) $(SANITIZE)
AM_LDFLAGS = -pthread $(SANITIZE) -Wl,--as-needed -Wl,--exclude-libs,libcadical.a
TCL_PACKAGE_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -export-symbols-regex 'Init$$'

bin_PROGRAMS =
check_PROGRAMS =
noinst_PROGRAMS =
benchmark_programs =
EXTRA_PROGRAMS = $(benchmark_programs)
colour_SOURCES =
pkginclude_HEADERS =
dist_man_MANS =
pkgconfig_DATA = nondet.pc
TESTS =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = CHANGELOG.md LICENSE run build-aux/debian build-aux/lint build-aux/lint-layers \
  build-aux/package build-aux/packages.txt tests/common.tcl \
  docs/architecture.md docs/compatibility.md docs/contributing.md docs/performance.md

# The layers: libsearch is suspendcore and oracle without Tcl; libgraphs adds graphs to it.
noinst_LTLIBRARIES = libsearch.la libgraphs.la
libsearch_la_SOURCES =
libsearch_la_LIBADD = $(GLIB_LIBS) -lm
libgraphs_la_SOURCES =
libgraphs_la_LIBADD = libsearch.la $(XML_LIBS) $(ZLIB_LIBS) $(GMP_LIBS) -lcsv

lib_LTLIBRARIES = libnondet.la
libnondet_la_SOURCES =
libnondet_la_LIBADD = libgraphs.la $(SOLVER_LIBS)
libnondet_la_LDFLAGS = $(AM_LDFLAGS) -version-info 1:0:0

# Programs link the layers in whole, so they run from the build tree with no wrapper.
LDADD = libgraphs.la $(SOLVER_LIBS)

# A test is a program, a shell script or a tcltest file; it fails by its exit status.
TEST_EXTENSIONS = .sh .test
SH_LOG_COMPILER = $(SHELL)
TEST_LOG_COMPILER = ./nondet-tclsh
AM_TESTS_ENVIRONMENT = export SRCDIR='$(abs_srcdir)' BUILDDIR='$(abs_builddir)' \
  G_TEST_SRCDIR='$(abs_srcdir)' G_TEST_BUILDDIR='$(abs_builddir)' G_SLICE=always-malloc \
  COLOUR='$(abs_builddir)/colour' SANITIZE='$(SANITIZE)' CC='$(CC)' MAKE='$(MAKE)';

# What ./run asks for.
.PHONY: check-threads command generated-sources benchmarks print-lint-flags
generated-sources: config.h $(BUILT_SOURCES)
command: generated-sources
	@$(MAKE) $(AM_MAKEFLAGS) colour$(EXEEXT) $(pkglib_LTLIBRARIES)
benchmarks: all
	@$(MAKE) $(AM_MAKEFLAGS) $(benchmark_programs)
threaded_programs = tests/oracle/c/sharing tests/graphs/engine/count tests/graphs/solve/running
threaded_tests = $(threaded_programs) tests/graphs/cli/streams.sh tests/graphs/long/workers.test \
  tests/oracle/tcl/threads.test tests/oracle/tcl/runaways.test
check-threads:
	@$(MAKE) $(AM_MAKEFLAGS) check check_PROGRAMS='$(threaded_programs)' TESTS='$(threaded_tests)'
print-lint-flags:
	@echo $(DEFS) -I$(abs_builddir) $(AM_CPPFLAGS)

include suspendcore/local.mk
include suspendcore/tcl/local.mk
include suspendcore/tcl/services/local.mk
include oracle/local.mk
include oracle/page/local.mk
include oracle/tcl/local.mk
include graphs/model/local.mk
include graphs/read/local.mk
include graphs/solve/local.mk
include graphs/evidence/local.mk
include graphs/page/local.mk
include graphs/problem/local.mk
include graphs/write/local.mk
include graphs/cli/local.mk
include graphs/tcl/local.mk

include tests/graphs/long/local.mk
include tests/graphs/cli/local.mk
include tests/graphs/read/local.mk
include tests/graphs/engine/local.mk
include tests/graphs/solve/local.mk
include tests/graphs/proofs/local.mk
include tests/graphs/problems/local.mk
include tests/page/local.mk
include tests/install/local.mk
include tests/oracle/c/local.mk
include tests/oracle/tcl/local.mk
include tests/suspendcore/c/local.mk
include tests/suspendcore/machine/local.mk
include tests/suspendcore/suspendable/local.mk
include tests/suspendcore/services/local.mk
include tests/fuzz/local.mk
include tests/bench/local.mk
