package io.github.dualgain.solver.csdp.internal;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.conformance.BackendConformance;

class CsdpConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new CsdpBackend();
  }

  @Override
  protected int plantedPrograms() {
    return 3;
  }
}
