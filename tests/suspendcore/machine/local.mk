TESTS += tests/suspendcore/machine/changes.test tests/suspendcore/machine/extension.test tests/suspendcore/machine/stored.test \
  tests/suspendcore/machine/variables.test tests/suspendcore/machine/pkg-config.sh
EXTRA_DIST += $(addprefix tests/suspendcore/machine/, changes.test extension.test stored.test variables.test) \
  tests/suspendcore/machine/support.tcl tests/suspendcore/machine/pkg-config.sh \
  tests/samples/continuation-1.tcl tests/samples/continuation-1.txt docs/continuations.md

# Without -rpath, libtool would not make loadable modules of these.
check_LTLIBRARIES = tests/suspendcore/machine/repeat.la tests/suspendcore/machine/probes.la
extension_flags = $(AM_LDFLAGS) -module -avoid-version -rpath $(libdir)
tests_suspendcore_machine_repeat_la_SOURCES = examples/extension/repeat.c suspendcore/tcl/package/stub_library.c
tests_suspendcore_machine_repeat_la_CPPFLAGS = $(tclsuspend_la_CPPFLAGS)
tests_suspendcore_machine_repeat_la_LDFLAGS = $(extension_flags)
tests_suspendcore_machine_repeat_la_LIBADD = -ltclstub8.6
tests_suspendcore_machine_probes_la_SOURCES = tests/suspendcore/machine/probes.c suspendcore/tcl/package/stub_library.c
tests_suspendcore_machine_probes_la_CPPFLAGS = $(tclsuspend_la_CPPFLAGS)
tests_suspendcore_machine_probes_la_LDFLAGS = $(extension_flags)
tests_suspendcore_machine_probes_la_LIBADD = -ltclstub8.6
