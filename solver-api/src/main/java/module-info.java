/** The SDP, the registry of back ends, and the check of their results. */
@SuppressWarnings({"requires-automatic", "module"})
module io.github.dualgain.solver {
  requires static transitive org.jspecify;
  requires ejml.core;
  requires ejml.ddense;

  exports io.github.dualgain.solver;
  exports io.github.dualgain.solver.sdpa;
  exports io.github.dualgain.solver.internal to
      io.github.dualgain.core;

  uses io.github.dualgain.solver.Backend;
}
