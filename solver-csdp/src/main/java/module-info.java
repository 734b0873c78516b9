/** The back end that runs an installed CSDP. */
module io.github.dualgain.solver.csdp {
  requires transitive io.github.dualgain.solver;

  provides io.github.dualgain.solver.Backend with
      io.github.dualgain.solver.csdp.internal.CsdpBackend;
}
