solve_tests = tests/graphs/solve/answers tests/graphs/solve/parts tests/graphs/solve/running
check_PROGRAMS += $(solve_tests)
TESTS += $(solve_tests)

solve_test_support = tests/graphs/solve/families.c tests/graphs/solve/families.h $(engine_test_support)
tests_graphs_solve_answers_SOURCES = tests/graphs/solve/answers.c $(solve_test_support)
tests_graphs_solve_parts_SOURCES = tests/graphs/solve/parts.c $(solve_test_support)
tests_graphs_solve_running_SOURCES = tests/graphs/solve/running.c $(solve_test_support)
EXTRA_DIST += tests/bench/solver.tcl docs/solver.md
TESTS += tests/graphs/solve/switches.sh
EXTRA_DIST += tests/graphs/solve/switches.sh
EXTRA_DIST += tests/bench/public/ablation.sh tests/bench/public/common.sh tests/bench/public/survey.sh
