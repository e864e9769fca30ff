libgraphs_la_SOURCES += graphs/evidence/check/check.c graphs/evidence/check/check.h

libgraphs_la_SOURCES += \
  graphs/evidence/verify/classes.c graphs/evidence/verify/classes.h \
  graphs/evidence/verify/clauses.c \
  graphs/evidence/verify/cones.c \
  graphs/evidence/verify/cnf.c graphs/evidence/verify/cnf.h \
  graphs/evidence/verify/items.c graphs/evidence/verify/items.h \
  graphs/evidence/verify/rules.h \
  graphs/evidence/verify/scanner.c graphs/evidence/verify/scanner.h \
  graphs/evidence/verify/statement.c graphs/evidence/verify/statement.h \
  graphs/evidence/verify/structures.c \
  graphs/evidence/verify/subgraph.c graphs/evidence/verify/subgraph.h \
  graphs/evidence/verify/tree.c \
  graphs/evidence/verify/verify.c graphs/evidence/verify/verify.h \
  graphs/evidence/verify/weights.c

libgraphs_la_SOURCES += \
  graphs/evidence/certificate/certificate.c graphs/evidence/certificate/certificate.h \
  graphs/evidence/certificate/clause_prover.c \
  graphs/evidence/certificate/evidence.c graphs/evidence/certificate/evidence.h \
  graphs/evidence/certificate/prover.c graphs/evidence/certificate/prover.h \
  graphs/evidence/certificate/tracer.cpp graphs/evidence/certificate/tracer.h \
  graphs/evidence/certificate/tree_prover.c \
  graphs/evidence/certificate/weights_prover.c

# Linked as C++, libtool would drop -lm and -lstdc++ from what the C programs inherit.
libgraphs_la_LINK = $(LINK)
# With type information, clang's UBSan would need a C++ runtime that the C programs do not link.
AM_CXXFLAGS += -fno-rtti
