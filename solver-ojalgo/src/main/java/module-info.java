/** The back ends on ojAlgo. */
module io.github.dualgain.solver.ojalgo {
  requires transitive io.github.dualgain.solver;
  requires ojalgo;

  provides io.github.dualgain.solver.Backend with
      io.github.dualgain.solver.ojalgo.internal.OjAlgoBackend,
      io.github.dualgain.solver.ojalgo.internal.OjAlgoConvexBackend,
      io.github.dualgain.solver.ojalgo.internal.OjAlgoQuadBackend;
}
