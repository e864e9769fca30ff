engine_tests = tests/graphs/engine/count tests/graphs/engine/search tests/graphs/engine/trace
check_PROGRAMS += $(engine_tests)
TESTS += $(engine_tests)

engine_test_support = tests/graphs/engine/problems.c tests/graphs/engine/problems.h
tests_graphs_engine_search_SOURCES = tests/graphs/engine/search.c $(engine_test_support)
tests_graphs_engine_trace_SOURCES = tests/graphs/engine/trace.c $(engine_test_support)
tests_graphs_engine_count_SOURCES = tests/graphs/engine/count.c $(engine_test_support)

benchmark_programs += tests/bench/support/dsatur
tests_bench_support_dsatur_CFLAGS = $(AM_CFLAGS) -O3
tests_bench_support_dsatur_LDADD =
EXTRA_DIST += tests/bench/engine.tcl docs/engine.md
