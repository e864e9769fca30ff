suspendable_tests = \
  tests/suspendcore/suspendable/continuations.test \
  tests/suspendcore/suspendable/forms.test \
  tests/suspendcore/suspendable/language.test
TESTS += $(suspendable_tests)
EXTRA_DIST += $(suspendable_tests) tests/suspendcore/suspendable/support.tcl
