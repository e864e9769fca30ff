# One shared object holds the packages suspendable and oracle, which call each other directly.
tclpackagedir = $(libdir)/nondet-tcl
tclpackage_LTLIBRARIES = tclsuspend.la
tclpackage_DATA = lib/nondet-tcl/pkgIndex.tcl
CLEANFILES += lib/nondet-tcl/pkgIndex.tcl lib/nondet-tcl/tclsuspend.so

# Tcl's structures are reached through more than one type, as in Tcl itself.
tclsuspend_la_CFLAGS = $(AM_CFLAGS) -fno-strict-aliasing
tclsuspend_la_CPPFLAGS = $(AM_CPPFLAGS) -DUSE_TCL_STUBS
tclsuspend_la_LDFLAGS = $(TCL_PACKAGE_LDFLAGS)
tclsuspend_la_LIBADD = libsearch.la -ltclstub8.6
tclsuspend_la_SOURCES = \
  suspendcore/tcl/control/built_in.c \
  suspendcore/tcl/control/catch.c \
  suspendcore/tcl/control/control.c \
  suspendcore/tcl/control/control.h \
  suspendcore/tcl/control/dicts.c \
  suspendcore/tcl/control/each.c \
  suspendcore/tcl/control/evaluation.c \
  suspendcore/tcl/control/handle.c \
  suspendcore/tcl/control/if.c \
  suspendcore/tcl/control/loops.c \
  suspendcore/tcl/control/pile.c \
  suspendcore/tcl/control/pile.h \
  suspendcore/tcl/control/sequence.c \
  suspendcore/tcl/control/switch.c \
  suspendcore/tcl/control/try.c \
  suspendcore/tcl/engine/commands.c \
  suspendcore/tcl/engine/describe.c \
  suspendcore/tcl/engine/dispatch.c \
  suspendcore/tcl/engine/edits.c \
  suspendcore/tcl/engine/engine.c \
  suspendcore/tcl/engine/engine.h \
  suspendcore/tcl/engine/evaluate.c \
  suspendcore/tcl/engine/machine.c \
  suspendcore/tcl/engine/procedures.c \
  suspendcore/tcl/engine/pure.c \
  suspendcore/tcl/engine/quick.c \
  suspendcore/tcl/engine/records.c \
  suspendcore/tcl/engine/run.c \
  suspendcore/tcl/engine/shortcuts.c \
  suspendcore/tcl/engine/signal.c \
  suspendcore/tcl/engine/survey.c \
  suspendcore/tcl/engine/verbs.c \
  suspendcore/tcl/engine/verbs.h \
  suspendcore/tcl/internals/arrays.c \
  suspendcore/tcl/internals/boxes.c \
  suspendcore/tcl/internals/bytecode.c \
  suspendcore/tcl/internals/calls.c \
  suspendcore/tcl/internals/calls.h \
  suspendcore/tcl/internals/frames.c \
  suspendcore/tcl/internals/frames.h \
  suspendcore/tcl/internals/interp.c \
  suspendcore/tcl/internals/interp.h \
  suspendcore/tcl/internals/layouts.c \
  suspendcore/tcl/internals/locals.c \
  suspendcore/tcl/internals/methods.c \
  suspendcore/tcl/internals/private.h \
  suspendcore/tcl/internals/scripts.c \
  suspendcore/tcl/internals/scripts.h \
  suspendcore/tcl/internals/traces.c \
  suspendcore/tcl/internals/trail.c \
  suspendcore/tcl/internals/trail.h \
  suspendcore/tcl/internals/unwinding.c \
  suspendcore/tcl/internals/unwinding.h \
  suspendcore/tcl/internals/variables.c \
  suspendcore/tcl/machine.h \
  suspendcore/tcl/package/api.c \
  suspendcore/tcl/package/package.c \
  suspendcore/tcl/package/package.h \
  suspendcore/tcl/stored/answers.c \
  suspendcore/tcl/stored/read.c \
  suspendcore/tcl/stored/stored.c \
  suspendcore/tcl/stored/stored.h \
  suspendcore/tcl/stored/write.c \
  suspendcore/tcl/syntax/cidic.c \
  suspendcore/tcl/syntax/node.c \
  suspendcore/tcl/syntax/node.h \
  suspendcore/tcl/syntax/parse.c \
  suspendcore/tcl/values.h

# Tcl loads one package from a file name, so the second package spells the name another way.
lib/nondet-tcl/pkgIndex.tcl: tclsuspend.la
	$(AM_V_GEN)$(MKDIR_P) $(@D) && ln -sf ../../.libs/tclsuspend.so $(@D) && \
	  printf 'package ifneeded %s $(VERSION) [list load [file join $$dir %s] %s]\n' \
	    suspendable tclsuspend.so Suspendable oracle ./tclsuspend.so Oracle >$@

# What an extension builds against.
pkginclude_HEADERS += suspendcore/include/nondet/tclsuspend.h
pkgconfig_DATA += nondet-tcl.pc
lib_LIBRARIES = libsuspendablestub.a
libsuspendablestub_a_SOURCES = suspendcore/tcl/package/stub_library.c
libsuspendablestub_a_CPPFLAGS = $(tclsuspend_la_CPPFLAGS)
libsuspendablestub_a_CFLAGS = -std=c11 -fPIC -fvisibility=hidden $(WARNINGS)
