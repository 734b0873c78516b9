package io.github.dualgain.examples.backend;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.conformance.BackendConformance;

class SecondOpinionConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new SecondOpinionBackend();
  }
}
