oracle_tcl_tests = \
  tests/oracle/tcl/choices.test \
  tests/oracle/tcl/docs.test \
  tests/oracle/tcl/examples.test \
  tests/oracle/tcl/graphs.test \
  tests/oracle/tcl/html.test \
  tests/oracle/tcl/lazy.test \
  tests/oracle/tcl/runaways.test \
  tests/oracle/tcl/services.test \
  tests/oracle/tcl/strategies.test \
  tests/oracle/tcl/threads.test \
  tests/oracle/tcl/undo.test \
  tests/suspendcore/differential/programs.test
TESTS += $(oracle_tcl_tests)

EXTRA_DIST += $(oracle_tcl_tests) tests/oracle/tcl/support.tcl tests/samples/tcl-search-1.txt \
  docs/searching.md \
  $(addprefix tests/suspendcore/differential/, compare.tcl conformance.tcl generator.tcl grammar.tcl \
    modes.tcl programs.tcl reference.tcl) \
  $(addprefix tests/bench/, oracle.tcl oracle-memory.tcl oracle-threads.tcl) \
  $(addprefix tests/bench/oracle/, board.tcl matrix.tcl methods.tcl tables.tcl tour.tcl words.tcl) \
  $(addprefix examples/tcl/search/, dpll.tcl knapsack.tcl regexp.tcl river.tcl salesman.tcl \
    send-more-money.tcl sudoku.tcl zebra.tcl)
