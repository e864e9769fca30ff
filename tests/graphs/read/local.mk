check_PROGRAMS += tests/graphs/read/files tests/graphs/read/streams
TESTS += tests/graphs/read/files tests/graphs/read/streams
EXTRA_DIST += tests/graphs/read/cases docs/formats.md

tests_graphs_read_show_graph_SOURCES = tests/graphs/read/show_graph.c
tests_graphs_read_files_SOURCES = tests/graphs/read/files.c tests/graphs/read/cases.c tests/graphs/read/cases.h
tests_graphs_read_streams_SOURCES = tests/graphs/read/streams.c tests/graphs/read/cases.c tests/graphs/read/cases.h

EXTRA_DIST += tests/bench/readers.tcl
benchmark_programs += tests/graphs/read/show_graph
