long_tests = tests/graphs/long/checkpoints.test tests/graphs/long/recipes.test tests/graphs/long/workers.test
TESTS += $(long_tests)
EXTRA_DIST += $(long_tests) tests/graphs/long/support.tcl examples/cluster/slurm.sh docs/scaling.md \
  tests/samples/checkpoints-1
