cli_tests = tests/graphs/cli/answers.sh tests/graphs/cli/formats.sh tests/graphs/cli/manual.sh tests/graphs/cli/streams.sh \
  tests/graphs/cli/trouble.sh
TESTS += $(cli_tests)
check_PROGRAMS += examples/c/timetable
benchmark_programs += tests/bench/support/attachment
tests_bench_support_attachment_LDADD =

EXTRA_DIST += $(cli_tests) tests/graphs/cli/common.sh \
  tests/bench/large-graph.tcl tests/bench/stream.tcl \
  docs/colour.md docs/recipes.md \
  examples/graphs/enrolments.csv examples/graphs/k33-lists.csv examples/graphs/k33.txt \
  examples/graphs/league.csv examples/graphs/masts.dot examples/graphs/petersen.col \
  examples/graphs/sudoku-givens.csv examples/graphs/sudoku.txt
