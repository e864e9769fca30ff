services_tests = \
  tests/suspendcore/services/editing.test \
  tests/suspendcore/services/examples.test \
  tests/suspendcore/services/interpreters.test \
  tests/suspendcore/services/muthreads.test \
  tests/suspendcore/services/random.test \
  tests/suspendcore/services/serve.test \
  tests/suspendcore/services/transactions.test \
  tests/suspendcore/services/waits.test
TESTS += $(services_tests)

dist_man_MANS += docs/man/muthreads.n
EXTRA_DIST += $(services_tests) tests/suspendcore/services/support.tcl tests/bench/muthreads.tcl \
  docs/suspending.md \
  $(addprefix examples/tcl/suspend/, ask-console.tcl ask-tk.tcl call-cc.tcl clone.tcl closure.tcl \
    coroutines.tcl dialogue.tcl exceptions.tcl failures.tcl fetch.tcl handlers.tcl handshake.tcl \
    merge-trees.tcl round-robin.tcl saved-locals.tcl serve.tcl symmetric.tcl transaction.tcl \
    travel.tcl waiting-search.tcl)
