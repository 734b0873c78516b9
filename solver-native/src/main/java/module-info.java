/** The back end {@code native}. */
@SuppressWarnings("module")
module io.github.dualgain.solver.ipm {
  requires transitive io.github.dualgain.solver;

  exports io.github.dualgain.solver.ipm.internal.kernel to
      io.github.dualgain.benchmarks;

  provides io.github.dualgain.solver.Backend with
      io.github.dualgain.solver.ipm.internal.NativeBackend;
}
