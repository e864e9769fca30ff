suspendcore_tests = tests/suspendcore/c/output tests/suspendcore/c/procedure \
  tests/suspendcore/c/resources
check_PROGRAMS += $(suspendcore_tests)
TESTS += $(suspendcore_tests)
EXTRA_DIST += tests/scratch.h

tests_suspendcore_c_output_LDADD = libsearch.la
tests_suspendcore_c_procedure_LDADD = libsearch.la
tests_suspendcore_c_resources_LDADD = libsearch.la
