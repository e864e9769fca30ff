#include "graphs/evidence/certificate/tracer.h"

#include <cadical.hpp>

struct Tracer final : CaDiCaL::Terminator {
  CaDiCaL::Solver solver;
  const NdStop *stop = nullptr;

  bool terminate() override {
    return nd_stop_due(stop);
  }
};

Tracer *tracer_new(FILE *proof) {
  auto *tracer = new Tracer;
  tracer->solver.configure("unsat");
  tracer->solver.set("quiet", 1);
  tracer->solver.set("binary", 0);
  tracer->solver.trace_proof(proof, "certificate");
  tracer->solver.connect_terminator(tracer);
  return tracer;
}

void tracer_free(Tracer *tracer) {
  delete tracer;
}

void tracer_add(Tracer *tracer, int32_t literal) {
  tracer->solver.add(literal);
}

TracerResult tracer_solve(Tracer *tracer, int conflicts, const NdStop *stop) {
  tracer->stop = stop;
  tracer->solver.limit("conflicts", conflicts);
  return static_cast<TracerResult>(tracer->solver.solve());
}
