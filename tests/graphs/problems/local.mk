problem_tests = tests/graphs/problems/edges tests/graphs/problems/progress \
  tests/graphs/problems/small_graphs
check_PROGRAMS += $(problem_tests)
TESTS += $(problem_tests)

tests_graphs_problems_small_graphs_SOURCES = tests/graphs/problems/small_graphs.c \
  tests/graphs/problems/reference.c tests/graphs/problems/reference.h
