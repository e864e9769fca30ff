libgraphs_la_SOURCES += \
  graphs/solve/reduce/bipartite.c graphs/solve/reduce/bipartite.h \
  graphs/solve/reduce/cores.c graphs/solve/reduce/cores.h \
  graphs/solve/reduce/domains.c graphs/solve/reduce/domains.h \
  graphs/solve/reduce/bit_matrix.h \
  graphs/solve/reduce/palette.c graphs/solve/reduce/palette.h \
  graphs/solve/reduce/prefetch.h \
  graphs/solve/reduce/reduce.c graphs/solve/reduce/reduce.h \
  graphs/solve/reduce/shrink.c graphs/solve/reduce/shrink.h \
  graphs/solve/reduce/vertices.h

libgraphs_la_SOURCES += \
  graphs/solve/part/bounds.c graphs/solve/part/bounds.h \
  graphs/solve/part/part.h

libgraphs_la_SOURCES += \
  graphs/solve/clique/clique.c graphs/solve/clique/clique.h \
  graphs/solve/clique/branch_and_bound.c \
  graphs/solve/clique/hunt.c graphs/solve/clique/hunt.h \
  graphs/solve/clique/roots.h \
  graphs/solve/clique/walk.c \
  graphs/solve/clique/window.h

libgraphs_la_SOURCES += \
  graphs/solve/local/method.h \
  graphs/solve/local/eviction.c \
  graphs/solve/local/greedy.c graphs/solve/local/greedy.h \
  graphs/solve/local/local_parts.c graphs/solve/local/local_parts.h \
  graphs/solve/local/memetic.c \
  graphs/solve/local/move_scan.c graphs/solve/local/move_scan.h \
  graphs/solve/local/clash_table.c graphs/solve/local/clash_table.h \
  graphs/solve/local/tabu.c graphs/solve/local/tabu.h \
  graphs/solve/local/weighting.c

libgraphs_la_SOURCES += \
  graphs/solve/bounds/automorphisms.c graphs/solve/bounds/automorphisms.h \
  graphs/solve/bounds/cone.c graphs/solve/bounds/cone.h \
  graphs/solve/bounds/cover_search.c graphs/solve/bounds/cover_search.h \
  graphs/solve/bounds/covering_lp.c graphs/solve/bounds/covering_lp.h \
  graphs/solve/bounds/fractional.c graphs/solve/bounds/fractional.h \
  graphs/solve/bounds/heavy_sets.c graphs/solve/bounds/heavy_sets.h \
  graphs/solve/bounds/mycielski.c graphs/solve/bounds/mycielski.h \
  graphs/solve/bounds/pricing.c graphs/solve/bounds/pricing.h \
  graphs/solve/bounds/relaxation.c graphs/solve/bounds/relaxation.h \
  graphs/solve/bounds/set_list.c graphs/solve/bounds/set_list.h \
  graphs/solve/bounds/symmetric_cover.c graphs/solve/bounds/symmetric_cover.h

libgraphs_la_SOURCES += \
  graphs/solve/sat/counting.c \
  graphs/solve/sat/formula.c graphs/solve/sat/formula.h \
  graphs/solve/sat/guide.c graphs/solve/sat/guide.h \
  graphs/solve/sat/sat.c graphs/solve/sat/sat.h \
  graphs/solve/sat/tight_cliques.c

libgraphs_la_SOURCES += \
  graphs/solve/engine/specialised.h \
  graphs/solve/engine/board.c graphs/solve/engine/board.h \
  graphs/solve/engine/dense.c graphs/solve/engine/dense.h \
  graphs/solve/engine/dense_search.c graphs/solve/engine/dense_state.h \
  graphs/solve/engine/engine.c graphs/solve/engine/engine.h \
  graphs/solve/engine/paintbox.c graphs/solve/engine/paintbox.h \
  graphs/solve/engine/program.h \
  graphs/solve/engine/sparse.c graphs/solve/engine/sparse.h \
  graphs/solve/engine/spec.c graphs/solve/engine/spec.h \
  graphs/solve/engine/trace.c graphs/solve/engine/trace.h

libgraphs_la_SOURCES += \
  graphs/solve/portfolio/oracle_part.c graphs/solve/portfolio/oracle_part.h \
  graphs/solve/portfolio/checkpoint_notes.c graphs/solve/portfolio/checkpoint_notes.h \
  graphs/solve/portfolio/opening.c \
  graphs/solve/portfolio/pieces.c \
  graphs/solve/portfolio/run.h \
  graphs/solve/portfolio/scheduler.c graphs/solve/portfolio/scheduler.h \
  graphs/solve/portfolio/settings.c graphs/solve/portfolio/settings.h \
  graphs/solve/portfolio/solve.c graphs/solve/portfolio/solve.h

libgraphs_la_SOURCES += \
  graphs/solve/count/buckets.c graphs/solve/count/buckets.h \
  graphs/solve/count/by_search.c graphs/solve/count/by_search.h \
  graphs/solve/count/by_tables.c graphs/solve/count/by_tables.h \
  graphs/solve/count/count.c graphs/solve/count/count.h \
  graphs/solve/count/listing.c \
  graphs/solve/count/orders.c graphs/solve/count/orders.h \
  graphs/solve/count/plan.c graphs/solve/count/plan.h \
  graphs/solve/count/rows.c graphs/solve/count/rows.h \
  graphs/solve/count/simplify.c graphs/solve/count/simplify.h \
  graphs/solve/count/tally.c graphs/solve/count/tally.h

libgraphs_la_SOURCES += \
  graphs/solve/edges/edge_colouring.c graphs/solve/edges/edge_colouring.h \
  graphs/solve/edges/incidence.c graphs/solve/edges/incidence.h \
  graphs/solve/edges/kempe.c graphs/solve/edges/kempe.h \
  graphs/solve/edges/overfull.c graphs/solve/edges/overfull.h
