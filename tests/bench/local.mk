EXTRA_DIST += tests/bench/all.sh tests/bench/cluster.sh tests/bench/queens.tcl \
  tests/bench/sharing.tcl tests/bench/support/timing.tcl

benchmark_programs += examples/c/queens tests/bench/support/queens_recursive \
  tests/bench/support/simulate
examples_c_queens_LDADD = libsearch.la
tests_bench_support_queens_recursive_LDADD =
