proofs_tests = tests/graphs/proofs/bounds tests/graphs/proofs/certificates tests/graphs/proofs/rules
check_PROGRAMS += $(proofs_tests)
TESTS += $(proofs_tests) tests/graphs/proofs/command.sh
EXTRA_DIST += tests/graphs/proofs/command.sh tests/samples/certificates-1 docs/certificates.md

proofs_families = tests/graphs/proofs/families.c tests/graphs/proofs/families.h $(engine_test_support)
proofs_forge = tests/graphs/proofs/forge.c tests/graphs/proofs/forge.h $(proofs_families)
tests_graphs_proofs_bounds_SOURCES = tests/graphs/proofs/bounds.c $(proofs_families)
tests_graphs_proofs_bounds_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=glp_simplex
tests_graphs_proofs_certificates_SOURCES = tests/graphs/proofs/certificates.c $(proofs_forge)
tests_graphs_proofs_rules_SOURCES = tests/graphs/proofs/rules.c $(proofs_forge)
