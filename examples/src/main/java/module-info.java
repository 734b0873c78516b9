/** Short programs that use the library, and a back end of their own. */
@SuppressWarnings("module")
module io.github.dualgain.examples {
  requires transitive io.github.dualgain.core;
  requires io.github.dualgain.loops;

  exports io.github.dualgain.examples to
      io.github.dualgain.benchmarks;

  provides io.github.dualgain.solver.Backend with
      io.github.dualgain.examples.backend.SecondOpinionBackend;
}
