install_tests = tests/install/install.sh tests/install/manual.test tests/install/surface.test
TESTS += $(install_tests)
EXTRA_DIST += $(install_tests) tests/install/commands.txt \
  tests/install/exported-names.txt examples/c/graceful.c examples/c/knapsack.c
