package io.github.dualgain.solver.ipm.internal;

import io.github.dualgain.solver.Backend;
import io.github.dualgain.solver.conformance.BackendConformance;

/** The suite that every back end runs. */
class NativeConformanceTest extends BackendConformance {
  @Override
  protected Backend backend() {
    return new NativeBackend();
  }
}
