package io.github.dualgain.solver.ojalgo.internal;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.conformance.BackendConformance;

class OjAlgoConvexConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new OjAlgoConvexBackend();
  }
}
