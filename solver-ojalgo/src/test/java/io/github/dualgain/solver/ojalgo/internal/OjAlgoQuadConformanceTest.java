package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.conformance.BackendConformance;

class OjAlgoQuadConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new OjAlgoQuadBackend();
  }

  @Override
  protected int plantedPrograms() {
    return 3;
  }
}
