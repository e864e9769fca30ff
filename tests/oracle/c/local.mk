oracle_tests = tests/oracle/c/saving tests/oracle/c/sharing tests/oracle/c/strategies
check_PROGRAMS += $(oracle_tests)
TESTS += $(oracle_tests)
EXTRA_DIST += tests/samples/search-c-1.saved

random_tree = tests/oracle/c/tree.c tests/oracle/c/tree.h
tree_job = $(random_tree) tests/oracle/c/tree_job.c tests/oracle/c/tree_job.h
tests_oracle_c_saving_SOURCES = tests/oracle/c/saving.c $(random_tree)
tests_oracle_c_saving_LDADD = libsearch.la
tests_oracle_c_sharing_SOURCES = tests/oracle/c/sharing.c $(tree_job)
tests_oracle_c_sharing_LDADD = libsearch.la
tests_oracle_c_strategies_SOURCES = tests/oracle/c/strategies.c $(random_tree)
tests_oracle_c_strategies_LDADD = libsearch.la

check_PROGRAMS += tests/fuzz/searches
TESTS += tests/fuzz/searches
tests_fuzz_searches_SOURCES = tests/fuzz/searches.c $(tree_job)
tests_fuzz_searches_LDADD = $(FUZZ_DRIVER) libsearch.la
EXTRA_tests_fuzz_searches_DEPENDENCIES = $(FUZZ_DRIVER)
