# A fuzz program is a file of targets linked with a driver. long-run.sh swaps the driver.
FUZZ_DRIVER = tests/fuzz/mutate.$(OBJEXT)
EXTRA_PROGRAMS += tests/fuzz/drivers
tests_fuzz_drivers_SOURCES = tests/fuzz/mutate.c tests/fuzz/libfuzzer.c tests/fuzz/fuzz.h
EXTRA_DIST += tests/fuzz/long-run.sh

check_PROGRAMS += tests/fuzz/readers
TESTS += tests/fuzz/readers
tests_fuzz_readers_SOURCES = tests/fuzz/readers.c tests/graphs/read/cases.c
tests_fuzz_readers_LDADD = $(FUZZ_DRIVER) $(LDADD)
EXTRA_tests_fuzz_readers_DEPENDENCIES = $(FUZZ_DRIVER)

check_PROGRAMS += tests/fuzz/certificates
TESTS += tests/fuzz/certificates
tests_fuzz_certificates_SOURCES = tests/fuzz/certificates.c $(proofs_forge)
tests_fuzz_certificates_LDADD = $(FUZZ_DRIVER) $(LDADD)
EXTRA_tests_fuzz_certificates_DEPENDENCIES = $(FUZZ_DRIVER)

check_PROGRAMS += tests/fuzz/continuations
TESTS += tests/fuzz/continuations
tests_fuzz_continuations_SOURCES = tests/fuzz/continuations.c
tests_fuzz_continuations_LDADD = $(FUZZ_DRIVER) $(GLIB_LIBS) $(TCL_LIBS)
EXTRA_tests_fuzz_continuations_DEPENDENCIES = $(FUZZ_DRIVER) lib/nondet-tcl/pkgIndex.tcl
